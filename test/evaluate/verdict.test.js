import { expect, test } from "vitest";
import { dispersion, episodicTail } from "../../src/evaluate/backtests/overlap.js";
import { powerAgainstDouble } from "../../src/evaluate/backtests/power.js";
import { dieboldMariano, evaluate, roll } from "../../src/index.js";
import { bareForecasts, normals, simulateMarket } from "./market.js";
import { MARKETS, verdictRates } from "./verdicts.js";

test("the law of episodic counts agrees with Panjer's recursion", () => {
  const [mean, spread] = [20, 5];
  const ending = 2 / (spread + 1);
  const chances = [Math.exp(-mean * ending)];
  for (let count = 1; count < 60; count++) {
    const terms = chances.map((chance, k) => (count - k) * ending * (1 - ending) ** (count - k - 1) * chance);
    chances.push(((mean * ending) / count) * terms.reduce((a, b) => a + b));
  }
  for (const count of [1, 12, 39, 60]) {
    expect(episodicTail(count, mean, spread)).toBeCloseTo(1 - chances.slice(0, count).reduce((a, b) => a + b), 9);
  }
});

test("three-day sums at their median have the dispersion that Sheppard's formula gives", () => {
  const three = [2 / 3, 1 / 3].map((r) => (0.85 * 2 * Math.asin(r)) / Math.PI + 0.15 * r);
  expect(dispersion(0.5, 3, 1e9)).toBeCloseTo(0.5 * (1 + 2 * (three[0] + three[1])), 3);
});

test("at ten days over 2,000, a right VaR seldom fails, and one broken three times too often mostly does", () => {
  const design = { runs: 60, days: 2000, alpha: 0.01, horizon: 10, market: MARKETS.normal, paths: 50_000 };
  expect(verdictRates(design).fail).toBeLessThanOrEqual(0.1);
  expect(verdictRates({ ...design, times: 3 }).fail).toBeGreaterThanOrEqual(0.8);
});

test("a history too short to catch a doubled rate is inconclusive, unless a test rejects", () => {
  // Kupiec's test rejects from 7 violations in 250 days, and P(X ≥ 7) is 0.2363 for X ~ B(250, 0.02).
  expect(powerAgainstDouble(250, 0.01, 1, 0.05)).toBeCloseTo(0.2363, 3);
  const verdictOn = (days, every) => {
    const returns = Array.from({ length: days }, (_, t) => (t % every === 7 ? -3 : 1));
    return evaluate(bareForecasts(returns, { quantiles: -2 })).methods[0].risk[0].verdict;
  };
  expect([verdictOn(250, 100), verdictOn(250, 20), verdictOn(1000, 100)]).toEqual(["inconclusive", "fail", "pass"]);
});

test("a thousand days, which can pass a daily VaR, hold too few ten-day outcomes to pass theirs", () => {
  // A hundred separate outcomes expect one violation, or two at the doubled rate.
  const returns = Array.from({ length: 1009 }, (_, t) => (t === 255 ? -30 : 1));
  const [risk] = evaluate(bareForecasts(returns, { quantiles: -2, horizon: 10 })).methods[0].risk;
  expect(risk).toMatchObject({ violations: 10, verdict: "inconclusive" });
});

test("Diebold-Mariano's variance spans the horizon", () => {
  const returns = normals(1009, 3);
  const sums = Array.from({ length: 1000 }, (_, t) => returns.subarray(t, t + 10).reduce((a, b) => a + b));
  const tick = (quantile) => sums.map((y) => (0.05 - (y < quantile)) * (y - quantile));
  const [wide, narrow] = [tick(-6), tick(-4)];
  const mean = wide.reduce((total, loss, t) => total + loss - narrow[t], 0) / 1000;
  const gaps = wide.map((loss, t) => loss - narrow[t] - mean);
  const covariance = (lag) => gaps.slice(lag).reduce((total, gap, t) => total + gap * gaps[t], 0) / 1000;
  // ⌊4 × 10^(2/9)⌋ + 2 × 9
  const lags = 24;
  let variance = covariance(0);
  for (let lag = 1; lag <= lags; lag++) variance += 2 * (1 - lag / (lags + 1)) * covariance(lag);

  const methods = [-4, -6].map((quantiles) =>
    bareForecasts(returns, { name: `${quantiles}`, alpha: 0.05, quantiles, horizon: 10 }),
  );
  const found = evaluate(methods, { confidenceSets: [] }).methods[1].risk[0].tests.dieboldMariano;
  expect(found.lags).toBe(lags);
  expect(dieboldMariano({ wide, narrow }, { horizon: 10 }).statistic).toBeCloseTo(found.statistic, 9);
  expect(found.statistic).toBeCloseTo(mean / Math.sqrt(variance / 1000), 9);
});

test("historical simulation is the benchmark and the base of skill under any of its names", () => {
  const { series } = simulateMarket({ days: 500, seed: 2 });
  const [usual, named] = ["hs", "hs(250)"].map((baseline) => {
    const methods = ["ewma-normal", baseline].map((model) => roll(series, { model, window: 250, alpha: 0.05 }));
    return evaluate(methods, { confidenceSets: [] });
  });
  const [own, base] = named.methods.map(({ risk }) => risk[0]);
  expect(named.benchmark).toBe("hs(250)");
  expect(own.skill.quantile).toBeCloseTo(100 * (1 - own.tickLoss / base.tickLoss), 9);
  expect(own.skill).toEqual(usual.methods[0].risk[0].skill);
});
