import { expect, test } from "vitest";
import { toPanel, toSeries } from "../../src/data/to-series.js";
import { readSeries } from "../../src/index.js";
import { expectRefusal, lines, prices, weekdays, workbook } from "./files.js";

const DAYS = weekdays(40);
const CLOSE = prices(40);
const file = (values) =>
  lines(
    "date,close",
    values.map((value, t) => `${DAYS[t]},${value}`),
  );
const GOOD = file(CLOSE);

test.each([
  ["text among the numbers", file(CLOSE.with(8, "12x")), /Row 10, column "close": "12x" is not a number/],
  ["text in the first row", file(CLOSE.with(0, "abc")), /Row 2, column "close": "abc"/],
  ["text without dates", lines("close", CLOSE.with(8, "abc")), /Row 10, column "close": "abc"/],
  ["a spoilt first number without dates", lines("close", CLOSE.with(0, "#DIV/0!")), /Row 2, column "close"/],
  ["a hexadecimal number", file(CLOSE.with(8, "0x10")), /"0x10" is not a number/],
  ["an infinite number", file(CLOSE.with(8, "1e999")), /"1e999" is not a number/],
  ["a price of zero", file(CLOSE.with(3, 0)), /Row 5, column "close": the price 0 .*`input: "returns"`/],
  ["a negative price", file(CLOSE.with(3, -37.6)).replace("close", "wti"), /Row 5, column "wti": the price -37.6/],
  ["conflicting rows", `${GOOD}\n${DAYS[2]},7`, /Row 42, column "close": 2019-12-04 .* in row 4/],
  ["conflicting times in a daily file", `${GOOD}\n${DAYS[39]} 15:00,7`, /conflicting/],
  ["an impossible date", GOOD.replace(DAYS[4], "2019-02-30"), /Row 6, column "date": "2019-02-30" is not a date/],
  ["a garbled first date", GOOD.replace(DAYS[0], "soon"), /Row 2, column "date": "soon"/],
  ["a missing date", GOOD.replace(DAYS[4], ""), /Row 6, column "date": the date is missing/],
  ["an unquoted thousands separator", file(CLOSE.with(8, "1,020.5")), /Row 10 has 3 cells/],
  ["unquoted decimal commas", file(CLOSE.map((c) => c.toFixed(2).replace(".", ","))), /Row 2 has 3 cells/],
  [
    "tables side by side",
    lines(
      "Date,A,Date,B",
      DAYS.slice(1).map((d, t) => `${d},${CLOSE[t]},${DAYS[t]},3`),
    ),
    /side by side/,
  ],
  ["a constant series", file(CLOSE.map(() => 5)), /constant/],
  ["too few rows", file([1, 2]), /too few rows/],
  ["only a header", "date,close\n", /no rows of numbers/],
  ["nothing", new Uint8Array(), /empty/],
  ["a web page", "<!DOCTYPE html>\n<p>404</p>", /web page/],
  ["a file's name", "prices.csv", /file's name/],
  ["broken JSON", '[{"close": 1},', /not valid JSON/],
  ["a cut-off workbook", workbook({ S: [[1]] }).subarray(0, 200), /damaged/],
  [
    "a wide table",
    lines(
      "date,aapl,low",
      DAYS.map((d, t) => `${d},${CLOSE[t]},${t + 1}`),
    ),
    /`column`: aapl, low/,
  ],
  ["an unknown column", GOOD, /Did you mean "close"/, { column: "clse" }],
  ["an unknown choice", GOOD, /Did you mean "returns"/, { input: "return" }],
  ["an empty span", GOOD, /runs from 2019-12-02/, { from: "2021" }],
  ["a span without dates", lines(CLOSE), /no dates/, { to: "2021" }],
  ["too many columns", "1,".repeat(20_001), /20,000 columns/],
  ["too many rows", new Uint8Array(20_000_002).fill(10), /20,000,000 rows/],
])("refuses %s", (_, input, message, options) => expectRefusal(() => readSeries(input, options), message));

test("refuses a workbook by the unpacked size that it declares", () => {
  const bytes = Buffer.from(workbook({ S: [[1]] }));
  const entry = bytes.indexOf("PK\x01\x02", 0, "latin1");
  bytes.writeUInt16LE(0, entry + 10); // Stored, not deflated: any size is plausible.
  bytes.writeUInt32LE(2e9, entry + 24);
  expectRefusal(() => readSeries(bytes), /unpacked workbook/);
});

test("messages carry no control characters from the file", () => {
  expectRefusal(() => readSeries(file(CLOSE.with(8, "\x1b[2Jx"))), '" [2Jx"');
});

test.each([
  ["a split", CLOSE.map((c, t) => (t < 20 ? c : c / 4)), /2019-12-30 \(row 22\).*unadjusted split/],
  ["stale prices", CLOSE.map((c, t) => (t > 9 && t < 17 ? 1070 : c)), /stale: 6 returns/],
  ["many zeros", CLOSE.map((_, t) => CLOSE[t - (t % 2)]), /51% of the returns are zero/],
])("warns of %s", (_, values, warning) => expect(readSeries(file(values)).warnings.join()).toMatch(warning));

test("names `input` where prices and returns are both plausible", () => {
  const gross = CLOSE.map((_, t) => 1 + Math.sin(t * t) / 100);
  expect(readSeries(lines("x", gross)).warnings.join()).toMatch(/`input: "returns"`/);
});

test.each([
  [[1, NaN, 2], /returns\[1\] is NaN/],
  [[1, "2", 3], /the text "2"/],
  [[2, 2, 2], /constant/],
  [CLOSE, /looks like prices/],
  [{ returns: [1, -1], realized: [1] }, /realized has 1 entries/],
  [{ returns: [1, -1], dates: ["2020-01-02", "2020-01-01"] }, /oldest first/],
  [null, /Expected an array/],
])("toSeries refuses case %#", (data, message) => expectRefusal(() => toSeries(data), message));

test("toPanel takes assets by name or days by row", () => {
  const returns = [Float64Array.of(1, -1, 2), Float64Array.of(0, 3, -2)];
  const named = { assets: ["a", "b"], returns, unit: "percent" };
  expect(toPanel({ a: [1, -1, 2], b: [0, 3, -2] })).toMatchObject(named);
  expect(
    toPanel([
      { a: 1, b: 0 },
      { a: -1, b: 3 },
      { a: 2, b: -2 },
    ]),
  ).toMatchObject(named);
  expect(
    toPanel([
      [1, 0],
      [-1, 3],
      [2, -2],
    ]).returns,
  ).toEqual(returns);
  expectRefusal(() => toPanel({ a: [1, -1, 2], b: [0, 3] }), /b has 2 entries/);
});
