// Windows whose likelihood has several hills. The bar is the best point of a grid under the plain reference, or a search from scratch.
import { expect, test } from "vitest";
import { fit, roll } from "../../src/index.js";
import { ReferenceModel } from "../reference/model.js";
import { expectRelative } from "../support/expect.js";
import { draws, garchReturns } from "../support/markets.js";

function bestOfGrid(returns) {
  const reference = new ReferenceModel("igarch-t", "zero");
  let best = -Infinity;
  for (let omega = 0.01; omega < 4; omega *= 1.6) {
    for (const alpha of [0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.75]) {
      for (const nu of [2.2, 2.5, 2.8, 3.2, 4]) {
        best = Math.max(best, reference.filter({ omega, alpha, beta: 1 - alpha, nu }, { returns }).logLikelihood);
      }
    }
  }
  return best;
}

// Before the crash the optimum has no clustering and ν near 2, and that hill stays a local one afterwards.
test.each([5, 17, 21, 25, 34])("a chain leaves a hill without clustering once a crash comes (seed %i)", (seed) => {
  const { student } = draws(seed);
  const crash = (day) => (day < 640 ? 1 : 1 + 4 * Math.exp(-(day - 640) / 30));
  const returns = Array.from({ length: 800 }, (_, day) => student(3) * (1 + day / 1500) * crash(day));
  const bar = bestOfGrid(returns.slice(-500));
  for (const model of ["igarch-t", "garch-t"]) {
    const { inSample } = roll(returns, { model, mean: "zero", window: 500 });
    expect(inSample.logLikelihood.at(-1), model).toBeGreaterThan(bar);
  }
});

test.each([39, 114, 163])("igarch finds a hill of short memory (seed %i)", (seed) => {
  const { student } = draws(seed);
  const returns = garchReturns(750, () => student(3) / Math.sqrt(3), { omega: 0.6, alpha: 0.2, beta: 0.3 });
  expect(fit(returns, { model: "igarch-t", mean: "zero" }).logLikelihood).toBeGreaterThan(bestOfGrid(returns));
});

test.each(["alewma", "caviar"])("%s changes hills as soon as a crash comes to a calm market", (model) => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const { student } = draws(seed);
    const returns = Array.from({ length: 757 }, (_, day) =>
      day < 752 ? student(5) : [-6, 5, -12, -9, -18][day - 752],
    );
    const rolled = roll(returns, { model, window: 750, alpha: 0.01 }).risk[0].var.at(-1);
    expectRelative(rolled, fit(returns.slice(-750), { model, alpha: 0.01 }).next.var, 0.05);
  }
});
