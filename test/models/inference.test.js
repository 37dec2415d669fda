// What a fit reports beside its estimates.
import { describe, expect, it } from "vitest";
import { fit } from "../../src/index.js";
import { LAW_NAMES } from "../../src/models/laws.js";
import { modelNamed } from "../../src/models/model.js";
import { VOLATILITY_NAMES, volatilityNamed } from "../../src/models/volatilities.js";
import { ReferenceModel } from "../reference/model.js";
import { numericalErrors } from "../reference/standard-errors.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { EVERY_PART, MEAN_NAMES, market, withOrders } from "./catalogue.js";
import { diagnose } from "../../src/models/diagnostics.js";

const CASES = [
  ...[...VOLATILITY_NAMES, ...withOrders("(2,1)")].map((volatility, i) => ({
    name: `${volatility}-t`,
    mean: volatilityNamed(volatility).kinked ? "zero" : MEAN_NAMES[i % MEAN_NAMES.length],
  })),
  ...LAW_NAMES.map((law) => ({ name: `garch-${law}`, mean: "zero" })),
  ...["garch-laplace", "gjr-ged", "egarch-normal", "aparch-skewt"].map((name) => ({ name, mean: "ar1" })),
].map((model, i) => ({ ...model, seed: i + 1 }));

describe.each(CASES)("$name, mean $mean", ({ name, mean, seed }) => {
  it("has the reference's standard errors", () => {
    const reference = new ReferenceModel(name, mean);
    const series = reference.simulate(2500, seed);
    const result = fit(series, { model: name, mean });
    const { parameters, standardErrors } = result;
    const { volatility, law } = modelNamed(name, mean);
    const smooth = !law.movingKink && (mean === "zero" || !(law.kinked || volatility.kinked));

    const tied = Object.keys(reference.volatility.tied?.(parameters) ?? {});
    const keys = Object.keys(parameters).filter((key) => standardErrors.hessian[key] !== null && !tied.includes(key));
    // At most one estimate may have landed on a bound.
    expect(keys.length).toBeGreaterThanOrEqual(volatility.bounds.length + law.bounds.length - 1);
    for (const { key, step, ...errors } of numericalErrors(reference, result, keys, series)) {
      for (const kind of Object.keys(errors)) {
        // A kink leaves the reference no Hessian. But the model is the true one, so all kinds estimate the same.
        const [expected, tolerance] = smooth ? [errors[kind], 0.005] : [errors.opg, kind === "opg" ? 0.05 : 0.3];
        expectRelative(standardErrors[kind][key], expected, tolerance, `${kind} error of ${key}`);
      }
      if (smooth) expectWithin(step / errors.hessian, 0, 0.002, `the way left to the maximum for ${key}`);
    }
  });
});

it("gives no standard error on a bound, and the others' with that parameter held", () => {
  const series = market(1000, 1500);
  const result = fit(series, { model: "gjr-t" });
  expect([result.parameters.alpha, result.standardErrors.robust.alpha]).toEqual([0, null]);
  expect(result.warnings.join()).toMatch(/No standard error for alpha:/);
  const keys = ["mu", "omega", "gamma", "beta", "nu"];
  for (const { key, robust } of numericalErrors(new ReferenceModel("gjr-t"), result, keys, series)) {
    expectRelative(result.standardErrors.robust[key], robust, 0.005, key);
  }
});

describe.each(EVERY_PART)("$name, mean $mean", ({ name, mean, seed }) => {
  it("reports figures that follow from its parameters", () => {
    const series = market(150 * seed, 500);
    const reference = new ReferenceModel(name, mean);
    const result = fit(series, { model: name, mean });
    const { logLikelihood, maximised, next, z } = reference.filter(result.parameters, series);
    expectRelative(result.logLikelihood, logLikelihood, 1e-9, "logLikelihood");
    expectRelative(result.jointLogLikelihood ?? result.logLikelihood, maximised, 1e-9, "jointLogLikelihood");
    expectRelative(result.next.variance, next.variance, 1e-9, "next variance");

    const k = Object.keys(result.parameters).length - (reference.volatility.uncounted ?? 0);
    expectRelative(result.aic, 2 * k - 2 * logLikelihood, 1e-9, "aic");
    expectRelative(result.bic, k * Math.log(500) - 2 * logLikelihood, 1e-9, "bic");

    const persistence = reference.volatility.persistence(...reference.split(result.parameters));
    if (persistence === null) expect(result.persistence).toBeNull();
    else expectWithin(result.persistence, persistence, reference.volatility.persistenceWithin ?? 1e-9, "persistence");
    if (persistence === null || result.persistence > 1 - 1e-12) expect(result.halfLife).toBeNull();
    else expectRelative(result.persistence ** result.halfLife, 0.5, 1e-9, "what is left after the half-life");

    for (const [test, { statistic }] of Object.entries(diagnose(Float64Array.from(z)))) {
      expectRelative(result.diagnostics[test].statistic, statistic, 1e-6, test);
    }
  });
});

it("has R's diagnostics", () => {
  // Box.test(type = "Ljung-Box"), n·R² of lm on embed(z², 11), and pchisq, on EWMA's residuals.
  const expected = {
    ljungBox: [10.218802144, 0.42151141354, 10],
    ljungBoxSquared: [8.4958073153, 0.58052483366, 10],
    archLm: [8.5067793467, 0.57946109898, 10],
    jarqueBera: [42.48427638, 5.9519133545e-10, 2],
  };
  const { diagnostics } = fit(market(3000, 600), { model: "ewma-normal", mean: "zero" });
  for (const [test, [statistic, pValue, degrees]] of Object.entries(expected)) {
    expectRelative(diagnostics[test].statistic, statistic, 1e-8, test);
    expectRelative(diagnostics[test].pValue, pValue, 1e-8, test);
    expect(diagnostics[test].degrees).toBe(degrees);
  }
});
