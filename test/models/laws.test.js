import { describe, expect, it } from "vitest";
import { distribution, TailpoolError } from "../../src/index.js";
import { LAW_NAMES, lawNamed } from "../../src/models/laws.js";
import { LAWS, referenceLaw } from "../reference/laws.js";
import { mean } from "../reference/numerics.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { market, withEstimator } from "./catalogue.js";
import figures from "./law-figures.json";

const PARAMETRIC = LAW_NAMES.filter((name) => !lawNamed(name).empirical);
const TAILS = [1e-12, 1e-6, 0.01, 0.3, 0.5, 0.8, 1 - 1e-6, 1 - 1e-12];

/** The law's parameters at every corner of its estimation bounds. */
function corners(name) {
  const { bounds, parameters: keys } = lawNamed(name);
  const points = bounds.reduce((all, ends) => all.flatMap((x) => ends.map((end) => [...x, end])), [[]]);
  return withEstimator({ name: `ewma-${name}`, mean: "zero" }, market(0, 50), (_, at) =>
    points.map((x) => Object.fromEntries(keys.map((key) => [key, at(x).parameters[key]]))),
  );
}

describe.each(figures.laws)("$name $parameters", ({ name, parameters, points, tails, ...moments }) => {
  it("matches outside figures", () => {
    const law = distribution(name, parameters);
    for (const { z, logPdf, cdf } of points) {
      expectRelative(law.logPdf(z), logPdf, 1e-9, `logPdf(${z})`);
      expectRelative(law.cdf(z), cdf, 1e-9, `cdf(${z})`);
    }
    for (const { p, quantile, es } of tails) {
      expectRelative(law.quantile(p), quantile, 1e-9, `quantile(${p})`);
      expectRelative(law.expectedShortfall(p), es, 1e-9, `expectedShortfall(${p})`);
    }
    for (const [key, value] of Object.entries(moments)) {
      expectWithin(law[key], value, 1e-9 * Math.abs(value) + 1e-14, key);
    }
  });

  it("and so does the reference", () => {
    const law = referenceLaw(name, parameters);
    for (const { z, cdf } of points) expectRelative(law.below(0, z), cdf, 1e-11, `cdf(${z})`);
    expectRelative(law.below(4, Infinity), moments.kurtosis, 1e-11, "kurtosis");
  });
});

