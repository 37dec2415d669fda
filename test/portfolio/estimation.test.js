// The kernels' gradients, and whether the estimates find the parameters that a market was simulated with.
import { describe, expect, test } from "vitest";
import { fitPortfolio } from "../../src/index.js";
import { Minimiser } from "../../src/models/optimiser/minimiser.js";
import { BlockMinimiser } from "../../src/portfolio/block-minimiser.js";
import { CorrelationKernel, LatentKernel } from "../../src/wasm/covariance.js";
import { scope } from "../../src/wasm/memory.js";
import { expectWithin } from "../support/expect.js";
import { range, total } from "./reference.js";
import { MARGIN, simulateDcc, simulateFactor, simulateOrthogonal } from "./simulate.js";

function expectGradient(evaluate, point) {
  const gradient = new Float64Array(point.length);
  evaluate(point, gradient);
  const at = (k, step) =>
    evaluate(
      point.map((x, i) => (i === k ? x + step : x)),
      new Float64Array(point.length),
    );
  gradient.forEach((slope, k) =>
    expectWithin(slope, (at(k, 1e-6) - at(k, -1e-6)) / 2e-6, 1e-5 * (1 + Math.abs(slope)), `${k}`),
  );
}

describe.each([
  [2, 120],
  [7, 121],
])("the gradient for %i assets on %i days", (assets, count) => {
  const z = simulateDcc({ assets, days: count + 4 });

  test("of the correlations", () =>
    scope(() => {
      const news = [{ columns: z }, { columns: z.map((column) => column.map((x) => Math.min(x, 0))) }];
      const kernel = new CorrelationKernel({ z, count, level: z, floor: 1e-8, news });
      expectGradient((point, gradient) => kernel.evaluate(point, gradient), [0.04, 0.85, 0.03]);
    }));

  test("of the latent factor", () =>
    scope(() => {
      const kernel = new LatentKernel(z, new Float64Array(assets).fill(0.7), [2, 2]);
      const own = [0.6, 0.1, 0.07, 0.8].flatMap((value) => range(assets).map((i) => value + 0.01 * i));
      expectGradient(
        (point, gradient) => kernel.evaluate(point, count, gradient),
        Float64Array.from([...own, 0.05, 0.04, 0.5, 0.3]),
      );
    }));
});

test("the minimiser in blocks reaches the optimum of the one with a whole Hessian, bounds and all", () => {
  // Twenty curved valleys, coupled through their sum. The bound of 0.8 cuts off the later ones' lowest points.
  const evaluate = (x, gradient) => {
    const excess = total([...x]) - 20;
    let value = 0.05 * excess ** 2;
    gradient.fill(0.1 * excess);
    for (let i = 0; i < 40; i += 2) {
      const [across, along] = [x[i + 1] - x[i] ** 2, x[i] - i / 30];
      value += 10 * across ** 2 + along ** 2;
      gradient[i] += 2 * along - 40 * across * x[i];
      gradient[i + 1] += 20 * across;
    }
    return value;
  };
  const apart = (x, gradient) => {
    evaluate(x, gradient);
    const pull = 0.1 * (total([...x]) - 20);
    gradient.forEach((slope, i) => (gradient[i] = slope - pull));
  };
  const objective = { lower: new Float64Array(40), upper: new Float64Array(40).fill(0.8), evaluate };
  const groups = [{ blocks: range(20).map((k) => [2 * k, 2 * k + 1]), differentiate: apart }];
  const [whole, inBlocks] = [new Minimiser(objective), new BlockMinimiser(objective, groups)].map((minimiser) => {
    expect(minimiser.startAt(Array(40).fill(0.3)).minimise({ tolerance: 1e-12 })).toBe(true);
    return minimiser.x;
  });
  expect(inBlocks[38]).toBe(0.8);
  whole.forEach((value, i) => expectWithin(inBlocks[i], value, 1e-5));
});

// The tolerances are about three standard errors.
describe("recovers simulated parameters", () => {
  const days = 8000;
  const fitted = (returns, family) => {
    const fit = fitPortfolio({ returns }, { model: `${family}-normal`, mean: "zero" });
    expect(fit.converged).toBe(true);
    return fit;
  };
  const expectNear = (estimates, truth, tolerances) =>
    Object.keys(truth).forEach((key, k) => expectWithin(estimates[key], truth[key], tolerances[k], key));
  const meanOf = (margins) =>
    Object.fromEntries(
      Object.keys(margins[0]).map((key) => [key, total(margins.map((own) => own[key])) / margins.length]),
    );

  test.each(["ccc", "gewma"])("%s", (family) => {
    const { margins, next } = fitted(simulateDcc({ assets: 4, days, a: 0, rho: 0.6 }), family);
    expectNear(meanOf(margins), MARGIN, [0.015, 0.025]);
    if (family === "ccc") next.correlation[0].slice(1).forEach((value) => expectWithin(value, 0.6, 0.025));
  });

  test("dcc", () => {
    const { parameters, margins } = fitted(simulateDcc({ assets: 6, days, a: 0.03, b: 0.94 }), "dcc");
    expectNear(parameters, { a: 0.03, b: 0.94 }, [0.003, 0.007]);
    expectNear(meanOf(margins), MARGIN, [0.015, 0.025]);
  });

  test("dcc with a short memory", () => {
    expectNear(
      fitted(simulateDcc({ assets: 10, days: 3000, a: 0.03, b: 0.5 }), "dcc").parameters,
      { a: 0.03, b: 0.5 },
      [0.008, 0.15],
    );
  });

  test("adcc", () => {
    const margin = { alpha: 0.03, gamma: 0.1, beta: 0.88 };
    const { parameters, margins } = fitted(simulateDcc({ assets: 6, days, a: 0.02, b: 0.92, g: 0.04, margin }), "adcc");
    expectNear(parameters, { a: 0.02, b: 0.92, g: 0.04 }, [0.004, 0.01, 0.009]);
    expectNear(meanOf(margins), margin, [0.012, 0.02, 0.02]);
  });

  test("ogarch", () => {
    const components = [0.12, 0.09, 0.06, 0.15].map((alpha) => ({ alpha, beta: 0.95 - alpha }));
    const { margins } = fitted(simulateOrthogonal({ days, components }), "ogarch");
    components.forEach((truth, k) => expectNear(margins[k], truth, [0.03, 0.05]));
  });

  const common = { alpha: 0.12, beta: 0.83 };
  const own = { alpha: 0.05, beta: 0.92 };

  // Few assets are fitted with the whole Hessian, and many in blocks.
  test.each([5, 15])("factor-hrs of %i assets", (assets) => {
    const loadings = range(assets).map((i) => [0.6, 1.2, -0.8, 1, 0.9][i % 5]);
    const { parameters, margins } = fitted(simulateFactor({ loadings, days, common, own, latent: true }), "factor-hrs");
    expectNear(parameters, common, [0.03, 0.045]);
    expectNear(meanOf(margins), own, [0.015, 0.025]);
    loadings.forEach((loading, i) => expectWithin(margins[i].loading / loading, 1, 0.1));
  });

  // The mean return stands in for the factor, which takes many assets.
  test("factor-dp", () => {
    const loadings = range(30).map((i) => 0.71 + 0.02 * i);
    const { parameters, margins } = fitted(simulateFactor({ loadings, days, common, own }), "factor-dp");
    expectNear(parameters, common, [0.03, 0.045]);
    expectNear(meanOf(margins), { ...own, loading: 1 }, [0.01, 0.015, 1e-9]);
    loadings.forEach((loading, i) => expectWithin(margins[i].loading, loading, 0.035));
  });
});
