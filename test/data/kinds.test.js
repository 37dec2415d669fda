import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { describeSeries } from "../../src/models/describe.js";
import { readXlsx } from "../../src/xlsx.js";
import { expectRefusal, expectValues, lines, logReturns, prices, serialOf, weekdays, workbook } from "./files.js";

const DAYS = weekdays(40);
const CLOSE = prices(40);
const OTHER = prices(40, 50, 1);
const RETURNS = logReturns(CLOSE);
const rows = (write) => DAYS.map((day, t) => write(day, CLOSE[t], t));
const us = (day) => `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
const monthOf = (day) => new Date(day).toUTCString().slice(8, 11);
const german = (value) =>
  value
    .toFixed(2)
    .replace(".", ",")
    .replace(/\B(?=\d{3},)/, ".");
const tidy = rows((day, close) => `${day},${close}`);
const json = JSON.stringify;

describe("files of the same prices", () => {
  test.each([
    [
      "adjusted close",
      lines(
        "Date,Open,Close,Adj Close,Volume",
        rows((d, c, t) => `${d},1,${OTHER[t]},${c},0`),
      ),
    ],
    [
      "three header rows",
      lines(
        "Price,Close,Volume",
        "Ticker,^X,^X",
        "Date,,",
        rows((d, c) => `${d},${c},5`),
      ),
    ],
    [
      "two tickers by field",
      lines(
        "Price,Close,Close,Volume,Volume",
        "Ticker,A,B,A,B",
        "Date,,,,",
        rows((d, c, t) => `${d},${OTHER[t]},${c},5,6`),
      ),
      { column: "b" },
    ],
    [
      "merged tickers",
      lines(
        ",A,,B,",
        "Date,Open,Close,Open,Close",
        rows((d, c, t) => `${d},1,${OTHER[t]},2,${c}`),
      ),
      { column: "B" },
    ],
    [
      "ticker in the names",
      lines(
        '"","X.Open","X.Close","X.Adjusted"',
        rows((d, c, t) => `"${d}",1,${OTHER[t]},${c}`),
      ),
    ],
    ["units under the header", lines("Date,Close", ",USD", tidy)],
    ["metadata above", lines("Series,Some index", "Rows,40", "Updated,2020-02-01", "", "Date,Level", tidy)],
    [
      "comments and footnotes",
      lines("# made 2020-02-01, 10:00", "date,close", tidy, "", "Source: us, 2020", "Average,1000"),
    ],
    [
      "a commented header",
      lines(
        "# date close",
        rows((d, c) => `${d} ${c}`),
      ),
    ],
    ["dollars, newest first", lines("Date, Close/Last, Volume", rows((d, c) => `${us(d)}, $${c}, 100`).reverse())],
    [
      "German",
      lines(
        "Datum;Erster;Schlusskurs;Stück",
        rows((d, c) => `${d.split("-").reverse().join(".")};1;${german(c)} €;1.200.300`),
      ),
    ],
    [
      "bars without a header",
      lines(rows((d, c) => `${d.replaceAll("-", ".")},00:00,${c - 1},${c + 2},${c - 2},${c},70`)),
    ],
    [
      "bracketed names",
      lines(
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>",
        rows((d, c) => `X,D,${d.replaceAll("-", "")},000000,1,${c}`),
      ),
    ],
    [
      "a long table",
      lines(
        "Symbol,price_date,close_price",
        rows((d, c, t) => `A,${d},${OTHER[t]}\nNA,${d},${c}`),
      ),
      { column: "NA" },
    ],
    [
      "a long table, picking the column too",
      lines(
        "date,firm,open,close",
        rows((d, c, t) => `${d},A,1,2\n${d},B,${c},${OTHER[t]}`),
      ),
      { column: "B:open" },
    ],
    [
      "numeric tickers",
      lines(
        "date,7203,6758",
        rows((d, c, t) => `${d},${OTHER[t]},${c}`),
      ),
      { column: "6758" },
    ],
    [
      "row names without a header cell",
      lines(
        '"date" "close"',
        rows((d, c, t) => `"${t + 1}" ${d} ${c}`),
      ),
    ],
    [
      "an index column",
      lines(
        ",date,spx",
        rows((d, c, t) => `${t},${d},${c}`),
      ),
    ],
    [
      "spaces after closing quotes",
      lines(
        '"Date" ,"Close" ',
        rows((d, c) => `"${d}" ,"${String(c).replace(".", ",")}"  `),
      ),
    ],
    [
      "aligned with spaces",
      lines(
        "Date        Open   Adj Close",
        "----------  ----   ---------",
        rows((d, c) => `${d}     1   ${c}`),
      ),
    ],
    [
      "year, month and day",
      lines(
        "year,month,day,spx",
        rows((d, c) => `${d.replaceAll("-", ",")},${c}`),
      ),
    ],
    [
      "compact dates, day first",
      lines("Date,Close", rows((d, c) => `${d.split("-").reverse().join("")},${c}`).reverse()),
    ],
    [
      "compact dates with short years",
      lines(
        "Date,Close",
        rows((d, c) => `${d.replaceAll("-", "").slice(2)},${c}`),
      ),
    ],
    [
      "an empty column of flags",
      lines(
        "date,usd,flags",
        rows((d, c) => `${d},${c},`),
      ),
    ],
    [
      "times with an offset",
      lines(
        "Date,Close",
        rows((d, c) => `${d} 00:00:00+09:00,${c}`),
      ),
    ],
    ["two files joined", lines("date,close", tidy.slice(0, 25), "date,close", tidy.slice(20))],
    [
      "a second table",
      lines(
        "First",
        ",x",
        tidy,
        "",
        "Second",
        ",x",
        rows((d, c) => `${d},${c + 1}`),
      ),
    ],
    ["a stray quote in the title", lines('"Best" prices', "date,close", tidy)],
    [
      "a cell of two lines",
      lines(
        "date,close,remark",
        rows((d, c, t) => `${d},${c},${t === 3 ? '"a\nb"' : ""}`),
      ),
    ],
    [
      "JSON records in a wrapper",
      json({ meta: { n: 40 }, values: rows((datetime, c) => ({ datetime, close: `${c}` })) }),
    ],
    ["JSON lines", lines(rows((date, close) => json({ date, close })))],
    ["JSON columns", json({ date: DAYS, close: CLOSE }, null, 2)],
    ["JSON by column and epoch", json({ Close: Object.fromEntries(rows((d, c) => [Date.parse(d), c])) })],
    [
      "JSON by date",
      json({
        Meta: { a: "b" },
        Daily: Object.fromEntries(rows((d, c) => [d, { "1. open": "1", "4. close": `${c}` }])),
      }),
    ],
    ["JSON split", json({ columns: ["close"], index: DAYS, data: CLOSE.map((c) => [c]) })],
    ["JSON pairs", json({ prices: rows((d, c) => [Date.parse(d), c]) })],
    [
      "JSON lists at several depths",
      json({ result: [{ timestamp: rows((d) => Date.parse(d) / 1000), quote: [{ open: OTHER, close: CLOSE }] }] }),
    ],
    ["records with Date objects", rows((d, close) => ({ date: new Date(d), close }))],
    [
      "a workbook with a title",
      workbook({ S: [["S&P"], ["Date", "PX_LAST"], ...rows((d, c) => [{ serial: serialOf(d) }, c])] }),
    ],
    [
      "a workbook with a cover and a margin",
      workbook({ Cover: [["v", 2]], Data: [[], [null, "Date", "X"], ...rows((d, c) => [null, serialOf(d), c])] }),
    ],
    [
      "a workbook that counts from 1904",
      workbook({ S: rows((d, c) => [{ serial: serialOf(d) - 1462 }, c]) }, { date1904: true }),
    ],
    ["a chosen sheet", readXlsx(workbook({ A: rows((d) => [d, 1]), B: rows((d, c) => [d, c]) }), { sheet: "b" })],
    ...Object.entries({
      "a named time zone": (d) => `${d.replaceAll("-", "")} 09:30:00 US/Eastern`,
      "an offset and its zone": (d) => `${d}T16:00:00-05:00[America/New_York]`,
      "a time with dots": (d) => `${d.slice(8)}-${monthOf(d)}-${d.slice(2, 4)} 12.00.00 AM`,
      "a time after a colon": (d) => `${d.slice(8)}${monthOf(d).toUpperCase()}${d.slice(0, 4)}:00:00:00`,
      "a weekday before figures": (d) => `"Di, ${d.split("-").reverse().join(".")}"`,
      yymmdd: (d) => d.replaceAll("-", "").slice(2),
    }).map(([name, write]) => [
      name,
      lines(
        "date,close",
        rows((d, c) => `${write(d)},${c}`),
      ),
    ]),
    [
      "a dividend-adjusted close",
      lines(
        "Date,Close,Dividend Adjusted Close",
        rows((d, c, t) => `${d},${OTHER[t]},${c}`),
      ),
    ],
    [
      "logs of prices",
      lines(
        "date,log_close",
        rows((d, c) => `${d},${Math.log(c)}`),
      ),
    ],
    [
      "Swedish bars",
      lines(
        "Datum;Köpkurs;Säljkurs;Öppningskurs;Stängningskurs;Snittpris;Antal;Total volym",
        rows((d, c) => `${d};1;2;3;${c};4;5;6`),
      ),
    ],
    [
      "a printed data frame",
      lines(
        "     open   close",
        "date",
        rows((d, c, t) => `${d}  ${OTHER[t]}  ${c}`),
      ),
    ],
  ])("%s", (_, file, options) => {
    const series = readSeries(file, options);
    expectValues(series.returns, RETURNS);
    expect(series.dates).toEqual(DAYS.slice(1));
  });

  test.each([
    ["one bare column", lines(CLOSE)],
    ["one column with decimal commas", lines("Kurs", CLOSE.map(german))],
    ["one bare column with decimal commas", lines(CLOSE.map((c) => `${c}`.replace(".", ",")))],
    ["a counter and a price", lines(rows((_, c, t) => `${t + 1},${c}`))],
    [
      "a data frame without names",
      lines(
        ",0",
        rows((_, c, t) => `${t},${c}`),
      ),
    ],
    ["a JSON array", json(CLOSE)],
    ["an array", CLOSE],
  ])("%s, without dates", (_, file) => {
    const series = readSeries(file);
    expectValues(series.returns, RETURNS);
    expect(describeSeries(series)).toMatchObject({ first: null, last: null });
  });
});

test.each(["", "null", "NA", "#N/A", "#N/A N/A", ".", "-99.99", "-", "NaN"])(
  "a return spans the missing price %j",
  (gap) => {
    const series = readSeries(
      lines("date,close", "2020-01-01,100", `2020-01-02,${gap}`, "2020-01-03,110", "2020-01-06,99"),
    );
    expectValues(series.returns, logReturns([100, 110, 99]));
    expect(series.reading.skipped.missing).toBe(1);
  },
);

test.each([
  ["percent", ["−1,5 %", "0,02%", "(2,5%)"], [-1.5, 0.02, -2.5]],
  ["decimal", ["-0.015", "2e-3", "+.01"], [-0.015, 0.002, 0.01]],
  ["basis points", ["-150", "20", "1,250.5"], [-150, 20, 1250.5]],
])("returns in %s keep their unit", (unit, cells, expected) => {
  const series = readSeries(
    lines(
      "day;x",
      cells.map((cell, t) => `${DAYS[t]};${cell}`),
    ),
  );
  expect([series.unit, [...series.returns]]).toEqual([unit, expected]);
});

test("the whole column settles day against month", () => {
  const months = Array.from({ length: 30 }, (_, t) => `01/${(t % 12) + 1}/${2018 + Math.floor(t / 12)},${CLOSE[t]}`);
  expect(readSeries(lines(months)).dates.slice(0, 2)).toEqual(["2018-02-01", "2018-03-01"]);
  expect(() => readSeries(lines(months.slice(0, 9)))).toThrow(/`dateOrder/);
  expect(readSeries(lines(months.slice(0, 9)), { dateOrder: "mdy" }).dates[0]).toBe("2018-01-02");
});

