// Ten days with the positions held, against brute force on a market whose dynamics are known.
import { describe, expect, test } from "vitest";
import { distribution, portfolio } from "../../src/index.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { cholesky, range, total } from "./reference.js";

const [DAYS, HORIZON, PATHS, ALPHA] = [6000, 10, 60_000, 0.025];
const weights = [0.9, 0.5, -0.4];
const FACTOR = cholesky([
  [1, 0.5, 0.3],
  [0.5, 1, 0.4],
  [0.3, 0.4, 1],
]);
const LEVELS = [4, 2, 9];
const NEWS = { alpha: 0.03, gamma: 0.1, beta: 0.88 };

const draws = distribution("normal").sample(3 * (DAYS + HORIZON * PATHS), { seed: 5 });
let used = 0;

/** One day of GJR variances with constant correlations, in percent. It moves the variances on. */
function step(variances) {
  const at = (used += 3) - 3;
  return FACTOR.map((row, i) => {
    const e = Math.sqrt(variances[i]) * (row[0] * draws[at] + row[1] * draws[at + 1] + row[2] * draws[at + 2]);
    variances[i] = 0.04 * LEVELS[i] + (NEWS.alpha + (e < 0 ? NEWS.gamma : 0)) * e * e + NEWS.beta * variances[i];
    return e;
  });
}

const today = [...LEVELS];
const rows = range(DAYS).map(() => step(today));
const panel = { returns: range(3).map((i) => rows.map((row) => row[i])), unit: "percent" };

/** Each position's gain on each path. */
const paths = range(PATHS).map(() => {
  const [variances, prices] = [[...today], [1, 1, 1]];
  for (let day = 0; day < HORIZON; day++) step(variances).forEach((r, i) => (prices[i] *= 1 + r / 100));
  return prices.map((price, i) => 100 * weights[i] * (price - 1));
});
const count = ALPHA * PATHS;
const shortfall = (gainOf) => total([...Float64Array.from(paths, gainOf).sort().subarray(0, count)]) / count;
const ordered = paths.map((parts) => ({ parts, gain: total(parts) })).sort((a, b) => a.gain - b.gain);
const meanParts = (some) => range(3).map((i) => total(some.map(({ parts }) => parts[i])) / some.length);
const truth = {
  var: ordered[count].gain,
  es: shortfall(total),
  parts: { var: meanParts(ordered.slice(count - 400, count + 400)), es: meanParts(ordered.slice(0, count)) },
  alone: range(3).map((i) => shortfall((parts) => parts[i])),
  without: range(3).map((i) => shortfall((parts) => total(parts) - parts[i])),
};

const QUICK = { horizon: HORIZON, alpha: ALPHA, weights, window: DAYS - 20, confidenceSets: [], draws: 20, workers: 1 };

// The margins allow for estimating the dynamics from so many days.
describe.each([
  ["adcc-normal", { models: ["adcc-normal"], mean: "zero" }, 0.04],
  ["a pool", { models: ["adcc-normal", "repriced-gjr-skewt"], combine: ["pool-equal"], mean: "zero" }, 0.06],
  ["the default", {}, 0.08],
])("by %s", (_, options, margin) => {
  const study = portfolio(panel, { ...QUICK, ...options, value: 1e6 });

  test("VaR, ES and contributions are those of brute force", async () => {
    const { money, contributions, standAlone, ifSold, diversification } = (await study).portfolio;
    for (const key of ["var", "es"]) {
      expectRelative(money[0][key], 1e4 * truth[key], margin);
      expectRelative(total(money[0].contributions[key]), money[0][key], 1e-12);
      range(3).forEach((i) => expectWithin(contributions[0][key][i], truth.parts[key][i], -margin * truth[key]));
    }
    range(3).forEach((i) => {
      expectRelative(standAlone[0].es[i], truth.alone[i], 1.5 * margin);
      expectWithin(ifSold[0].es[i], truth.without[i] - truth.es, -margin * truth.es);
    });
    expectWithin(diversification[0].es, truth.es - total(truth.alone), -1.5 * margin * truth.es);
  });
});

test("the backtest's outcomes are of positions held, and a short one can lose more than a long one", async () => {
  const options = { ...QUICK, models: ["ewma-t5"], combine: "none", horizon: 60, window: DAYS - 61, mean: "zero" };
  const [long, short] = await Promise.all(
    [1, -1].map((side) => portfolio(panel, { ...options, weights: [0, 0, side] })),
  );
  const growth = rows.slice(-60).reduce((price, row) => price * (1 + row[2] / 100), 1);
  expectRelative(short.forecasts[0].series.held.at(-1), -100 * (growth - 1), 1e-12);
  const [fall, rise] = [long, short].map(({ methods }) => methods[0].risk[0].next.var / 100);
  // The returns are symmetric, so the prices' quantiles are about equally far from 1 in logs.
  expect(rise).toBeLessThan(1.15 * fall);
  expectRelative(Math.log(1 - rise), -Math.log(1 + fall), 0.2);
});
