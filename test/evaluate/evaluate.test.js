import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assembleEvaluation } from "../../src/evaluate/assemble.js";
import { planComparisons, runComparison } from "../../src/evaluate/comparisons.js";
import { evaluateForecasts } from "../../src/evaluate/evaluate.js";
import { evaluateMethod } from "../../src/evaluate/method.js";
import { evaluationSettings } from "../../src/evaluate/settings.js";
import { commonDays } from "../../src/evaluate/span.js";
import { TEST_DESCRIPTIONS, verdict } from "../../src/evaluate/verdict.js";
import { evaluate, roll, TailpoolError } from "../../src/index.js";
import { expectRelative } from "../support/expect.js";
import { bareForecasts, forecastsOf, normals, simulateMarket } from "./market.js";

const market = simulateMarket({ days: 1500, seed: 3 });
const truth = forecastsOf(market);
const flat = { ...forecastsOf(market, { name: "hs", sd: market.sd.map(() => 0.7), first: 100 }), density: undefined };
const SMALL_KLIC = { lags: 1, order: 2, tails: [0.1], draws: 19 };

/** Every number is finite, and every null has a reason in the nearest `unavailable`. */
function expectSound(value, reasons = {}, path = []) {
  if (typeof value === "number" && !Number.isFinite(value)) expect.fail(`${path.join(".")} is ${value}`);
  if (value === null && !path.includes("subSeries") && path.at(-1) !== "es") {
    expect(reasons[path.filter((key) => key !== "tests" && key !== "scores").join(".")], path.join(".")).toMatch(/\.$/);
  }
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    if (/pValue$/i.test(key) && typeof inner === "number" && !(inner >= 0 && inner <= 1))
      expect.fail(`${path} has p = ${inner}`);
    expectSound(inner, value.unavailable ?? reasons, value.unavailable ? [key] : [...path, key]);
  }
}

function evaluateSoundly(methods, options) {
  const result = evaluateForecasts(methods, options);
  expectSound(result.methods);
  return result;
}

describe("several methods", () => {
  test("are judged on the days that all of them forecast, and keep all their failed fits", () => {
    const failed = new Uint8Array(1501).fill(1, 0, 3).fill(1, 1500);
    const density = {
      ...truth.density,
      censoredScores: { 0.15: new Float64Array(1500).fill(-2), 0.3: normals(1500, 1) },
    };
    const { evaluation, methods, benchmark } = evaluateSoundly([{ ...truth, failed, density }, flat]);
    expect([evaluation.days, benchmark]).toEqual([1400, "hs"]);
    expect(methods[0]).toMatchObject({ failedFits: 4 });
    expect(methods[0].csl).toEqual({ 0.15: -2800 });
    expectRelative(
      methods[0].logScore,
      truth.density.logScores.slice(100).reduce((a, b) => a + b),
      1e-12,
    );
    expect(methods[1].logScore).toBeNull();
    expect(methods[1].tests.kuiper.pValue).toBeLessThan(0.01);
  });

  test("the true model beats a wrong one by every comparison", () => {
    const poor = forecastsOf(market, { name: "hs", scale: 0.6 });
    const [right, wrong] = evaluateSoundly([truth, poor], { klic: SMALL_KLIC }).methods;
    expect(right.dieboldMariano.logScore.statistic).toBeLessThan(-3);
    expect(right.risk[1].tests.dieboldMariano.statistic).toBeLessThan(-3);
    for (const score of ["quantile", "al", "nz", "fzg", "as"]) {
      expect(right.risk[1].skill[score]).toBeGreaterThan(0);
      expect(right.risk[1].confidenceSets[score]).toEqual({ pValue: 1, in75: true, in90: true });
      expect(wrong.risk[1].confidenceSets[score]).toMatchObject({ in75: false, in90: false });
    }
    expect(right.klic.whole.hansenPValue).toBe(1);
    expect(wrong.klic.whole).toMatchObject({ whitePValue: 0, hansenPValue: 0, adequacy: { pValue: 0.05 } });
  });

  test("a method without ES, or with other tail probabilities, joins the comparisons that it can", () => {
    const bare = { ...bareForecasts(market.series.returns, { alpha: 0.05, quantiles: -1.5 }), series: market.series };
    const { methods } = evaluateSoundly([truth, bare], { benchmark: "bank", klic: SMALL_KLIC });
    expect(methods[0].risk.map(({ tests }) => tests.dieboldMariano === null)).toEqual([true, false]);
    expect(methods[1].risk[0]).toMatchObject({
      scores: { al: null },
      confidenceSets: { al: null },
      next: { var: -1.5, es: null },
    });
    expect(methods[1].risk[0].confidenceSets.quantile).not.toBeNull();
    expect(methods[1].klic).toEqual({ whole: null, 0.1: null });
    expect(methods[0].klic.whole.whitePValue).toBeNull();
  });

  test("the steps give the same bits when cloned and run in another order", () => {
    const options = { seed: 9, klic: SMALL_KLIC };
    const [settings, span] = [evaluationSettings(options), commonDays([truth, flat])];
    const methods = [flat, truth]
      .map((one) => structuredClone(evaluateMethod(structuredClone(one), span, settings)))
      .reverse();
    const pieces = planComparisons(methods, span, settings)
      .reverse()
      .map((piece) => structuredClone(runComparison(structuredClone(piece))));
    expect(JSON.stringify(assembleEvaluation(methods, pieces, span, settings))).toBe(
      JSON.stringify(evaluateForecasts([truth, flat], options)),
    );
  });

  test.each([
    ["decimal", 0.01],
    ["basis points", 100],
  ])("returns in %s give the same tests and scores", (unit, factor) => {
    const scaled = (values) => values.map((value) => factor * value);
    const series = { ...market.series, unit, returns: scaled(market.series.returns) };
    const convert = (method) => ({
      ...method,
      series,
      risk: method.risk.map((risk) => ({ ...risk, var: scaled(risk.var), es: scaled(risk.es) })),
    });
    const [expected, found] = [[truth, flat], [truth, flat].map(convert)].map(
      (methods) => evaluateForecasts(methods).methods[0].risk[0],
    );
    expectRelative(found.tickLoss, factor * expected.tickLoss, 1e-12);
    for (const [name, score] of Object.entries(expected.scores)) expectRelative(found.scores[name], score, 1e-12, name);
    for (const [name, { pValue }] of Object.entries(expected.tests))
      expectRelative(found.tests[name].pValue, pValue, 1e-9, name);
    expect(found.confidenceSets).toEqual(expected.confidenceSets);
  });

  test("a thin tail is warned of once", () => {
    const { warnings } = evaluateSoundly([truth, flat], { klic: { tails: [0.01], draws: 0 }, confidenceSets: [] });
    expect(warnings).toEqual([expect.stringMatching(/1% tail holds about 14 days.*13 parameters/)]);
  });
});

