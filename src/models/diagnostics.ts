// Tests on a fit's standardised residuals. A small p-value says that the model has left something in them.
import { inverse } from "../common/matrix.js";
import { mean, moments } from "../common/statistics.js";
import { upperGamma } from "../wasm/special.js";

export interface ResidualTest {
  statistic: number;
  pValue: number;
  degrees: number;
}

/** Each is null if the residuals, or their squares, do not vary enough to compute it. */
export interface Diagnostics {
  /** Autocorrelation of the residuals, and of their squares. */
  ljungBox: ResidualTest | null;
  ljungBoxSquared: ResidualTest | null;
  archLm: ResidualTest | null;
  /** Against the normal law, whatever the model's. */
  jarqueBera: ResidualTest | null;
}

export function diagnose(residuals: Float64Array): Diagnostics {
  const lags = Math.min(10, Math.floor(residuals.length / 5));
  const squares = residuals.map((z) => z * z);
  const { skewness, kurtosis } = moments(residuals);
  return {
    ljungBox: chiSquare(ljungBox(residuals, lags), lags),
    ljungBoxSquared: chiSquare(ljungBox(squares, lags), lags),
    archLm: chiSquare(archLm(squares, lags), lags),
    jarqueBera: chiSquare((residuals.length / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4), 2),
  };
}

function chiSquare(statistic: number, degrees: number): ResidualTest | null {
  return Number.isFinite(statistic) ? { statistic, pValue: upperGamma(degrees / 2, statistic / 2), degrees } : null;
}

/** Σ (a − ā)·(b − b̄) over the length of `a`. */
function crossProduct(a: Float64Array, meanA: number, b: Float64Array, meanB: number): number {
  let total = 0;
  for (let t = 0; t < a.length; t++) total += (a[t] - meanA) * (b[t] - meanB);
  return total;
}

/** n·(n + 2)·Σ ρₖ²/(n − k) */
function ljungBox(values: Float64Array, lags: number): number {
  const n = values.length;
  const centre = mean(values);
  const covariance = (lag: number): number => crossProduct(values.subarray(lag), centre, values, centre);
  const variance = covariance(0);
  let total = 0;
  for (let lag = 1; lag <= lags; lag++) total += (covariance(lag) / variance) ** 2 / (n - lag);
  return n * (n + 2) * total;
}

/** Engle's (1982) n·R² of the squares regressed on a constant and their own lags. */
function archLm(squares: Float64Array, lags: number): number {
  const n = squares.length - lags;
  const columns = Array.from({ length: lags + 1 }, (_, lag) => squares.subarray(lags - lag, lags - lag + n));
  const means = columns.map(mean);
  const size = lags + 1;
  const products = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      products[i * size + j] = products[j * size + i] = crossProduct(columns[i], means[i], columns[j], means[j]);
    }
  }
  // The first entry of the inverse is 1 over the residual sum of squares.
  return n * (1 - 1 / (products[0] * (inverse(products, size)?.[0] ?? NaN)));
}
