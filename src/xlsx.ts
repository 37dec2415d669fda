// The entry "tailpool/xlsx": workbooks for browsers, kept apart so that only those who need it load it.
import { unzipSync } from "fflate";
import sax from "sax";
import { readWorkbook } from "./data/rows/workbook.js";

/** One sheet's rows, for readSeries or readPanel: the first sheet with data, or `sheet` by name or number from 1. */
export function readXlsx(
  bytes: Uint8Array | ArrayBuffer,
  options: { sheet?: string | number } = {},
): (string | number)[][] {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  const { rows } = readWorkbook({ unzip: unzipSync, parser: sax.parser }, view, options.sheet);
  return Array.from(rows, (row = []) => Array.from(row, (cell = "") => cell));
}