describe("beyond one day", () => {
  const returns = normals(1000, 5);
  const forecasts = {
    ...bareForecasts(returns, { alpha: 0.05, quantiles: -2.5, shortfalls: -3.3, horizon: 3 }),
    normalScores: returns.slice(2),
  };
  forecasts.lastDayRisk = [{ alpha: 0.05, var: new Float64Array(1001).fill(-1.6) }];
  const { evaluation, methods } = evaluateSoundly([forecasts], { klic: SMALL_KLIC });
  const [risk] = methods[0].risk;

  test("each sub-series is tested as a series of its own, and the least p-value is tripled", () => {
    const sums = Array.from({ length: 998 }, (_, t) => returns[t] + returns[t + 1] + returns[t + 2]);
    const parts = [0, 1, 2].map((offset) => {
      const part = bareForecasts(
        sums.filter((_, t) => t % 3 === offset),
        { alpha: 0.05, quantiles: -2.5, shortfalls: -3.3 },
      );
      return evaluateForecasts([part]).methods[0].risk[0];
    });
    expect(evaluation.days).toBe(998);
    expect(risk.violations).toBe(sums.filter((sum) => sum < -2.5).length);
    expect(risk.trafficLight).toEqual(parts[997 % 3].trafficLight);
    for (const name of ["kupiec", "independence", "dynamicQuantile", "mcNeilFrey"]) {
      expect(risk.tests[name].subSeries).toEqual(parts.map(({ tests }) => tests[name]));
      expect(risk.tests[name].pValue).toBe(Math.min(1, 3 * Math.min(...parts.map(({ tests }) => tests[name].pValue))));
    }
    expect(methods[0].tests.berkowitz.subSeries).toHaveLength(3);
    expect(methods[0].klic.whole.adequacy.subSeries).toHaveLength(3);
  });

  test("the last day's forecast stands beside the sum's", () => {
    expect([risk.next, risk.nextLastDay]).toEqual([
      { var: -2.5, es: -3.3 },
      { var: -1.6, es: null },
    ]);
  });
});

