import { describe, expect, test } from "vitest";
import { combine, roll } from "../../src/index.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { average, jointScore, simplexGrid, total } from "../reference/quantiles.js";
import { thetaShortfalls } from "../reference/searches.js";
import { hardSeries, inUnit, market } from "../support/series.js";

const [WINDOW, WEIGHT_WINDOW, ALPHA] = [500, 300, 0.05];
const series = market(1300, 1000);
const rolled = (data, options) =>
  ["hs", "gjr-t", "caviar"].map((model) =>
    roll(data, { model, window: WINDOW, alpha: ALPHA, refitEvery: 10, ...options }),
  );
const members = rolled(series);

/** VaR and ES on one of the members' rows. */
function blendAt(forecasts, day, varWeights, spacingWeights) {
  const risks = forecasts.map(({ risk }) => risk[0]);
  const q = total(risks.map((risk, i) => varWeights[i] * risk.var[day]));
  return [q, q + total(risks.map((risk, i) => spacingWeights[i] * (risk.es[day] - risk.var[day])))];
}

function scoreOn(row, score, varWeights, spacingWeights = varWeights, forecasts = members) {
  const outcomes = forecasts[0].series.returns.subarray(WINDOW + row, WINDOW + row + WEIGHT_WINDOW);
  return average(
    outcomes.map((y, t) => jointScore(score, ALPHA, y, ...blendAt(forecasts, row + t, varWeights, spacingWeights))),
  );
}

const weightsAt = ({ weights }, row) =>
  weights.map(({ values, members }) => [...values.slice(row * members.length, (row + 1) * members.length)]);
const ALONE = simplexGrid(3, 1).reverse();
const EQUAL = [1 / 3, 1 / 3, 1 / 3];

describe.each(["al", "nz", "fzg", "as"])("under %s", (score) => {
  test("min-score is in sample no worse than any weights on a grid, or nearby", () => {
    const combined = combine(members, { method: `min-score-${score}`, weightWindow: WEIGHT_WINDOW });
    expect(total(combined.failed)).toBe(0);
    for (const row of [0, 63, 137, 200]) {
      const own = weightsAt(combined, row);
      const towards = (weights, vertex) => weights.map((weight, i) => 0.999 * weight + 0.001 * vertex[i]);
      const rivals = [
        ...simplexGrid(3, 6).flatMap((weights) => simplexGrid(3, 2).map((spacing) => [weights, spacing])),
        ...ALONE.flatMap((vertex) => [
          [towards(own[0], vertex), own[1]],
          [own[0], towards(own[1], vertex)],
        ]),
        [EQUAL, EQUAL],
      ];
      const least = Math.min(...rivals.map((weights) => scoreOn(row, score, ...weights)));
      expect(scoreOn(row, score, ...own)).toBeLessThan(least + 1e-7);
      for (const weights of own) expectWithin(total(weights.map(Math.abs)), 1, 1e-12);
      const [q, es] = blendAt(members, row + WEIGHT_WINDOW, ...own);
      expectRelative(combined.risk[0].var[row], q, 1e-12);
      expectRelative(combined.risk[0].es[row], es, 1e-12);
    }
  });

  test("relative-score has the weights of the best θ", () => {
    const combined = combine(members, { method: `relative-score-${score}`, weightWindow: WEIGHT_WINDOW });
    for (const row of [0, 63, 137, 200]) {
      const sums = ALONE.map((weights) => WEIGHT_WINDOW * scoreOn(row, score, weights));
      const weightsOf = (theta) => {
        const terms = sums.map((sum) => Math.exp(-theta * (sum - Math.min(...sums))));
        return terms.map((term) => term / total(terms));
      };
      const [own] = weightsAt(combined, row);
      weightsOf(combined.diagnostics["theta0.05"][row]).forEach((weight, i) => expectWithin(own[i], weight, 1e-8));
      const thetas = [0, ...Array.from({ length: 70 }, (_, i) => 1e-4 * 1.25 ** i)];
      const least = Math.min(...thetas.map((theta) => scoreOn(row, score, weightsOf(theta))));
      expect(scoreOn(row, score, own)).toBeLessThan(least + 1e-7);
    }
  });
});

test("relative-score finds the deepest of the narrow valleys that few violations make", () => {
  const sparse = rolled(series, { alpha: 0.01 });
  const combined = combine(sparse, { method: "relative-score", weightWindow: 200 });
  const [shortfalls] = thetaShortfalls(sparse, combined, 3);
  expect(shortfalls).toHaveLength(100);
  expect(Math.max(...shortfalls)).toBeLessThan(1e-7);
});

describe.each(["min-score", "relative-score"])("%s", (method) => {
  const options = { method, weightWindow: WEIGHT_WINDOW };

  test.each(Object.entries(hardSeries(860, 810)))("is no worse than any member or the average on %s", (_, hard) => {
    const forecasts = rolled(inUnit(hard));
    const combined = combine(forecasts, options);
    expect(total(combined.failed)).toBe(0);
    for (const row of [0, 11, 37, 60]) {
      const [varWeights, spacingWeights] = weightsAt(combined, row);
      const least = Math.min(...[...ALONE, EQUAL].map((weights) => scoreOn(row, "al", weights, weights, forecasts)));
      expect(scoreOn(row, "al", varWeights, spacingWeights, forecasts)).toBeLessThan(least + 1e-10);
    }
  });

  test("uses only the outcomes known, beyond one day too", () => {
    const ahead = (returns) =>
      combine(
        ["hs", "hs(100)"].map((model) => roll(inUnit(returns), { model, window: WINDOW, horizon: 5, alpha: ALPHA })),
        options,
      );
    const before = ahead(series.returns);
    const after = ahead(series.returns.map((value, t) => (t < 900 ? value : -5)));
    const rows = 900 - before.first + 1;
    expect(after.risk[0].es.slice(0, rows)).toEqual(before.risk[0].es.slice(0, rows));
    expect(after.risk[0].es[rows]).not.toBe(before.risk[0].es[rows]);
    expect(before.lastDayRisk[0].var).toHaveLength(before.risk[0].var.length);
  });

  test("is free of the unit, even under FZG", () => {
    const decimal = rolled(
      inUnit(
        series.returns.map((value) => value / 100),
        "decimal",
      ),
    );
    const [small, usual] = [decimal, members].map((forecasts) =>
      combine(forecasts, { ...options, method: `${method}-fzg` }),
    );
    usual.risk[0].es.forEach((es, row) => expectRelative(100 * small.risk[0].es[row], es, 1e-3));
  });

  test("of one member, or of twins, is that member", () => {
    for (const forecasts of [[members[1]], [members[1], { ...members[1], name: "twin" }]]) {
      const { risk, failed } = combine(forecasts, options);
      expect(total(failed)).toBe(0);
      risk[0].es.forEach((es, row) => expectRelative(es, members[1].risk[0].es[WEIGHT_WINDOW + row], 1e-12));
    }
  });

  test("falls back to the average, and counts it, where the score does not exist", () => {
    const gains = rolled(inUnit(series.returns.map((value) => value + 100)));
    const combined = combine(gains, options);
    expect(combined.failed.every(Boolean)).toBe(true);
    expect(weightsAt(combined, 100)[0]).toEqual(EQUAL);
  });

  test("refuses a member without ES, and an unknown score", () => {
    const bank = { name: "bank", returns: series.returns.slice(WINDOW), alpha: ALPHA, var: members[0].risk[0].var };
    expect(() => combine([...members, bank], options)).toThrow(/"bank" has no ES/);
    expect(() => combine(members, { method: `${method}-fgz` })).toThrow(`${method}-fzg`);
  });
});