describe.each(PARAMETRIC)("%s", (name) => {
  it.each([LAWS[name].typical, ...corners(name)])("agrees with quadrature at %o", (parameters) => {
    const [law, reference] = [distribution(name, parameters), referenceLaw(name, parameters)];
    const moment = (order) => (order < reference.momentsBelow ? reference.below(order, Infinity) : undefined);
    [1, 0, 1].forEach((value, order) => expectWithin(moment(order), value, 1e-9, `moment ${order}`));
    expectRelative(law.meanAbs, reference.meanAbs, 1e-9, "meanAbs");
    for (const [key, value, lacking] of [
      ["skewness", moment(3), null],
      ["kurtosis", moment(4), Infinity],
    ]) {
      if (value === undefined) expect(law[key]).toBe(lacking);
      else expectWithin(law[key], value, 1e-8 * (1 + Math.abs(value)), key);
    }
    for (const z of [-1000, -30, -2, -0.01, 1e-7, 0.7, 6, 50]) {
      expectWithin(law.logPdf(z), reference.logPdf(z), 1e-10 * (1 + Math.abs(reference.logPdf(z))), `logPdf(${z})`);
      const cdf = z < 0 ? reference.below(0, z) : 1 - reference.above(0, z);
      expectWithin(law.cdf(z), cdf, 1e-9 * cdf + 1e-290, `cdf(${z})`);
    }
    for (const p of TAILS) {
      const q = law.quantile(p);
      const [tail, partial] = [0, 1].map((k) => (p <= 0.5 ? reference.below(k, q) : reference.above(k, q)));
      expectRelative(tail, Math.min(p, 1 - p), 1e-8, `the tail of quantile(${p})`);
      const shortfall = (p <= 0.5 ? partial : -partial) / p;
      expectRelative(law.expectedShortfall(p), shortfall, 1e-8, `expectedShortfall(${p})`);
    }
  });

  it("draws from its own law, the same for the same seed", () => {
    const law = distribution(name, LAWS[name].typical);
    const reference = referenceLaw(name, LAWS[name].typical);
    const draws = law.sample(10_000, { seed: 7 });
    for (const z of [-2.5, -1, -0.2, 0.4, 1.5]) {
      const p = reference.below(0, z);
      expectWithin(
        mean(draws.map((draw) => draw <= z)),
        p,
        4 * Math.sqrt((p * (1 - p)) / draws.length),
        `share ≤ ${z}`,
      );
    }
    expectWithin(mean(draws.subarray(1).map((draw, i) => draw * draws[i])), 0, 0.04, "autocorrelation");
    expect(law.sample(5, { seed: 7 })).toEqual(draws.slice(0, 5));
    expect(law.sample(5, { seed: 8 })).not.toEqual(draws.slice(0, 5));
  });

  it("has limits at the ends of the line, and refuses what is no argument", () => {
    const law = distribution(name, LAWS[name].typical);
    for (const far of [1e80, 1e200, Infinity]) {
      expect([law.cdf(-far), law.cdf(far)]).toEqual([0, 1]);
      for (const z of [-far, far]) expect(law.logPdf(z), `logPdf(${z})`).toBeLessThan(-1000);
    }
    for (const p of [0, 1, -0.1, NaN, undefined]) {
      expect(() => law.quantile(p)).toThrow(TailpoolError);
      expect(() => law.expectedShortfall(p)).toThrow(TailpoolError);
    }
    expect(() => law.cdf(NaN)).toThrow(TailpoolError);
    expect(() => law.sample(-1)).toThrow(TailpoolError);
  });

  it("refuses parameters that are missing, unknown, or define no law", () => {
    const { typical } = LAWS[name];
    expect(() => distribution(name, { ...typical, shape: 1 })).toThrow(/shape/);
    for (const key of Object.keys(typical)) {
      for (const value of [undefined, NaN, Infinity, "5"]) {
        expect(() => distribution(name, { ...typical, [key]: value })).toThrow(key);
      }
      for (const value of [-3, -1, 0, 0.3, 1, 2, 4.5]) {
        const parameters = { ...typical, [key]: value };
        const reference = referenceLaw(name, parameters);
        const isLaw =
          !(value <= 0 && ["xi", "p"].includes(key)) && // the formulas are even in ξ, and p = 0 mixes nothing
          [-4, -3, -2, -1.7, 1.7, 2, 3, 4, 12].every((z) => reference.logPdf(z) > -Infinity) &&
          [0, 2].every((order) => Math.abs(reference.below(order, Infinity) - 1) < 1e-6);
        if (isLaw) expectRelative(distribution(name, parameters).meanAbs, reference.meanAbs, 1e-8, `${key} = ${value}`);
        else expect(() => distribution(name, parameters), `${key} = ${value}`).toThrow(TailpoolError);
      }
    }
  });
});

describe("historical", () => {
  const sample = [3, -4, 0.5, -1, 1, 0.5, -2, 2];
  const law = distribution("historical", { sample });

  it("has the sample's quantiles and moments", () => {
    // numpy.quantile, scipy.stats.skew and scipy.stats.kurtosis
    expect([0.05, 0.25, 0.5, 0.9].map((p) => +law.quantile(p).toFixed(12))).toEqual([-3.3, -1.25, 0.5, 2.3]);
    expectRelative(law.skewness, -0.49142789789999003, 1e-12);
    expectRelative(law.kurtosis, 2.3558817694901806, 1e-12);
    expectRelative(law.meanAbs, 14 / 8, 1e-12);
    expectRelative(law.expectedShortfall(0.25), (-4 - 2) / 2, 1e-12);
  });

  it("keeps its transform inside (0, 1), and shares a rank among ties", () => {
    expect([-100, 0.5, 100].map(law.cdf)).toEqual([0.5 / 9, 4.5 / 9, 8.5 / 9]);
  });

  it("draws from the sample, has no density, and needs a sample that varies", () => {
    expect(new Set(law.sample(500))).toEqual(new Set(sample));
    expect(() => law.logPdf(0)).toThrow(/no density/);
    for (const bad of [undefined, [], [1, 1], [1, NaN]]) {
      expect(() => distribution("historical", { sample: bad })).toThrow(TailpoolError);
    }
  });

  it("sorts values that differ only beyond single precision, or lie beyond its range", () => {
    const values = Array.from(
      { length: 1025 },
      (_, i) => [1 + ((i * 37) % 101) * 1e-13, -i * 1e-60, (i - 500) * 1e60, -i][i % 4],
    );
    const { quantile } = distribution("historical", { sample: values });
    const inner = values.toSorted((a, b) => a - b).slice(1, -1);
    expect(inner.map((_, i) => quantile((i + 1) / 1024))).toEqual(inner);
  });
});

it("names the laws when given an unknown one", () => {
  expect(() => distribution("skew-t")).toThrow(/skewt/);
});
