import { describe, expect, test } from "vitest";
import { mean, sum } from "../../src/common/statistics.js";
import {
  dieboldMariano,
  modelConfidenceSet,
  realityCheck,
  superiorPredictiveAbility,
  TailpoolError,
} from "../../src/index.js";
import { withMeanLosses } from "../../src/wasm/resampling.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { simulateLosses } from "./simulations.js";

const DAYS = 203;
const losses = simulateLosses({ days: DAYS, models: 11, seed: 2 });
const names = Object.keys(losses);
names.forEach(
  (name, i) => (losses[name] = losses[name].map((loss) => 5 + loss * (1 + (i % 3)) + 0.07 * ((7 * i) % 11))),
);
const means = names.map((name) => mean(losses[name]));

function deviationsOf(resampling) {
  const columns = names.map((name, i) => ({ values: losses[name], mean: means[i], floor: 0 }));
  return withMeanLosses(columns, resampling, (draws) => names.map((_, model) => draws.deviations(model)));
}

test.each(["stationary", "circular"])("the %s bootstrap has Politis and Romano's mean and variance", (bootstrap) => {
  const deviations = deviationsOf({ bootstrap, blockLength: 7, draws: 40_001, seed: 1 });
  names.forEach((name, model) => {
    const centred = losses[name].map((loss) => loss - means[model]);
    const covariance = (lag) => mean(centred.map((value, t) => value * centred[(t + lag) % DAYS]));
    // The chance that two days this far apart are in one block; 7 divides 203.
    const together = (lag) => (bootstrap === "circular" ? Math.max(1 - lag / 7, 0) : (1 - lag / DAYS) * (6 / 7) ** lag);
    let variance = covariance(0) / DAYS;
    for (let lag = 1; lag < DAYS; lag++) variance += (2 * together(lag) * covariance(lag)) / DAYS;
    expectRelative(mean(deviations[model].map((value) => value * value)), variance, 0.025, name);
    expectWithin(mean(deviations[model]), 0, 0.02 * Math.sqrt(variance), name);
  });
});

describe.each([201, 202, 204])("on the same %i draws, plain versions agree with", (draws) => {
  const options = { bootstrap: "stationary", blockLength: 4, draws, seed: 3 };
  const deviations = deviationsOf(options);

  /** Model i less the average of `others`. */
  function contrast(i, others) {
    const resampled = deviations[i].map((value, draw) => value - mean(others.map((j) => deviations[j][draw])));
    const error = Math.sqrt(mean(resampled.map((value) => value * value)));
    const difference = means[i] - mean(others.map((j) => means[j]));
    return { model: i, difference, resampled, error, ratio: difference / error };
  }
  const share = (contrasts, statistic, of) =>
    mean(deviations[0].map((_, draw) => Math.max(...contrasts.map((one) => of(one, draw))) >= statistic));
  const studentised = ({ resampled, error }, draw) => resampled[draw] / error;

  test.each(["max", "range"])("the confidence set by the %s statistic", (statistic) => {
    let left = names.map((_, i) => i);
    const expected = {};
    for (let highest = 0; left.length > 1;) {
      const contrasts = left.flatMap((i) =>
        statistic === "max" ? [contrast(i, left)] : left.filter((j) => j !== i).map((j) => contrast(i, [j])),
      );
      const worst = contrasts.reduce((a, b) => (b.ratio > a.ratio ? b : a));
      expected[names[worst.model]] = highest = Math.max(highest, share(contrasts, worst.ratio, studentised));
      left = left.filter((i) => i !== worst.model);
    }
    expected[names[left[0]]] = 1;
    const { pValues, included, excluded } = modelConfidenceSet(losses, { ...options, statistic, confidence: 0.75 });
    expect(pValues).toEqual(expected);
    expect(included).toEqual(names.filter((name) => expected[name] >= 0.25));
    expect(excluded).toEqual(Object.keys(expected).filter((name) => expected[name] < 0.25));
    expect(excluded.length).toBeGreaterThan(0);
  });

  test.each(names)("White's and Hansen's tests of %s", (benchmark) => {
    const gains = names.flatMap((name, j) => (name === benchmark ? [] : [contrast(names.indexOf(benchmark), [j])]));
    const gain = Math.max(...gains.map(({ difference }) => difference));
    const white = realityCheck(losses, { ...options, benchmark });
    expectRelative(white.statistic, Math.sqrt(DAYS) * gain, 1e-10);
    expect(white.pValue).toBe(share(gains, gain, ({ resampled }, draw) => resampled[draw]));

    const ratio = Math.max(0, ...gains.map((one) => one.ratio));
    const pValue = (threshold) =>
      share(gains, ratio, (one, draw) =>
        Math.max(0, studentised(one, draw) + (one.ratio < -threshold ? one.ratio : 0)),
      );
    expect(superiorPredictiveAbility(losses, { ...options, benchmark })).toEqual({
      statistic: expect.closeTo(ratio, 10),
      pValue: pValue(Math.sqrt(2 * Math.log(Math.log(DAYS)))),
      lowerPValue: pValue(0),
      upperPValue: pValue(Infinity),
      benchmark,
      bestRival: names.filter((name) => name !== benchmark)[gains.findIndex(({ difference }) => difference === gain)],
    });
  });
});

