// The five promises of docs/architecture.md. Threads need the built package.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backtest, roll, TailpoolError } from "../../dist/node/index.js";
import { expectNoNaN, expectRelative } from "../support/expect.js";
import { draws, garchReturns, realMarket } from "../support/markets.js";

const MARKET = realMarket(1500, 2500);
const STUDY = {
  models: ["gjr-skewt", "garch-laplace", "heavy-t", "egarch-historical"],
  combine: ["pool-equal", "pool-log", "pool-csl15", "average"],
  window: 250,
  weightWindow: 100,
  confidenceSets: ["al"],
  draws: 100,
  workers: 1,
};

const mapped = (series, change) =>
  Object.fromEntries(Object.entries(series).map(([key, values]) => [key, change(values, key)]));

describe("no look-ahead", () => {
  test.each([
    ["daily refits", {}],
    ["an expanding window with refits every 7 days", { expanding: true, refitEvery: 7, mean: "ar1" }],
    ["a horizon of 3 days", { horizon: 3, paths: 200, refitEvery: 5 }],
  ])("with %s, changing or removing later days changes no earlier forecast", async (_, extra) => {
    const options = { ...STUDY, ...extra };
    const { forecasts: whole } = await backtest(MARKET, options);
    const property = fc.asyncProperty(fc.integer({ min: 400, max: 990 }), fc.boolean(), async (known, remove) => {
      const spoil = (values, key) =>
        key === "dates" ? values : values.map((x, day) => (day < known ? x : 7 * Math.abs(x)));
      const { forecasts } = await backtest(
        mapped(MARKET, remove ? (values) => values.slice(0, known) : spoil),
        options,
      );
      for (const [i, { first, risk }] of forecasts.entries()) {
        const rows = known - first + 1;
        expect(risk[0].var.slice(0, rows)).toEqual(whole[i].risk[0].var.slice(0, rows));
        expect(risk[1].es.slice(0, rows)).toEqual(whole[i].risk[1].es.slice(0, rows));
      }
    });
    await fc.assert(property, {
      numRuns: 2,
      examples: [
        [760, true],
        [600, false],
      ],
      endOnFailure: true,
    });
  });
});

describe("repeatable", () => {
  test.each([{}, { horizon: 2, paths: 200 }])("gives the same bits on 1, 2 and 3 threads with %o", async (extra) => {
    const [one, ...others] = await Promise.all(
      [1, 2, 3].map((workers) => backtest(MARKET, { ...STUDY, ...extra, workers })),
    );
    for (const other of others) {
      expect(JSON.stringify(other)).toBe(JSON.stringify(one));
      expect(other.forecasts.map(({ risk }) => risk)).toEqual(one.forecasts.map(({ risk }) => risk));
    }
  });

  test("the options in a result repeat it", async () => {
    const first = await backtest(MARKET, { models: ["garch-t", "gjr-t"], workers: 1 });
    expect((await backtest(MARKET, first.options)).methods).toEqual(first.methods);
  });

  test("another seed gives other paths", () => {
    const next = (seed) => roll(MARKET, { window: 995, horizon: 5, seed }).risk[0].var.at(-1);
    expect(next(1)).toBe(next(1));
    expect(next(2)).not.toBe(next(1));
  });
});

describe("unit-free", () => {
  test.each([0.01, 100])("returns times %f give the same answer in that unit", async (factor) => {
    const scaled = mapped(MARKET, (values, key) => (key === "returns" ? values.map((x) => factor * x) : values));
    const [base, other] = await Promise.all([MARKET, scaled].map((series) => backtest(series, STUDY)));
    for (const [i, method] of base.methods.entries()) {
      const twin = other.methods[i];
      expect(twin.risk[0].violations).toBe(method.risk[0].violations);
      expectRelative(twin.risk[0].next.es, factor * method.risk[0].next.es, 1e-4, method.name);
      expectRelative(twin.risk[0].scores.fzg, method.risk[0].scores.fzg, 1e-4, method.name);
      if (method.logScore === null) continue;
      expectRelative(twin.logScore + base.evaluation.days * Math.log(factor), method.logScore, 1e-5, method.name);
    }
  });

  // Their searches meet several hills on these days, and the last bit of a return can decide between two.
  test.each(["rgarch-t", "figarch-t", "cgarch-t", "aparch-t", "care", "caviar-plain"])(
    "%s gives the same forecast on every day",
    (model) => {
      const options = { model, window: 400, mean: "ar1", alpha: 0.025 };
      const decimal = mapped(MARKET, (values, key) =>
        key === "dates" ? values : values.map((x) => x / (key === "returns" ? 100 : 1e4)),
      );
      const [[base], [other]] = [MARKET, decimal].map((series) => roll(series, options).risk);
      base.es.forEach((es, row) => expectRelative(100 * other.es[row], es, 1e-12, `row ${row}`));
    },
  );

  test("so does the KLIC, whose own likelihood has many hills", async () => {
    const options = { ...STUDY, combine: [], klic: { draws: 0 } };
    const scaled = { ...MARKET, returns: MARKET.returns.map((x) => x / 100) };
    const [base, other] = await Promise.all([MARKET, scaled].map((series) => backtest(series, options)));
    const losses = ({ methods }) => methods.flatMap(({ klic }) => Object.values(klic).map(({ loss }) => loss));
    expect(losses(base).filter((loss) => loss > 0)).toHaveLength(16);
    expect(losses(other)).toEqual(losses(base));
  });
});

describe("one bad window", () => {
  // The windows that lie wholly in the stretch of zeros cannot be fitted: 21 of them.
  const returns = garchReturns(400, draws(3).normal).fill(0, 150, 230);

  test.each([1, 4])("never ends a run and is never hidden, at horizon %i", async (horizon) => {
    const models = ["garch-t", "egarch-normal", "gjr-historical"];
    const result = await backtest(returns, { models, window: 60, weightWindow: 30, horizon, paths: 200, workers: 1 });
    expectNoNaN(result);
    for (const [i, name] of models.entries()) {
      const { failed, risk } = result.forecasts[i];
      expect([...failed.slice(210 - 60, 231 - 60)]).toEqual(Array(21).fill(1));
      expect([...failed.slice(0, 90), ...failed.slice(-100)]).not.toContain(1);
      expect(risk[0].var.every((value) => value < 0 && value > -1000)).toBe(true);
      expect(result.warnings.join()).toContain(`${name} (${result.methods[i].failedFits})`);
    }
  });
});

describe("no NaN", () => {
  test("any returns give a result without NaN, or our own error", async () => {
    const spike = fc.tuple(fc.nat(119), fc.constantFrom(0, 1e-9, -40, 1e4));
    const series = fc.tuple(
      fc.integer({ min: 1, max: 1e6 }),
      fc.constantFrom(1e-7, 1, 1e4),
      fc.array(spike, { maxLength: 60 }),
    );
    const models = ["gjr-skewt", "egarch-ged", "garch-mixnormal", "aparch-gramcharlier"];
    const property = fc.asyncProperty(series, async ([seed, unit, spikes]) => {
      const returns = garchReturns(120, draws(seed).normal);
      for (const [day, value] of spikes) returns[day] = value;
      try {
        expectNoNaN(
          await backtest(
            returns.map((x) => unit * x),
            { ...STUDY, models, window: 70, weightWindow: 20 },
          ),
        );
      } catch (error) {
        if (!(error instanceof TailpoolError)) throw error;
      }
    });
    await fc.assert(property, { numRuns: 15, endOnFailure: true });
  });
});
