// Takes the wrapping off a file: gzip, zip, a workbook or Parquet.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { decode, piecesOf } from "../rows/text.js";
import { gunzipped, isWorkbook, zipMember } from "./archives.js";
import { type Contents, formatOf, type PiecewiseFile, type TextContents, WEB_PAGE } from "./contents.js";
import type { Load } from "./libraries.js";
import { readParquet } from "./parquet.js";
import { contentsOf } from "./sheets.js";
import { readXls } from "./xls.js";
import { readXlsxSheet } from "./xlsx.js";

export type OpenOptions = Pick<ReadOptions, "sheet" | "encoding">;

/** An archive can hold itself. */
const MOST_LAYERS = 3;

export function openWith(load: Load, file: PiecewiseFile, options: OpenOptions, layer = 0): Contents {
  if (layer > MOST_LAYERS) throw new TailpoolError("The file is an archive within archives. Unpack it.");
  const [start = new Uint8Array()] = file.pieces();
  const text: TextContents = {
    pieces: () => file.pieces(),
    rankEncodings: (sample) =>
      load("charsets")
        .analyse(sample)
        .map(({ name }) => name),
  };
  switch (formatOf(start)) {
    case "text":
      return text;
    case "gzip":
      return openWith(load, gunzipped(load("zip"), file), options, layer + 1);
    case "parquet":
      return readParquet(load("parquet"), whole(file));
    case "xls":
      return contentsOf(readXls(load("xls"), whole(file), options.sheet));
    case "markup":
      return contentsOf(readXls(load("xls"), tableMarkup(text, options), options.sheet));
    case "zip": {
      const [zip, bytes] = [load("zip"), whole(file)];
      if (isWorkbook(zip, bytes)) return contentsOf(readXlsxSheet({ ...zip, ...load("xml") }, bytes, options.sheet));
      const { content, name, names } = zipMember(zip, bytes, options.sheet);
      const member = { pieces: () => piecesOf(content) };
      if (names.length === 1) return openWith(load, member, options, layer + 1);
      return { ...openWith(load, member, { ...options, sheet: undefined }, layer + 1), sheet: name, sheets: names };
    }
  }
}

/** Many sites' "Excel" downloads are a web page with a table, or a spreadsheet in XML. */
function tableMarkup(file: TextContents, { encoding }: OpenOptions): string {
  let text = "";
  for (const piece of decode(file, encoding)) checkLimit("characters of HTML or XML", (text += piece).length);
  if (/<(\w+:)?table[\s>]/i.test(text)) return text.trim();
  throw new TailpoolError(WEB_PAGE);
}

function whole(file: PiecewiseFile): Uint8Array {
  const pieces = [...file.pieces()];
  const bytes = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
