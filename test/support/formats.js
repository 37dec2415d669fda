// One small history in each format that takes a library of its own.
import { gzipSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { parquetWriteBuffer } from "hyparquet-writer";
import { encoded, lines, prices, weekdays, workbook } from "../data/files.js";

/** The series' name in all of them, which no list of headers holds. */
export const NAME = "中国平安保险股份有限公司的价值";

const rows = [["date", NAME], ...weekdays(40).map((day, t) => [day, prices(40)[t]])];
const csv = lines(rows.map(String));
const columnData = rows[0].map((name, j) => ({ name, data: rows.slice(1).map((row) => row[j]) }));

export const FORMATS = {
  "a.csv.gz": gzipSync(csv),
  "a.xlsx": workbook({ S: rows }),
  "a.xls": write(utils.book_new(utils.aoa_to_sheet(rows), "S"), { bookType: "xls", type: "buffer" }),
  "a.parquet": new Uint8Array(parquetWriteBuffer({ columnData })),
  "gbk.csv": encoded(csv, "gbk"),
};