test("Diebold and Mariano's variance is Newey and West's", () => {
  const differences = losses.m0.map((loss, t) => loss - losses.m1[t]);
  const centred = differences.map((value) => value - mean(differences));
  const covariance = (lag) => sum(centred.slice(lag).map((value, t) => value * centred[t])) / DAYS;
  const variance = covariance(0) + 2 * sum([1, 2, 3].map((lag) => (1 - lag / 4) * covariance(lag)));
  const found = dieboldMariano({ m0: losses.m0, m1: losses.m1 }, { lags: 3 });
  expectRelative(found.statistic, mean(differences) / Math.sqrt(variance / DAYS), 1e-12);
  expect(found).toMatchObject({ model: "m0", benchmark: "m1" });
  expect(dieboldMariano({ m0: losses.m0, m1: losses.m1 }, { lags: 3, benchmark: "m0" }).statistic).toBe(
    -found.statistic,
  );
});

describe("identical columns are ties", () => {
  const rounded = losses.m3.map((loss) => (loss * 0.1) / 0.1);

  test.each(["max", "range"])("a copy changes nobody's p-value by the %s statistic", (statistic) => {
    const { pValues } = modelConfidenceSet(losses, { statistic });
    expect(modelConfidenceSet({ ...losses, copy: losses.m0, rounded }, { statistic }).pValues).toEqual({
      ...pValues,
      copy: pValues.m0,
      rounded: pValues.m3,
    });
  });

  test.each([
    [losses.m3, rounded],
    [Array(50).fill(0), Array(50).fill(0)],
  ])("nothing tells two of them apart", (a, b) => {
    expect(modelConfidenceSet({ a, b }).pValues).toEqual({ a: 1, b: 1 });
    for (const run of [superiorPredictiveAbility, realityCheck, dieboldMariano])
      expect(run({ a, b })).toMatchObject({ statistic: 0, pValue: 1 });
  });

  test("but a loss that is higher by the same amount every day is worse for certain", () => {
    const shifted = { worse: losses.m0.map((loss) => loss + 0.01), better: losses.m0 };
    expect(modelConfidenceSet(shifted).pValues).toEqual({ worse: 0, better: 1 });
    expect(superiorPredictiveAbility(shifted)).toMatchObject({
      pValue: 0,
      statistic: expect.toSatisfy(Number.isFinite),
    });
    expect(dieboldMariano(shifted)).toMatchObject({ pValue: 0, statistic: expect.toSatisfy(Number.isFinite) });
  });
});

test("the layout and the unit of the losses do not matter, and the seed does", () => {
  const expected = modelConfidenceSet(losses);
  const rows = Array.from({ length: DAYS }, (_, t) => names.map((name) => losses[name][t]));
  expect(modelConfidenceSet(rows, { names })).toEqual(expected);
  expect(modelConfidenceSet(rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]]))))).toEqual(
    expected,
  );
  expect(
    modelConfidenceSet(
      rows.map((row) => Float64Array.from(row, (loss) => 1e-12 * loss)),
      { names },
    ),
  ).toEqual(expected);
  expect(realityCheck(rows, { benchmark: 2 }).pValue).toBe(realityCheck(losses, { benchmark: "m2" }).pValue);
  expect(modelConfidenceSet(losses, { seed: 2 })).not.toEqual(expected);
});

test.each([
  [() => modelConfidenceSet(undefined), /Give the losses as/],
  [() => modelConfidenceSet([1, 2, 3]), /Give the losses as/],
  [() => modelConfidenceSet({ a: losses.m0, b: [1] }), /"b" has 1 losses/],
  [() => modelConfidenceSet({ a: losses.m0.with(4, NaN) }), /"a" on day 5 is NaN/],
  [() => modelConfidenceSet([[1, 2], [1]]), /Row 2 has 1/],
  [() => modelConfidenceSet([losses.m0, losses.m1]), /each row is a day/],
  [() => modelConfidenceSet(losses, { confidence: 0.1 }), /give 0.9/],
  [() => modelConfidenceSet(losses, { statistic: "R" }), /Unknown statistic/],
  [() => modelConfidenceSet(losses, { blocklength: 4 }), /Did you mean "blockLength"/],
  [() => realityCheck(losses, { blockLength: DAYS }), /too long/],
  [() => realityCheck(losses, { benchmark: 11 }), /Unknown benchmark/],
  [() => realityCheck(losses, { draws: 0 }), /`draws` must be/],
  [() => superiorPredictiveAbility({ a: losses.m0 }), /at least one rival/],
  [() => dieboldMariano(losses), /two models, not 11/],
  [() => dieboldMariano([...losses.m0], [...losses.m1]), /second argument/],
])("bad input %# is refused with its cause", (run, message) => {
  expect(run).toThrow(TailpoolError);
  expect(run).toThrow(message);
});
