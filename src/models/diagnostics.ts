// Tests on a fit's standardised residuals. A small p-value says that the model has left something in them.
import { inverse } from "../common/matrix.js";
import { moments } from "../common/statistics.js";
import { type LaggedProducts, laggedProducts } from "../wasm/lagged.js";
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
  const n = residuals.length;
  const lags = Math.min(10, Math.floor(n / 5));
  const squares = new Float64Array(n);
  for (let t = 0; t < n; t++) squares[t] = residuals[t] * residuals[t];
  const ofSquares = laggedProducts(squares, lags);
  const { skewness, kurtosis } = moments(residuals);
  return {
    ljungBox: chiSquare(ljungBox(laggedProducts(residuals, lags), n), lags),
    ljungBoxSquared: chiSquare(ljungBox(ofSquares, n), lags),
    archLm: chiSquare((n - lags) * explainedShare(ofSquares, lags), lags),
    jarqueBera: chiSquare((n / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4), 2),
  };
}

function chiSquare(statistic: number, degrees: number): ResidualTest | null {
  return Number.isFinite(statistic) ? { statistic, pValue: upperGamma(degrees / 2, statistic / 2), degrees } : null;
}

/** n·(n + 2)·Σ ρₖ²/(n − k) */
function ljungBox({ covariances }: LaggedProducts, n: number): number {
  let total = 0;
  for (let lag = 1; lag < covariances.length; lag++) total += (covariances[lag] / covariances[0]) ** 2 / (n - lag);
  return n * (n + 2) * total;
}

/** R² of the values regressed on a constant and their own lags, for Engle's (1982) test. */
function explainedShare({ products }: LaggedProducts, lags: number): number {
  // The first entry of the inverse is 1 over the residual sum of squares.
  return 1 - 1 / (products[0] * (inverse(products, lags + 1)?.[0] ?? NaN));
}
