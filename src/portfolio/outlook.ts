// One forecaster's view of the days after the series, position by position.
import { dot } from "../common/matrix.js";
import { sum } from "../common/statistics.js";
import type { TailRisk } from "../rolling/contract.js";
import { type Columns, rowsOf } from "../wasm/columns.js";
import { LawKernel } from "../wasm/law.js";
import { scope } from "../wasm/memory.js";

/** A VaR or an ES, by position. */
export interface Breakdown {
  total: number;
  /** Euler's contributions, which add up to the total. */
  parts: number[];
  /** The risk of the position by itself, and that of all the others. */
  alone: number[];
  without: number[];
}

export const MEASURES = ["var", "es"] as const;
export type Measure = (typeof MEASURES)[number];

export interface Outlook {
  /** Of the next day's returns. */
  covariance: Float64Array;
  /** The part of each contribution that does not grow with the loss: the position's mean. */
  drifts: number[];
  /** In the order of the alphas. */
  levels: Record<Measure, Breakdown>[];
}

/** A contribution is a mean over at least so many scenarios, where the tail itself has too few. */
const LEAST_SCENARIOS = 100;

/** Under an elliptical law, whose VaR and ES at unit variance are `tails`. */
export function ellipticalOutlook(
  means: Float64Array,
  covariance: Float64Array,
  weights: number[],
  tails: TailRisk[],
): Outlook {
  const size = weights.length;
  const vector = Float64Array.from(weights);
  const drifts = weights.map((weight, i) => weight * means[i]);
  const parts = rowsOf(covariance, size).map((row, i) => weights[i] * dot(row, vector));
  const own = weights.map((weight, i) => weight * weight * covariance[i * size + i]);
  const [drift, variance] = [sum(drifts), sum(parts)];
  const sd = Math.sqrt(variance);
  const at = (z: number): Breakdown => ({
    total: drift + z * sd,
    parts: parts.map((part, i) => drifts[i] + ((z * part) / sd || 0)),
    alone: own.map((square, i) => drifts[i] + z * Math.sqrt(square)),
    without: own.map((square, i) => drift - drifts[i] + z * Math.sqrt(Math.max(0, variance - 2 * parts[i] + square))),
  });
  return { covariance, drifts, levels: tails.map((tail) => ({ var: at(tail.var), es: at(tail.es) })) };
}

/** From equally likely scenarios: `positions` has each position's gain in each, and `totals` their sums. */
export function scenarioOutlook(
  positions: Columns,
  totals: Float64Array,
  covariance: Float64Array,
  alphas: number[],
): Outlook {
  const count = totals.length;
  const order = Int32Array.from(totals.keys()).sort((a, b) => totals[a] - totals[b] || a - b);
  const whole = sampleTails(totals, alphas);
  const alone = positions.map((own) => sampleTails(own, alphas));
  const without = positions.map((own) =>
    sampleTails(
      totals.map((total, s) => total - own[s]),
      alphas,
    ),
  );
  const least = Math.min(LEAST_SCENARIOS, Math.ceil(count / 4));
  const levels = alphas.map((alpha, level) => {
    const at = (measure: Measure, from: number, length: number): Breakdown => {
      const chosen = order.subarray(from, from + Math.max(length, least));
      const sums = positions.map((own) => chosen.reduce((total, s) => total + own[s], 0));
      const total = whole[level][measure];
      const scale = total / sum(sums) || 0;
      return {
        total,
        parts: sums.map((part) => part * scale),
        alone: alone.map((tails) => tails[level][measure]),
        without: without.map((tails) => tails[level][measure]),
      };
    };
    const beyond = Math.round(alpha * count);
    return { var: at("var", beyond >> 1, beyond), es: at("es", 0, beyond) };
  });
  return { covariance, drifts: positions.map(() => 0), levels };
}

export function sampleTails(sample: Float64Array, alphas: number[]): TailRisk[] {
  return scope(() => tailsOfSample(LawKernel.empirical(sample), sample.length, alphas));
}

/** The VaR is the α·(n + 1)th lowest of n, below which one more draw falls with probability α. */
export function tailsOfSample(law: LawKernel, count: number, alphas: number[]): TailRisk[] {
  return alphas.map((alpha) => {
    const atRisk = law.quantile(Math.max(0, (alpha * (count + 1) - 1) / (count - 1)) || 0);
    return { var: atRisk, es: Math.min(atRisk, law.expectedShortfall(alpha)) };
  });
}
