// What "#libraries" is in a browser, where the xlsx code is an entry of its own.
import Papa from "papaparse";
import { TailpoolError } from "../../common/errors.js";

export function csvLibrary(): typeof Papa {
  return Papa;
}

export function workbookRows(): never {
  throw new TailpoolError(
    'The file is an xlsx workbook. In a browser, import readXlsx from "tailpool/xlsx" and pass the rows that it gives.',
  );
}
