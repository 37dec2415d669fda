// RiskMetrics forecasts of the S&P 500's first 1,001 returns from 2000, at α = 2.5%. The expected figures are from
// SciPy, and from the papers' formulas written out densely in NumPy.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { binomial, kupiec, trafficLight } from "../../src/evaluate/backtests/coverage.js";
import { acceptedViolations } from "../../src/evaluate/critical-values.js";
import { kuiper } from "../../src/evaluate/density/uniformity.js";
import { evaluateForecasts } from "../../src/evaluate/evaluate.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { forecastsOf } from "./market.js";

const lines = readFileSync("node_modules/vega-datasets/data/sp500-2000.csv", "utf8").split("\n").slice(1, 1003);
const bars = lines.map((line) => line.split(","));
const returns = Float64Array.from(bars.slice(1), (bar, t) => 100 * Math.log(bar[4] / bars[t][4]));
const sd = new Float64Array(returns.length + 1).fill(1);
returns.forEach((value, t) => (sd[t + 1] = Math.sqrt(0.94 * sd[t] ** 2 + 0.06 * value ** 2)));
const series = { returns, dates: bars.slice(1).map(([date]) => date), unit: "percent", notes: [], warnings: [] };
const market = { series, sd, nu: Infinity };
const ewma = forecastsOf(market, { alphas: [0.025] });
const constant = forecastsOf(market, { name: "hs", alphas: [0.025], sd: sd.map(() => 1.4) });

const result = evaluateForecasts([ewma, constant], { klic: { lags: 1, order: 3, tails: [], draws: 0 } });
const [method] = result.methods;
const [risk] = method.risk;

test("the span, the counts and the scores", () => {
  expect(result.evaluation).toEqual({ days: 1001, first: "2000-01-04", last: bars[1001][0] });
  expect(risk.violations).toBe(31);
  expectRelative(risk.expectedViolations, 25.025, 1e-14);
  expectRelative(method.logScore, -1690.654391623079, 1e-11);
  expectRelative(risk.tickLoss, 0.08401378371458788, 1e-11);
  const scores = { al: 2.246387644329498, nz: 1.8407492928230973, fzg: 0.7452709040155004, as: 0.47215981193783857 };
  for (const [name, value] of Object.entries(scores)) {
    expectRelative(risk.scores[name], value, 1e-11, name);
    expectRelative(risk.skill[name], 100 * (1 - value / result.methods[1].risk[0].scores[name]), 1e-8, name);
  }
  expectRelative(risk.next.var, -1.959963984540054 * sd[1001], 1e-12);
});

test.each([
  ["kupiec", 1.3615908386051458, 0.24326196557743118],
  ["independence", 0.005478372507721485, 0.9409976311688173],
  ["conditionalCoverage", 1.3670692111128673, 0.5048294620976317],
  ["binomial", 31, 0.22343795225383062],
  ["z", 1.2096188853491132, 0.22642516804088764],
  ["dynamicQuantile", 12.604338911415553, 0.04976749352755562],
  ["mcNeilFrey", 1.4740425926873335],
  ["acerbiSzekely", -0.3336012208280592],
  ["duEscanciano", 1.4750987988656614, 0.14018598334060495],
  ["duEscancianoConditional", 11.590319263975804, 0.040853649303782325],
  ["berkowitzTail", 11.685323435728264, 0.002901110402495044],
  ["dieboldMariano", -0.49776771467265785, 0.618647774186284],
  ["berkowitz", 3.4229729919979945, 0.33089053061150453],
  ["kolmogorovSmirnov", 0.027789799909839097],
  ["kuiper", 0.0346425188814633],
])("%s", (name, statistic, pValue) => {
  const found = risk.tests[name] ?? method.tests[name];
  expectRelative(found.statistic, statistic, 1e-9);
  if (pValue) expectRelative(found.asymptoticPValue ?? found.pValue, pValue, 1e-9);
});

test("Stephens's p-values agree with the exact Kolmogorov law and with his table for Kuiper's", () => {
  expectWithin(method.tests.kolmogorovSmirnov.pValue, 0.4145504292047495, 0.005);
  for (const [point, level] of [
    [1.62, 0.1],
    [1.747, 0.05],
    [2.001, 0.01],
  ]) {
    expectRelative(kuiper({ days: 1e10, above: point / 1e5, below: 0 }).pValue, level, 0.005);
  }
});

test("the whole KLIC reaches the best of 16 SciPy searches in the paper's own parameters", () => {
  expectWithin(method.klic.whole.adequacy.statistic, 18.67119, 1e-3);
  expectWithin(method.klic.whole.loss, 18.67119 / 2000, 1e-6);
});

test("a tail KLIC with no lags and no polynomial is Berkowitz's censored ratio", () => {
  const klic = { lags: 0, order: 0, tails: [0.025], draws: 0 };
  const { adequacy } = evaluateForecasts([ewma], { klic }).methods[0].klic["0.025"];
  expectWithin(adequacy.statistic, 11.685323435728264, 1e-5);
  expectRelative(adequacy.pValue, 0.002901110402495044, 1e-5);
});

const lastDays = (count, days, alpha) => ({
  alpha,
  days,
  hits: Array.from({ length: count }, (_, i) => days - count + i),
});

test.each([
  [0, 250, 0.01, 0.18887088925855622],
  [2, 250, 0.01, 1],
  [250, 5000, 0.05, 1],
  [200, 5000, 0.05, 0.0009266466320938121],
  [700, 50_000, 0.01, 2.0545572980355708e-17],
  [9, 10, 0.7, 0.2995766785],
])("the binomial test of %i in %i at %f matches SciPy", (count, days, alpha, pValue) => {
  expectRelative(binomial(lastDays(count, days, alpha)).pValue, pValue, 1e-8);
});

test("the traffic light has the Basel Committee's zones, and looks at the last 250 days", () => {
  const zones = [0, 4, 5, 9, 10].map((count) => trafficLight(lastDays(count, 1000, 0.01)).zone);
  expect(zones).toEqual(["green", "green", "yellow", "yellow", "red"]);
  expectWithin(trafficLight(lastDays(4, 250, 0.01)).cumulativeProbability, 0.8922, 5e-5);
  expect(trafficLight({ alpha: 0.01, days: 1000, hits: [749, 750] })).toMatchObject({ days: 250, violations: 1 });
  expect(trafficLight(lastDays(0, 3, 0.01)).zone).toBe("green");
});

test("the accepted counts are those of Kupiec's table, and agree with the test", () => {
  expect(acceptedViolations(1000, 0.01)).toEqual({ least: 5, most: 16 });
  expect(acceptedViolations(1000, 0.05)).toEqual({ least: 38, most: 64 });
  expect([4, 5, 16, 17].map((count) => kupiec(lastDays(count, 1000, 0.01)).pValue > 0.05)).toEqual([
    false,
    true,
    true,
    false,
  ]);
});
