import { gzipSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { strToU8, unzipSync, strFromU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { open as openInBrowser } from "../../src/data/formats/browser.js";
import { LIMITS } from "../../src/data/limits.js";
import { openFile } from "../../src/formats.js";
import { readSeries } from "../../src/index.js";
import {
  encoded,
  expectRefusal,
  expectValues,
  lines,
  logReturns,
  prices,
  serialOf,
  weekdays,
  workbook,
} from "./files.js";

const DAYS = weekdays(40);
const CLOSES = prices(40);
const table = (header, row) => [header, ...DAYS.map((day, t) => row(day, CLOSES[t], t))];
const CSV = lines(table("date,close", (day, close) => `${day},${close}`));
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, file]) => [name, Buffer.from(file)])));

function expectCloses(series) {
  expectValues(series.returns, logReturns(CLOSES));
  expect(series.dates).toEqual(DAYS.slice(1));
}

function sheetJs(bookType, date1904 = false) {
  const date = (day) => ({ t: "n", v: serialOf(day) - (date1904 ? 1462 : 0), z: "dd/mm/yyyy" });
  const book = utils.book_new(utils.aoa_to_sheet([["About"]]), "Cover");
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet(table(["日付", "終値"], (day, close) => [date(day), close])),
    "Data",
  );
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { bookType, type: "buffer" });
}

function parquet(options, dates = DAYS.map((day) => new Date(day))) {
  const columnData = [
    { name: "Close", data: CLOSES, type: "DOUBLE" },
    { name: "Volume", data: CLOSES.map((_, t) => (t === 3 ? null : BigInt(t))), type: "INT64" },
    { name: "Date", data: dates, type: "TIMESTAMP" },
  ];
  return new Uint8Array(parquetWriteBuffer({ columnData, ...options }));
}

const dayFirst = (day) => day.split("-").reverse().join("/");
const page = (rows) =>
  `<html><body><table>${rows.map((row) => `<tr><td>${row.join("</td><td>")}</td></tr>`).join("")}</table></body></html>`;
const FILES = {
  gzip: () => gzipSync(CSV),
  "gzip in two members": () => Buffer.concat([gzipSync(CSV.slice(0, 300)), gzipSync(CSV.slice(300))]),
  "zip with a readme": () => zip({ "README.txt": "Hello", "data/a.csv": CSV, "__MACOSX/data/._a.csv": "x" }),
  "a workbook in a zip": () => zip({ "a.xls": sheetJs("xls") }),
  xls: () => sheetJs("xls"),
  "xls that counts from 1904": () => sheetJs("xls", true),
  "a spreadsheet in XML": () => sheetJs("xlml"),
  "xlsx from another library": () => sheetJs("xlsx", true),
  "a web page with a table": () =>
    encoded(page(table(["日期", "收盘价"], (day, close) => [dayFirst(day), close])), "gbk"),
  "Parquet in several row groups": () => parquet({ rowGroupSize: 16 }),
  "Parquet with gzip": () => parquet({ codec: "GZIP", compressors: { GZIP: gzipSync } }),
  "names in a code page": () => encoded(CSV.replace("date,close", "date,中国平安保险股份有限公司的价值"), "gbk"),
};

test.each(Object.keys(FILES))("reads %s, at once in Node and through openFile anywhere", async (name) => {
  const bytes = FILES[name]();
  const series = readSeries(bytes);
  expectCloses(series);
  expect(readSeries(await openFile(bytes))).toEqual(series);
});

test("a code page is told from names that the reader does not know", () => {
  const { name, warnings } = readSeries(FILES["names in a code page"]());
  expect(name).toBe("中国平安保险股份有限公司的价值");
  expect(warnings).toEqual([expect.stringContaining("`encoding`")]);
});

test("the browser's library names the entry for the other formats", () => {
  expectRefusal(() => openInBrowser({ pieces: () => [gzipSync(CSV)] }), "tailpool/formats");
});

test("an archive of several files needs a choice", () => {
  const archive = zip({ "a.csv": "close\n1\n2\n4", "b.csv": CSV });
  expectRefusal(() => readSeries(archive), /2 files.*`sheet`.*a\.csv, b\.csv/);
  for (const sheet of ["b.csv", "B", 2]) expectCloses(readSeries(archive, { sheet }));
});

test.each([
  ["a cut-off gzip file", () => gzipSync(CSV).subarray(0, 200), "damaged"],
  ["a cut-off Parquet file", () => parquet().subarray(0, 400), "damaged"],
  ["archives within archives", () => gzipSync(gzipSync(gzipSync(gzipSync(gzipSync(CSV))))), "within archives"],
  ["OpenDocument", () => sheetJs("ods"), "Save it as xlsx"],
  ["Zstandard", () => Buffer.from("28b52ffd0000", "hex"), "Zstandard"],
])("refuses %s", (_, file, message) => expectRefusal(() => readSeries(file()), message));

test("no format unpacks beyond the limit", () => {
  const key = "bytes of unpacked workbook or archive";
  const limit = LIMITS[key];
  LIMITS[key] = 500;
  try {
    for (const file of [gzipSync(CSV), zip({ "a.csv": CSV }), parquet({ codec: "UNCOMPRESSED" })]) {
      expectRefusal(() => readSeries(file), "more than 500 bytes");
    }
  } finally {
    LIMITS[key] = limit;
  }
});

/** The workbook with a part of its XML rewritten. */
function rewritten(bytes, from, to) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, part]) => [
    path,
    strToU8(strFromU8(part).replace(from, to)),
  ]);
  return zipSync(Object.fromEntries(parts));
}

test("a workbook's days count from 1904 in every cell format", () => {
  const book = (cell) =>
    workbook({ S: table(["Date", "Close"], (day, close) => [cell(serialOf(day) - 1462), close]) }, { date1904: true });
  expectCloses(readSeries(book((serial) => serial)));
  for (const id of [31, 57]) {
    expectCloses(
      readSeries(
        rewritten(
          book((serial) => ({ serial })),
          'numFmtId="14"',
          `numFmtId="${id}"`,
        ),
      ),
    );
  }
});

test("a link to a sheet may be relative", () => {
  const book = workbook({ S: table(["Date", "Close"], (day, close) => [day, close]) });
  for (const start of ["./", "../xl/", "/xl/"]) expectCloses(readSeries(rewritten(book, 'Target="', `$&${start}`)));
});

test.each(["", "<v/>", "<v>0</v>"])("formulas saved with %j are named, not passed over", (value) => {
  const book = workbook({ S: table(["Date", "Close", "Adj Close"], (day, close) => [day, close, 7777]) });
  const unsaved = rewritten(book, /<v>7777<\/v>/g, `<f>B2/2</f>${value}`);
  expectRefusal(() => readSeries(unsaved), /"Adj Close".*formulas with no saved values/);
  expectCloses(readSeries(unsaved, { column: "Close" }));
});
