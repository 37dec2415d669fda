// Every backtest of one method at one tail probability.
import { type Attempt, eachOrNull, orNull } from "../attempt.js";
import { berkowitzTail } from "../density/berkowitz.js";
import type { BacktestName, Reasons, RiskResult, TestResult } from "../result.js";
import type { RiskRecord } from "../scores.js";
import { bonferroni, everyNth, perSubSeries } from "../sub-series.js";
import { binomial, conditionalCoverage, findViolations, independence, kupiec, zTest } from "./coverage.js";
import { duEscanciano, duEscancianoConditional } from "./du-escanciano.js";
import { dynamicQuantile } from "./dynamic-quantile.js";
import { overlapCoverage, overlapShortfall } from "./overlap.js";
import type { Sample, Simulation } from "./sample.js";
import { acerbiSzekely, mcNeilFrey } from "./shortfall.js";

const BACKTESTS: Record<BacktestName, (sample: Sample) => Attempt<TestResult>> = {
  kupiec,
  independence,
  conditionalCoverage,
  binomial,
  z: zTest,
  dynamicQuantile,
  mcNeilFrey,
  acerbiSzekely,
  duEscanciano,
  duEscancianoConditional,
  berkowitzTail: ({ normalScores, alpha }) =>
    typeof normalScores === "string" ? normalScores : berkowitzTail(normalScores, alpha),
};

export function subSample(record: RiskRecord, horizon: number, offset: number): RiskRecord {
  const pick = (values: Float64Array): Float64Array => everyNth(values, horizon, offset);
  return {
    alpha: record.alpha,
    outcomes: pick(record.outcomes),
    var: pick(record.var),
    es: record.es && pick(record.es),
  };
}

export function runBacktests(
  record: RiskRecord,
  normalScores: Attempt<Float64Array>,
  { horizon, draws, seed }: Simulation & { horizon: number },
  reasons: Reasons,
): Omit<RiskResult["tests"], "dieboldMariano"> {
  const samples = perSubSeries(record.outcomes.length, horizon, (offset): Sample => {
    const part = subSample(record, horizon, offset);
    const { alpha, days, hits } = findViolations(part);
    // Spelled out, since objects made by spreading differ in hidden class and would keep the tests unoptimised.
    return {
      alpha,
      days,
      hits,
      outcomes: part.outcomes,
      var: part.var,
      es: part.es,
      normalScores: typeof normalScores === "string" ? normalScores : everyNth(normalScores, horizon, offset),
      // Bonferroni multiplies the least p-value that a simulation can give by the horizon.
      draws: Math.max(draws, 50 * (horizon - 1)),
      seed,
    };
  });
  const names = Object.keys(BACKTESTS) as BacktestName[];
  const tests = eachOrNull(names, (name) => bonferroni(samples.map(BACKTESTS[name])), reasons);
  if (horizon === 1) return tests;
  const violations = findViolations(record);
  return {
    ...tests,
    overlapCoverage: overlapCoverage(violations, horizon),
    overlapShortfall: orNull(
      overlapShortfall(record, violations, horizon, { draws, seed }),
      "overlapShortfall",
      reasons,
    ),
  };
}
