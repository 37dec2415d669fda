// The kernels at given parameters: the likelihood, its gradient, the constraints and the unit.
import { describe, expect, it } from "vitest";
import { fit, TailpoolError } from "../../src/index.js";
import { LAW_NAMES } from "../../src/models/laws.js";
import { VOLATILITY_NAMES } from "../../src/models/volatilities.js";
import { LAWS } from "../reference/laws.js";
import { MEANS, ReferenceModel } from "../reference/model.js";
import { generator } from "../reference/numerics.js";
import { VOLATILITIES } from "../reference/volatilities.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import {
  EVERY_PAIR,
  EVERY_PART,
  EVERY_TERM,
  inUnit,
  MEAN_NAMES,
  market,
  somePoint,
  withEstimator,
  withOrders,
} from "./catalogue.js";

const LONGEST_LAGS = withOrders("(8,8)").map((volatility) => ({ name: `${volatility}-skewt`, mean: "ar1", seed: 1 }));

function valueAndGradient({ kernel }, x, rounding) {
  const gradient = new Float64Array(x.length);
  return { value: kernel.evaluate(x, rounding, gradient), gradient };
}

function expectSameModel(reference, series, settled) {
  const { parameters, logLikelihood, measureLogLikelihood } = settled;
  const expected = reference.filter(parameters, series);
  const label = JSON.stringify(parameters);
  expectRelative(logLikelihood, expected.logLikelihood, 1e-9, `likelihood at ${label}`);
  expectRelative(logLikelihood + measureLogLikelihood, expected.maximised, 1e-9, `joint likelihood at ${label}`);
  expectRelative(settled.variance, expected.next.variance, 1e-9, `next variance at ${label}`);
  expectWithin(
    settled.mean,
    expected.next.mean,
    1e-12 * Math.hypot(Math.sqrt(expected.days.s2), expected.next.mean),
    `next mean at ${label}`,
  );
  return expected;
}

it("has a reference for every volatility model, law and mean", () => {
  expect(Object.keys(VOLATILITIES).sort()).toEqual(VOLATILITY_NAMES.toSorted());
  expect(Object.keys(LAWS).sort()).toEqual(LAW_NAMES.toSorted());
  expect(Object.keys(MEANS).sort()).toEqual(MEAN_NAMES.toSorted());
});

describe.each([...EVERY_PAIR, ...LONGEST_LAGS, ...EVERY_TERM])("$name, mean $mean", (model) => {
  const reference = new ReferenceModel(model.name, model.mean);
  // Lengths of every remainder by 8, and of either parity for each mean.
  const series = market(17 * model.seed, 120 + (model.seed % 11));

  it("has the reference's likelihood, residuals, next day and persistence", () => {
    withEstimator(model, series, (estimator, at) => {
      const x = somePoint(estimator, model.seed);
      const settled = at(x);
      expect(Object.keys(settled.parameters).sort()).toEqual(Object.keys(reference.typical).sort());
      const { z, maximised } = expectSameModel(reference, series, settled);
      expectWithin(
        Math.max(...estimator.kernel.residuals().map((value, t) => Math.abs(value - z[t]))),
        0,
        1e-9,
        "residuals",
      );

      const persistence = reference.volatility.persistence(...reference.split(settled.parameters));
      if (persistence === null) expect(settled.persistence).toBeNaN();
      else
        expectWithin(settled.persistence, persistence, reference.volatility.persistenceWithin ?? 1e-10, "persistence");
      for (const [key, value] of Object.entries(reference.volatility.firstStep?.(Array.from(series.range)) ?? {})) {
        expectWithin(settled.parameters[key], value, 1e-8, key);
      }

      expectRelative(-valueAndGradient(estimator, x, 0).value, maximised, 1e-9, "objective");
    });
  });

  it("has the gradient of finite differences", () => {
    withEstimator(model, series, (estimator) => {
      const x = somePoint(estimator, model.seed);
      for (const rounding of [0, 0.03]) {
        valueAndGradient(estimator, x, rounding).gradient.forEach((slope, i) => {
          const moved = (step) => valueAndGradient(estimator, x.with(i, x[i] + step), rounding).value;
          const expected = (moved(2e-7) - moved(-2e-7)) / 4e-7;
          expectWithin(slope, expected, 1e-5 * (1 + Math.abs(expected)), `coordinate ${i}, rounding ${rounding}`);
        });
      }
    });
  });

  it("looks the same to the optimiser in any unit", () => {
    const inScale = (unit, measureUnit) =>
      withEstimator(model, inUnit(series, unit, measureUnit), (estimator, at) => {
        const x = somePoint(estimator, model.seed);
        const { logLikelihood, variance, mean } = at(x);
        const { gradient } = valueAndGradient(estimator, x, 0.03);
        return [logLikelihood + series.returns.length * Math.log(unit), variance / unit ** 2, mean / unit, ...gradient];
      });
    const expected = inScale(1, 1);
    for (const units of [
      [0.01, 0.01],
      [100, 100],
      [1, 0.01],
      [1e-6, 1e4],
    ]) {
      inScale(...units).forEach((value, i) =>
        expectWithin(value, expected[i], 1e-8 * (1 + Math.abs(value)), `${units}: ${i}`),
      );
    }
  });
});

