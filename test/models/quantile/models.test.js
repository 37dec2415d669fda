import { describe, expect, test } from "vitest";
import { fit, roll, TailpoolError } from "../../../src/index.js";
import { simulateMarket, unitLaw } from "../../evaluate/market.js";
import { expectRelative, expectWithin } from "../../support/expect.js";
import { draws } from "../../support/markets.js";
import { average, slopePath, tickLoss, total } from "../../reference/quantiles.js";
import { hardSeries, inUnit, market } from "../../support/series.js";

const MODELS = ["hs", "alewma", "caviar", "caviar-plain", "care", "gjr-evt"];
const series = market(1000, 1500);
const returns = [...series.returns];
const residuals = returns.map((value) => value - average(returns));

describe("fits", () => {
  // From SciPy: a linear program for each β₃, and the likelihoods of its genpareto and laplace_asymmetric.
  test.each([
    [0.01, 0.9318847, 52.627937, -2.403352],
    [0.05, 0.9445611, 196.495727, -1.680142],
  ])("caviar-plain has the least tick loss at %s", (alpha, beta3, loss, next) => {
    const result = fit(series, { model: "caviar-plain", alpha });
    expect(result.converged).toBe(true);
    expectWithin(result.tickLoss, loss, 2e-6);
    expectWithin(result.parameters.beta3, beta3, 1e-5);
    expectWithin(result.next.var, next, 1e-4);
    expectRelative(tickLoss(residuals, slopePath(result.parameters, residuals, returns, alpha), alpha), loss, 1e-7);
  });

  test("caviar's tail is the Pareto law of the greatest likelihood", () => {
    const { parameters, next } = fit(series, { model: "caviar", alpha: 0.01 });
    expectWithin(parameters.shape, 0.014099, 1e-4);
    expectWithin(parameters.scale, 0.444181, 1e-4);
    expectWithin(next.var, -2.602965, 2e-4);
    expectWithin(next.es, -3.235465, 2e-4);
  });

  test("caviar's threshold stays above alpha", () => {
    for (const alpha of [0.075, 0.1, 0.25]) {
      const { parameters, violations } = fit(series, { model: "caviar", alpha });
      expect(parameters.theta).toBeGreaterThan(alpha);
      expectWithin(violations / 1500, alpha, 0.02);
    }
  });

  test("alewma has the greatest likelihood", () => {
    const { parameters, next } = fit(series, { model: "alewma" });
    expectWithin(parameters.lambda, 0.943083, 1e-5);
    expectWithin(parameters.p, 0.490355, 1e-5);
    expectWithin(next.var, -2.868602, 1e-4);
    expectWithin(next.es, -3.605651, 1e-4);
    expectWithin(roll(series, { model: "alewma", window: 1500 }).inSample.logLikelihood[0], -2094.389542, 1e-5);
  });

  test("alewma's density gives the VaR and ES of its formulas, on both sides of its mode", () => {
    const skewed = inUnit(returns.map((value) => (value > 0 ? 4 * value : value)));
    for (const alpha of [0.01, 0.45]) {
      const options = { model: "alewma", mean: "zero", alpha };
      const { parameters, next } = fit(skewed, options);
      const [risk] = roll(skewed, { ...options, window: 1500 }).risk;
      expect(parameters.p).toBeLessThan(0.4);
      expectRelative(risk.var[0], next.var, 1e-7);
      expectRelative(risk.es[0], next.es, 1e-7);
    }
  });

  test.each([0.01, 0.05])("care is the least asymmetric squares, with a share %s below it", (alpha) => {
    const { parameters, next } = fit(series, { model: "care", alpha });
    const { tau, mu } = parameters;
    const pathOf = (changes) => slopePath({ ...parameters, ...changes }, residuals, returns, alpha);
    const lossOf = (path) => total(residuals.map((y, t) => Math.abs(tau - (y < path[t])) * (y - path[t]) ** 2));
    const path = pathOf({});
    expect(residuals.filter((y, t) => y < path[t])).toHaveLength(alpha * 1500);
    for (const name of ["beta0", "beta1", "beta2", "beta3"]) {
      for (const step of [-1e-4, 1e-4]) {
        expect(lossOf(pathOf({ [name]: parameters[name] + step }))).toBeGreaterThan(lossOf(path));
      }
    }
    expectRelative(next.var, mu + path[1500], 1e-8);
    expectRelative(next.es, mu + (1 + tau / ((1 - 2 * tau) * alpha)) * path[1500], 1e-8);
  });

  test("the mean's lag is the one of least squares", () => {
    const ar1 =
      total(residuals.slice(1).map((y, t) => y * residuals[t])) / total(residuals.slice(0, -1).map((y) => y * y));
    expectRelative(fit(series, { model: "hs", mean: "ar1" }).parameters.ar1, ar1, 1e-10);
    const { ma1 } = fit(series, { model: "hs", mean: "ma1" }).parameters;
    const squares = (lag, shock = 0) => total(residuals.map((y) => (shock = y - lag * shock) ** 2));
    expect(squares(ma1)).toBeLessThan(Math.min(squares(ma1 - 1e-5), squares(ma1 + 1e-5)));
  });
});

