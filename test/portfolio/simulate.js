// Seeded tables of returns from known covariance models, one array for each asset.
import { distribution } from "../../src/index.js";
import { cholesky, matrix, range } from "./reference.js";

/** Gives `count` new standard normal draws at each call. */
function shocks(total, seed) {
  const draws = distribution("normal").sample(total, { seed });
  let used = 0;
  return (count) => [...draws.subarray(used, (used += count))];
}

const byAsset = (rows) => rows[0].map((_, i) => Float64Array.from(rows, (row) => row[i]));
const dot = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);

/** A GARCH(1,1) or GJR variance that starts at its mean, `level`. */
function garch({ alpha, beta, gamma = 0 }, level = 1) {
  const omega = level * (1 - alpha - gamma / 2 - beta);
  const state = { variance: level };
  state.update = (square, negative) => {
    state.variance = omega + (alpha + (negative ? gamma : 0)) * square + beta * state.variance;
  };
  state.draw = (z) => {
    const value = z * Math.sqrt(state.variance);
    state.update(value * value, z < 0);
    return value;
  };
  return state;
}

export const MARGIN = { alpha: 0.08, beta: 0.88 };

/** ADCC, which is DCC for g = 0 and CCC for a = 0 too. Every long-run correlation is `rho`. */
export function simulateDcc({ assets, days, a = 0.03, b = 0.94, g = 0, rho = 0.4, margin = MARGIN, seed = 1 }) {
  const next = shocks(assets * days, seed);
  const level = matrix(assets, (i, j) => (i === j ? 1 : rho));
  // E[xy; x < 0, y < 0] of two standard normals.
  const negative = (r) => (r * (Math.PI / 2 + Math.asin(r)) + Math.sqrt(1 - r * r)) / (2 * Math.PI);
  const intercept = matrix(assets, (i, j) => (1 - a - b) * level[i][j] - g * negative(level[i][j]));
  const margins = range(assets).map((i) => garch(margin, 1 + (i % 4)));
  let q = level;
  return byAsset(
    range(days).map(() => {
      const e = next(assets);
      const z = cholesky(q).map((row, i) => dot(row, e) / Math.sqrt(q[i][i]));
      q = matrix(assets, (i, j) => intercept[i][j] + (a + (z[i] < 0 && z[j] < 0 ? g : 0)) * z[i] * z[j] + b * q[i][j]);
      return z.map((value, i) => margins[i].draw(value));
    }),
  );
}

/** With `latent`, the variances follow what the returns reveal of the factor and the residuals, not those themselves. */
export function simulateFactor({ loadings, days, common, own, latent = false, seed = 1 }) {
  const next = shocks((loadings.length + 1) * days, seed);
  const factor = garch(common);
  const residuals = loadings.map(() => garch(own, 0.5));
  return byAsset(
    range(days).map(() => {
      const [first, ...e] = next(loadings.length + 1);
      if (!latent) {
        const f = factor.draw(first);
        return loadings.map((b, i) => b * f + residuals[i].draw(e[i]));
      }
      const r = loadings.map(
        (b, i) => b * first * Math.sqrt(factor.variance) + e[i] * Math.sqrt(residuals[i].variance),
      );
      const weights = loadings.map((b, i) => b / residuals[i].variance);
      const g = 1 / (1 / factor.variance + dot(weights, loadings));
      const f = g * dot(weights, r);
      factor.update(f * f + g);
      residuals.forEach((residual, i) => residual.update((r[i] - loadings[i] * f) ** 2 + loadings[i] ** 2 * g));
      return r;
    }),
  );
}

/** Four assets of equal variance, from independent GARCH components with the variances 8, 4, 2 and 1. */
export function simulateOrthogonal({ days, components, seed = 1 }) {
  const next = shocks(4 * days, seed);
  const variances = components.map((parameters, k) => garch(parameters, 2 ** (3 - k)));
  const signs = [
    [1, 1, 1, 1],
    [1, -1, 1, -1],
    [1, 1, -1, -1],
    [1, -1, -1, 1],
  ];
  return byAsset(
    range(days).map(() => {
      const values = next(4).map((z, k) => variances[k].draw(z));
      return signs.map((row) => dot(row, values) / 2);
    }),
  );
}

/** Weekdays from 2015-01-05 on. */
export function weekdays(count) {
  return range(count).map((k) => new Date(Date.UTC(2015, 0, 5 + k + 2 * Math.floor(k / 5))).toISOString().slice(0, 10));
}
