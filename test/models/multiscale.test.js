import { describe, expect, test } from "vitest";
import { evaluate, fit, roll } from "../../src/index.js";
import { PRIOR } from "../../src/models/multiscale/prior.js";
import { weekdays } from "../portfolio/simulate.js";
import { multiscaleRisk } from "../reference/multiscale.js";
import { expectRelative } from "../support/expect.js";
import { draws, garchReturns, realMarket } from "../support/markets.js";
import { hardSeries } from "../support/series.js";

const rolled = (data, options) => roll(data, { model: "multiscale", window: 60, alpha: 0.01, tails: [], ...options });
const next = (data, options) => {
  const [{ var: vars, es }] = rolled(data, options).risk;
  return { var: vars.at(-1), es: es.at(-1) };
};
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const market = realMarket(1700, 2500);
const range = market.realized.map(Math.sqrt);

test.each([
  ["returns", undefined],
  ["bars", range],
])("of %s, gives the VaR and ES of its equations", (_, ranges) => {
  const { returns, dates } = market;
  const [own, plain] = [
    next({ returns, dates, range: ranges }),
    multiscaleRisk({ returns, dates, ranges }, PRIOR.falls, 0.01),
  ];
  expectRelative(own.var, plain.var, 2e-4);
  expectRelative(own.es, plain.es, 2e-4);
});

test.each([1, 10])("at %i days, neither looks ahead nor depends on the unit", (horizon) => {
  const whole = rolled(market, { horizon }).risk[0].var;
  const cut = Object.fromEntries(Object.entries(market).map(([key, values]) => [key, values.slice(0, 700)]));
  expect(rolled(cut, { horizon }).risk[0].var).toEqual(whole.slice(0, 641));
  const decimals = {
    ...market,
    returns: market.returns.map((x) => x / 100),
    realized: market.realized.map((x) => 7 * x),
  };
  rolled(decimals, { horizon }).risk[0].var.forEach((value, row) => expectRelative(100 * value, whole[row], 1e-9));
});

test("a short position's left tail is the asset's right tail", () => {
  const [long, short] = [rolled(market), rolled(market, { side: "short" })];
  long.normalScores.forEach((score, row) => expect(short.normalScores[row]).toBeCloseTo(-score, 7));
});

test("passes its backtests on twenty years of the S&P 500, with a lower loss than garch-skewt", () => {
  const sp500 = realMarket(0, 5100);
  const options = { window: 750, alpha: [0.01, 0.025], tails: [] };
  const rival = roll(sp500, { ...options, model: "garch-skewt", mean: "zero", refitEvery: 20 });
  const [own, other] = evaluate([rolled(sp500, options), rival], { confidenceSets: [], draws: 200 }).methods;
  own.risk.forEach((risk, level) => {
    expect(risk.tests.kupiec.pValue).toBeGreaterThan(0.05);
    expect(risk.scores.al).toBeLessThan(other.risk[level].scores.al);
  });
});

test("has no single fit, and says so", () => {
  expect(() => fit(market, { model: "multiscale" })).toThrow(/no single fit/);
});

describe("on markets whose risk is known", () => {
  const Z = 2.326348;
  const noise = (seed, days) => Array.from({ length: days }, draws(seed).normal);
  const overSeeds = (figure) => mean([1, 2, 3, 4, 5, 6].map(figure));
  const late = { window: 2900 };

  test("takes a stock's drift for noise", () => {
    const returns = noise(1, 3000).map((shock) => 0.04 + shock);
    // Half of the law lies below its median, which is then exactly 0.
    const { normalScores } = rolled(returns.with(-1, 0), late);
    expect(normalScores.at(-1)).toBeCloseTo(0, 9);
  });

  test("follows a bill fund's accrual, also after its rate has changed", () => {
    const fund = (seed) => noise(seed, 3000).map((shock, day) => (day < 2800 ? 0.004 : 0.02) + 0.002 * shock);
    const own = overSeeds((seed) => next({ returns: fund(seed), unit: "percent" }, { ...late, horizon: 10 }).var);
    expectRelative(own, 0.2 - Z * 0.002 * Math.sqrt(10), 0.08);
  });

  test("allows for autocorrelation, in the next mean and over ten days", () => {
    const smooth = (seed) => {
      let last = 0;
      return noise(seed, 3000).map((shock) => (last = 0.5 * last + shock));
    };
    // Σ ((1 − ρᵏ)/(1 − ρ))² over k = 1 … 10
    const sd = Math.sqrt(4 * (10 - 2 * (1 - 0.5 ** 10) + (1 - 0.25 ** 10) / 3));
    const ratio = (seed) => next(smooth(seed), { ...late, horizon: 10 }).var / (smooth(seed).at(-1) - Z * sd);
    expect(overSeeds(ratio)).toBeGreaterThan(0.95);
    expect(overSeeds(ratio)).toBeLessThan(1.3);
    // After a rise of 3, one of 1.5 is the median.
    expect(Math.abs(rolled([...smooth(1), 3, 1.5], late).normalScores.at(-1))).toBeLessThan(0.15);
  });

  test("gives the last of ten independent days one day's mean and spread", () => {
    const returns = noise(1, 3000).map((shock) => 2 + shock);
    const [{ mean, sd }] = rolled(returns, { ...late, horizon: 10 }).density.components;
    expectRelative(mean.at(-1), 2, 0.1);
    expectRelative(sd.at(-1), 1, 0.2);
  });

  test("learns the days of earnings, and says so", () => {
    // Every thirteenth Thursday moves five times as much.
    const returns = garchReturns(2600, draws(2).normal).map((value, day) => (day % 65 === 0 ? 5 : 1) * value);
    const { risk, warnings } = rolled({ returns, dates: weekdays(2600) }, { window: 1950 });
    const on = (offset) => mean(risk[0].var.filter((_, row) => row % 65 === offset));
    expect(on(0) / on(60)).toBeGreaterThan(1.8);
    expect(warnings.join()).toMatch(/calendar raises the next VaR/);
    expect(rolled({ returns: returns.slice(0, -3), dates: weekdays(2597) }, { window: 1950 }).warnings).toEqual([]);
  });

  test("beyond one day, a storm fades and a calm ends", () => {
    const perRootDay = (factor, horizon) =>
      next(
        noise(3, 3000).map((shock, day) => (day < 2960 ? 1 : factor) * shock),
        { ...late, horizon },
      ).var / Math.sqrt(horizon);
    expect(perRootDay(5, 250) / perRootDay(5, 1)).toBeLessThan(0.6);
    expect(perRootDay(0.2, 250) / perRootDay(0.2, 1)).toBeGreaterThan(1.4);
  });
});

test("a year's ES of the S&P 500 in a calm market is near its worst year, a log loss of 67%", () => {
  const { es } = next(realMarket(0, 4500), { window: 4400, horizon: 250 });
  expect(es).toBeLessThan(-35);
  expect(es).toBeGreaterThan(-75);
});

test.each([...Object.entries(hardSeries(700, 520)), ["zeros at first", [...Array(100).fill(0), ...market.returns]]])(
  "gives finite losses on %s",
  (_, hard) => {
    for (const horizon of [1, 5]) {
      const [{ var: vars, es }] = rolled(hard, { horizon }).risk;
      expect(vars.every((value, row) => value < 0 && es[row] < value && es[row] > -1e4)).toBe(true);
    }
  },
);
