// Tests of ES that need no density. Both are one-sided, against an ES that is too mild.
import { mean, moments, sum } from "../../common/statistics.js";
import { exp } from "../../wasm/elementary.js";
import { resampledRatios } from "../../wasm/resampling.js";
import { upperGamma } from "../../wasm/special.js";
import type { Attempt } from "../attempt.js";
import { binomialLogPmf, binomialUpperTail, simulatedPValue } from "../p-values.js";
import type { TestResult } from "../result.js";
import { NO_ES, type RiskRecord } from "../scores.js";
import type { Sample, Simulation } from "./sample.js";

const LEAST_VIOLATIONS = 5;

/**
 * McNeil and Frey (2000): on the days of a violation, (ES − y)/|VaR| has mean zero. The statistic is that mean's
 * t-ratio, positive where losses exceed the ES. Its law comes from a circular block bootstrap of the centred values.
 */
export function mcNeilFrey(sample: Sample): Attempt<TestResult> {
  if (!sample.es) return NO_ES;
  if (sample.hits.length < LEAST_VIOLATIONS) return `The test needs at least ${LEAST_VIOLATIONS} violations.`;
  return meanExcessTest(
    Float64Array.from(sample.hits, (day) => excessOver(sample, day)),
    sample,
  );
}

export function excessOver({ outcomes, var: quantiles, es }: RiskRecord, day: number): number {
  return (es![day] - outcomes[day]) / Math.abs(quantiles[day]);
}

export function meanExcessTest(excesses: Float64Array, { draws, seed }: Simulation): Attempt<TestResult> {
  const count = excesses.length;
  const { mean: centre, variance } = moments(excesses);
  if (!Number.isFinite(variance)) return "The test divides by the VaR, which is zero on a day of a violation.";
  if (!(variance > (1e-10 * centre) ** 2)) return "Every violation misses the ES by the same amount.";

  const statistic = centre / Math.sqrt(variance / (count - 1));
  // Blocks leave a short sample too few distinct resamples, so they grow only from 27 violations on.
  const blockLength = Math.max(1, Math.floor(Math.cbrt(count + 0.5)) - 1);
  const ratios = resampledRatios(
    excesses.map((excess) => excess - centre),
    blockLength,
    draws,
    seed,
  );
  const pValue = simulatedPValue(statistic, ratios);
  // The ratio's law is skewed, so each side is judged by its own tail.
  const otherSide = simulatedPValue(statistic, ratios, -1);
  return { statistic, pValue, twoSidedPValue: Math.min(1, 2 * Math.min(pValue, otherSide)) };
}

/**
 * Acerbi and Székely (2014): Z2 = 1 − Σ 1[y < VaR]·(y/ES)/(nα), negative where risk is understated. They simulate its
 * law from the forecast densities. Without those, the sum is still of a binomial number of ratios y/ES with mean 1,
 * and the count carries most of its variance; so the count's law is taken exactly, and the ratios' as a gamma law.
 */
export function acerbiSzekely({ alpha, days, outcomes, var: quantiles, es, hits }: Sample): Attempt<TestResult> {
  if (!es) return NO_ES;
  const implied = impliedVariance(quantiles, es);
  if (implied === undefined) return "The test needs an ES below zero on every day.";
  const ratios = Float64Array.from(hits, (day) => outcomes[day] / es[day]);
  const total = sum(ratios);
  if (!Number.isFinite(total)) return "The test divides by the ES, which is all but zero on a day of a violation.";
  const observed = total > 0 ? Math.min(moments(ratios).variance / mean(ratios) ** 2, 1) : 0;
  const variance = Math.max(implied, observed || 0, 1e-3);
  return { statistic: 1 - total / (days * alpha), pValue: compoundTail(total, days, alpha, variance) };
}

/** A violation goes beyond the VaR by ES − VaR on average. Were that excess exponential, this would be its sd too. */
function impliedVariance(quantiles: Float64Array, shortfalls: Float64Array): number | undefined {
  let total = 0;
  for (let t = 0; t < shortfalls.length; t++) {
    if (!(shortfalls[t] < 0)) return undefined;
    const excess = 1 - quantiles[t] / shortfalls[t];
    total += Math.min(excess * excess, 1);
  }
  return total / shortfalls.length;
}

/** P(R₁ + … + R_N ≥ total), for a binomial N and gamma terms with mean 1. */
function compoundTail(total: number, days: number, alpha: number, variance: number): number {
  if (total <= 0) return 1;
  // More than `most` terms are sure to reach the total; fewer than `least` are too unlikely to occur.
  const most = Math.min(days, Math.ceil(total + 9 * Math.sqrt(variance * total) + 40 * variance));
  const least = Math.max(1, Math.floor(days * alpha - 9 * Math.sqrt(days * alpha)));
  let tail = binomialUpperTail(most + 1, days, alpha);
  for (let count = least; count <= most; count++) {
    const chance = exp(binomialLogPmf(count, days, alpha));
    if (chance === 0 && count > days * alpha) break;
    tail += chance * upperGamma(count / variance, total / variance);
  }
  return Math.min(tail, 1);
}