test("a doubtful decimal mark is named, and a late cell settles it", () => {
  const file = lines("date;close", "2020-01-01;998", "2020-01-02;1.002", "2020-01-03;1.001");
  expectValues(readSeries(file).returns, logReturns([998, 1002, 1001]));
  expect(readSeries(file).warnings.join()).toMatch(/`decimal: "point"`/);
  const whole = weekdays(200).map((day, t) => `${day};${t === 199 ? "10,5" : 10 + (t % 2)}`);
  expect(readSeries(lines(whole)).returns.at(-1)).toBeCloseTo(100 * Math.log(1.05), 12);
});

test("from and to select rows before returns are taken, and faults outside them do not count", () => {
  const series = readSeries(lines("date,close", tidy, "2021-01-04,oops"), { from: DAYS[5], to: "2019-12" });
  expectValues(series.returns, RETURNS.slice(5, 21));
  expect(series.dates.at(-1)).toBe("2019-12-31");
});

test("intraday rows keep their times", () => {
  const series = readSeries(
    lines(
      "time,close",
      ["9:30 AM", "12:00 PM", "4:00 PM"].map((at, t) => `1/13/2020 ${at},${CLOSE[t]}`),
    ),
  );
  expect(series.dates).toEqual(["2020-01-13T12:00:00", "2020-01-13T16:00:00"]);
});

