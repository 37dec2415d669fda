// Forecasts beyond one day, against the reference's own simulation.
import { describe, expect, it } from "vitest";
import { fit, roll } from "../../src/index.js";
import { Paths } from "../../src/wasm/paths.js";
import { ReferenceModel } from "../reference/model.js";
import { expectRelative } from "../support/expect.js";
import { expectMeanOf, expectRiskOf } from "../reference/monte-carlo.js";
import { realMarket } from "../support/markets.js";
import { MOST_PAIRS, EVERY_PART, SOME_TERMS, somePoint, withEstimator } from "./catalogue.js";

/** A simulated market that ends on a fall, so that the variance has somewhere to go. */
function afterFall(reference, count, seed) {
  const series = reference.simulate(count, seed);
  const { next } = reference.filter(reference.typical, series);
  series.returns[count - 1] = -3 * Math.sqrt(next.variance);
  if (series.realized) series.realized[count - 1] *= 2;
  if (series.range) series.range[count - 1] *= 2;
  return series;
}

function expectLastDay({ lastMeans, lastVariances }, mean, variance, slack) {
  expectMeanOf(lastMeans, mean, "the last day's mean", slack);
  expectMeanOf(
    lastVariances.map((h, path) => h + (lastMeans[path] - mean) ** 2),
    variance,
    "the last day's variance",
    slack,
  );
}

describe.each([...MOST_PAIRS, ...SOME_TERMS])("$name, mean $mean", (model) => {
  it("has the reference's mean, variance, VaR and ES over several days", () => {
    const reference = new ReferenceModel(model.name, model.mean);
    const series = afterFall(reference, 200 + model.seed, model.seed);
    const horizon = 3 + (model.seed % 4);
    withEstimator(model, series, (estimator, at) => {
      const { kernel } = estimator;
      const { hidden } = reference.volatility;
      if (hidden) kernel.setMeasureEquation(...Object.values(hidden));
      const x = somePoint(estimator, model.seed);
      // A law that starts out symmetric is skewed, which moves the expected variance of an asymmetric model.
      estimator.model.law.starts[0].forEach((start, i, { length }) => {
        if (start === 0) x[x.length - length + i] = reference.law.skewedAt ?? -0.6;
      });
      const { parameters } = at(x);
      const shocks = reference.law.empirical ? kernel.residualLaw() : undefined;
      const room = new Paths(20_000, horizon, 1);
      const exact = room.begin(kernel, shocks);
      const simulated = room.simulate(kernel, 1);
      const paths = reference.forecast(parameters, series, horizon, 8000, model.seed);
      // Residuals have neither mean 0 nor variance 1 exactly, which only the paths reflect.
      if (!reference.law.empirical && !(reference.law.explodesLogs && estimator.model.volatility.inLogs)) {
        if (exact) expectLastDay(paths, exact.mean, exact.variance);
        expectLastDay(paths, simulated.mean, simulated.variance);
      }
      for (const alpha of [0.01, 0.1]) {
        expectRiskOf(paths.sums, alpha, room.sums.quantile(alpha), room.sums.expectedShortfall(alpha));
      }
    });
  });
});

describe.each(EVERY_PART)("$name, mean $mean", ({ name, mean, seed }) => {
  it("rolls to the ten-day forecast that its fit implies", () => {
    const reference = new ReferenceModel(name, mean);
    const series = afterFall(reference, reference.volatility.mostDays ?? 1200, seed);
    const { parameters, next } = fit(series, { model: name, mean });
    const options = { model: name, mean, window: series.returns.length, alpha: [0.01, 0.05] };
    const oneDay = roll(series, options);
    if (oneDay.density) expectRelative(oneDay.density.components[0].sd[0] ** 2, next.variance, 2e-3, "next variance");

    if (reference.volatility.hidden) {
      // The second equation's quasi-likelihood is that of GARCH on the measure's root.
      const { omega, alpha, beta } = fit(series.realized.map(Math.sqrt), {
        model: "garch-normal",
        mean: "zero",
      }).parameters;
      Object.assign(parameters, { omegaR: omega, alphaR: alpha, betaR: beta });
    }
    const paths = reference.forecast(parameters, series, 10, 20_000, seed);
    const { risk, density, failed } = roll(series, { ...options, horizon: 10, paths: 50_000 });
    expect([...failed]).toEqual([0]);
    // A rolling fit stops a little sooner than a single one.
    if (density) expectLastDay(paths, density.components[0].mean[0], density.components[0].sd[0] ** 2, 1e-4);
    for (const { alpha, var: vars, es } of risk) expectRiskOf(paths.sums, alpha, vars[0], es[0]);
  });
});

describe("the default paths", () => {
  const series = realMarket(1500, 2250);
  const options = { mean: "zero", window: 750, alpha: 0.01 };
  const figures = (more) => roll(series, { ...options, ...more }).risk.flatMap((risk) => [risk.var[0], risk.es[0]]);

  it.each(["gjr-skewt", "heavy-t"])("give %s's ten-day 1% VaR and ES to 2%, seed after seed", (model) => {
    const close = figures({ model, horizon: 10, paths: 200_000 });
    const runs = Array.from({ length: 20 }, (_, seed) => figures({ model, horizon: 10, seed }));
    close.forEach((figure, k) => {
      const squares = runs.reduce((total, run) => total + (run[k] / figure - 1) ** 2, 0);
      expect(Math.sqrt(squares / runs.length)).toBeLessThan(0.02);
    });
  });
});

// The paths keep their days in rings, which a long horizon goes round.
it.each(["garch(2,3)-normal", "tgarch-normal", "har-normal", "figarch-normal", "cgarch-normal"])(
  "the paths of %s have its exact variance after 60 days",
  (name) => {
    const series = realMarket(1000, 1750);
    series.range = series.realized.map(Math.sqrt);
    withEstimator({ name, mean: "zero" }, series, ({ kernel, model }, at) => {
      at(Float64Array.from(model.volatility.starts[0]));
      const room = new Paths(30_001, 60, 1);
      expectRelative(room.begin(kernel).variance, room.simulate(kernel, 1).variance, 0.02);
    });
  },
);

it("lets a path's variance spike for a month, but not stay there", () => {
  withEstimator({ name: "igarch-normal", mean: "zero" }, realMarket(1000, 1750), ({ kernel }, at) => {
    at(Float64Array.of(0.05, 0.2));
    const lastVariance = (horizon) => {
      const room = new Paths(1000, horizon, 1);
      room.begin(kernel);
      return room.simulate(kernel, 1, { least: 0, most: Infinity, lasting: 0.01 }).variance;
    };
    expect(lastVariance(20)).toBeGreaterThan(0.1);
    expectRelative(lastVariance(21), 1e-4, 1e-9);
  });
});
