// Tail probabilities of the tests' null laws, accurate however small they are.
import { log, log1p } from "../wasm/elementary.js";
import { incompleteBeta, logGamma, normalCdf, upperGamma } from "../wasm/special.js";
import type { TestResult } from "./result.js";

export function chiSquareTest(value: number, degrees: number): TestResult {
  const statistic = Math.max(value, 0); // rounding can leave a likelihood ratio just below zero
  return { statistic, pValue: upperGamma(degrees / 2, statistic / 2) };
}

/** Two-sided. */
export function normalTest(statistic: number): TestResult {
  return { statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) };
}

/** (1 + the draws at least as far to that `side`) / (1 + all draws), which is exact under the null (Dufour 2006). */
export function simulatedPValue(statistic: number, draws: Float64Array, side: 1 | -1 = 1): number {
  const level = side * statistic - 1e-9 * Math.abs(statistic); // a tie counts, whatever its rounding
  let count = 1;
  for (let i = 0; i < draws.length; i++) if (side * draws[i] >= level) count++;
  return count / (draws.length + 1);
}

/** The same test with its p-value taken from draws of its statistic under the null, if there are any. */
export function withSimulatedPValue({ statistic, pValue }: TestResult, draws: Float64Array): TestResult {
  return { statistic, pValue: draws.length > 0 ? simulatedPValue(statistic, draws) : pValue, asymptoticPValue: pValue };
}

export function binomialLogPmf(k: number, n: number, p: number): number {
  return logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1) + k * log(p) + (n - k) * log1p(-p);
}

/** P(X ≤ k) */
export function binomialCdf(k: number, n: number, p: number): number {
  return k < 0 ? 0 : k >= n ? 1 : incompleteBeta(n - k, k + 1, 1 - p);
}

/** P(X ≥ k) */
export function binomialUpperTail(k: number, n: number, p: number): number {
  return k <= 0 ? 1 : k > n ? 0 : incompleteBeta(k, n - k + 1, p);
}
