// The entry "tailpool/xlsx": xlsx workbooks for browsers, read at once where "tailpool/formats" must be awaited.
import { readXlsxSheet } from "./data/formats/xlsx.js";
import * as xml from "./data/libraries/xml.js";
import * as zip from "./data/libraries/zip.js";

/** One sheet's rows, for readSeries or readPanel: the first sheet with data, or `sheet` by name or number from 1. */
export function readXlsx(
  bytes: Uint8Array | ArrayBuffer,
  options: { sheet?: string | number } = {},
): (string | number)[][] {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  const { rows } = readXlsxSheet({ ...zip, ...xml }, view, options.sheet);
  return Array.from(rows, (row = []) => Array.from(row, (cell = "") => cell));
}
