import { describe, expect, test } from "vitest";
import { combineForecasts } from "../../src/combine/combination.js";
import { toForecasts } from "../../src/rolling/outside.js";
import { combine, distribution, roll } from "../../src/index.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { average, mixtureShape, simplexGrid, total } from "../reference/quantiles.js";
import { hardSeries, inUnit, market } from "../support/series.js";

const N = 250;
const { returns } = market(1150, 1300);
const past = returns.slice(500);
const { sd } = roll(inUnit(returns), { model: "garch-t", window: 500, refitEvery: 50 }).density.components[0];

// Unequal means and variances make the bounds curved in the weights.
const LAWS = [
  { law: "normal", parameters: {}, mean: 0.02, scale: 0.9 },
  { law: "t", parameters: { nu: 6 }, mean: 0, scale: 1.15 },
  { law: "skewt", parameters: { nu: 12, lambda: -0.04 }, mean: -0.01, scale: 1 },
];
const memberOf = ({ scale, ...density }) => ({
  name: density.law,
  returns: past,
  unit: "percent",
  alpha: 0.01,
  density: { ...density, sd: sd.map((value) => scale * value) },
});
const members = LAWS.map(memberOf);

/** All that the weights of one row depend on, from the paper's equations. */
function problemAt(row) {
  const days = Array.from({ length: N }, (_, t) => row + t);
  const laws = LAWS.map(({ law, parameters }) => distribution(law, parameters));
  const densities = days.map((t) =>
    LAWS.map(({ mean, scale }, i) => Math.exp(laws[i].logPdf((past[t] - mean) / (scale * sd[t]))) / (scale * sd[t])),
  );
  const moments = LAWS.map(({ mean, scale }, i) => {
    return { m: mean, v: average(days.map((t) => (scale * sd[t]) ** 2)), s: laws[i].skewness, k: laws[i].kurtosis };
  });
  const sample = mixtureShape(
    days.map((t) => ({ m: past[t], v: 0, s: 0, k: 0 })),
    Array(N).fill(1 / N),
  );
  const side = Math.sign(sample.skewness);
  // The standard errors at n = 250, and the normal quantiles at 99.9% and 99.5%.
  const errors = { skewness: Math.sqrt(1488 / 63503), kurtosis: Math.sqrt(367536000 / 4064509515) };
  const bounds = {
    skewness: sample.skewness - side * 3.090232306168 * errors.skewness,
    kurtosis: sample.kurtosis - 2.575829303549 * errors.kurtosis,
  };
  const miss = (weights, bounded) => {
    const pooled = mixtureShape(moments, weights);
    const sides = { skewness: side, kurtosis: 1 };
    return total(bounded.map((key) => Math.max(0, (sides[key] * (bounds[key] - pooled[key])) / errors[key])));
  };
  const score = (weights) => average(densities.map((day) => Math.log(total(day.map((p, i) => weights[i] * p)))));
  return { densities, moments, sample, bounds, miss, score };
}

const weightsAt = ({ weights }, row) => [...weights[0].values.slice(3 * row, 3 * row + 3)];