test("gaps in a realized measure take earlier values only, and cost no return", () => {
  const series = readSeries(
    lines(
      "date,close,rv5",
      rows((d, c, t) => `${d},${c},${[1, 7].includes(t) ? "" : t}`),
    ),
  );
  expectValues(series.returns, RETURNS);
  expect([...series.realized.subarray(0, 8)]).toEqual([0, 2, 3, 4, 5, 6, 6, 8]);
  expect(series.warnings).toHaveLength(1);
});

test("real bars, which span many pieces of the file, raise no warning", () => {
  const bytes = readFileSync("node_modules/vega-datasets/data/sp500-2000.csv");
  const closes = `${bytes}`
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[5]));
  const series = readSeries(bytes);
  expectValues(series.returns, logReturns(closes));
  expect(series.warnings).toEqual([]);
});

test("a percent format outranks a percent sign in the header, and a header alone is doubted", () => {
  const decimals = RETURNS.map((value) => value / 100);
  const sheet = [["Date", "Return (%)"], ...decimals.map((share, t) => [DAYS[t], { share }])];
  expect(readSeries(workbook({ sheet }))).toMatchObject({ unit: "decimal", warnings: [] });
  expectValues(readSeries(workbook({ sheet })).returns, decimals);
  expect(readSeries(lines("Return (%)", decimals)).warnings.join()).toContain('`unit: "decimal"`');
});

test("dates are never taken for prices", () => {
  const file = lines(rows((d, c) => `${d.replaceAll("-", "")} at the close,${c}`).map((row) => row.split(",")[0]));
  expectRefusal(() => readSeries(file), /holds dates such as 20191202/);
});
