// The evaluation's kernels against slow, plain versions.
import fc from "fast-check";
import { expect, test } from "vitest";
import { eigen } from "../../src/common/matrix.js";
import { mean, sum } from "../../src/common/statistics.js";
import { dynamicQuantile } from "../../src/evaluate/backtests/dynamic-quantile.js";
import { withSnpModel } from "../../src/evaluate/density/snp.js";
import { resampledRatios } from "../../src/wasm/resampling.js";
import { normalCdf } from "../../src/wasm/special.js";
import { correlateTail } from "../../src/wasm/violations.js";
import { expectWithin } from "../support/expect.js";
import { normals } from "./market.js";

const patterns = fc
  .array(
    fc.integer({ min: 0, max: 4 }).map((draw) => Number(draw === 0)),
    { minLength: 20, maxLength: 60 },
  )
  .filter((flags) => flags.includes(0) && flags.includes(1));
const daysOf = (flags) => flags.flatMap((flag, day) => (flag ? [day] : []));
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));

test("the dynamic quantile statistic is that of the dense regression, collinear or not", () => {
  fc.assert(
    fc.property(patterns, fc.boolean(), (flags, constant) => {
      const [days, alpha] = [flags.length, 0.1];
      const quantiles = normals(days, 1).map((z) => (constant ? -2 : z - 2));
      const lagged = (lag) => flags.slice(4 - lag, days - lag).map((flag) => flag - alpha);
      const columns = [Array(days - 4).fill(1), [...quantiles.slice(4)], ...[1, 2, 3, 4].map(lagged)];
      const { values, vectors } = eigen(Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b)))), 6);
      const moments = columns.map((column) => dot(column, lagged(0)));
      const explained = sum(
        values.map((value, k) => (value > 1e-9 ? dot(moments, vectors.subarray(6 * k)) ** 2 / value : 0)),
      );
      const found = dynamicQuantile({ alpha, days, hits: daysOf(flags), var: quantiles, draws: 20, seed: 1 });
      expectWithin(found.statistic, explained / (alpha * (1 - alpha)), 1e-7);
    }),
  );
});

test("Du and Escanciano's statistic is that of the dense autocorrelations", () => {
  fc.assert(
    fc.property(patterns, (flags) => {
      const [days, alpha] = [flags.length, 0.1];
      const depths = normals(days, 2).map((z, t) => flags[t] * normalCdf(z));
      const centred = depths.map((depth) => depth - alpha / 2);
      const covariance = (lag) => dot(centred.slice(lag), centred) / (days - lag);
      const expected = days * sum([1, 2, 3, 4, 5].map((lag) => (covariance(lag) / covariance(0)) ** 2));
      const hits = daysOf(flags);
      expectWithin(
        correlateTail(
          hits,
          hits.map((day) => depths[day]),
          5,
          { days, alpha },
        ),
        expected,
        1e-9,
      );
    }),
  );
});

test("the bootstrap's t-ratios are those of circular blocks", () => {
  const values = [-3, -1, 0.5, 1.5, 2];
  const possible = [];
  for (let code = 0; code < 25; code++) {
    const [a, b] = [code % 5, Math.floor(code / 5)];
    const draw = [a, a + 1, a + 2, b, b + 1].map((day) => values[day % 5]);
    possible.push(mean(draw) / Math.sqrt((dot(draw, draw) - 5 * mean(draw) ** 2) / 20));
  }
  const distinct = (ratios) => new Set(Array.from(ratios, (ratio) => Math.round(1e8 * ratio) + 0));
  expect(distinct(resampledRatios(Float64Array.from(values), 3, 1000, 1))).toEqual(distinct(possible));
});

/** Simpson's rule from `from` to 14. */
function integrate(f, from) {
  const step = (14 - from) / 4000;
  let total = f(from) + f(14);
  for (let i = 1; i < 4000; i++) total += (i % 2 ? 4 : 2) * f(from + i * step);
  return (total * step) / 3;
}

test.each([
  { lags: 3, order: 8, edge: Infinity, days: 40 },
  { lags: 3, order: 8, edge: -1, days: 41 },
  { lags: 1, order: 3, edge: 0.5, days: 41 },
  { lags: 0, order: 0, edge: -1, days: 40 },
  { lags: 2, order: 10, edge: 0, days: 43 },
])("the SNP likelihood %o matches quadrature, and its gradient finite differences", ({ days, ...shape }) => {
  const { lags, order, edge } = shape;
  const scores = normals(days, 4).map((z) => 1.3 * z);
  withSnpModel(scores, shape, (model) => {
    const noise = normals(model.standard.length, 5);
    const x = model.standard.map((value, i) => value + 0.15 * noise[i]);
    const gradient = x.slice();
    expectWithin(model.evaluate(model.standard, gradient), 0, 1e-11);

    const phi = (v) => Math.exp((-v * v) / 2) / Math.sqrt(2 * Math.PI);
    const unscaled = (v) => {
      let [before, hermite, factorial, polynomial] = [0, 1, 1, 1];
      for (let k = 1; k <= order; k++) {
        [before, hermite, factorial] = [hermite, v * hermite - (k - 1) * before, factorial * k];
        polynomial += (x[lags + 1 + k] * hermite) / Math.sqrt(factorial);
      }
      return polynomial ** 2 * phi(v);
    };
    const [origin, ownUnit] = model.standard;
    const lagUnit = Math.max(1, Math.sqrt(dot(scores, scores) / days));
    const norm = integrate(unscaled, -14);
    const ratios = model.dailyRatios(x);
    for (let t = lags; t < days; t++) {
      let v = x[0] + (x[1] * (Math.min(scores[t], edge) - origin)) / ownUnit;
      for (let lag = 1; lag <= lags; lag++) v += (x[1 + lag] * scores[t - lag]) / lagUnit;
      const ratio =
        scores[t] < edge ? (unscaled(v) * x[1]) / ownUnit / phi(scores[t]) : integrate(unscaled, v) / normalCdf(-edge);
      expectWithin(ratios[t - lags], Math.log(ratio / norm), 1e-8, `day ${t}`);
    }

    expectWithin(model.evaluate(x, gradient), -sum(ratios), 1e-10);
    gradient.forEach((slope, i) => {
      const at = (step) => model.evaluate(x.with(i, x[i] + step), x.slice());
      expectWithin(slope, (at(1e-6) - at(-1e-6)) / 2e-6, 1e-5 * (1 + Math.abs(slope)), `coordinate ${i}`);
    });
  });
});
