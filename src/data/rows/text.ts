// Bytes to text, a piece at a time, so that a large file is never one string.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";

const PIECE = 1 << 15;

export function* piecesOf<Whole extends string | Uint8Array>(whole: Whole): Generator<Whole> {
  for (let at = 0; at < whole.length; at += PIECE) {
    yield (typeof whole === "string" ? whole.slice(at, at + PIECE) : whole.subarray(at, at + PIECE)) as Whole;
  }
}

/** UTF-16 if the start says so; otherwise UTF-8 until a byte that cannot be, and Windows-1252 from there. */
export function* decode(pieces: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder | undefined;
  let legacy = false;
  for (const bytes of pieces) {
    if (!decoder) {
      const wide = utf16Kind(bytes);
      decoder = new TextDecoder(wide ?? "utf-8", { fatal: !wide });
    }
    let text = "";
    try {
      if (!legacy) text = decoder.decode(bytes, { stream: true });
    } catch {
      legacy = true;
    }
    yield legacy ? fromWindows1252(bytes) : text;
  }
  try {
    if (decoder && !legacy) yield decoder.decode();
  } catch {
    yield "\ufffd";
  }
}

function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 400);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  return zeros[1] > length / 4 ? "utf-16le" : zeros[0] > length / 4 ? "utf-16be" : undefined;
}

// Bytes 0x80 to 0x9f. Some versions of Node decode Windows-1252 as Latin-1, which loses the euro sign.
const WINDOWS_EXTRAS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

function fromWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** Regroups text into runs of whole lines that are separated by "\n" alone, with none at the end. */
export function* wholeLines(pieces: Iterable<string>): Generator<string> {
  let rest = "";
  let afterReturn = false;
  let first = true;
  for (const piece of pieces) {
    if (first && piece.slice(0, 200).split("\0").length > 3) {
      throw new TailpoolError("The file is not text. Save it as CSV, JSON or xlsx.");
    }
    first = false;
    const text: string = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = text.endsWith("\r");
    // eslint-disable-next-line no-control-regex
    const clean = text.replace(/\r\r\n|\r\n?/g, "\n").replace(/[\0\x1a\ufeff\u200b-\u200f]/g, "");
    const end = clean.lastIndexOf("\n");
    if (end >= 0) yield rest + clean.slice(0, end);
    rest = end >= 0 ? clean.slice(end + 1) : rest + clean;
    checkLimit("characters in one row", rest.length);
  }
  if (rest) yield rest;
}
