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
 * that count, whose mean is n·α², to be about normal; with fewer than 10 expected the p-value is simulated.
 */
export function hasFewPairs({ days, alpha }: Pick<Sample, "days" | "alpha">): boolean {
  return days * alpha * alpha < 10;
}
