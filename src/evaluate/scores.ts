// Daily scores of VaR and ES forecasts. Lower is better.
import { allFinite, type Attempt } from "./attempt.js";
import type { JointScoreName } from "./result.js";

/** Outcomes and the forecasts of them, day by day. */
export interface RiskRecord {
  alpha: number;
  outcomes: Float64Array;
  var: Float64Array;
  es?: Float64Array;
}

export const NO_ES = "The method gives no ES.";

/** (α − 1[y < Q])(y − Q) */
export function tickLosses({ alpha, outcomes, var: quantiles }: RiskRecord): Float64Array {
  const losses = new Float64Array(outcomes.length);
  for (let t = 0; t < losses.length; t++) {
    const error = outcomes[t] - quantiles[t];
    losses[t] = (error < 0 ? alpha - 1 : alpha) * error;
  }
  return losses;
}

/** Acerbi and Székely's W: their score is consistent while W·VaR < ES. */
const W = 4;

/**
 * Fissler and Ziegel's family: (I − α)G₁(Q) − I·G₁(y) + G₂(ES)·gap − ζ₂(ES) + a, with I = 1[y < Q] and
 * gap = ES − Q + I(Q − y)/α. Here `low` is min(y, Q), so that the first two terms are (1 − α)G₁(Q) − G₁(low).
 */
const JOINT: Record<JointScoreName, (q: number, es: number, low: number, gap: number, alpha: number) => number> = {
  al: (_q, es, _low, gap, alpha) => 1 - gap / es + Math.log(-es / (1 - alpha)),
  nz: (_q, es, _low, gap) => gap / (2 * Math.sqrt(-es)) + Math.sqrt(-es),
  fzg: (q, es, low, gap, alpha) => {
    const growth = Math.exp(es);
    return (1 - alpha) * q - low + (gap * growth) / (1 + growth) + Math.log(2 / (1 + growth));
  },
  as: (q, es, low, gap, alpha) => (W / 2) * (low * low - (1 - alpha) * q * q) + alpha * es * (gap - es / 2),
};

/** The scores depend on the unit, so they are taken of returns in percent: `toPercent` times those given. */
export function jointLosses(name: JointScoreName, record: RiskRecord, toPercent: number): Attempt<Float64Array> {
  const { alpha, outcomes, var: quantiles, es: shortfalls } = record;
  if (!shortfalls) return NO_ES;
  const score = JOINT[name];
  const losses = new Float64Array(outcomes.length);
  for (let t = 0; t < losses.length; t++) {
    const q = toPercent * quantiles[t];
    const es = toPercent * shortfalls[t];
    const low = Math.min(toPercent * outcomes[t], q);
    losses[t] = score(q, es, low, es - q + (q - low) / alpha, alpha);
  }
  return allFinite(losses) ? losses : "The score needs an ES below zero on every day.";
}
