// What runs without options, on histories of every length.
import { describe, expect, test } from "vitest";
import { backtest, combine, forecast, roll } from "../../src/index.js";
import { studyText } from "../../src/report/text.js";
import { expectRelative } from "../support/expect.js";
import { draws, realMarket } from "../support/markets.js";

const QUICK = { workers: 1, draws: 20 };
const last = (days) => realMarket(5000 - days, 5000);
const named = ({ methods }, name) => methods.find((method) => method.name === name);
const nextVar = (result, name = result.recommended) => named(result, name).risk[0].next.var;

test("multiscale leads, and the pools keep to its rivals", async () => {
  const market = last(1100);
  const result = await forecast(market, QUICK);
  const rivals = result.options.models.filter((name) => name !== "multiscale");
  const pool = combine(
    rivals.map((model) => roll(market, { model, mean: "zero", alpha: 0.01, window: 750 })),
    { method: "pool-equal" },
  );
  expect([result.recommended, result.options.window, rivals.length]).toEqual(["multiscale", 750, 6]);
  expectRelative(nextVar(result, "pool-equal"), pool.risk[0].var.at(-1), 1e-9);
  expect(result.warnings.join()).not.toMatch(/shrank/);
});

test("a study hands multiscale the side and the dates", async () => {
  const options = { side: "short", alpha: 0.01 };
  const result = await forecast(last(800), { ...QUICK, ...options, models: ["multiscale"] });
  expect(nextVar(result)).toBe(roll(last(800), { ...options, model: "multiscale" }).risk[0].var.at(-1));
});

test.each([
  [{ combine: ["pool-log"] }, "pool-log"],
  [{ mean: "ar1" }, "pool-equal"],
  [{ combine: "none" }, "multiscale"],
])("with %j, %s leads", async (options, leader) => {
  expect((await forecast({ returns: last(130).returns }, { ...QUICK, ...options })).recommended).toBe(leader);
});

describe.each([60, 61, 200, 449])("a listing of %i days", (days) => {
  test("is forecast, and its backtest says that it cannot judge yet", async () => {
    const [alone, result] = [await forecast(last(days), QUICK), await backtest(last(days), QUICK)];
    expectRelative(nextVar(result), nextVar(alone), 1e-12);
    expectRelative(nextVar(result, "gjr-skewt"), nextVar(alone, "gjr-skewt"), 0.01);
    expect(alone.warnings.some((warning) => /forecast is rough/.test(warning))).toBe(days < 250);
    expect(result.warnings.join()).toMatch(/cannot judge this forecast yet: that takes 450 returns/);
    expect(new Set(result.methods.flatMap(({ risk }) => risk.map(({ verdict }) => verdict)))).toEqual(
      new Set(["inconclusive"]),
    );
    expect(studyText(result)).not.toMatch(/passed|FAIL|NaN/);
    expect(JSON.stringify(result, (_, value) => (Number.isNaN(value) ? "NaN" : value))).not.toMatch(/NaN/);
    expect((await backtest(last(days), { ...result.options, workers: 1 })).methods).toEqual(result.methods);
  });
});

test("fewer than 60 returns are refused", async () => {
  for (const job of [forecast, backtest]) await expect(job(last(59), QUICK)).rejects.toThrow(/59 returns.*at least 60/);
});

test("thirty years of months are backtested, in windows of months", async () => {
  const { normal } = draws(5);
  const dates = Array.from({ length: 360 }, (_, month) =>
    new Date(Date.UTC(1990, month + 1, 0)).toISOString().slice(0, 10),
  );
  const result = await backtest({ returns: dates.map(() => 4 * normal()), dates, unit: "percent" }, QUICK);
  expect([result.options.window, result.options.weightWindow, result.evaluation.days]).toEqual([120, 60, 180]);
  expectRelative(nextVar(result), -4 * 2.326, 0.3);
});