describe("forecasts made elsewhere", () => {
  const riskOf = (returns, options) => evaluateSoundly([bareForecasts(returns, options)]).methods[0].risk[0];

  test.each([
    ["no violation", -100, -2 * 500 * Math.log(0.99)],
    ["only violations", 100, -2 * 500 * Math.log(0.01)],
  ])("%s gives a finite Kupiec statistic and no test of timing", (_, quantiles, statistic) => {
    const risk = riskOf(normals(500, 1), { quantiles, shortfalls: quantiles - 1 });
    expectRelative(risk.tests.kupiec.statistic, statistic, 1e-12);
    expect(risk.tests).toMatchObject({ independence: null, conditionalCoverage: null, dynamicQuantile: null });
    expect(verdict(risk).rejected).toContain("kupiec");
  });

  test("50,000 days are no trouble", () => {
    const risk = riskOf(normals(50_000, 1), { quantiles: -2.326348, shortfalls: -2.665214 });
    for (const name of ["kupiec", "binomial", "dynamicQuantile", "mcNeilFrey", "acerbiSzekely"])
      expect(risk.tests[name].pValue).toBeGreaterThan(0.01);
  });

  test("a return equal to the VaR is no violation, and a missing last row means no next forecast", () => {
    expect(riskOf([-1, -2, 0], { quantiles: [-1, -1, -1, NaN] })).toMatchObject({ violations: 1, next: null });
  });

  test("an ES of zero leaves out the scores that divide by it", () => {
    const { scores } = riskOf([0, 1, -1], { quantiles: 0, shortfalls: [-1, 0, -1, -1] });
    expect(scores).toEqual({ al: null, nz: null, fzg: expect.any(Number), as: expect.any(Number) });
  });

  test("a 40-sigma day leaves every density test finite", () => {
    const shocked = { ...truth, normalScores: truth.normalScores.with(700, -40) };
    const [{ tests, klic, risk }] = evaluateSoundly([shocked], { klic: { tails: [0.05], draws: 0 } }).methods;
    for (const found of [tests.berkowitz, risk[0].tests.berkowitzTail, klic.whole.adequacy, klic["0.05"].adequacy])
      expect(found.pValue).toBeLessThan(1e-50);
  });

  test("any finite forecasts give a sound result", () => {
    const value = fc.oneof(fc.constantFrom(0, -1, 1, -2), fc.double({ min: -1e6, max: 1e6, noNaN: true }));
    const rows = fc.oneof(
      fc.array(fc.tuple(value, value, value), { minLength: 4, maxLength: 80, size: "max" }),
      fc.tuple(value, value, value).map((row) => Array(60).fill(row)),
    );
    const property = fc.property(
      rows,
      fc.constantFrom(0.001, 0.05, 0.45),
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      (table, alpha, horizon, negative) => {
        const [returns, a, b] = [0, 1, 2].map((column) =>
          table.map((row) => (negative && column ? -Math.abs(row[column]) - 1e-3 : row[column])),
        );
        const one = {
          ...bareForecasts(returns, { alpha, horizon, quantiles: a, shortfalls: b }),
          normalScores: Float64Array.from(returns),
        };
        const other = bareForecasts(returns, { name: "hs", alpha, horizon, quantiles: b, shortfalls: a });
        evaluateSoundly([one, other], { draws: 20, klic: { ...SMALL_KLIC, draws: 0 } });
      },
    );
    fc.assert(property, { numRuns: 150 });
  });
});

test("the verdict names the tests that rejected, and every test has a description", () => {
  const verdictOn = (options) => verdict(evaluateForecasts([forecastsOf(market, options)]).methods[0].risk[1]);
  expect(verdictOn({})).toEqual({
    outcome: "pass",
    passed: true,
    rejected: [],
    tested: ["kupiec", "independence", "mcNeilFrey"],
  });
  expect(verdictOn({ esFactor: 0.8 })).toMatchObject({ passed: false, rejected: ["mcNeilFrey"] });
  const [method] = evaluateForecasts([{ ...truth, horizon: 2, normalScores: undefined, density: undefined }]).methods;
  expect(Object.keys({ ...method.risk[0].tests, ...method.tests })).toEqual(Object.keys(TEST_DESCRIPTIONS));
});

test.each([
  [[], {}, /no forecasts/],
  [[truth, truth], {}, /Two methods are named "true"/],
  [[truth, { ...flat, horizon: 2 }], {}, /different horizons/],
  [[truth, bareForecasts([1, 2], { quantiles: -1 })], {}, /different returns/],
  [[{ ...truth, first: 1500 }], {}, /1501 returns/],
  [[bareForecasts([1, 2], { quantiles: [-1, NaN, -1] })], {}, /VaR of "bank" on day 2/],
  [[bareForecasts([1, NaN], { quantiles: -1 })], {}, /return on day 2/],
  [[bareForecasts([1, 2], { quantiles: [-1] })], {}, /lacks forecasts/],
  [[truth], { benchmark: "tru" }, /Did you mean "true"/],
  [[truth], { confidenceSets: ["fz"] }, /Unknown `confidenceSets`/],
  [[truth], { tails: [15] }, /between 0 and 1/],
  [[truth], { klic: { order: 40 } }, /klic.order/],
  [[truth], { blockLength: 1000 }, /too long for 1500 days/],
])("bad input %# is refused with its cause", (methods, options, message) => {
  expect(() => evaluateForecasts(methods, options)).toThrow(TailpoolError);
  expect(() => evaluateForecasts(methods, options)).toThrow(message);
});

test("forecasts in another unit get a warning, and those that went through JSON an error of ours", () => {
  const returns = Array.from({ length: 300 }, (_, t) => 0.01 * Math.sin(t * t));
  expect(evaluate({ returns, var: returns.map(() => -2), alpha: 0.01 }).warnings.join()).toContain("the same unit");
  const copy = JSON.parse(JSON.stringify(roll(returns, { model: "hs", window: 250 })));
  expect(() => evaluate(copy)).toThrow(/lost their typed arrays/);
});
