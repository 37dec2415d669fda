// The figures behind the charts, against the result's own and against plain formulas.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { demoBars } from "../../src/data/demo.js";
import { backtest, portfolio, readPanel, readSeries } from "../../src/index.js";
import { pack, unpack } from "../../src/report/html/data/packed.js";
import { scoreKey } from "../../src/report/html/data/shape.js";
import { studyReport } from "../../src/report/html/data/study.js";
import { toForecasts } from "../../src/rolling/outside.js";
import { demoAssets } from "../../src/web/engine/demos.js";
import { draws } from "../support/markets.js";

const OPTIONS = { models: ["garch-normal", "gjr-t"], combine: ["pool-log"], refitEvery: 50, workers: 1 };
const percent = readSeries(demoBars(), { to: "2019" });
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const reportOf = (result, forecasts = result.forecasts) => studyReport({ result, forecasts }, { command: "" });
let result, report;

/** Forecasts of standard normal returns. */
function normalForecasts(days, sd) {
  const returns = Array.from({ length: days }, draws(1).normal);
  const dates = returns.map((_, day) => new Date(86_400_000 * day).toISOString().slice(0, 10));
  return toForecasts({ name: "m", returns, dates, alpha: [0.01, 0.05, 0.1], density: { law: "normal", sd } })[0];
}

beforeAll(async () => {
  const decimal = { returns: percent.returns.map((value) => value / 100), dates: percent.dates, unit: "decimal" };
  result = await backtest(decimal, OPTIONS);
  report = reportOf(result);
});

test("packing keeps small numbers too, in any unit and beside an outlier", () => {
  const sizes = fc.array(fc.double({ min: 0.1, max: 10, noNaN: true }), { minLength: 20 });
  fc.assert(
    fc.property(sizes, fc.constantFrom(1e-6, -1, 1e6), (numbers, unit) => {
      const values = [...numbers, 1e5].map((value) => unit * value);
      unpack(pack(values)).forEach((value, i) => expect(Math.abs(value / values[i] - 1)).toBeLessThan(0.02));
      unpack(pack(values.slice(0, -1))).forEach((value, i) =>
        expect(Math.abs(value / values[i] - 1)).toBeLessThan(5e-3),
      );
    }),
  );
  expect(unpack(pack([0, NaN, Infinity]))).toEqual([0, NaN, NaN]);
});

test("each day's band is the forecast for that date, in percent", () => {
  const { days, outcomes } = report.daily;
  expect([days.length, days[0], days.at(-1)]).toEqual(Object.values(result.evaluation));
  const index = percent.dates.indexOf(days[7]);
  expect(unpack(outcomes)[7]).toBeCloseTo(percent.returns[index], 3);
  result.forecasts.forEach(({ first, risk }, i) => {
    const [band] = report.methods[i].bands;
    expect(unpack(band.var)[7]).toBeCloseTo(100 * risk[0].var[index - first], 3);
    expect(unpack(band.es)[7]).toBeCloseTo(100 * risk[0].es[index - first], 3);
    expect(band.violations).toHaveLength(result.methods[i].risk[0].violations);
  });
});

test("score differences end at the differences of the table's scores, with higher better", () => {
  const [one, , pool] = result.methods;
  const end = (...key) => unpack(report.methods[0].scores[scoreKey(...key)]).at(-1);
  const { days } = result.evaluation;
  expect(end("log")).toBeCloseTo(one.logScore - pool.logScore, 2);
  expect(end("csl", 0.15)).toBeCloseTo(one.csl["0.15"] - pool.csl["0.15"], 2);
  expect(end("quantile", 0.01)).toBeCloseTo(100 * days * (pool.risk[0].tickLoss - one.risk[0].tickLoss), 2);
  expect(end("al", 0.01)).toBeCloseTo(days * (pool.risk[0].scores.al - one.risk[0].scores.al), 1);
});

test("a pool's weights add up to one in every period", () => {
  const paths = report.methods[2].weights[0].members.map(({ path }) => unpack(path));
  report.periods.forEach((_, i) => expect(total(paths.map((path) => path[i]))).toBeCloseTo(1, 2));
});

test("the next density of a normal model is the normal curve", () => {
  const [{ mean, sd }] = result.forecasts[0].density.components;
  const { from, to, heights } = report.methods[0].nextDensity;
  unpack(heights).forEach((height, i, { length }) => {
    const z = (from + ((i + 0.5) * (to - from)) / length - 100 * mean.at(-1)) / (100 * sd.at(-1));
    expect(height).toBeCloseTo(Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / (100 * sd.at(-1)), 3);
  });
});

test("beyond one day, a pool's next density is that of the sum: 1% of it lies below the VaR", async () => {
  const longer = await backtest(percent, { ...OPTIONS, horizon: 5, paths: 1000, alpha: 0.01 });
  const { from, to, heights } = reportOf(longer).methods[2].nextDensity;
  const values = unpack(heights);
  const step = (to - from) / values.length;
  expect(total(values) * step).toBeCloseTo(1, 2);
  const tail = total(values.filter((_, i) => from + (i + 0.5) * step < longer.methods[2].risk[0].next.var)) * step;
  // The chart stops short of at most 0.2% of the probability.
  expect(tail).toBeGreaterThan(0.007);
  expect(tail).toBeLessThan(0.0115);
});

test("the calibration charts tell a right density from one too narrow", () => {
  const calibrationAt = (sd) =>
    reportOf({ ...result, recommended: "m" }, [normalForecasts(20_000, sd)]).methods[0].calibration;
  const [right, narrow] = [1, 0.7].map(calibrationAt);
  for (const share of right.histogram) expect(share).toBeCloseTo(0.05, 2);
  expect(narrow.histogram[0]).toBeGreaterThan(0.09);
  const gap = ({ observed, expected }) => unpack(observed)[29] - unpack(expected)[29];
  expect(Math.abs(gap(right))).toBeLessThan(0.15);
  expect(gap(narrow)).toBeLessThan(-0.4);
});

test("a portfolio's rows add up to its VaR, and keep each asset's own correlations", async () => {
  const study = await portfolio(readPanel(demoAssets(), { to: "2016" }), { models: ["ewma-normal"], workers: 1 });
  const { rows, correlation } = reportOf(study).portfolio;
  expect(total(rows.map((row) => row.var[0]))).toBeCloseTo(study.methods[0].risk[0].next.var, 9);
  const [first, last] = [rows[0], rows.at(-1)].map(({ name }) => study.portfolio.assets.indexOf(name));
  expect(correlation[0].at(-1)).toBeCloseTo(study.portfolio.correlation[first][last], 3);
});

test.each([
  [117, 1700],
  [10, 50_000],
])("%i methods over %i days stay under 4 MB", (count, days) => {
  const method = normalForecasts(days, 1);
  const forecasts = Array.from({ length: count }, (_, i) => ({ ...method, name: `m${i}` }));
  const [row] = result.methods;
  const methods = forecasts.map(({ name }) => ({ ...row, name, risk: [...row.risk, row.risk[0]] }));
  const large = reportOf({ ...result, methods, recommended: `m${count - 1}` }, forecasts);
  expect(JSON.stringify(large).length).toBeLessThan(4e6);
  expect(large.methods.at(-1).bands).toHaveLength(3);
  expect(large.daily.days).toHaveLength(days);
});
