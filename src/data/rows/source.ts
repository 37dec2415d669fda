// Any input as rows of cells.
import { open } from "#libraries";
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { type Contents, isMarkup, WEB_PAGE } from "../formats/contents.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { ReadOptions, TableInput } from "../options.js";
import type { Cell } from "../table/cells.js";
import { listed, quoted } from "../wording.js";
import { delimitedRows, findDelimiter, HEAD_LINES, isFixedWidth } from "./delimited.js";
import { WESTERN } from "./encoding.js";
import { jsonIn, parseJson, timeZoneIn } from "./json.js";
import { cellRows, tableOfJson } from "./records.js";
import { decode, guessedEncoding, piecesOf, wholeLines } from "./text.js";

export interface Source {
  /** The rows from the first on, a batch at a time; may be called again. */
  batches(): Iterable<Cell[][]>;
  delimiter?: string;
  sheet?: string;
  sheets?: string[];
  percentColumns?: Set<number>;
  /** Where the market is, for times that are counted in UTC. */
  timeZone?: string;
  notes: string[];
  warnings?: string[];
}

const HEAD_CHARACTERS = 1 << 20;

export function openSource(input: TableInput, options: ReadOptions): Source {
  if (input instanceof ArrayBuffer) return openSource(new Uint8Array(input), options);
  if (input instanceof Float64Array || input instanceof Float32Array) return openSource(Array.from(input), options);
  if (ArrayBuffer.isView(input)) {
    const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    checkLines(bytes.length, (from) => bytes.indexOf(10, from));
    return openSource({ pieces: () => piecesOf(bytes) }, options);
  }
  if (typeof input === "object" && input !== null && ("pieces" in input || "batches" in input)) {
    const isOpen = "batches" in input || "rankEncodings" in input;
    if (isOpen) refuseSheet(options);
    return openContents(isOpen ? input : open(input, options), options);
  }
  refuseSheet(options);
  if (Array.isArray(input)) return openRows(input);
  if (typeof input !== "string") throw new TailpoolError("Expected a file's bytes, its text, or an array of rows.");
  if (/^[^\n\r]{1,300}\.(csv|tsv|txt|json|xlsx?|parquet|gz|zip)$/i.test(input)) {
    throw new TailpoolError(`${quoted(input)} looks like a file's name. Read the file, and pass its bytes or text.`);
  }
  if (isMarkup(input.slice(0, 300)) && /<(\w+:)?table[\s>]/i.test(input)) {
    return openSource(new TextEncoder().encode(input), { encoding: "utf-8" });
  }
  checkLines(input.length, (from) => input.indexOf("\n", from));
  return openText(() => piecesOf(input));
}

function openContents(contents: Contents, options: ReadOptions): Source {
  const { sheet, sheets } = contents;
  if (!sheets) refuseSheet(options);
  const others = sheets?.filter((name) => name !== sheet) ?? [];
  const notes =
    others.length > 0
      ? [`Read the sheet ${quoted(sheet!)}; ${option("sheet")} picks another (${listed(others)}).`]
      : [];
  if ("batches" in contents) return { ...contents, notes };
  const source = openText(() => decode(contents, options.encoding));
  const guess = guessedEncoding(contents);
  const warnings: string[] = [];
  if (guess && !guess.sure) {
    // The option is for the data alone, and this may be a list of holdings.
    const remedy = `save it as UTF-8, or give the data's ${option("encoding")}`;
    warnings.push(`The text was read as ${guess.encoding}. If its names look garbled, ${remedy}.`);
  } else if (guess && guess.encoding !== WESTERN) notes.push(`The text is in ${guess.encoding}.`);
  return { ...source, sheet, sheets, notes, warnings };
}

function openText(pieces: () => Iterable<string>): Source {
  const json = jsonIn(pieces());
  if (json) {
    const document = parseJson(json);
    return { ...openRows(tableOfJson(document)), timeZone: timeZoneIn(document) };
  }
  let head = "";
  for (const run of wholeLines(pieces())) {
    head += `${run}\n`;
    if (head.length > HEAD_CHARACTERS || head.split("\n", HEAD_LINES).length === HEAD_LINES) break;
  }
  if (isMarkup(head.slice(0, 300))) throw new TailpoolError(WEB_PAGE);
  if (isFixedWidth(head)) {
    throw new TailpoolError(
      "The file has fields of fixed width with nothing between them, so its columns cannot be told apart. Save it as CSV.",
    );
  }
  const delimiter = findDelimiter(head);
  return { batches: () => delimitedRows(wholeLines(pieces()), delimiter), delimiter, notes: [] };
}

function openRows(rows: readonly unknown[]): Source {
  checkLimit("rows", rows.length);
  return { batches: () => cellRows(rows), notes: [] };
}

/** Refuses too many lines before any is parsed. */
function checkLines(length: number, nextBreak: (from: number) => number): void {
  if (length <= LIMITS.rows) return;
  let lines = 0;
  for (let at = nextBreak(0); at >= 0; at = nextBreak(at + 1)) checkLimit("rows", ++lines);
}

function refuseSheet({ sheet }: ReadOptions): void {
  if (sheet === undefined) return;
  throw new TailpoolError(`${option("sheet")} applies to the bytes of workbooks and zip archives only. Leave it out.`);
}
