// Fits with some or all of their parameters given.
import { describe, expect, it } from "vitest";
import { fit, TailpoolError } from "../../src/index.js";
import { ReferenceModel } from "../reference/model.js";
import { numericalErrors } from "../reference/standard-errors.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { EVERY_PART, inUnit, market, optionsOf, SOME_TERMS } from "./catalogue.js";

describe.each([...EVERY_PART, ...SOME_TERMS.filter(({ name }) => /^(aparch|logrgarch|gjr)-/.test(name))])(
  "$name, mean $mean",
  (model) => {
    it("applies its saved fit to other days, and estimates nothing", () => {
      const reference = new ReferenceModel(model.name, model.mean);
      const saved = JSON.parse(JSON.stringify(fit(market((100 * model.seed) % 4000, 150), optionsOf(model))));
      const later = market(4500, 80);
      const applied = fit(later, { fixed: saved });
      const { logLikelihood, next } = reference.filter(saved.parameters, later);
      expect(applied.parameters).toEqual(saved.parameters);
      expectRelative(applied.logLikelihood, logLikelihood, 1e-8, JSON.stringify(saved.parameters));
      expectRelative(applied.next.variance, next.variance, 1e-7, "next variance");
      expect(applied.aic).toBe(-2 * applied.logLikelihood);
    });
  },
);

it.each([
  ["gjr-t", { beta: 0.7 }],
  ["gjr-skewt", { nu: 5, mu: 0, gamma: 0.1 }],
  ["aparch-normal", { delta: 1.2, gamma: 0.3 }],
  ["egarch-t", { omega: 0 }],
  ["cgarch-normal", { rho: 0.99, alpha: 0.1 }],
  ["logrgarch-t", { phi: 0.9 }],
])("%s with %o held has the reference's maximum and standard errors in the rest", (name, fixed) => {
  const reference = new ReferenceModel(name, "mu" in fixed ? "constant" : "zero");
  const series = reference.simulate(1500, 3);
  const result = fit(series, { model: name, mean: "mu" in fixed ? "constant" : "zero", fixed });
  expect(result).toMatchObject({ converged: true, parameters: fixed, fixed: Object.keys(fixed) });
  expectRelative(result.logLikelihood, reference.filter(result.parameters, series).logLikelihood, 1e-9);
  const keys = Object.keys(result.parameters).filter((key) => !(key in fixed));
  expectWithin(result.aic / 2 + result.logLikelihood, name === "logrgarch-t" ? 4 : keys.length, 1e-9, "k");
  for (const key of Object.keys(fixed)) expect(result.standardErrors.robust[key]).toBeNull();
  for (const { key, step, hessian, robust } of numericalErrors(reference, result, keys, series)) {
    expectWithin(step / hessian, 0, 0.005, `the way left to the maximum for ${key}`);
    expectRelative(result.standardErrors.hessian[key], hessian, 0.005, key);
    expectRelative(result.standardErrors.robust[key], robust, 0.005, key);
  }
});

it("finds the special case that the held values make, in any unit", () => {
  const series = market(1000, 1000);
  for (const [model, fixed, special] of [
    ["gjr-t", { gamma: 0 }, "garch-t"],
    ["garch-skewt", { lambda: 0 }, "garch-t"],
    ["igarch-normal", { omega: 0, alpha: 0.06 }, "ewma-normal"],
  ]) {
    const expected = fit(series, { model: special });
    const found = fit(inUnit(series, 0.01), { model, fixed });
    expectWithin(found.aic + 2000 * Math.log(100), expected.aic, 1e-3, model);
  }
});

it("takes given values beyond the range of its estimates, but not beyond the model's constraints", () => {
  const series = market(0, 200);
  const parameters = { mu: 0, omega: 0, alpha: 0.05, beta: 0.95, nu: 2000 };
  const { logLikelihood, warnings } = fit(series, { model: "garch-t", fixed: parameters });
  expectRelative(logLikelihood, new ReferenceModel("garch-t").filter(parameters, series).logLikelihood, 1e-9);
  expect(warnings.join()).not.toMatch(/short|standard error/);
  for (const [options, message] of [
    [{ fixed: { ...parameters, beta: 0.97 } }, /cannot hold (alpha|beta)/],
    [{ fixed: { alpha: -0.1 } }, /cannot hold alpha at -0.1/],
    [{ fixed: { nu: 2 } }, /nu > 2/],
    [{ fixed: { betta: 0.9 } }, /beta/],
    [{ fixed: { beta: "0.9" } }, /a number/],
    [{ fixed: [0.9] }, /by name/],
    [{ model: "ewma-t", fixed: { decay: 0.97 } }, /cannot hold decay/],
    [{ model: "har-t", fixed: { b0: 0.1 } }, /all of them/],
    [{ model: "caviar", fixed: { beta1: 0.1 } }, /takes no `fixed`/],
  ]) {
    const attempt = () => fit(series, { model: "garch-t", ...options });
    expect(attempt).toThrow(TailpoolError);
    expect(attempt).toThrow(message);
  }
});
