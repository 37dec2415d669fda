import { describe, expect, it } from "vitest";
import { combine, roll } from "../../src/index.js";
import { market } from "../models/catalogue.js";
import { generator, sum, times } from "../reference/numerics.js";
import { poolScore } from "../reference/pools.js";
import { expectWithin } from "../support/expect.js";

function weightsOn({ weights: [{ members, values }] }, row) {
  return Array.from(values.subarray(row * members.length, (row + 1) * members.length));
}

/** Checks rows against the outcomes known by then, and returns their mean scores. */
function expectOptimal(members, options, { tolerance = 1e-8, every = 1 } = {}) {
  const pool = combine(members, options);
  // Conflitti's update can run out of rounds where members are nearly alike, and then says so.
  expect(sum(pool.failed)).toBeLessThanOrEqual(options.solver === "conflitti" ? 2 : 0);
  const { weightWindow, method = "pool-log" } = options;
  const tail = /\d+/.exec(method)?.[0] / 100;
  const own = members.map((member) => (member.series ? member : combine([member], { method: "pool-equal" })));
  const scores = own.map(({ density }) => (tail ? density.censoredScores[tail] : density.logScores));
  return times(Math.ceil(pool.failed.length / every), (i) => {
    const weights = weightsOn(pool, i * every);
    const end = pool.first + i * every - own[0].first - (pool.horizon - 1);
    expect(end).toBe(weightWindow + i * every);
    const { score, ratios } = poolScore(
      scores.map((all) => all.subarray(end - weightWindow, end)),
      weights,
    );
    expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
    expectWithin(sum(weights), 1, 1e-12, "the weights' sum");
    expect(Math.max(...ratios) < 1 + tolerance, `optimal on row ${i * every}`).toBe(!pool.failed[i * every]);
    return score;
  });
}

function outside(returns, densities) {
  return densities.map((density, i) => ({ name: `member ${i}`, returns, alpha: 0.05, density }));
}

const normals = (returns, sds) =>
  outside(
    returns,
    sds.map((sd) => ({ law: "normal", sd })),
  );
const noise = (count, seed) => times(count, generator(seed).normal);

describe("on a real market", () => {
  const series = market(1750, 600);
  const models = ["garch-normal", "gjr-skewt", "gas-laplace", "heavy-t", "ewma-normal", "gjr-fsskewt"];
  const rolled = (options) => models.map((model) => roll(series, { model, window: 300, refitEvery: 25, ...options }));
  const members = rolled();

  it.each(["pool-log", "pool-csl15", "pool-csl25"])(
    "%s has optimal weights, and Conflitti's update the same score",
    (method) => {
      const options = { method, weightWindow: 251 };
      const newton = expectOptimal(members, options, { every: 5 });
      const conflitti = expectOptimal(members, { ...options, solver: "conflitti" }, { every: 5, tolerance: 1e-6 });
      conflitti.forEach((score, i) => expectWithin(score, newton[i], 1e-6, `score ${i}`));
    },
  );

  it("uses only outcomes already known beyond one day", () => {
    expectOptimal(rolled({ horizon: 5, paths: 100 }), { weightWindow: 100 }, { every: 10 });
  });

  it("scores every known outcome beyond one day, also where two of its pieces meet", () => {
    const options = { window: 320, refitEvery: 500, horizon: 5, paths: 100 };
    const own = ["ewma-normal", "ewma-laplace"].map((model) => roll(series, { ...options, model }));
    const pool = combine(own, { weightWindow: 10 });
    // The first weights wait for ten outcomes, of which the last takes four more days.
    const scores = own.map(({ density }) => density.logScores.subarray(10 + 4));
    scores[0].forEach((_, row) => {
      const mixed = sum(weightsOn(pool, row).map((weight, m) => weight * Math.exp(scores[m][row])));
      expectWithin(pool.density.logScores[row], Math.log(mixed), 1e-9, `score ${row}`);
    });
  });

  it("has a window shorter than the list of members", () => {
    expectOptimal(
      normals(
        series.returns,
        times(30, (i) => 0.3 + i / 5),
      ),
      { weightWindow: 10 },
      { every: 7 },
    );
  });
});

describe.each(["newton", "conflitti"])("%s", (solver) => {
  const check = (members, weightWindow, every) =>
    expectOptimal(members, { weightWindow, solver }, { every, tolerance: solver === "newton" ? 1e-8 : 1e-6 });

  it("gives one member all the weight", () => {
    const pool = combine(normals(noise(40, 1), [1]), { weightWindow: 30, solver });
    expect(new Set(pool.weights[0].values)).toEqual(new Set([1]));
  });

  it("treats identical members as one", () => {
    const returns = noise(160, 2).map((z, t) => (t % 4 ? z : 3 * z));
    const single = check(normals(returns, [1, 3]), 100);
    check(normals(returns, [1, 3, 1, 1, 3]), 100).forEach((score, i) => expectWithin(score, single[i], 1e-6));
  });

  it("brings back a member that alone allows an outcome, for as long as that is in the window", () => {
    const members = normals(noise(260, 3).with(120, -80), [1, 0.9, 30]);
    check(members, 100);
    const pool = combine(members, { weightWindow: 100, solver });
    const wide = (row) => weightsOn(pool, row)[2];
    expect(Math.max(wide(20), wide(121))).toBeLessThan(1e-5);
    expect(Math.min(wide(21), wide(120))).toBeGreaterThan(0.01 - 1e-6);
  });

  it("copes with an outcome whose density underflows for every member", () => {
    check(normals(noise(80, 4).with(55, -500), [1, 1.5, 2]), 50);
  });

  it("weighs 100 members", () => {
    const { uniform } = generator(5);
    const densities = times(100, () => ({
      law: "t",
      mean: uniform() - 0.5,
      sd: 0.4 + 2 * uniform(),
      parameters: { nu: 3 + 20 * uniform() },
    }));
    check(outside(market(2000, solver === "newton" ? 300 : 60).returns, densities), 60, 20);
  });

  it("finds the weights of the mixture that made the data", () => {
    const { uniform, normal } = generator(6);
    const returns = times(20_000, () => (uniform() < 0.7 ? 1 : 4) * normal());
    const weights = weightsOn(combine(normals(returns, [1, 4, 20]), { weightWindow: 20_000 - 1, solver }), 0);
    [0.7, 0.3, 0].forEach((truth, i) => expectWithin(weights[i], truth, 0.015, `weight ${i}`));
  });
});
