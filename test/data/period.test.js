import { expect, test } from "vitest";
import { periodsPerYear } from "../../src/data/period.js";
import { toSeries } from "../../src/data/to-series.js";
import { readSeries } from "../../src/index.js";
import { lines, weekdays } from "./files.js";

const every = (days) =>
  Array.from({ length: 60 }, (_, t) => new Date(Date.UTC(1960, 0, 3 + t * days)).toISOString().slice(0, 10));
const wobble = (size) => Array.from({ length: 60 }, (_, t) => size * (t % 2 ? -1 : 1) * (1 + Math.sin(t) / 2));
const read = (dates, size) =>
  readSeries(lines("date,return", ...wobble(size).map((value, t) => `${dates[t]},${value}`)));

test.each([
  ["day", 252, weekdays(60)],
  ["day", 365, every(1)],
  ["week", 52, every(7)],
  ["month", 12, every(30.4)],
  ["quarter", 4, every(91)],
  ["year", 1, every(365)],
  ["bar", 252 * 6, weekdays(10).flatMap((day) => [10, 11, 12, 13, 14, 15].map((hour) => `${day}T${hour}:00:00`))],
])("a %s, %i to the year", (period, perYear, dates) => {
  for (const series of [read(dates, 1), toSeries({ returns: wobble(1), dates })]) {
    expect([series.period, periodsPerYear(series)]).toEqual([period, perYear]);
  }
});

test("the period scales the guess of the unit, and only a guess is marked", () => {
  expect(read(weekdays(60), 0.11)).toMatchObject({ unit: "percent", unitGuessed: true });
  expect(read(every(30.4), 0.11)).toMatchObject({ unit: "decimal", unitGuessed: true });
  expect(read(every(30.4), 0.6).unit).toBe("percent");
  expect(readSeries(lines("return (%)", wobble(0.05))).unitGuessed).toBeUndefined();
  expect(toSeries({ returns: wobble(1), unit: "decimal" }).unitGuessed).toBeUndefined();
});

test.each([
  ["return", {}, "simple"],
  ["LogReturn", {}, "log"],
  ["spx_lnret", {}, "log"],
  ["LOGI", {}, "simple"],
  ["return", { compounding: "log" }, "log"],
  ["P&L", {}, undefined],
])("the column %s with %j compounds as %s", (name, options, compounding) => {
  expect(readSeries(lines(name, wobble(1)), options).compounding).toBe(compounding);
});
