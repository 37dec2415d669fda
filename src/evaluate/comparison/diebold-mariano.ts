// Diebold and Mariano's (1995) test of equal expected loss.
import type { Attempt } from "../attempt.js";
import { normalTest } from "../p-values.js";
import type { DieboldMariano } from "../result.js";

const LEAST_DAYS = 10;

/** Newey and West's rule 4(n/100)^(2/9), widened so that Bartlett's weights still cover overlapping horizons. */
export function defaultLags(days: number, horizon: number): number {
  return Math.floor(4 * (days / 100) ** (2 / 9)) + 2 * (horizon - 1);
}

/** The mean of loss − benchmark over its Newey-West standard error. Losses equal up to rounding are a tie. */
export function compareLosses(losses: Float64Array, benchmark: Float64Array, lags: number): Attempt<DieboldMariano> {
  const days = losses.length;
  const needed = Math.max(LEAST_DAYS, 2 * lags);
  if (days < needed) return `The test needs at least ${needed} days.`;
  let total = 0;
  let size = 0;
  for (let t = 0; t < days; t++) {
    total += losses[t] - benchmark[t];
    size += Math.abs(losses[t]) + Math.abs(benchmark[t]);
  }
  const meanDifference = total / days;

  // Bartlett's weights arise as the mean square of the moving sums of lags + 1 deviations.
  let movingSum = 0;
  let squares = 0;
  for (let t = 0; t < days + lags; t++) {
    if (t < days) movingSum += losses[t] - benchmark[t] - meanDifference;
    if (t > lags) movingSum -= losses[t - lags - 1] - benchmark[t - lags - 1] - meanDifference;
    squares += movingSum * movingSum;
  }
  const standardError = Math.sqrt(squares / (lags + 1)) / days;

  if (!Number.isFinite(standardError)) return "The losses are too large to square.";

  // A difference that is the same every day has an error of rounding size: it is a tie, or else certain.
  const rounding = (1e-14 * size) / days;
  const isTie = Math.max(standardError, Math.abs(meanDifference)) <= 100 * rounding;
  const statistic = isTie ? 0 : meanDifference / Math.max(standardError, rounding, 1e-150);
  return { ...normalTest(statistic), meanDifference, lags };
}
