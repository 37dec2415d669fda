// Tests of how often, and when, the VaR was violated.
import { log } from "../../wasm/elementary.js";
import type { Attempt } from "../attempt.js";
import { binomialCdf, binomialLogPmf, binomialUpperTail, chiSquareTest, normalTest } from "../p-values.js";
import type { TestResult, TrafficLight } from "../result.js";
import type { RiskRecord } from "../scores.js";

export interface Violations {
  alpha: number;
  days: number;
  /** The days on which the return fell below the VaR, ascending. */
  hits: number[];
}

export function findViolations({ alpha, outcomes, var: quantiles }: RiskRecord): Violations {
  const hits = [];
  for (let t = 0; t < outcomes.length; t++) if (outcomes[t] < quantiles[t]) hits.push(t);
  return { alpha, days: outcomes.length, hits };
}

/** Why the timing of the violations cannot be tested, if it cannot. */
export function lackOfPattern({ days, hits }: Violations): string | undefined {
  if (hits.length === 0) return "There are no violations, so their timing cannot be tested.";
  if (hits.length === days) return "Every day is a violation, so their timing cannot be tested.";
  return undefined;
}

/** A cell's share of a likelihood ratio: 2·observed·ln(observed/expected), with 0·ln 0 = 0. */
function deviance(observed: number, expected: number): number {
  return observed === 0 ? 0 : 2 * observed * log(observed / expected);
}

/** Kupiec (1995): the likelihood ratio of the violation rate against α. */
export function kupiec({ alpha, days, hits }: Violations): TestResult {
  return chiSquareTest(kupiecRatio(hits.length, days, alpha), 1);
}

export function kupiecRatio(count: number, days: number, alpha: number): number {
  return deviance(count, days * alpha) + deviance(days - count, days * (1 - alpha));
}

/** Christoffersen (1998): a first-order Markov chain of violations against independence. */
export function independence(violations: Violations): Attempt<TestResult> {
  const lack = lackOfPattern(violations);
  if (lack) return lack;
  const { days, hits } = violations;
  const pairs = days - 1;
  const from = hits.length - (hits.at(-1) === pairs ? 1 : 0);
  const to = hits.length - (hits[0] === 0 ? 1 : 0);
  const both = hits.filter((day, i) => hits[i + 1] === day + 1).length;
  const ratio =
    deviance(both, (from * to) / pairs) +
    deviance(from - both, (from * (pairs - to)) / pairs) +
    deviance(to - both, ((pairs - from) * to) / pairs) +
    deviance(pairs - from - to + both, ((pairs - from) * (pairs - to)) / pairs);
  return chiSquareTest(ratio, 1);
}

/** Christoffersen (1998): the sum of the two ratios above. */
export function conditionalCoverage(violations: Violations): Attempt<TestResult> {
  const timing = independence(violations);
  return typeof timing === "string" ? timing : chiSquareTest(kupiec(violations).statistic + timing.statistic, 2);
}

/** The exact two-sided test: the chance of any count that is no likelier than the one seen. */
export function binomial({ alpha, days, hits }: Violations): TestResult {
  const count = hits.length;
  const level = binomialLogPmf(count, days, alpha) + 1e-7;
  const mode = Math.floor((days + 1) * alpha);
  const isLikelier = (k: number): boolean => k >= 0 && k <= days && binomialLogPmf(k, days, alpha) > level;
  if (!isLikelier(mode)) return { statistic: count, pValue: 1 };
  let [below, above] = [Math.min(count, mode), Math.max(count, mode)];
  while (isLikelier(below)) below--;
  while (isLikelier(above)) above++;
  return { statistic: count, pValue: binomialCdf(below, days, alpha) + binomialUpperTail(above, days, alpha) };
}

/** Pesaran and Zaffaroni (2004): z = √n (rate − α)/√(α(1 − α)). */
export function zTest({ alpha, days, hits }: Violations): TestResult {
  return normalTest((hits.length - days * alpha) / Math.sqrt(days * alpha * (1 - alpha)));
}

/** The Basel Committee's zones on the last 250 days: at α = 1%, yellow from 5 violations and red from 10. */
export function trafficLight({ alpha, days: allDays, hits }: Violations): TrafficLight {
  const days = Math.min(allDays, 250);
  const violations = hits.filter((day) => day >= allDays - days).length;
  const cumulativeProbability = binomialCdf(violations, days, alpha);
  // On very few days even no violation at all has a chance above 95%.
  const isGreen = violations === 0 || cumulativeProbability < 0.95;
  const zone = isGreen ? "green" : cumulativeProbability < 0.9999 ? "yellow" : "red";
  return { zone, days, violations, cumulativeProbability };
}
