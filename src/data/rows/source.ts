// Any input as rows of cells.
import { workbookRows } from "#libraries";
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { ReadOptions, TableInput } from "../options.js";
import type { Cell } from "../table/cells.js";
import { listed, quoted } from "../wording.js";
import { delimitedRows, findDelimiter, HEAD_LINES, isFixedWidth } from "./delimited.js";
import { jsonIn, parseJson, timeZoneIn } from "./json.js";
import { cellRows, tableOfJson } from "./records.js";
import { decode, piecesOf, wholeLines } from "./text.js";

/** A file too large to hold: each call of `pieces` reads it again from its start. */
export interface PiecewiseFile {
  pieces(): Iterable<Uint8Array>;
}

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
}

const HEAD_CHARACTERS = 1 << 20;

export function openSource(input: TableInput | PiecewiseFile, options: ReadOptions): Source {
  if (input instanceof ArrayBuffer) return openBytes(new Uint8Array(input), options);
  if (input instanceof Float64Array || input instanceof Float32Array) return openSource(Array.from(input), options);
  if (ArrayBuffer.isView(input))
    return openBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), options);
  if (typeof input === "object" && input !== null && "pieces" in input) return openPieces(input, options);
  refuseSheet(options);
  if (Array.isArray(input)) return openRows(input);
  if (typeof input !== "string") throw new TailpoolError("Expected a file's bytes, its text, or an array of rows.");
  if (/^[^\n\r]{1,300}\.(csv|tsv|txt|json|xlsx)$/i.test(input)) {
    throw new TailpoolError(`${quoted(input)} looks like a file's name. Read the file, and pass its bytes or text.`);
  }
  checkLines(input.length, (from) => input.indexOf("\n", from));
  return openText(() => piecesOf(input));
}

function openBytes(bytes: Uint8Array, options: ReadOptions): Source {
  if (isZip(bytes)) {
    const { rows, sheet, sheets, percentColumns } = workbookRows(bytes, options.sheet);
    const others = sheets.filter((name) => name !== sheet);
    const note = `Read the sheet ${quoted(sheet)}; ${option("sheet")} picks another (${listed(others)}).`;
    return { ...openRows(rows), sheet, sheets, percentColumns, notes: others.length > 0 ? [note] : [] };
  }
  checkLines(bytes.length, (from) => bytes.indexOf(10, from));
  return openPieces({ pieces: () => piecesOf(bytes) }, options);
}

function openPieces(file: PiecewiseFile, options: ReadOptions): Source {
  const [start = new Uint8Array()] = file.pieces();
  if (isZip(start)) return openBytes(joinBytes([...file.pieces()]), options);
  if (start[0] === 0xd0 && start[1] === 0xcf) {
    throw new TailpoolError("The file is an old .xls workbook, or has a password. Save it as plain xlsx or CSV.");
  }
  if (start[0] === 0x1f && start[1] === 0x8b) throw new TailpoolError("The file is compressed with gzip. Unpack it.");
  refuseSheet(options);
  return openText(() => decode(file.pieces()));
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
  if (/^\s*<(!doctype|html|\?xml)/i.test(head)) {
    throw new TailpoolError("The file is a web page or XML, not a table. Download the data again, as CSV or xlsx.");
  }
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
  if (sheet !== undefined) throw new TailpoolError(`${option("sheet")} applies to xlsx workbooks only. Leave it out.`);
}

function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
