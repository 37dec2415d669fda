import { describe, expect, test } from "vitest";
import { backtest, combine, distribution, evaluate, fit, forecast, roll } from "../../src/index.ts";
import { fitWindows } from "../../src/study/windows.ts";
import { expectRelative } from "../support/expect.js";
import { realMarket } from "../support/markets.js";

const MARKET = realMarket(1000, 2300);
const SMALL = { models: ["garch-t", "gjr-normal"], combine: ["pool-log"], window: 500, weightWindow: 200, workers: 1 };

describe("rolling", () => {
  test.each([
    ["rolling", {}, (day) => day - 500],
    ["expanding", { expanding: true }, () => 0],
  ])("a %s window's forecast is that of a fresh fit to the same days", (_, extra, startOf) => {
    const { risk, first } = roll(MARKET, { model: "gjr-t", window: 500, alpha: 0.01, ...extra });
    for (const day of [500, 777, 1149, 1300]) {
      const { next, parameters } = fit(MARKET.returns.slice(startOf(day), day), { model: "gjr-t" });
      const quantile = distribution("t", { nu: parameters.nu }).quantile(0.01);
      expectRelative(risk[0].var[day - first], next.mean + Math.sqrt(next.variance) * quantile, 2e-4, `day ${day}`);
    }
  });

  test("between refits the parameters stay and the variance moves", () => {
    const { sd, shape } = roll(MARKET, { model: "garch-t", window: 1000, refitEvery: 21 }).density.components[0];
    expect(new Set(shape.slice(21, 42)).size).toBe(1);
    expect(shape[42]).not.toBe(shape[41]);
    expect(new Set(sd.slice(21, 42)).size).toBe(21);
  });
});

