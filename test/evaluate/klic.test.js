import { describe, expect, test } from "vitest";
import { fitKlic } from "../../src/evaluate/density/klic.js";
import { evaluationSettings } from "../../src/evaluate/settings.js";
import { evaluate, roll } from "../../src/index.js";
import { bestOfRandomStarts } from "../reference/searches.js";
import { expectWithin } from "../support/expect.js";
import { draws, realMarket } from "../support/markets.js";

const SHAPE = { lags: 3, order: 8 };

test.each([
  ["ewma-normal", 0],
  ["ewma-t", 1200],
  ["garch-laplace", 2400],
  ["gjr-normal", 3200],
])("the search is no worse than 40 random starts for %s from day %i", (model, from) => {
  const { normalScores } = roll(realMarket(from, from + 1800).returns, { model, window: 500, refitEvery: 100 });
  const [statistic] = fitKlic(normalScores, "whole", 1, SHAPE).statistics;
  expect(statistic).toBeGreaterThan(bestOfRandomStarts(normalScores, "whole", SHAPE, 40, 1) - 0.5);
});

describe("a criterion", () => {
  const { normal, student } = draws(3);
  const fitted = (scores, settings) => fitKlic(scores, "whole", 1, { lags: 3, order: 5, ...settings });

  test("finds the lags of a normal autoregression, and needs no polynomial", () => {
    const scores = new Float64Array(1500);
    for (let t = 2; t < scores.length; t++) scores[t] = 0.3 * scores[t - 2] + normal();
    const { orders, statistics, losses } = fitted(scores, { criterion: "sic" });
    expect(orders).toEqual({ lags: 2, order: 0 });
    expect(losses).toHaveLength(scores.length - 3);
    expectWithin(statistics[0], fitted(scores.subarray(1), orders).statistics[0], 1e-9);
  });

  test.each([
    ["aic", 2],
    ["sic", Math.log(997)],
  ])("%s takes the order with the least penalised likelihood", (criterion, penalty) => {
    const scores = Float64Array.from({ length: 1000 }, () => student(5));
    const { lags, order } = fitted(scores, { criterion }).orders;
    const costs = [0, 1, 2, 3, 4, 5].map(
      (k) => penalty * k - fitted(scores.subarray(3 - lags), { lags, order: k }).statistics[0],
    );
    expect(order).toBeGreaterThan(1);
    expect(order).toBe(costs.indexOf(Math.min(...costs)));
  });

  test("turns the KLIC on, and its choice is reported", () => {
    const forecasts = roll(realMarket(0, 900).returns, { model: "ewma-normal", window: 300 });
    const klic = { lags: 1, order: 3, tails: [], draws: 9 };
    const [chosen, fixed] = [{ klicCriterion: "aic" }, {}].map((more) => evaluate(forecasts, { klic, ...more }));
    expect(chosen.methods[0].klic.whole).toMatchObject({ lags: expect.any(Number), order: expect.any(Number) });
    expect(fixed.methods[0].klic.whole).not.toHaveProperty("order");
    expect(evaluationSettings({ klicCriterion: "sic" }).klic).toMatchObject({ ...SHAPE, criterion: "sic" });
    expect(evaluationSettings({ klicCriterion: "sic", klic: false }).klic).toBe(false);
  });
});