describe("hs", () => {
  const lowest = (values) => values.toSorted((a, b) => a - b);

  test("is the quantile of the last 250 days, and the mean of those beyond it", () => {
    const [risk] = roll(series, { model: "hs", window: 1000, alpha: 0.01 }).risk;
    for (const row of [0, 499, 500]) {
      const sorted = lowest(returns.slice(750 + row, 1000 + row));
      expectRelative(risk.var[row], 0.51 * sorted[2] + 0.49 * sorted[3], 1e-13);
      expectRelative(risk.es[row], average(sorted.slice(0, 3)), 1e-13);
    }
  });

  test("takes its days from its name, or from a shorter window", () => {
    const first = (model, window) => roll(series, { model, window, alpha: 0.05 }).risk[0].var[0];
    expectRelative(first("hs(501)", 1000), lowest(returns.slice(499, 1000))[25], 1e-13);
    expectRelative(first("hs", 101), lowest(returns.slice(0, 101))[5], 1e-13);
  });

  test("adds the forecast mean to the residuals' quantile", () => {
    const { parameters, next } = fit(series, { model: "hs(201)", mean: "ar1", alpha: 0.05 });
    const shocks = residuals.slice(-201).map((y, t) => y - parameters.ar1 * residuals[1298 + t]);
    expectRelative(next.var, parameters.mu + parameters.ar1 * residuals[1499] + lowest(shocks)[10], 1e-12);
  });

  test("takes overlapping sums beyond one day", () => {
    const { risk, lastDayRisk } = roll(series, { model: "hs(201)", window: 1500, horizon: 10, alpha: 0.05 });
    const sums = Array.from({ length: 201 }, (_, t) => total(returns.slice(1290 + t, 1300 + t)));
    expectRelative(risk[0].var[0], lowest(sums)[10], 1e-12);
    expectRelative(lastDayRisk[0].var[0], lowest(returns.slice(-201))[10], 1e-12);
  });
});

describe.each(MODELS)("%s, rolled", (model) => {
  const options = { model, window: 1000, mean: "ar1", alpha: 0.05 };
  const recent = returns.slice(0, 1070);
  const [risk] = roll(inUnit(recent), options).risk;

  test("does not look ahead", () => {
    const [changed] = roll(inUnit(recent.map((value, t) => (t < 1040 ? value : -3 * value))), options).risk;
    expect(changed.var.slice(0, 41)).toEqual(risk.var.slice(0, 41));
    expect(changed.es.slice(0, 41)).toEqual(risk.es.slice(0, 41));
    expect(changed.es.slice(41)).not.toEqual(risk.es.slice(41));
  });

  test("is free of the unit", () => {
    const [small] = roll(
      inUnit(
        recent.map((value) => value / 100),
        "decimal",
      ),
      options,
    ).risk;
    risk.es.forEach((es, row) => expectRelative(100 * small.es[row], es, 1e-4));
  });

  test("agrees with a fit from scratch after a look at other starts", () => {
    for (const row of [20, 40, 60]) {
      const { next } = fit(inUnit(recent.slice(row, row + 1000)), { model, mean: "ar1", alpha: 0.05 });
      // Any τ that gives the right count will do for care.
      expectRelative(risk.var[row], next.var, model === "care" ? 0.02 : 1e-3);
    }
  });

  test("follows the market between refits", () => {
    const [rare] = roll(inUnit(recent), { ...options, refitEvery: 20, expanding: true }).risk;
    expect(rare.var[0]).toBe(risk.var[0]);
    expect(new Set(rare.var).size).toBe(rare.var.length);
    const [daily] = roll(inUnit(recent), { ...options, expanding: true }).risk;
    expect(average(daily.var.map((value, row) => Math.abs(rare.var[row] / value - 1)))).toBeLessThan(0.1);
  });

  test.each(Object.entries(hardSeries(700, 520)))("is sensible on %s", (_, hard) => {
    const forecasts = roll(inUnit(hard), { model, window: 500, alpha: [0.01, 0.05] });
    const largest = Math.max(...hard.map(Math.abs));
    const typical = average(hard.map(Math.abs));
    expect(total(forecasts.failed)).toBe(0);
    for (const { alpha, var: quantiles, es } of forecasts.risk) {
      expect(es.every((value, row) => value <= quantiles[row] && value > -5 * largest)).toBe(true);
      expect(Math.max(...quantiles)).toBeLessThan(-0.1 * typical);
      expect(hard.slice(500).filter((value, row) => value < quantiles[row]).length / 200).toBeLessThan(alpha + 0.08);
    }
  });

  test("falls back, and says so, where a whole window is constant", () => {
    const frozen = returns.slice(0, 400).map((value, t) => (t >= 150 && t < 300 ? 0 : value));
    const { risk, failed, warnings } = roll(inUnit(frozen), { model, window: 100, alpha: 0.05 });
    expect([...failed.slice(150, 201)]).toEqual(Array(51).fill(1));
    expect(failed.at(-1)).toBe(0);
    expect(risk[0].var[175]).toBeLessThan(-0.5);
    expect(risk[0].es.every((value, row) => value <= risk[0].var[row])).toBe(true);
    expect(warnings.join()).toMatch(/fit failed/);
  });
});

