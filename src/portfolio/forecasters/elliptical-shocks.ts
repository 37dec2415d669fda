// Shocks of a multivariate normal or t with given correlations, for simulation.
import { choleskyInPlace } from "../../common/matrix.js";
import { mean } from "../../common/statistics.js";
import { type Columns, meanProducts, mixColumns, rowsOf } from "../../wasm/columns.js";
import { uniforms } from "../../wasm/random.js";
import { normalQuantile, upperGamma } from "../../wasm/special.js";

/** Far from the streams of the days' paths. */
const STREAM = 2 ** 41;
const RADII = 2048;

/** Normal draws in pairs of opposite sign, whose mean products are exactly those of the identity. */
export function sphericalShocks(assets: number, rows: number, seed: number): Columns {
  const half = rows >> 1;
  const columns = Array.from({ length: assets }, (_, i) => uniforms(half, seed, STREAM + i).map(normalQuantile));
  const factor = meanProducts(columns, half);
  choleskyInPlace(factor, assets);
  columns.forEach((column, i) => {
    for (let j = 0; j < i; j++) for (let s = 0; s < half; s++) column[s] -= factor[i * assets + j] * columns[j][s];
    for (let s = 0; s < half; s++) column[s] /= factor[i * assets + i];
  });
  return columns.map((column) => Float64Array.from({ length: 2 * half }, (_, s) => (s % 2 ? -1 : 1) * column[s >> 1]));
}

/** With the correlations of the covariance matrix. One that is singular is moved towards its diagonal until it is not. */
export function correlated(spherical: Columns, covariance: Float64Array): Columns {
  const size = spherical.length;
  const sds = spherical.map((_, i) => Math.sqrt(covariance[i * size + i]));
  const factor = new Float64Array(size * size);
  for (let kept = 1, lost = 1e-10; ; kept = Math.max(0, 1 - (lost *= 10))) {
    rowsOf(factor, size).forEach((row, i) => {
      for (let j = 0; j < i; j++) row[j] = kept && (kept * covariance[i * size + j]) / (sds[i] * sds[j]);
      row[i] = 1;
    });
    if (choleskyInPlace(factor, size)) return mixColumns(spherical, factor);
  }
}

/** A t of unit variance is a normal times √((ν − 2)/χ²). These are that factor's strata, with a mean square of 1. */
export function radiiOf(nu: number | undefined): Float64Array {
  if (nu === undefined) return Float64Array.of(1);
  // Below the χ² quantile x, (ν − 2)/χ² has the partial mean F(x), with F the CDF of a χ² of ν − 2 degrees.
  let [low, below] = [0, 0];
  const squares = new Float64Array(RADII).map((_, k) => {
    let high = 10 * nu + 100;
    for (let round = 0; round < 40 && k + 1 < RADII; round++) {
      const middle = (low + high) / 2;
      if (1 - upperGamma(nu / 2, middle / 2) < (k + 1) / RADII) low = middle;
      else high = middle;
    }
    const before = below;
    below = 1 - upperGamma(nu / 2 - 1, high / 2);
    return below - before;
  });
  const square = mean(squares);
  return squares.map((value) => Math.sqrt(value / square));
}