describe("backtest", () => {
  test("is roll, combine and evaluate", async () => {
    const members = SMALL.models.map((model) => roll(MARKET, { model, window: 500, alpha: 0.01 }));
    const pooled = combine(members, { method: "pool-log", weightWindow: 200 });
    const result = await backtest(MARKET, { ...SMALL, alpha: 0.01 });
    expect(result.evaluation).toEqual({ days: 600, first: MARKET.dates[700], last: MARKET.dates.at(-1) });
    expect(evaluate([...members, pooled], { benchmark: "pool-log" }).methods).toEqual(result.methods);
  });

  test.each([1, 5])("gives the figure of forecast, at horizon %i", async (horizon) => {
    const options = { ...SMALL, horizon, paths: 300 };
    const [whole, last] = await Promise.all([backtest(MARKET, options), forecast(MARKET, options)]);
    for (const [i, { risk }] of last.methods.entries())
      expectRelative(risk[0].next.es, whole.methods[i].risk[0].next.es, 1e-7);
  });

  test("reports progress up to 1, and stops when aborted", async () => {
    const seen = [];
    await backtest(MARKET, { ...SMALL, onProgress: ({ fraction }) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);

    const controller = new AbortController();
    let calls = 0;
    const onProgress = () => (calls++, controller.abort());
    await expect(backtest(MARKET, { ...SMALL, onProgress, signal: controller.signal })).rejects.toThrow(/abort/i);
    expect(calls).toBe(1);
  });

  test("leaves out a preset's models that the data cannot feed, and says which", async () => {
    const result = await forecast(MARKET.returns, { preset: "opschoor", weightWindow: 20, window: 1270, workers: 1 });
    expect(result.options.models).toHaveLength(10);
    expect(result.warnings.join()).toMatch(/Left out.*heavy-normal.*rgarch-skewt/);
  });

  test.each([
    [{ alpha: 0.99 }, /tail probability.*Did you mean 0\.01/],
    [{ models: ["gjr-skew"] }, /Did you mean "gjr-skewt"/],
    [{ models: ["gas-skewt"] }, /"gas" has no form for the law "skewt"/],
    [{ models: ["heavy-t"] }, /needs a realized measure/],
    [{ combine: ["pool-lgo"] }, /Did you mean "pool-log"/],
    [{ combine: ["pool-log:garch-x"] }, /Unknown member/],
    [{ models: ["gjr-historical"] }, /pools densities/],
    [{ preset: "opshoor" }, /Did you mean "opschoor"/],
    [{ windw: 3 }, /Did you mean "window"/],
    [{ window: 1200 }, /1300 returns, and this needs at least 1401/],
    [{ horizon: 1.5 }, /whole number/],
  ])("refuses %o", async (options, message) => {
    await expect(backtest(MARKET.returns, { ...SMALL, ...options })).rejects.toThrow(message);
  });
});

describe("windows", () => {
  const request = {
    wanted: { window: 750, weightWindow: 750 },
    given: {},
    horizon: 1,
    isPreset: false,
    evaluates: true,
  };

  test("stay as they are with ample data", () => {
    expect(fitWindows({ ...request, observations: 2000 })).toEqual({
      window: 750,
      weightWindow: 750,
      firstDay: 750,
      warnings: [],
    });
  });

  test("shrink for five years, leave two to backtest, and say so", () => {
    const { window, weightWindow, warnings } = fitWindows({ ...request, observations: 1257 });
    expect(1257 - window - weightWindow).toBeGreaterThanOrEqual(500);
    expect(warnings[0]).toContain(`from 750 to ${window} days`);
  });

  test("never shrink where they were given", () => {
    expect(fitWindows({ ...request, given: { window: 750 }, observations: 1257 })).toMatchObject({
      window: 750,
      weightWindow: 100,
    });
  });

  test("fit every length from the least that the message asks for", () => {
    expect(() => fitWindows({ ...request, observations: 449 })).toThrow(/at least 450/);
    for (let observations = 450; observations < 2100; observations++) {
      const { window, weightWindow } = fitWindows({ ...request, observations });
      expect(observations - window - weightWindow).toBeGreaterThanOrEqual(100);
    }
  });

  test("stand while rows are added, for weeks at a time", () => {
    const windowAt = (observations) => fitWindows({ ...request, observations }).window;
    expect(new Set(Array.from({ length: 200 }, (_, more) => windowAt(1200 + more))).size).toBe(4);
  });

  test("of a forecast alone leave no room for a backtest", () => {
    expect(() => fitWindows({ ...request, observations: 59, evaluates: false })).toThrow(/at least 60/);
    for (let observations = 60; observations < 2100; observations++) {
      const { window, weightWindow, firstDay } = fitWindows({ ...request, observations, evaluates: false });
      expect(window).toBe(Math.min(750, observations));
      expect(firstDay + weightWindow).toBeLessThanOrEqual(observations);
    }
  });
});

describe("forecasts made elsewhere", () => {
  const ours = roll(MARKET, { model: "garch-normal", window: 1000, alpha: 0.05 });
  const returns = MARKET.returns.slice(1000);

  test("are judged as our own are", () => {
    const { mean, sd } = ours.density.components[0];
    const plain = { name: "plain", returns, alpha: 0.05, var: ours.risk[0].var, es: ours.risk[0].es };
    const dense = { name: "dense", returns, alpha: 0.05, density: { law: "normal", mean, sd } };
    const [own, ...others] = evaluate([ours, plain, dense]).methods;
    for (const { risk } of others) expectRelative(risk[0].scores.al, own.risk[0].scores.al, 1e-12);
    expect(others[1].csl).toEqual(own.csl);
    expect(others[0].logScore).toBeNull();
  });

  test("join a combination, and need no forecast beyond the data", () => {
    const flat = { name: "flat", returns, alpha: 0.05, var: returns.map(() => -2) };
    const mean = combine([ours, flat], { method: "average" });
    expect(mean.risk[0].var[7]).toBe((ours.risk[0].var[7] - 2) / 2);
    const dense = {
      name: "dense",
      returns,
      alpha: 0.05,
      density: { law: "t", sd: returns.map(() => 1.5), parameters: { nu: 4 } },
    };
    const pooled = combine([ours, dense], { weightWindow: 50 });
    const { methods } = evaluate([mean, pooled]);
    expect(methods[0].risk[0].next).toBeNull();
    expect(Number.isFinite(methods[1].logScore)).toBe(true);
  });

  test("are refused if they are of other days, or give losses as positive numbers", () => {
    const other = { returns: MARKET.returns.slice(999, -1), alpha: 0.05, var: returns.map(() => -2) };
    expect(() => evaluate([ours, other])).toThrow(/other returns/);
    expect(() => evaluate({ returns, var: returns.map(() => 2) }, { alpha: 0.05 })).toThrow(/negative return/);
  });
});
