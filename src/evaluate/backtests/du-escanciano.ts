// Du and Escanciano's (2017) tests of the cumulative violations H = max(α − u, 0)/α, where u is the probability
// integral transform. Under a right density H is independent from day to day, with mean α/2 and variance α(1/3 − α/4).
import { sum } from "../../common/statistics.js";
import { normalCdf, normalQuantile } from "../../wasm/special.js";
import { correlateTail, simulateTailCorrelation } from "../../wasm/violations.js";
import type { Attempt } from "../attempt.js";
import { chiSquareTest, normalTest, withSimulatedPValue } from "../p-values.js";
import type { TestResult } from "../result.js";
import { tailDays } from "../density/tail.js";
import { expectedPairs, type Sample } from "./sample.js";

const LAGS = 5;
const LEAST_DAYS = 20;
const PAIRS_FOR_CHI_SQUARE = 10;

/** Positive where the tail is understated; two-sided. */
export function duEscanciano({ alpha, days, normalScores }: Sample): Attempt<TestResult> {
  if (typeof normalScores === "string") return normalScores;
  const total = sum(cumulativeViolations(normalScores, alpha).depths);
  return normalTest((total - (days * alpha) / 2) / Math.sqrt(days * alpha * (1 / 3 - alpha / 4)));
}

/** n times the sum of H's first five squared autocorrelations. */
export function duEscancianoConditional(sample: Sample): Attempt<TestResult> {
  const { alpha, days, normalScores } = sample;
  if (typeof normalScores === "string") return normalScores;
  if (days < LEAST_DAYS) return `The test needs at least ${LEAST_DAYS} days.`;
  const { hits, depths } = cumulativeViolations(normalScores, alpha);
  if (hits.length === 0) return "No outcome is in the tail, so their timing cannot be tested.";
  const statistic = correlateTail(hits, depths, LAGS, sample);
  if (!Number.isFinite(statistic)) return "The transformed outcomes do not vary.";
  return withSimulatedPValue(
    chiSquareTest(statistic, LAGS),
    expectedPairs(sample) < PAIRS_FOR_CHI_SQUARE ? nullDraws(sample) : new Float64Array(0),
  );
}

function cumulativeViolations(scores: Float64Array, alpha: number): { hits: number[]; depths: Float64Array } {
  const hits = tailDays(scores, normalQuantile(alpha));
  return { hits, depths: Float64Array.from(hits, (day) => 1 - normalCdf(scores[day]) / alpha) };
}

/** The null law is the same for every method of a study, so the last few are kept. */
const remembered = new Map<string, Float64Array>();

function nullDraws(sample: Sample): Float64Array {
  const key = [sample.days, sample.alpha, sample.draws, sample.seed].join();
  if (!remembered.has(key)) {
    if (remembered.size >= 16) remembered.clear();
    remembered.set(key, simulateTailCorrelation(LAGS, sample));
  }
  return remembered.get(key)!;
}
