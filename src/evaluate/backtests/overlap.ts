// Tests on all outcomes of h days, although they overlap. One bad day then breaks the VaR up to h times, so violations
// come in episodes, and only the episodes are independent.
import { exp, log } from "../../wasm/elementary.js";
import { logGamma, normalQuantile } from "../../wasm/special.js";
import type { Attempt } from "../attempt.js";
import { binomialCdf } from "../p-values.js";
import type { TestResult } from "../result.js";
import { NO_ES, type RiskRecord } from "../scores.js";
import type { Violations } from "./coverage.js";
import type { Simulation } from "./sample.js";
import { excessOver, meanExcessTest } from "./shortfall.js";

/**
 * Heavy tails lengthen the episodes, from those of normal returns towards the h violations of a lone jump. This share of
 * the way suits GARCH with Student-t shocks; docs/size-and-power.md has the size on lighter and heavier tails too.
 */
const JUMP_SHARE = 0.15;
/** The part of the test's level that is spent on too many violations, which is the costlier fault. */
export const UPPER_SHARE = 0.9;
const LEAST_EPISODES = 8;
const STEPS = 16;

/**
 * The variance of the number of violations over its mean: (1 − α)(1 + 2 Σ ρₖ). Normal sums that lie k days apart have
 * the correlation r = 1 − k/h, and by Plackett's identity their violations the covariance
 * (1/π) ∫ exp(−q²/(2 − u²))/√(2 − u²) du from √(1 − r) to 1.
 */
export function dispersion(alpha: number, horizon: number, days: number): number {
  const q = normalQuantile(alpha);
  let inflation = 1;
  for (let lag = 1; lag < Math.min(horizon, days); lag++) {
    const from = Math.sqrt(lag / horizon);
    const width = (1 - from) / STEPS;
    let covariance = 0;
    for (let step = 0; step < STEPS; step++) {
      const u = from + (step + 0.5) * width;
      covariance += (width * exp((-q * q) / (2 - u * u))) / Math.sqrt(2 - u * u) / Math.PI;
    }
    const correlation = ((1 - JUMP_SHARE) * covariance) / (alpha * (1 - alpha)) + JUMP_SHARE * (1 - lag / horizon);
    inflation += 2 * (1 - lag / days) * correlation;
  }
  return Math.max((1 - alpha) * inflation, 1.001);
}

/** P(N ≥ count) under the Pólya-Aeppli law: a Poisson number of episodes, each of a geometric length. */
export function episodicTail(count: number, mean: number, dispersion: number): number {
  if (count <= 0) return 1;
  const ending = 2 / (dispersion + 1);
  const rate = mean * ending;
  const reach = 12 * Math.sqrt(rate) + 40;
  let tail = 0;
  for (let episodes = Math.max(1, Math.floor(rate - reach)); episodes <= rate + reach; episodes++) {
    const chance = exp(episodes * log(rate) - rate - logGamma(episodes + 1));
    // They reach the count unless all have ended within one violation fewer.
    tail += chance * binomialCdf(episodes - 1, count - 1, ending);
  }
  return Math.min(tail, 1);
}

/** The number of violations against its law under overlap. The statistic is its distance from the mean, in sds. */
export function overlapCoverage({ alpha, days, hits }: Violations, horizon: number): TestResult {
  const [count, mean, spread] = [hits.length, days * alpha, dispersion(alpha, horizon, days)];
  const [atLeast, atMost] = [episodicTail(count, mean, spread), Math.max(0, 1 - episodicTail(count + 1, mean, spread))];
  return {
    statistic: (count - mean) / Math.sqrt(mean * spread),
    pValue: Math.min(1, atLeast / UPPER_SHARE, atMost / (1 - UPPER_SHARE)),
  };
}

/** McNeil and Frey's test on each episode's total excess. An episode ends when h days pass without a violation. */
export function overlapShortfall(
  record: RiskRecord,
  { hits }: Violations,
  horizon: number,
  simulation: Simulation,
): Attempt<TestResult> {
  if (!record.es) return NO_ES;
  const totals: number[] = [];
  hits.forEach((day, i) => {
    if (i === 0 || day - hits[i - 1] >= horizon) totals.push(0);
    totals[totals.length - 1] += excessOver(record, day);
  });
  if (totals.length < LEAST_EPISODES) return `The test needs at least ${LEAST_EPISODES} episodes of violations.`;
  return meanExcessTest(Float64Array.from(totals), simulation);
}
