import { expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { expectRefusal, expectValues, lines, logReturns, prices, weekdays } from "./files.js";

const squared = (values) => values.reduce((total, value) => total + value ** 2, 0);
const clock = (minutes) => new Date(minutes * 60_000).toISOString().slice(11, 19);

/** Twenty one-minute bars a day, from 09:16. Each day opens away from the last close. */
const SESSIONS = weekdays(6).map((day, d) => {
  const path = prices(21, 100 + d, d);
  return path.slice(1).map((close, t) => {
    const [open, time] = [path[t], `${day} ${clock(556 + t)}`];
    return { time, open, high: Math.max(open, close) + 0.1, low: Math.min(open, close) - 0.1, close };
  });
});
const csvOf = (bars) => lines(Object.keys(bars[0]).join(), ...bars.map((bar) => Object.values(bar).join()));

test("minute bars give each day's return, range and five-minute realized variance with the overnight move", () => {
  const series = readSeries(csvOf(SESSIONS.flat()), { period: "day" });
  const days = SESSIONS.slice(1);
  expect(series).toMatchObject({ period: "day", dates: weekdays(6).slice(1), warnings: [] });
  expectValues(series.returns, logReturns(SESSIONS.map((bars) => bars[19].close)));
  const extreme = (bars, pick, key) => pick(...bars.map((bar) => bar[key]));
  expectValues(
    series.range,
    days.map((bars) => 100 * Math.log(extreme(bars, Math.max, "high") / extreme(bars, Math.min, "low"))),
  );
  const sampled = (bars, d) => [SESSIONS[d][19].close, bars[0].open, ...[4, 9, 14, 19].map((t) => bars[t].close)];
  expectValues(
    series.realized,
    days.map((bars, d) => squared(logReturns(sampled(bars, d)))),
  );
});

test("bars are called so, and the warning names the way to days", () => {
  const { period, warnings } = readSeries(csvOf(SESSIONS.flat()));
  expect(period).toBe("bar");
  expect(warnings).toContainEqual(expect.stringContaining('`period: "day"`'));
});

test("a day that is not over gets a warning, and changes no earlier day", () => {
  const [cut, whole] = [-15, undefined].map((end) =>
    readSeries(csvOf(SESSIONS.flat().slice(0, end)), { period: "day" }),
  );
  expect(cut.warnings).toEqual([expect.stringContaining("5 of the usual 20 rows")]);
  for (const key of ["returns", "range", "realized"]) expect(cut[key].slice(0, 4)).toEqual(whole[key].slice(0, 4));
});

test("Sunday evening's bars belong to Monday", () => {
  const hours = Array.from({ length: 24 * 12 }, (_, h) => new Date(Date.parse("2024-01-01") + h * 3_600_000)).filter(
    (time) => time.getUTCDay() % 6 !== 0 || (time.getUTCDay() === 0 && time.getUTCHours() >= 22),
  );
  const rows = hours.map((time, t) => `${time.toISOString()},${prices(300)[t]}`);
  expect(readSeries(lines("time,close", rows), { period: "day" }).dates).toEqual(weekdays(10, "2024-01-01").slice(1));
});

const DAYS = weekdays(65);
const CLOSES = prices(65);
const daily = (name, values) => lines(`date,${name}`, ...values.map((value, t) => `${DAYS[t]},${value}`));

test("days gather into weeks that end on Friday, and into calendar months", () => {
  const weeks = readSeries(daily("close", CLOSES), { period: "week" });
  expect(weeks).toMatchObject({ period: "week", dates: DAYS.filter((_, t) => t % 5 === 4).slice(1) });
  expectValues(weeks.returns, logReturns(CLOSES.filter((_, t) => t % 5 === 4)));
  expect(weeks.realized[0]).toBeCloseTo(squared(logReturns(CLOSES.slice(4, 10))), 10);
  expect(readSeries(daily("close", CLOSES), { period: "month" }).dates).toEqual(["2020-01-31", "2020-02-28"]);
});

test("a split within a week leaves its range alone", () => {
  const bar = (close, t, split) => [
    DAYS[t],
    ...[1.01, 0.99, 1].map((part) => close * part * (t < 32 ? split : 1)),
    close,
  ];
  const [split, plain] = [4, 1].map((ratio) => {
    const rows = CLOSES.map((close, t) => bar(close, t, ratio).join());
    return readSeries(lines("date,high,low,close,adj close", rows), { period: "week" });
  });
  expectValues(split.range, [...plain.range]);
});

test("simple returns compound, while log returns and money add up", () => {
  const values = DAYS.map((_, t) => [10, -20, 5, 0, t / 5][t % 5]);
  const first = (name) => readSeries(daily(name, values), { period: "week" }).returns[0];
  expect(first("return (%)")).toBeCloseTo(100 * (1.1 * 0.8 * 1.05 * 1.008 - 1), 10);
  expect(first("log return (%)")).toBeCloseTo(-4.2, 10);
  expect(first("P&L")).toBeCloseTo(-4.2, 10);
});

test("rows cannot be gathered into finer periods, nor without dates", () => {
  const fridays = CLOSES.map((close, t) => `${DAYS[t]},${close}`).filter((_, t) => t % 5 === 4);
  expectRefusal(() => readSeries(lines("date,close", fridays), { period: "day" }), "each row is a week");
  expectRefusal(() => readSeries(CLOSES, { period: "week" }), "no dates");
  expect(readSeries(daily("close", CLOSES), { period: "day" })).toEqual(readSeries(daily("close", CLOSES)));
});