test("caviar-plain's VaR does not fall short of a tick by rounding", () => {
  // A quarter of the days lose one tick and none more, so that is the VaR, and nothing violates it.
  for (let seed = 1; seed <= 10; seed++) {
    const { uniform } = draws(seed);
    const ticks = Array.from({ length: 550 }, () => Math.floor(4 * uniform()) - 1);
    const [risk] = roll(ticks, { model: "caviar-plain", window: 500, alpha: 0.05 }).risk;
    expect(Math.min(...risk.var)).toBeGreaterThan(-1 - 1e-6);
    expect(Math.max(...risk.var)).toBeLessThanOrEqual(-1);
  }
});

test.each(["caviar", "caviar-plain", "care"])("%s comes near the true VaR and ES of a GARCH-t market", (model) => {
  const { series, sd, nu } = simulateMarket({ days: 6000, seed: 3 });
  const [risk] = roll(series, { model, window: 5000, refitEvery: 100, alpha: 0.025 }).risk;
  const law = unitLaw(nu);
  expectRelative(average(risk.var.map((value, row) => value / sd[5000 + row])), law.quantile(0.025), 0.06);
  expectRelative(average(risk.es.map((value, row) => value / sd[5000 + row])), law.shortfall(0.025), 0.06);
});

test("too few tail days bring a warning, and leave ES apart from VaR", () => {
  const { warnings, risk, limited } = roll(market(0, 400), { model: "care", window: 250, mean: "zero", alpha: 0.01 });
  expect(warnings[0]).toMatch(/"care" sees 250 days, too few for alpha 0.01.* 1000 days/);
  expect(total(limited)).toBeGreaterThan(0);
  expect(Math.min(...risk[0].es.map((es, row) => es / risk[0].var[row]))).toBeGreaterThan(1.07);
});

test.each([
  [() => roll(series, { model: "caviar", horizon: 10 }), /"caviar" forecasts one day ahead only/],
  [() => roll(series, { model: "hs", horizon: 100, window: 100 }), /window of at least 129/],
  [() => roll(series, { model: "hs(1000)" }), /window of at least 1000/],
  [() => roll(series, { model: "hs(3)" }), /whole number from 30/],
  [() => roll(series, { model: "cavair" }), /Did you mean "caviar"/],
  [() => fit(series, { model: "care", alpha: 0.99 }), /Did you mean 0.01/],
  [() => fit(series, { model: "care", alpha: [0.01, 0.05] }), /one alpha at a time/],
  [() => fit(series, { model: "garch-t", alpha: 0.01 }), /takes no alpha/],
  [() => fit(market(0, 50), { model: "caviar" }), /at least 100 returns/],
])("refusal %#", (call, message) => {
  expect(call).toThrow(TailpoolError);
  expect(call).toThrow(message);
});
