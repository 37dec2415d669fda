// JSON as programs and people really write it.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import { isKnownZone, type TimeZone } from "../table/time-zone.js";
import { printable } from "../wording.js";

/** Lines of comment, a Markdown fence, or the call or assignment of a script around the document. */
const PREAMBLE = /^(?:\s*(?:(?:\/\/|#|```)[^\n]*\n|\/\*[^]*?\*\/))*\s*(?:[\w$.]+\(|(?:var|let|const) [\w$]+ ?= ?)?/;
const START = /^\s*(\{\s*["}]|\[\s*([-\d"[\]{]|null|NaN|$))/;
/** A string, which stays as it is, or what JSON lacks: Python's words for numbers, a comment, a last comma. */
const LAXITY = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\b(NaN|nan|Infinity)\b|\/\/[^\n]*|\/\*[^]*?\*\/|,(?=\s*[\]}])/g;

/** The whole text if it is JSON, which may be one very long line. */
export function jsonIn(pieces: Iterable<string>): string | undefined {
  let text = "";
  for (const piece of pieces) {
    if (text === "" && piece.trim() === "") continue;
    const part = text === "" ? piece.replace(PREAMBLE, "") : piece;
    if (text === "" && !START.test(part)) return undefined;
    checkLimit("characters of JSON", (text += part).length);
  }
  return text || undefined;
}

/** One document, or a list of one per line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const end = text.length - /(\)?;?\s*(```)?\s*)$/.exec(text.slice(-100))![0].length;
    const strict = text
      .slice(0, end)
      .replace(LAXITY, (match, word) => (match[0] === '"' ? match : word ? `"${match}"` : ""));
    try {
      return JSON.parse(strict);
    } catch (error) {
      try {
        return strict.split("\n").flatMap((line) => (line.trim() ? [JSON.parse(line)] : []));
      } catch {
        throw new TailpoolError(
          `The file is not valid JSON (${printable((error as Error).message)}). Export it again.`,
        );
      }
    }
  }
}

/** The market's zone, if the document gives one. A name is better than an offset, which holds for one season. */
export function timeZoneIn(document: unknown): TimeZone | undefined {
  const fields = [...outerFields(document, 0)];
  const name = fields.find(([key, value]) => /time_?zone(_?name)?$|^tz$/i.test(key) && /\//.test(String(value)))?.[1];
  if (typeof name === "string" && isKnownZone(name)) return name;
  const seconds = Number(fields.find(([key]) => /^(gmt|utc)_?offset(_?seconds)?$/i.test(key))?.[1]);
  // Anything smaller would be a count of hours or minutes.
  if (!(Math.abs(seconds) >= 1800 && Math.abs(seconds) <= 14 * 3600)) return undefined;
  return (seconds < 0 ? "-" : "+") + new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 16);
}

/** The plain values around the table, and in its first row. */
function* outerFields(value: unknown, depth: number): Generator<[string, unknown]> {
  if (typeof value !== "object" || value === null || depth > 5) return;
  for (const [key, child] of Array.isArray(value) ? [["", value[0]]] : Object.entries(value).slice(0, 50)) {
    if (typeof child === "object") yield* outerFields(child, depth + 1);
    else yield [key, child];
  }
}