describe.each(EVERY_PAIR)("$name, mean $mean, on its bounds", (model) => {
  const reference = new ReferenceModel(model.name, model.mean);
  const series = market(13 * model.seed, 61);

  it("keeps its constraints at the corners", () => {
    const { uniform } = generator(model.seed);
    withEstimator(model, series, (estimator, at) => {
      for (let round = 0; round < 6; round++) {
        const ends = (x, i) => [estimator.lower[i], estimator.upper[i], x][Math.floor(3 * uniform())];
        const { parameters } = at(
          somePoint(estimator, model.seed).map((x, i) => (estimator.upper[i] > 1e5 ? x : ends(x, i))),
        );
        const conditions = reference.volatility.conditions(...reference.split(parameters));
        expect(Math.min(...conditions), JSON.stringify(parameters)).toBeGreaterThan(-1e-9);
      }
    });
  });
});

describe.each(EVERY_PART)("$name, mean $mean", (model) => {
  const reference = new ReferenceModel(model.name, model.mean);

  it("has the reference's likelihood, and the slope inwards, on each bound at 0 or 1", () => {
    const series = market(13 * model.seed, 101);
    withEstimator(model, series, (estimator, at) => {
      const inside = somePoint(estimator, model.seed);
      for (const [ends, step] of [
        [estimator.lower, 1e-7],
        [estimator.upper, -1e-7],
      ]) {
        ends.forEach((end, i) => {
          if (end !== 0 && Math.abs(end - 1) > 1e-4) return;
          const moved = (steps) => valueAndGradient(estimator, inside.with(i, end + steps * step), 0.03);
          const settled = at(inside.with(i, end));
          expectSameModel(reference, series, settled);
          if (reference.volatility.jumpsAt?.(settled.parameters)) return;
          const expected = (4 * moved(1).value - moved(2).value - 3 * moved(0).value) / (2 * step);
          expectWithin(moved(0).gradient[i], expected, 1e-4 * (1 + Math.abs(expected)), `coordinate ${i} at ${end}`);
        });
      }
    });
  });

  it("forgets its earlier windows, whatever their lengths", () => {
    // With 1,000 lags, these lengths lie on either side of a change in the number of the convolution's blocks.
    const whole = market(0, 3200);
    withEstimator(model, whole, (estimator, at) => {
      const x = somePoint(estimator, model.seed);
      for (const [from, count] of [
        [0, 3096],
        [500, 1047],
        [3, 1048],
        [2100, 63],
        [1, 1049],
      ]) {
        valueAndGradient(estimator, x, 0.03);
        estimator.moveTo(from, from + count);
        expectSameModel(reference, market(from, count), at(x));
      }
    });
  });
});

describe.each(EVERY_PAIR)("$name, mean $mean", (model) => {
  it("has the reference's likelihood through days without trades and a wild one, in a tiny or a huge unit", () => {
    const { returns, realized, range } = market(11 * model.seed, 90);
    const halted = (values) => values.map((value, t) => (t % 7 === 0 || (t > 40 && t < 50) ? 0 : value));
    const awkward = { returns: halted(returns).with(60, -25), realized: halted(realized), range: halted(range) };
    const series = inUnit(awkward, model.seed % 2 ? 1e-12 : 1e12);
    withEstimator(model, series, (estimator, at) => {
      const x = somePoint(estimator, model.seed);
      expectSameModel(new ReferenceModel(model.name, model.mean), series, at(x));
      expect(valueAndGradient(estimator, x, 1e-3).gradient.every(Number.isFinite)).toBe(true);
    });
  });
});

describe.each(EVERY_PART.filter(({ name }) => new ReferenceModel(name).volatility.measure))("$name", ({ name }) => {
  it("fits with a measure that never varies, or that only repeats the returns", () => {
    const { returns } = market(500, 300);
    for (const realized of [returns.map(() => 1.5), returns.map((y) => y * y)]) {
      const { parameters, logLikelihood } = fit({ returns, realized }, { model: name });
      const range = realized.map((variance) => Math.sqrt(4 * Math.LN2 * variance));
      const expected = new ReferenceModel(name).filter(parameters, { returns, realized, range });
      expectRelative(logLikelihood, expected.logLikelihood, 1e-9, JSON.stringify(parameters));
    }
  });
});

describe("refusals", () => {
  const series = market(0, 200);

  it.each(VOLATILITY_NAMES)(
    "%s takes the laws that it has a form for, and refuses the others by name",
    (volatility) => {
      const { laws = LAW_NAMES } = VOLATILITIES[volatility];
      for (const law of LAW_NAMES) {
        const model = `${volatility}-${law}`;
        if (laws.includes(law)) expect(EVERY_PAIR.map(({ name }) => name)).toContain(model);
        else expect(() => fit(series, { model })).toThrow(new RegExp(`${volatility}.*${law}.*${laws.join(", ")}`));
      }
    },
  );

  it.each(["garch", "garch-", "garch(0,1)-t", "garch(9,1)-t", "egarch(1,0)-t", "aparch(2,1)-t", "constructor-t"])(
    "%s is no model",
    (model) => {
      expect(() => fit(series, { model })).toThrow(TailpoolError);
    },
  );

  it("says what the data lack", () => {
    expect(() => fit(series.returns, { model: "heavy-t" })).toThrow(/realized/);
    expect(() => fit(series.returns.slice(0, 20), { model: "garch-t" })).toThrow(/at least 30/);
  });
});
