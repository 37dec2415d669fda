// What "#libraries" is in the browser's library, which reads text alone. The other formats are an entry of their own.
import { TailpoolError } from "../../common/errors.js";
import * as csv from "../libraries/csv.js";
import { type Contents, formatOf, type PiecewiseFile } from "./contents.js";

export const csvLibrary = (): typeof csv => csv;

export function open(file: PiecewiseFile): Contents {
  const [start = new Uint8Array()] = file.pieces();
  if (formatOf(start) === "text") return file;
  throw new TailpoolError(
    'The file is a workbook, an archive, Parquet or a web page. In a browser, import openFile from "tailpool/formats" ' +
      'and pass what it gives. For xlsx alone, readXlsx from "tailpool/xlsx" will do.',
  );
}