describe.each([
  ["pool-hmck", ["kurtosis"]],
  ["pool-hmcs", ["skewness"]],
  ["pool-hmc", ["skewness", "kurtosis"]],
])("%s", (method, bounded) => {
  test("matches a brute-force search, whether its bounds are idle, binding or out of reach", () => {
    const pool = combine(members, { method, weightWindow: N });
    // In one piece, as it runs beside a bounded pool, so that its searches start where theirs do.
    const free = combineForecasts("pool-log", toForecasts(members), {
      weightWindow: N,
      tails: [],
      solver: "newton",
      moments: true,
    });
    const { diagnostics } = pool;
    const grid = simplexGrid(3, 20);
    const cases = new Set();
    expect(total(pool.failed)).toBe(0);
    for (let row = 0; row < diagnostics.kurtosis.length; row += 19) {
      const { moments, sample, bounds, miss, score } = problemAt(row);
      const weights = weightsAt(pool, row);
      const pooled = mixtureShape(moments, weights);
      expectWithin(diagnostics.skewness[row], pooled.skewness, 1e-10);
      expectWithin(diagnostics.kurtosis[row], pooled.kurtosis, 1e-10);
      expectWithin(diagnostics.sampleSkewness[row], sample.skewness, 1e-10);
      expectWithin(diagnostics.sampleKurtosis[row], sample.kurtosis, 1e-10);
      for (const key of bounded) expectWithin(diagnostics[`${key}Bound`][row], bounds[key], 1e-10);

      expect(diagnostics.boundsMet[row]).toBe(Number(miss(weights, bounded) === 0));
      expect(miss(weights, bounded)).toBeLessThan(Math.min(...grid.map((rival) => miss(rival, bounded))) + 1e-6);
      const allowed = grid.filter((rival) => miss(rival, bounded) === 0);
      if (allowed.length > 0) expect(diagnostics.boundsMet[row]).toBe(1);
      expect(score(weights)).toBeGreaterThan(Math.max(...allowed.map(score)) - 1e-8);
      const idle = miss(weightsAt(free, row), bounded) === 0;
      if (idle) expect(weights).toEqual(weightsAt(free, row));
      cases.add(idle ? "idle" : diagnostics.boundsMet[row] ? "binding" : "out of reach");
    }
    expect([...cases].sort()).toEqual(["binding", "idle", "out of reach"]);
  });
});

test("pool-jmv weighs by the product of each member's densities", () => {
  const pool = combine(members, { method: "pool-jmv", weightWindow: N });
  for (const row of [0, 249, 250, 550]) {
    const { densities } = problemAt(row);
    const products = LAWS.map((_, i) => densities.reduce((product, day) => product * day[i], 1));
    weightsAt(pool, row).forEach((weight, i) => expectRelative(weight, products[i] / total(products), 1e-9));
  }
});

test("a member without a kurtosis counts as having 30, and the day says so", () => {
  const wild = memberOf({ law: "t", parameters: { nu: 3 }, mean: 0, scale: 1 });
  const { diagnostics } = combine([wild], { method: "pool-hmck", weightWindow: N });
  expectWithin(diagnostics.kurtosis[0], 30, 1e-10);
  expectWithin(diagnostics.cappedWeight[0], 1, 1e-10);
});

test("symmetric members cannot meet a bound on skewness, so the log score decides", () => {
  const symmetric = LAWS.slice(0, 2).map((law) => memberOf({ ...law, mean: 0 }));
  const [bounded, free] = ["pool-hmcs", "pool-log"].map((method) => combine(symmetric, { method, weightWindow: N }));
  expect(bounded.diagnostics.boundsMet).toContain(0);
  bounded.weights[0].values.forEach((weight, i) => expectWithin(weight, free.weights[0].values[i], 1e-3));
});

test("a pool can be a member", () => {
  const inner = combine(members.slice(0, 2), { method: "pool-equal" });
  const { diagnostics } = combine([inner], { method: "pool-hmck", weightWindow: N });
  // Each day's kurtosis is near that of the window's mean moments, since the variances move together.
  expectRelative(diagnostics.kurtosis[0], mixtureShape(problemAt(0).moments, [0.5, 0.5, 0]).kurtosis, 0.002);
});

test.each(Object.entries(hardSeries(700, 620)))("pool-hmc is solved on %s", (_, hard) => {
  const models = ["alewma", "gjr-skewt", "garch-t", "garch-normal"];
  const forecasts = models.map((model) => roll(inUnit(hard), { model, window: 500, refitEvery: 20 }));
  const { risk, failed, diagnostics } = combine(forecasts, { method: "pool-hmc", weightWindow: 100 });
  expect(total(failed)).toBe(0);
  expect(risk[0].es.every((es, row) => es < risk[0].var[row])).toBe(true);
  for (const values of Object.values(diagnostics)) expect(values.every(Number.isFinite)).toBe(true);
});
