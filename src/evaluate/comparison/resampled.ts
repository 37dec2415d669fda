// Comparisons of many models' daily losses by block bootstrap. Columns that are equal up to rounding are ties: they
// enter as one model, so that a copy changes nobody's p-value.
import { log } from "../../wasm/elementary.js";
import { type LossColumn, type Outcome, type Resampling, withMeanLosses } from "../../wasm/resampling.js";

export const LEAST_DAYS = 10;

/** The usual rate for a variance; a resample needs several blocks whatever the horizon. */
export function defaultBlockLength(days: number, horizon = 1): number {
  return Math.max(1, Math.min(Math.max(Math.round(Math.cbrt(days)), 2 * horizon), Math.floor(days / 4)));
}

/** Each model's p-value, and the models from the first eliminated to the last (Hansen, Lunde and Nason 2011). */
export function confidenceSet(
  losses: Float64Array[],
  statistic: "max" | "range",
  resampling: Resampling,
): { pValues: number[]; order: number[] } {
  const { columns, groups } = mergeTies(losses);
  const steps = withMeanLosses(columns, resampling, (draws) => draws.eliminate(statistic));
  const pValues: number[] = new Array(losses.length);
  const order: number[] = [];
  let highest = 0;
  steps.order.forEach((column, step) => {
    highest = Math.max(highest, steps.pValues[step]);
    groups.forEach((group, model) => {
      if (group !== column) return;
      pValues[model] = highest;
      order.push(model);
    });
  });
  return { pValues, order };
}

export function isMember(pValue: number, confidence: number): boolean {
  return pValue >= 1 - confidence - 1e-12;
}

/** Tests of "no rival is better than this benchmark", all on the same draws. */
export interface Superiority {
  /** White (2000). The statistic is √n times the largest mean gain. */
  white(benchmark: number): Outcome;
  /** Hansen (2005), with his consistent p-value or either of its bounds. */
  hansen(benchmark: number, variant?: "consistent" | "lower" | "upper"): Outcome;
}

export function withSuperiority<T>(losses: Float64Array[], resampling: Resampling, use: (tests: Superiority) => T): T {
  const { columns, groups } = mergeTies(losses);
  const days = losses[0].length;
  const thresholds = { lower: 0, consistent: Math.sqrt(2 * log(log(days))), upper: Infinity };
  return withMeanLosses(columns, resampling, (draws) =>
    use({
      white(benchmark) {
        if (columns.length === 1) return { statistic: 0, pValue: 1 };
        const { statistic, pValue } = draws.largestGain(groups[benchmark]);
        return { statistic: Math.sqrt(days) * statistic, pValue };
      },
      hansen: (benchmark, variant = "consistent") => draws.largestRatio(groups[benchmark], thresholds[variant]),
    }),
  );
}

/** The distinct columns, and for each model the index of its own among them. */
function mergeTies(losses: Float64Array[]): { columns: LossColumn[]; groups: number[] } {
  const columns: LossColumn[] = [];
  const groups = losses.map((values) => {
    const column = describe(values);
    const twin = columns.findIndex((other) => areTied(column, other));
    return twin >= 0 ? twin : columns.push(column) - 1;
  });
  return { columns, groups };
}

function describe(values: Float64Array): LossColumn {
  let total = 0;
  let size = 0;
  for (let t = 0; t < values.length; t++) {
    total += values[t];
    size += Math.abs(values[t]);
  }
  return { values, mean: total / values.length, floor: Math.max((1e-14 * size) / values.length, 1e-150) };
}

function areTied(a: LossColumn, b: LossColumn): boolean {
  const tolerance = 1000 * Math.max(a.floor, b.floor);
  return (
    Math.abs(a.mean - b.mean) <= tolerance && a.values.every((value, t) => Math.abs(value - b.values[t]) <= tolerance)
  );
}
