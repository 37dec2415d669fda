// What a file holds once its wrapping is off, and how to tell the wrapping from the first bytes.
import { TailpoolError } from "../../common/errors.js";
import type { Cell } from "../table/cells.js";
import { printable } from "../wording.js";

/** A file too large to hold: each call of `pieces` reads it again from its start. */
export interface PiecewiseFile {
  pieces(): Iterable<Uint8Array>;
}

interface Origin {
  /** Of a workbook's sheets or an archive's files, the one that was read and all of them. */
  sheet?: string;
  sheets?: string[];
}

export interface TextContents extends PiecewiseFile, Origin {
  /** Gives the code pages that a sample may be in, the likeliest first. */
  rankEncodings?(sample: Uint8Array): string[];
}

export interface CellContents extends Origin {
  /** The rows from the first on, a batch at a time; may be called again. */
  batches(): Iterable<Cell[][]>;
  /** The columns with cells that show a percentage, and so hold a decimal. */
  percentColumns?: Set<number>;
}

export type Contents = TextContents | CellContents;

export type Format = "text" | "gzip" | "zip" | "xls" | "markup" | "parquet";

const SIGNATURES: [Format, RegExp][] = [
  ["gzip", /^1f8b/],
  ["zip", /^504b0[0-8]/],
  ["xls", /^(d0cf11e0|090[0248]0[468]00)/],
  ["parquet", /^50415231/],
];
const UNREAD: [string, RegExp][] = [
  ["compressed with bzip2. Unpack it", /^425a683.3141/],
  ["compressed with xz. Unpack it", /^fd377a585a/],
  ["compressed with Zstandard. Unpack it", /^28b52ffd/],
  ["a 7z or RAR archive. Unpack it", /^(377abcaf|526172211a)/],
  ["a PDF. Save its table as CSV", /^255044462d/],
  ["in Arrow's Feather format. Save it as Parquet or CSV", /^4152524f5731/],
];

export function formatOf(start: Uint8Array): Format {
  const hex = Array.from(start.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const text = String.fromCharCode(...start.subarray(0, 300));
  const unread = text.startsWith("ustar", 257)
    ? "a tar archive. Unpack it"
    : UNREAD.find(([, is]) => is.test(hex))?.[0];
  if (unread) throw new TailpoolError(`The file is ${unread}.`);
  return SIGNATURES.find(([, is]) => is.test(hex))?.[0] ?? (isMarkup(text.replaceAll("\0", "")) ? "markup" : "text");
}

export const WEB_PAGE = "The file is a web page or XML, not a table. Download the data again, as CSV or xlsx.";

export function isMarkup(text: string): boolean {
  return /^[\s\x80-\uffff]*<(!doctype|!--|\?xml|(html|head|body|meta|style|table|div|(ss:)?workbook)\b)/i.test(text);
}

/** Whatever a library throws at a file becomes an error that says the file is damaged. */
export function orDamaged<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof TailpoolError) throw error;
    throw new TailpoolError(`The ${what} is damaged (${printable((error as Error).message)}). Save it again.`);
  }
}
