// What "#workbook" is in Node: the zip and XML libraries load when the first workbook is read.
import { createRequire } from "node:module";
import { readWorkbook, type Sheet } from "../rows/workbook.js";

export function workbookRows(bytes: Uint8Array, sheet?: string | number): Sheet {
  const load = createRequire(import.meta.url);
  return readWorkbook({ unzip: load("fflate").unzipSync, parser: load("sax").parser }, bytes, sheet);
}
