// What "#libraries" is in Node: each library loads when a file first needs it, so that the command starts fast.
import { createRequire } from "node:module";
import type Papa from "papaparse";
import { readWorkbook, type Sheet } from "../rows/workbook.js";

let papa: typeof Papa | undefined;

export function csvLibrary(): typeof Papa {
  return (papa ??= createRequire(import.meta.url)("papaparse"));
}

export function workbookRows(bytes: Uint8Array, sheet?: string | number): Sheet {
  const load = createRequire(import.meta.url);
  return readWorkbook({ unzip: load("fflate").unzipSync, parser: load("sax").parser }, bytes, sheet);
}
