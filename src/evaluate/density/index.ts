// The tests of a whole density.
import { type Attempt, eachOrNull } from "../attempt.js";
import type { DensityTestName, Reasons, TestResult } from "../result.js";
import { bonferroni, everyNth, perSubSeries } from "../sub-series.js";
import { berkowitz } from "./berkowitz.js";
import { departure, kolmogorovSmirnov, kuiper } from "./uniformity.js";

const NAMES = ["kolmogorovSmirnov", "kuiper", "berkowitz"] as const;
const LEAST_DAYS = 10;

export function runDensityTests(
  normalScores: Attempt<Float64Array>,
  horizon: number,
  reasons: Reasons,
): Record<DensityTestName, TestResult | null> {
  if (typeof normalScores === "string")
    return eachOrNull<DensityTestName, TestResult>(NAMES, () => normalScores, reasons);
  const parts = perSubSeries(normalScores.length, horizon, (offset) =>
    testAll(everyNth(normalScores, horizon, offset)),
  );
  return eachOrNull(
    NAMES,
    (name) => bonferroni(parts.map((part) => (typeof part === "string" ? part : part[name]))),
    reasons,
  );
}

function testAll(scores: Float64Array): Attempt<Record<DensityTestName, Attempt<TestResult>>> {
  if (scores.length < LEAST_DAYS) return `The test needs at least ${LEAST_DAYS} days.`;
  const distance = departure(scores);
  return { kolmogorovSmirnov: kolmogorovSmirnov(distance), kuiper: kuiper(distance), berkowitz: berkowitz(scores) };
}
