import type { Attempt } from "../attempt.js";
import type { RiskRecord } from "../scores.js";
import type { Violations } from "./coverage.js";

export interface Simulation {
  draws: number;
  seed: number;
}

/** What a backtest may look at, on days that do not overlap. */
export interface Sample extends RiskRecord, Violations, Simulation {
  normalScores: Attempt<Float64Array>;
}

/**
 * Tests of the timing of violations count the pairs of them that lie a given number of days apart. Their χ² laws need
 * that count to be about normal, so where this, its mean, is small, their p-values are simulated.
 */
export function expectedPairs({ days, alpha }: Sample): number {
  return days * alpha * alpha;
}
