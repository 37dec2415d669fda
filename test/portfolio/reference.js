// The covariance models as their definitions read: whole matrices, day by day, with no floor and no shortcut.
// Each takes rows of residuals, the number of them in the window, and a fit's estimates. It gives the covariance matrix
// of every day and of the day after the last.
import jStat from "jstat";
import { eigen } from "../../src/common/matrix.js";

export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const matrix = (size, entry) => range(size).map((i) => range(size).map((j) => entry(i, j)));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const quadratic = (m, w) => total(m.map((row, i) => w[i] * total(row.map((x, j) => x * w[j]))));

const meanOf = (rows, count, term) => total(rows.slice(0, count).map(term)) / count;
const meanProducts = (rows, count) => matrix(rows[0].length, (i, j) => meanOf(rows, count, (row) => row[i] * row[j]));
const column = (rows, i) => rows.map((row) => row[i]);

/** NaN on the diagonal where the matrix is not positive definite. */
export function cholesky(m) {
  const l = matrix(m.length, () => 0);
  for (let i = 0; i < m.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = m[i][j];
      for (let k = 0; k < j; k++) rest -= l[i][k] * l[j][k];
      l[i][j] = i === j ? Math.sqrt(rest) : rest / l[j][j];
    }
  }
  return l;
}

/** The log density of the normal law, or of the t, with this covariance matrix. */
export function logDensity(covariance, x, nu) {
  const size = x.length;
  const scale = nu ? covariance.map((row) => row.map((value) => (value * (nu - 2)) / nu)) : covariance;
  const l = cholesky(scale);
  const y = [];
  for (let i = 0; i < size; i++) y.push((x[i] - total(y.map((known, k) => known * l[i][k]))) / l[i][i]);
  const distance = total(y.map((value) => value * value));
  const logRoot = total(l.map((row, i) => Math.log(row[i])));
  if (!nu) return -logRoot - (size * Math.log(2 * Math.PI) + distance) / 2;
  const constant = jStat.gammaln((nu + size) / 2) - jStat.gammaln(nu / 2) - (size / 2) * Math.log(nu * Math.PI);
  return constant - logRoot - ((nu + size) / 2) * Math.log(1 + distance / nu);
}

const lagsOf = (parameters, stem) =>
  Object.keys(parameters)
    .filter((key) => key.startsWith(stem))
    .map((key) => parameters[key]);

function garch(x, count, parameters) {
  const start = meanOf(x, count, (value) => value * value);
  const h = [];
  for (let t = 0; t <= x.length; t++) {
    const lagged = (stem, value, before) =>
      total(lagsOf(parameters, stem).map((weight, k) => weight * (t - 1 - k < 0 ? before : value(t - 1 - k))));
    h.push(
      parameters.omega +
        lagged("alpha", (s) => x[s] ** 2, start) +
        lagged("gamma", (s) => Math.min(x[s], 0) ** 2, start / 2) +
        lagged("beta", (s) => h[s], start),
    );
  }
  return h;
}

function movingAverage(rows, count, length, decay = 1) {
  const before = meanProducts(rows, count);
  const weights = range(length).map((s) => decay ** s);
  const whole = total(weights);
  return range(rows.length + 1).map((t) =>
    matrix(before.length, (i, j) => {
      let sum = 0;
      for (let s = 0; s < length; s++)
        sum += weights[s] * (t - 1 - s < 0 ? before[i][j] : rows[t - 1 - s][i] * rows[t - 1 - s][j]);
      return sum / whole;
    }),
  );
}

/** The correlations of `qs` with the variances that `variance(t, i)` gives. */
const rescaled = (qs, variance) =>
  qs.map((q, t) =>
    matrix(q.length, (i, j) => q[i][j] * Math.sqrt((variance(t, i) * variance(t, j)) / (q[i][i] * q[j][j]))),
  );

function withDiagonalOf(qs, others) {
  return rescaled(qs, (t, i) => others[t][i][i]);
}

function conditional(rows, count, { parameters: { a = 0, b = 0, g = 0 }, margins }) {
  const h = margins.map((parameters, i) => garch(column(rows, i), count, parameters));
  const z = rows.map((row, t) => row.map((x, i) => x / Math.sqrt(h[i][t])));
  const n = z.map((row) => row.map((x) => Math.min(x, 0)));
  const [qBar, nBar] = [meanProducts(z, count), meanProducts(n, count)];
  const qs = [qBar];
  rows.forEach((_, t) =>
    qs.push(
      matrix(
        h.length,
        (i, j) =>
          (1 - a - b) * qBar[i][j] - g * nBar[i][j] + a * z[t][i] * z[t][j] + g * n[t][i] * n[t][j] + b * qs[t][i][j],
      ),
    ),
  );
  return rescaled(qs, (t, i) => h[i][t]);
}

