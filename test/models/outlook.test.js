// What a fit gives to work with: its days, the path ahead, the long run, the news impact, simulations and rankings.
import { describe, expect, it } from "vitest";
import { fit, roll, simulate } from "../../src/index.js";
import { ReferenceModel } from "../reference/model.js";
import { expectMeanOf } from "../reference/monte-carlo.js";
import { dot, invert, leastSquares, mean, sum } from "../reference/numerics.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { EVERY_PART, market, optionsOf, SOME_TERMS } from "./catalogue.js";

const HORIZON = 4;

describe.each([...EVERY_PART.filter((_, i) => i % 3 === 2), ...SOME_TERMS])("$name, mean $mean", (model) => {
  it("has the reference's days, and simulates paths that follow its own path and the reference's", () => {
    const reference = new ReferenceModel(model.name, model.mean);
    const series = reference.simulate(150, model.seed);
    const result = fit(series, { ...optionsOf(model), fixed: reference.typical, horizon: HORIZON });
    const { fitted, path, next } = result;
    const { days, z } = reference.filter(reference.typical, series);
    for (const t of [0, 1, 149]) {
      expectRelative(fitted.variance[t], days.h[t], 1e-8, `variance ${t}`);
      expectWithin(fitted.mean[t], days.y[t] - days.e[t], 1e-8, `mean ${t}`);
      expectWithin(fitted.residuals[t], z[t], 1e-8, `residual ${t}`);
    }
    expectWithin(path.mean[0], next.mean, 1e-12);
    expect(path.variance[0]).toBe(next.variance);

    // Residuals have neither mean 0 nor variance 1 exactly, and a second equation is estimated.
    if (reference.law.empirical) return;
    const { returns, variances } = simulate(JSON.parse(JSON.stringify(result)), {
      days: HORIZON,
      paths: 3001,
      seed: model.seed,
    });
    const last = (paths) => paths.map((days) => days.at(-1));
    expectMeanOf(last(returns), path.mean.at(-1), "the simulated mean");
    expectMeanOf(last(variances), path.variance.at(-1), "the simulated variance");
    if (reference.volatility.hidden) return;
    const { lastMeans, lastVariances } = reference.forecast(reference.typical, series, HORIZON, 3000, model.seed);
    expectMeanOf(lastMeans, path.mean.at(-1), "the reference's mean");
    expectMeanOf(lastVariances, path.variance.at(-1), "the reference's variance");
  });
});

it("simulates returns that its own filter turns back into shocks of its law", () => {
  const options = { model: "gjr-skewt", mean: "arma(1,1)", inMean: "sd" };
  const reference = new ReferenceModel(options.model, options);
  const series = reference.simulate(400, 1);
  const result = fit(series, { ...options, fixed: reference.typical });
  const { returns, variances } = simulate(result, { days: 20_000 });
  const { z, days, law } = reference.filter(reference.typical, {
    returns: Float64Array.from([...series.returns, ...returns[0]]),
  });
  for (const day of [0, 1, 19_999]) expectRelative(variances[0][day], days.h[400 + day], 1e-8);
  for (const edge of [-2.5, -1, 0.3, 2])
    expectMeanOf(
      z.map((shock) => Number(shock < edge)),
      law.below(0, edge),
      `below ${edge}`,
    );
  expect(simulate(result, { days: 5, seed: 2 })).toEqual(simulate(result, { days: 5, seed: 2 }));
  expect(simulate(result, { days: 5, seed: 2 })).not.toEqual(simulate(result, { days: 5, seed: 3 }));
  expect(() => simulate({ model: "garch-t" })).toThrow(/fitted days/);
  expect(() => simulate(result, { days: 0 })).toThrow(/days/);
});

it.each([
  ["gjr-skewt", { volRegressors: ["a"] }],
  ["garch(2,2)-t", {}],
  ["gas-t", {}],
  ["rgarch-normal", {}],
])("the path of %s ends at its long-run volatility", (model, terms) => {
  const reference = new ReferenceModel(model, terms);
  const { path, longRunVolatility } = fit(reference.simulate(300, 1), {
    model,
    ...terms,
    fixed: reference.typical,
    horizon: 250,
  });
  expectRelative(Math.sqrt(path.variance.at(-1)), longRunVolatility, 1e-4);
});

it("gives the long run of a model in another quantity as that quantity's mean", () => {
  for (const [model, to] of [
    ["egarch-t", Math.log],
    ["logrgarch-t", Math.log],
    ["tgarch-t", Math.sqrt],
    ["aparch-normal", (h) => h ** 0.7],
    ["cgarch-normal", Number],
    ["heavy-normal", Number],
  ]) {
    const reference = new ReferenceModel(model);
    const { fitted, longRunVolatility } = fit(reference.simulate(8000, 1), { model, fixed: reference.typical });
    expectWithin(mean(fitted.variance.map((h) => to(h))), to(longRunVolatility ** 2), 0.1, model);
  }
  for (const model of ["igarch-t", "figarch-t"]) expect(fit(market(0, 300), { model }).longRunVolatility).toBeNull();
});

