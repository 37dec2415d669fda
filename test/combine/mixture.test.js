// A pool's VaR, ES and scores.
import { describe, expect, it } from "vitest";
import { combine, fit, roll } from "../../src/index.js";
import { LAW_NAMES, lawNamed } from "../../src/models/laws.js";
import { market } from "../models/catalogue.js";
import { LAWS, referenceLaw } from "../reference/laws.js";
import { ReferenceModel } from "../reference/model.js";
import { expectRiskOf } from "../reference/monte-carlo.js";
import { partOn, referenceMixture, sampleQuantile } from "../reference/pools.js";
import { expectRelative, expectWithin } from "../support/expect.js";

const ALPHAS = [0.0001, 0.01, 0.25];
const WITH_DENSITY = LAW_NAMES.filter((law) => !lawNamed(law).empirical);
const NORMAL = referenceLaw("normal", {});

/** `parts` are what the row should be a mixture of. */
function expectRow(forecasts, row, parts) {
  const { series, first, horizon, window, density, normalScores, risk, lastDayRisk = risk } = forecasts;
  const mixture = referenceMixture(parts);
  for (const { alpha, var: vars, es } of lastDayRisk) {
    expectRelative(mixture.below(vars[row]), alpha, 1e-8, `the probability below VaR on row ${row}`);
    expectRelative(es[row], mixture.partialMean(vars[row]) / alpha, 1e-8, `ES at ${alpha} on row ${row}`);
  }
  const origin = first + row;
  const outcome = series.returns[origin + horizon - 1];
  expectRelative(density.logScores[row], mixture.logScore(outcome), 1e-9, "log score");
  const side = normalScores[row] < 0 ? "below" : "above";
  expectRelative(NORMAL[side](0, normalScores[row]), mixture[side](outcome), 1e-8, "the tail of the normal score");
  for (const [tail, scores] of Object.entries(density.censoredScores)) {
    const edge = sampleQuantile(series.returns.subarray(window.expanding ? 0 : origin - window.length, origin), tail);
    const expected = outcome < edge ? mixture.logScore(outcome) : Math.log(mixture.above(edge));
    expectWithin(scores[row], expected, 1e-9 * (1 + Math.abs(expected)), `censored score of ${tail} on row ${row}`);
  }
}

/** The models behind a pool's row, with their weights, however deep the pools go. */
function partsOn(forecasts, day, all, share = 1) {
  const row = day - forecasts.first;
  if (!forecasts.weights) return [partOn(forecasts, row, share)];
  const [{ members, values }] = forecasts.weights;
  return members.flatMap((name, i) =>
    partsOn(
      all.find((member) => member.name === name),
      day,
      all,
      share * values[row * members.length + i],
    ),
  );
}

/** The first row, and those of the worst and the best outcome. */
function expectRows(forecasts, all) {
  const outcomes = forecasts.series.returns.subarray(forecasts.first + forecasts.horizon - 1);
  for (const outcome of [outcomes[0], Math.min(...outcomes), Math.max(...outcomes)]) {
    const row = outcomes.indexOf(outcome);
    expectRow(forecasts, row, partsOn(forecasts, forecasts.first + row, all));
  }
}

describe("on a real market", () => {
  const series = market(1850, 400);
  const options = { window: 250, refitEvery: 40, alpha: ALPHAS };
  const models = WITH_DENSITY.map((law) => roll(series, { model: `gjr-${law}`, ...options }));

  it.each(models)("$name agrees with quadrature", (model) => expectRows(model, []));

  it.each(["pool-equal", "pool-log", "pool-csl15", "pool-csl5"])("%s of every law agrees with quadrature", (method) => {
    expectRows(combine(models, { method, weightWindow: 50 }), models);
  });

  it("takes each tail's edge from an expanding window", () => {
    expectRows(roll(series, { model: "garch-t", ...options, expanding: true, tails: [0.05, 0.9] }), []);
  });

  it("pools pools, and models that start on other days", () => {
    const equal = combine(models.slice(0, 3), { method: "pool-equal" });
    const learned = combine(models.slice(2, 6), { method: "pool-csl25", weightWindow: 40 });
    const single = { ...combine([models[7]], { method: "pool-equal" }), name: "single" };
    const pool = combine([equal, models[6], learned, single], { method: "pool-log", weightWindow: 30 });
    const top = { ...combine([pool, equal, models[8]], { method: "pool-equal" }), name: "top" };
    expect(pool.first).toBe(250 + 40 + 30);
    for (const forecasts of [pool, top]) expectRows(forecasts, [...models, equal, learned, single, pool]);
  });

  it("pools the laws of day t + h", () => {
    const members = ["gjr-skewt", "heavy-ged"].map((model) =>
      roll(series, { model, ...options, alpha: 0.05, horizon: 4, paths: 200 }),
    );
    expectRows(combine(members, { method: "pool-csl15", weightWindow: 50 }), members);
  });

  it("averages VaR and ES for `average`", () => {
    const { risk, density } = combine(models.slice(0, 2), { method: "average" });
    expect(density).toBeUndefined();
    risk.forEach((own, level) => {
      const [a, b] = models.map((model) => model.risk[level]);
      for (const key of ["var", "es"]) expect(own[key]).toEqual(a[key].map((value, row) => (value + b[key][row]) / 2));
    });
  });
});

it.each(WITH_DENSITY)("solves mixtures of %s whose members lie far apart, and jump from day to day", (law) => {
  const returns = [0.5, -3, 0, 20, -0.2, 1];
  const parameters = LAWS[law].typical;
  const densities = [
    { law, parameters, mean: [0, 0, 0, 5, -40, 0], sd: [1, 1e-3, 300, 1, 1e-2, 1e-4] },
    { law: "normal", mean: [0, -50, 1, 0, 40, 0], sd: [1e-3, 1, 1e-3, 2, 1, 1e4] },
    { law: "t", parameters: { nu: 2.1 }, mean: [30, 0, 0, -9, 0, 1], sd: [1, 1, 1e-2, 0.1, 1e-3, 1] },
  ];
  const members = densities.map((density, i) => ({ name: `member ${i}`, returns, alpha: ALPHAS, density }));
  const pool = combine(members, { method: "pool-equal" });
  for (const row of returns.keys()) {
    const part = ({ law, parameters, mean, sd }) => ({
      weight: 1 / 3,
      law: referenceLaw(law, parameters),
      mean: mean[row],
      sd: sd[row],
    });
    expectRow(pool, row, densities.map(part));
  }
});

it("has the ten-day VaR and ES of the members' paths taken together, also as a pool of pools", () => {
  const series = market(1200, 1030);
  const names = ["garch-normal", "gjr-skewt", "egarch-laplace"];
  const options = { window: 1030, horizon: 10, paths: 200_000, alpha: [0.002, 0.01, 0.05, 0.25] };
  const members = names.map((model) => roll(series, { model, ...options }));
  const [a, b, c] = names.map(
    (model, i) => new ReferenceModel(model).forecast(fit(series, { model }).parameters, series, 10, 60_000, i + 1).sums,
  );
  const pair = { ...combine(members.slice(0, 2), { method: "pool-equal" }), name: "pair" };
  for (const [pooled, draws] of [
    [members, [...a, ...b, ...c]],
    [
      [pair, members[2]],
      [...a.subarray(30_000), ...b.subarray(30_000), ...c],
    ],
  ]) {
    for (const { alpha, var: vars, es } of combine(pooled, { method: "pool-equal" }).risk) {
      expectRiskOf(draws, alpha, vars[0], es[0]);
    }
  }
});
