// What a fit finds, on markets that the reference simulates and on real ones.
import { describe, expect, it } from "vitest";
import { fit } from "../../src/index.js";
import { freeParameters } from "../../src/models/model.js";
import { ReferenceModel } from "../reference/model.js";
import { expectWithin } from "../support/expect.js";
import { MOST_PAIRS, EVERY_PART, inUnit, market, SOME_TERMS, withEstimator } from "./catalogue.js";

describe.each([...MOST_PAIRS, ...SOME_TERMS])("$name, mean $mean", (model) => {
  it("finds a likelihood above the truth's, by no more than chance explains", () => {
    const reference = new ReferenceModel(model.name, model.mean);
    const series = reference.simulate(1000 + model.seed, model.seed);
    withEstimator(model, series, (estimator, at) => {
      estimator.search();
      expect(estimator.best.converged).toBe(true);
      const [found, truth] = [at(estimator.best.x).parameters, reference.typical].map((p) =>
        reference.filter(p, series),
      );
      // Twice the gain is χ² with at most k degrees. An estimate in two steps is not quite the maximum.
      const k = freeParameters(estimator.model) + (estimator.model.volatility.concentrated ?? 0);
      expect(found.maximised - truth.maximised).toBeGreaterThan(reference.volatility.firstStep ? -3 : -1e-9);
      expect(2 * (found.maximised - truth.maximised)).toBeLessThan(k + 4 * Math.sqrt(2 * k) + 8);
    });
  });
});

describe.each(EVERY_PART)("$name", ({ name, mean, seed }) => {
  it(`recovers simulated parameters within their standard errors, with the mean ${mean}`, () => {
    const reference = new ReferenceModel(name, mean);
    const series = reference.simulate(reference.volatility.mostDays ?? 8000, seed);
    const { converged, parameters, standardErrors } = fit(series, { model: name, mean });
    expect(converged).toBe(true);
    expect(Object.keys(parameters)).toEqual(Object.keys(reference.typical));
    for (const [key, truth] of Object.entries(reference.typical)) {
      const error = standardErrors.hessian[key];
      expectWithin(parameters[key], truth, error === null ? 0.1 : 4 * error, key);
    }
  });

  it("gives the same fit in decimals, percent and basis points", () => {
    const series = market(200 * seed, 400);
    const [percent, ...others] = [
      [1, 1],
      [0.01, 0.01],
      [100, 0.01],
    ].map(([unit, measureUnit]) => {
      const { logLikelihood, next, persistence } = fit(inUnit(series, unit, measureUnit), { model: name, mean });
      return [logLikelihood + 400 * Math.log(unit), next.mean / unit, next.variance / unit ** 2, persistence ?? 0];
    });
    for (const other of others) other.forEach((value, i) => expectWithin(value, percent[i], 1e-4, `figure ${i}`));
  });
});
