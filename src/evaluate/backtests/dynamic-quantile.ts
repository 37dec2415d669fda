// Engle and Manganelli's (2004) out-of-sample test: Hit′X(X′X)⁻X′Hit/(α(1 − α)), with Hit = 1[y < VaR] − α, and X a
// constant, the day's VaR and the last four hits. A collinear regressor, such as a constant VaR, is left out.
import { moments } from "../../common/statistics.js";
import { regressViolations } from "../../wasm/violations.js";
import type { Attempt } from "../attempt.js";
import { chiSquareTest, withSimulatedPValue } from "../p-values.js";
import type { TestResult } from "../result.js";
import { lackOfPattern } from "./coverage.js";
import { expectedPairs, type Sample } from "./sample.js";

const LAGS = 4;
const LEAST_DAYS = 20;
const PAIRS_FOR_CHI_SQUARE = 2.5;

export function dynamicQuantile(sample: Sample): Attempt<TestResult> {
  const { days, alpha, hits, seed } = sample;
  if (days < LEAST_DAYS) return `The test needs at least ${LEAST_DAYS} days.`;
  const lack = lackOfPattern(sample);
  if (lack) return lack;

  const { mean, variance } = moments(sample.var.subarray(LAGS));
  const varies = variance > (1e-10 * mean) ** 2;
  const level = paddedLevel(sample.var, mean, varies ? 1 / Math.sqrt(variance * (days - LAGS)) : 0);
  const draws = expectedPairs(sample) < PAIRS_FOR_CHI_SQUARE ? sample.draws : 0;
  const { statistic, usableLags, simulated } = regressViolations(hits, level, { days, alpha, draws, seed });
  return withSimulatedPValue(chiSquareTest(statistic, (varies ? 2 : 1) + usableLags), simulated);
}

function paddedLevel(quantiles: Float64Array, mean: number, scale: number): Float64Array {
  const level = new Float64Array(quantiles.length + LAGS);
  for (let t = LAGS; t < quantiles.length; t++) level[t] = (quantiles[t] - mean) * scale;
  return level;
}
