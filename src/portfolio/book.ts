import type { Series } from "../data/series.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Columns } from "../wasm/columns.js";
import type { PortfolioMean } from "./sample.js";

/** A portfolio's history, as numbers. */
export interface Book {
  /** By asset. */
  returns: Columns;
  /** By asset, on each day and on the day after the last. */
  weights: Columns;
  /** The portfolio's own returns. */
  series: Series;
  /** Whether the weights were chosen for their low variance. */
  isOptimised?: boolean;
}

export interface PortfolioSettings extends RollingSettings {
  mean: PortfolioMean;
  /** Whether the in-sample likelihoods are wanted, which cost the cube of the number of assets. */
  scored: boolean;
}

export function weightsOn({ weights }: Pick<Book, "weights">, day: number): number[] {
  return weights.map((column) => column[day]);
}

/** Each day's return at that day's weights. */
export function returnsOf({ returns, weights }: Omit<Book, "series">): Float64Array {
  const total = new Float64Array(returns[0].length);
  returns.forEach((column, i) => {
    for (let t = 0; t < total.length; t++) total[t] += weights[i][t] * column[t];
  });
  return total;
}

/** What the days from … to − 1 would have returned with these weights. */
export function repriced(returns: Columns, weights: ArrayLike<number>, from = 0, to = returns[0].length): Float64Array {
  const total = new Float64Array(to - from);
  returns.forEach((column, i) => {
    const weight = weights[i];
    for (let t = from; t < to && weight !== 0; t++) total[t - from] += weight * column[t];
  });
  return total;
}

/** The decimal that a return of 1 stands for; 0 for amounts, which do not compound. */
export function decimalOf(unit: Series["unit"]): number {
  return { percent: 0.01, decimal: 1, "basis points": 1e-4, money: 0 }[unit];
}

/** An asset's return over the days from … to − 1. */
export function compounded(returns: Float64Array, from: number, to: number, decimal: number): number {
  let total = 0;
  for (let t = from; t < to; t++) total += returns[t] * (1 + decimal * total);
  return total;
}

/** By first day: the return over the horizon of that day's positions, or of others, held. */
export function heldOutcomes(
  { returns, weights, series }: Book,
  horizon: number,
  weightOf = (asset: number, day: number): number => weights[asset][day],
): Float64Array {
  const decimal = decimalOf(series.unit);
  const outcomes = new Float64Array(Math.max(0, returns[0].length - horizon + 1));
  returns.forEach((column, i) => {
    for (let t = 0; t < outcomes.length; t++)
      outcomes[t] += weightOf(i, t) * compounded(column, t, t + horizon, decimal);
  });
  return outcomes;
}
