import { describe, expect, test } from "vitest";
import { backtest, roll } from "../../src/index.ts";
import { expectNoNaN } from "../support/expect.js";
import { draws, garchReturns, realMarket } from "../support/markets.js";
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
    for (const [i, { name, risk, density, failed, limited, zerosAdjusted }] of result.forecasts.entries()) {
      const [{ var: vars, es }] = risk;
      expect(Math.max(...vars), name).toBeLessThan(-0.1 * size);
      expect(Math.min(...vars), name).toBeGreaterThan(-12 * largest);
      expect(
        es.every((value, row) => Number.isFinite(value) && value <= vars[row]),
        name,
      ).toBe(true);
      expect(density?.logScores.every(Number.isFinite) ?? true, name).toBe(true);
      expect(result.methods[i].risk[0].violations, name).toBeLessThan(0.08 * result.evaluation.days);
      const fellBack = [failed, limited, zerosAdjusted].some((flags) => flags?.includes(1));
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

describe("prices that move on half the days", () => {
  const { uniform, student } = draws(11);
  let pending = 0;
  const returns = garchReturns(6000, () => student(7) * Math.sqrt(5 / 7)).map((move) => {
    const total = pending + move;
    pending = uniform() < 0.5 ? total : 0;
    return total - pending;
  });
  const options = { mean: "zero", alpha: 0.01, refitEvery: 10 };

  test.each(["garch-t", "gjr-skewt", "garch-ged", "gas-t"])("%s keeps its coverage, and says how", (model) => {
    const { risk, first, zerosAdjusted, warnings } = roll(returns, { model, ...options });
    const violations = returns.slice(first).filter((value, row) => value < risk[0].var[row]).length;
    // 52.5 are expected, with an sd of 7.2.
    expect(Math.abs(violations - 52.5)).toBeLessThan(3.5 * 7.2);
    expect(zerosAdjusted.every(Boolean)).toBe(true);
    expect(warnings.join()).toContain(`spread out: ${model} (5251)`);
  });

  test("hs, the normal law without long runs, and any law with few zeros see the returns as they are", () => {
    const zeroEvery = (days) => returns.map((value, day) => (day % days ? value || 0.01 : 0));
    for (const [data, model] of [
      [returns, "hs"],
      [zeroEvery(2), "garch-normal"],
      [zeroEvery(12), "garch-t"],
    ]) {
      expect(roll(data.slice(0, 1000), { model, ...options }).zerosAdjusted).not.toContain(1);
    }
  });

  test.each(["gjr-skewt", "alewma"])("%s looks at no later day", (model) => {
    const [short, long] = [130, 900].map((days) => roll(returns.slice(0, days), { model, window: 100 }).risk[0].var);
    expect(long.slice(0, short.length)).toEqual(short);
  });
});

test.each(["caviar", "caviar-plain", "care"])("%s stays within reach of a peg that breaks by 1,500 sigma", (model) => {
  const { normal } = draws(3);
  const returns = Array.from({ length: 1000 }, (_, day) => (day === 800 ? -15 : 0.01 * normal()));
  const { risk, limited } = roll(returns, { model, alpha: 0.01 });
  // The normal law's VaR and ES at an sd of the break itself.
  expect(Math.min(...risk[0].var)).toBeGreaterThan(-2.33 * 15 - 0.03);
  expect(Math.min(...risk[0].es)).toBeGreaterThan(-2.67 * 15 - 0.03);
  expect(Math.max(...risk[0].es.map((es, row) => es / risk[0].var[row]))).toBeLessThan(4 * 1.146);
  expect(limited).toContain(1);
});

describe.each(["tgarch-skewt", "garch-normal", "heavy-skewt", "alewma", "caviar"])("%s", (model) => {
  const { returns, realized } = realMarket(800, 1700);
  const options = { model, alpha: 0.01, expanding: true };
  const halted = (at, days) => {
    const [withHalt, measure] = [returns, realized].map((values) => values.toSpliced(at, 0, ...Array(days).fill(0)));
    return { returns: withHalt, realized: measure };
  };

  test.each([0, 600])("forecasts after a long halt on day %i as after one of four days", (at) => {
    const long = roll(halted(at, 304), { ...options, window: 1100 });
    const short = roll(halted(at, 4), { ...options, window: 800 });
    expect(long.risk).toEqual(short.risk);
    expect([long, short].map(({ zerosAdjusted }) => zerosAdjusted.at(-1))).toEqual([1, 0]);
  });

  test("is not far too mild on any day once a peg has ended", () => {
    const { risk, failed } = roll(halted(0, 520), { model, alpha: 0.01, window: 500 });
    // From ten days after it. The market's sd is 0.7 then, and never below 0.4.
    expect(Math.max(...risk[0].var.slice(30))).toBeLessThan(-0.6);
    expect([failed[25], failed.at(-1)]).toEqual([1, 0]);
  });
});