it("draws the news impact curve from near the long-run variance", () => {
  const { newsImpact, longRunVolatility, parameters } = fit(market(0, 2000), { model: "gjr-t" });
  const { omega, alpha, gamma, beta } = parameters;
  expectRelative(newsImpact.from, longRunVolatility ** 2, 0.02);
  newsImpact.shocks.forEach((e, i) => {
    expectRelative(
      newsImpact.variances[i],
      omega + (alpha + (e < 0 ? gamma : 0)) * e * e + beta * newsImpact.from,
      1e-12,
    );
  });
  expect(fit(market(0, 300), { model: "heavy-t" }).newsImpact).toBeNull();
});

it("has the t-ratios of its robust errors, and the sign bias of a plain regression", () => {
  const series = market(0, 1000);
  const { fitted, diagnostics, parameters, standardErrors, tRatios, pValues } = fit(series, { model: "garch-normal" });
  expectRelative(tRatios.mu, parameters.mu / standardErrors.robust.mu, 1e-12);
  const normal = new ReferenceModel("garch-normal").split(parameters)[1];
  expectRelative(pValues.mu, 2 * normal.above(0, Math.abs(tRatios.mu)), 1e-9);

  const e = fitted.mean.slice(0, -1).map((m, t) => series.returns[t] - m);
  const y = fitted.residuals.slice(1).map((z) => z * z);
  const columns = [() => 1, (x) => Number(x < 0), (x) => Math.min(x, 0), (x) => Math.max(x, 0)].map((of) => e.map(of));
  const { coefficients, residuals } = leastSquares(y, columns);
  const inverse = invert(columns.map((a) => columns.map((b) => dot(a, b))));
  ["sign", "negativeSize", "positiveSize"].forEach((key, i) => {
    const error = Math.sqrt((inverse[i + 1][i + 1] * dot(residuals, residuals)) / (999 - 4));
    expectRelative(diagnostics.signBias[key].tRatio, coefficients[i + 1] / error, 1e-8, key);
  });
  const centre = mean(y);
  expectRelative(
    diagnostics.signBias.statistic,
    999 * (1 - dot(residuals, residuals) / sum(y.map((v) => (v - centre) ** 2))),
    1e-8,
  );
});

it("ranks models, holds a value in those that have it, and warns of a short sample", () => {
  const series = market(0, 300);
  const { ranking, fits, warnings } = fit(series, { models: ["garch-normal", "gjr-skewt", "gjr-t"], fixed: { nu: 9 } });
  for (const criterion of ["aic", "bic"]) {
    for (const row of ranking)
      expect(row[`${criterion}Rank`]).toBe(ranking.filter((other) => other[criterion] <= row[criterion]).length);
  }
  expect(ranking.map(({ aicRank }) => aicRank)).toEqual([1, 2, 3]);
  expect(fits.find(({ model }) => model === "gjr-t")).toEqual(fit(series, { model: "gjr-t", fixed: { nu: 9 } }));
  expect(warnings.join()).not.toMatch(/short/);
  expect(fit(market(0, 100), { model: "egarch-t" }).warnings.join()).toMatch(/short: 100 returns for 6/);
  expect(() => fit(series, { models: ["gjr-t", "caviar"] })).toThrow(/no likelihood/);
});

describe("a rolling forecast with regressors", () => {
  const options = { model: "gjr-t", mean: "arma(1,1)", inMean: "sd", volRegressors: ["a"], meanRegressors: ["b"] };
  const reference = new ReferenceModel(options.model, options);
  const series = reference.simulate(1010, 5);
  const cut = (from, to) => ({
    returns: series.returns.slice(from, to),
    columns: { a: series.columns.a.slice(from, to), b: series.columns.b.slice(from, to) },
  });
  const rolled = (data, more) => roll(data, { ...options, window: 1000, ...more });

  it("is the fit of each window", () => {
    const [{ mean, sd }] = rolled(series).density.components;
    for (const row of [0, 10]) {
      const { next } = fit(cut(row, row + 1000), options);
      expectWithin(mean[row], next.mean, 1e-3);
      expectRelative(sd[row] ** 2, next.variance, 2e-3);
    }
  });

  it.each([1, 5])("over %i days, lets a row's value act on the next row and no earlier one", (horizon) => {
    const before = rolled(series, { horizon }).risk[0].var;
    for (const name of ["a", "b"]) {
      const changed = cut(0, 1010);
      changed.columns[name][1005] += 5;
      const after = rolled(changed, { horizon }).risk[0].var;
      expect(after.slice(0, 6)).toEqual(before.slice(0, 6));
      expect(Math.abs(after[6] / before[6] - 1)).toBeGreaterThan(0.01);
    }
  });

  it("refuses a regressor that is missing or could make the variance negative, and names who runs without", () => {
    const signed = { returns: series.returns, columns: { a: series.returns, flat: series.returns.map(() => 1) } };
    expect(() => roll(signed, { model: "gjr-t", volRegressors: ["a"] })).toThrow(/negative values.*egarch/);
    expect(fit(signed, { model: "egarch-t", volRegressors: ["a"] }).converged).toBe(true);
    expect(() => fit(signed, { meanRegressors: ["vix"] })).toThrow(/"vix", which the series lacks/);
    expect(() => fit(signed, { meanRegressors: ["flat"] })).toThrow(/never changes/);
    expect(() => fit({ ...signed, columns: { a: [1, 2] } })).toThrow(/one per day/);
    expect(rolled(series, { model: "hs" }).warnings.join()).toMatch(/hs runs without `inMean`.*the mean's lags/);
  });
});
