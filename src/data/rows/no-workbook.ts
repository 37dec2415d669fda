// What "#workbook" is in a browser, where the xlsx code is an entry of its own.
import { TailpoolError } from "../../common/errors.js";

export function workbookRows(): never {
  throw new TailpoolError(
    'The file is an xlsx workbook. In a browser, import readXlsx from "tailpool/xlsx" and pass the rows that it gives.',
  );
}
