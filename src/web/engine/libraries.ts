// What "#libraries" is in the app, which reads workbooks without being asked to.
import { unzipSync } from "fflate";
import sax from "sax";
import { readWorkbook, type Sheet } from "../../data/rows/workbook.js";

export { csvLibrary } from "../../data/rows/libraries.js";

export function workbookRows(bytes: Uint8Array, sheet?: string | number): Sheet {
  return readWorkbook({ unzip: unzipSync, parser: sax.parser }, bytes, sheet);
}