function standardised(rows, count) {
  const sds = meanProducts(rows, count).map((row, i) => Math.sqrt(row[i]));
  return { sds, x: rows.map((row) => row.map((value, i) => value / sds[i])) };
}

function regressOnMean(rows, count) {
  const f = rows.map((row) => total(row) / row.length);
  const slopes = rows[0].map((_, i) => meanOf(rows, count, (row, t) => row[i] * f[t]) / meanOf(f, count, (x) => x * x));
  return { f, slopes, residuals: rows.map((row, t) => row.map((x, i) => x - slopes[i] * f[t])) };
}

const oneFactor = (b, lambda, gamma) => matrix(b.length, (i, j) => b[i] * b[j] * lambda + (i === j ? gamma[i] : 0));

function latent(rows, count, { parameters, margins }) {
  const b = margins.map(({ loading }) => loading);
  const { sds, x } = standardised(rows, count);
  const starts = meanProducts(regressOnMean(x, count).residuals, count).map((row, i) => row[i] * sds[i] ** 2);
  const [alphas, betas] = [lagsOf(parameters, "alpha"), lagsOf(parameters, "beta")];
  const [lambdas, news] = [[], []];
  const lagged = (weights, values) => total(weights.map((weight, k) => weight * (values.at(-1 - k) ?? 1)));
  let gamma = margins.map(({ omega, alpha, beta }, i) => omega + (alpha + beta) * starts[i]);
  return range(rows.length + 1).map((t) => {
    const lambda = 1 - total([...alphas, ...betas]) + lagged(alphas, news) + lagged(betas, lambdas);
    const covariance = oneFactor(b, lambda, gamma);
    if (t === rows.length) return covariance;
    // The factor's law given the returns, by the whole inverse.
    const gain = jStat.inv(covariance).map((row) => lambda * total(row.map((value, j) => value * b[j])));
    const f = total(gain.map((value, i) => value * rows[t][i]));
    const g = lambda * (1 - total(gain.map((value, i) => value * b[i])));
    lambdas.push(lambda);
    news.push(f * f + g);
    gamma = margins.map(
      ({ omega, alpha, beta }, i) => omega + alpha * ((rows[t][i] - b[i] * f) ** 2 + b[i] ** 2 * g) + beta * gamma[i],
    );
    return covariance;
  });
}

export const REFERENCES = {
  eqma: (rows, count, _, [days]) => movingAverage(rows, count, days),
  ewma: (rows, count, _, [decay, days]) => movingAverage(rows, count, days, decay),
  ewma2: (rows, count, _, [ofVariances, ofCorrelations, days]) =>
    withDiagonalOf(movingAverage(rows, count, days, ofCorrelations), movingAverage(rows, count, days, ofVariances)),
  mma: (rows, count, _, [days, decay]) =>
    withDiagonalOf(movingAverage(rows, count, days, decay), movingAverage(rows, count, days)),
  gewma(rows, count, { margins }, [, , decay, days]) {
    const h = margins.map((parameters, i) => garch(column(rows, i), count, parameters));
    return rescaled(movingAverage(rows, count, days, decay), (t, i) => h[i][t]);
  },
  ccc: conditional,
  dcc: conditional,
  adcc: conditional,
  ogarch(rows, count, { margins }) {
    const { sds, x } = standardised(rows, count);
    const size = sds.length;
    const { values, vectors } = eigen(Float64Array.from(meanProducts(x, count).flat()), size);
    const axes = range(size)
      .sort((k, l) => values[l] - values[k])
      .map((k) => [...vectors.subarray(k * size, (k + 1) * size)]);
    const h = axes.map((axis, k) => {
      const component = x.map((row) => total(row.map((value, i) => value * axis[i])));
      const constant = total(component.slice(0, count).map((value) => value * value)) / count;
      return margins[k] ? garch(component, count, margins[k]) : Array(rows.length + 1).fill(constant);
    });
    return range(rows.length + 1).map((t) =>
      matrix(size, (i, j) => sds[i] * sds[j] * total(axes.map((axis, k) => axis[i] * axis[j] * h[k][t]))),
    );
  },
  "factor-dp"(rows, count, { parameters, margins }) {
    const { f, slopes, residuals } = regressOnMean(rows, count);
    const h = margins.map((own, i) => garch(column(residuals, i), count, own));
    return garch(f, count, parameters).map((lambda, t) => oneFactor(slopes, lambda, column(h, t)));
  },
  "factor-hrs": latent,
};
