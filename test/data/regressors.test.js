// Regressors from the series' own file, and joined by date from another.
import { expect, test } from "vitest";
import { readEachSeries, readSeries } from "../../src/index.js";
import { expectRefusal } from "./files.js";

const RETURNS = [0.5, -1.2, 0.3, 2.1, -0.7, 0.9];
const DATES = ["2020-01-06", "2020-01-07", "2020-01-08", "2020-01-09", "2020-01-10", "2020-01-13"];
const csv = (header, rows) => [header, ...rows].join("\n");
const withColumn = (values, header = "date,return,vix") =>
  csv(
    header,
    DATES.map((date, t) => [date, RETURNS[t], values[t]]),
  );
const PLAIN = csv(
  "date,return",
  DATES.map((date, t) => [date, RETURNS[t]]),
);
const VIX = { volRegressors: ["vix"] };

test("a column keeps its rows, asked for or not, and is no asset", () => {
  const values = [11, 12, 13, 14, 15, 16];
  for (const options of [{}, VIX]) expect([...readSeries(withColumn(values), options).columns.vix]).toEqual(values);
  const prices = csv("date,spx,VIX", DATES.map((date, t) => [date, 100 + RETURNS[t], values[t]]).reverse());
  expect([...readSeries(prices, VIX).columns.vix]).toEqual(values.slice(1));
  expect(readEachSeries(prices, VIX).names).toEqual(["spx"]);
});

test("a gap takes the last earlier value, and the series starts with the first", () => {
  const { returns, dates, columns, warnings } = readSeries(withColumn(["", 12, "", 14, 15, ""]), VIX);
  expect([[...returns], dates, [...columns.vix]]).toEqual([RETURNS.slice(1), DATES.slice(1), [12, 12, 14, 15, 15]]);
  expect(warnings.join("\n")).toMatch(
    /missing in 2 rows of 6 \(the first is 2020-01-08\)[^]*from 2020-01-13 on[^]*first 1 return is left out/,
  );
  expectRefusal(() => readSeries(withColumn([11, "high", 13, 14, 15, 16]), VIX), /high/);
  expectRefusal(
    () => readSeries(withColumn([11, 12, 13, 14, 15, 16]), { meanRegressors: ["vox"] }),
    /Did you mean "vix"/,
  );
});

test("another file is joined by date, never from a later one", () => {
  const other = csv("Date;VIX", [
    "14.01.2020;99,5",
    "13.01.2020;16,5",
    "11.01.2020;50,5",
    "09.01.2020;14,5",
    "08.01.2020;13,5",
    "07.01.2020;12,5",
    "03.01.2020;9,5",
  ]);
  const { columns, warnings } = readSeries(PLAIN, { ...VIX, with: other });
  expect([...columns.vix]).toEqual([9.5, 12.5, 13.5, 14.5, 14.5, 16.5]);
  expect(warnings.join("\n")).toMatch(
    /no value of the same date in 2 rows of 6 \(the first is 2020-01-06\)[^]*1 date on which/,
  );
  expect(readSeries(PLAIN, { with: other }).columns.VIX).toEqual(columns.vix);
  expectRefusal(
    () => readSeries(PLAIN, { ...VIX, with: "date,vix\n2021-01-04,1\n2021-01-05,2" }),
    /no value on or before/,
  );
  expectRefusal(() => readSeries(PLAIN, { ...VIX, with: "vix\n1\n2" }), /both files need dates/);
});

test("a day's value reaches intraday bars only on the next day", () => {
  const bars = csv(
    "time,return",
    RETURNS.map((value, t) => [`${DATES[1 + Math.floor(t / 3)]} 1${t % 3}:00`, value]),
  );
  const { columns } = readSeries(bars, {
    ...VIX,
    with: csv(
      "date,vix",
      DATES.map((date, t) => [date, t]),
    ),
  });
  expect([...columns.vix]).toEqual([0, 0, 0, 1, 1, 1]);
});
