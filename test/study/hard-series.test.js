import { describe, expect, test } from "vitest";
import { backtest, roll } from "../../src/index.ts";
import { expectNoNaN } from "../support/expect.js";
import { draws, garchReturns } from "../support/markets.js";
import { HARD_SERIES } from "./hard-series.js";

const MODELS = [
  ...[
    "ewma-normal",
    "garch-normal",
    "gjr-skewt",
    "egarch-t",
    "tgarch-ged",
    "gas-laplace",
    "gjr-dweibull",
    "gjr-dgamma",
  ],
  ...["garch-historical", "heavy-t", "rgarch-normal", "logrgarch-t", "har-skewt"],
];

describe.each(Object.entries(HARD_SERIES))("%s", (_, { size, ...series }) => {
  test("gives finite forecasts of a sensible size, and counts what fell back", async () => {
    const combine = ["pool-equal", "pool-log", "pool-csl15", "average"];
    const options = {
      models: MODELS,
      combine,
      window: 300,
      weightWindow: 30,
      alpha: 0.01,
      confidenceSets: [],
      draws: 50,
    };
    const result = await backtest(series, { ...options, workers: 1 });
    expectNoNaN(result);
    const largest = Math.max(...series.returns.map(Math.abs));
    for (const [i, { name, risk, density, failed, limited }] of result.forecasts.entries()) {
      const [{ var: vars, es }] = risk;
      expect(Math.max(...vars), name).toBeLessThan(-0.1 * size);
      expect(Math.min(...vars), name).toBeGreaterThan(-12 * largest);
      expect(
        es.every((value, row) => Number.isFinite(value) && value <= vars[row]),
        name,
      ).toBe(true);
      expect(density?.logScores.every(Number.isFinite) ?? true, name).toBe(true);
      expect(result.methods[i].risk[0].violations, name).toBeLessThan(0.08 * result.evaluation.days);
      const fellBack = [failed, limited].some((flags) => flags?.includes(1));
      expect(
        result.warnings.some((warning) => warning.includes(` ${name} (`)),
        name,
      ).toBe(fellBack);
    }
  });
});

test("a day of 1,000 sigma has a finite score and transform under the normal law", () => {
  const returns = garchReturns(120, draws(1).normal).with(110, -1000);
  const { density, normalScores } = roll(returns, { model: "garch-normal", window: 100 });
  const z = (returns[110] - density.components[0].mean[10]) / density.components[0].sd[10];
  expect(normalScores[10] / z).toBeCloseTo(1, 9);
  expect(density.logScores[10] / ((-z * z) / 2)).toBeCloseTo(1, 4);
});
