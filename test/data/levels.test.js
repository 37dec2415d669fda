import { expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { expectRefusal, expectValues, lines, prices, weekdays } from "./files.js";

const DAYS = weekdays(200);
const file = (name, values, sign = "") =>
  lines(`date,${name}`, ...values.map((value, t) => `${DAYS[t]},${value}${sign}`));
const steps = (values) => values.slice(1).map((value, t) => value - values[t]);
const POSITIVE = prices(200, 100);
const CROSSING = POSITIVE.map((value) => value - 95);

test.each([
  ["a level that crosses zero", "Bund", CROSSING],
  ["one that is named as a price", "Close", CROSSING],
  ["one that stays below zero", "basis", POSITIVE.map((value) => -value)],
  ["a yield", "10Y Yield (%)", POSITIVE],
  ["a spread", "spread", POSITIVE],
  ["a cumulative P&L", "PnL", POSITIVE],
  ["a rate with percent signs", "Overnight", POSITIVE, "%"],
])("%s is modelled by its differences", (_, name, values, sign) => {
  const series = readSeries(file(name, values, sign));
  expectValues(series.returns, steps(values));
  expect(series).toMatchObject({ unit: "money", dates: DAYS.slice(1), reading: { input: "levels" } });
  expect(series.warnings).toEqual([expect.stringContaining("read as levels")]);
});

test("a fund with a yield in its name has prices, and a daily P&L has returns", () => {
  expect(readSeries(file("High Yield", POSITIVE)).reading.input).toBe("prices");
  expect(readSeries(file("PnL", steps(POSITIVE))).reading.input).toBe("returns");
});

test("one negative price is refused with the way to keep it, and then has a range in its own unit", () => {
  const oil = POSITIVE.with(150, -37.63);
  const bars = lines("date,high,low,close", ...oil.map((close, t) => [DAYS[t], close + 1, close - 2, close].join()));
  expectRefusal(() => readSeries(bars), /Row 152.*If that is its true value, give `input: "levels"`/);
  const series = readSeries(bars, { input: "levels" });
  expectValues(series.returns, steps(oil));
  expectValues(series.range, Array(199).fill(3));
  expect(series.warnings).toEqual([]);
});
