// Daily scores of VaR and ES forecasts. Lower is better.
import { PERCENT_PER_UNIT, type Unit } from "../data/series.js";
import { scoreQuantiles, scoreShortfalls } from "../wasm/risk-scores.js";
import { type Attempt, eachOrNull } from "./attempt.js";
import { JOINT_SCORES, type JointScoreName, type Reasons, type RiskResult, type ScoreName } from "./result.js";

export type RiskLosses = Partial<Record<ScoreName, Float64Array>>;

/** Outcomes and the forecasts of them, day by day. */
export interface RiskRecord {
  alpha: number;
  outcomes: Float64Array;
  var: Float64Array;
  es?: Float64Array;
}

export const NO_ES = "The method gives no ES.";

/** The joint scores depend on the unit, so they are taken of returns in percent; the tick loss keeps the caller's. */
export function scoreRisk(
  record: RiskRecord,
  unit: Unit,
  reasons: Reasons,
): Pick<RiskResult, "tickLoss" | "scores"> & { losses: RiskLosses } {
  const { alpha, outcomes, var: quantiles, es } = record;
  const tick = scoreQuantiles(outcomes, quantiles, alpha);
  const joint = es && scoreShortfalls(outcomes, quantiles, es, alpha, PERCENT_PER_UNIT[unit]);
  const losses: RiskLosses = { quantile: tick.daily };
  const meanScore = (name: JointScoreName): Attempt<number> => {
    if (!joint) return NO_ES;
    if (!Number.isFinite(joint[name].mean)) return "The score needs an ES below zero on every day.";
    losses[name] = joint[name].daily;
    return joint[name].mean;
  };
  return { tickLoss: tick.mean, scores: eachOrNull(JOINT_SCORES, meanScore, reasons), losses };
}
