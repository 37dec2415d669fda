import { moments, quantileOfSorted } from "../common/statistics.js";
import type { Period, Series, Unit } from "../data/series.js";
import { diagnose, type Diagnostics } from "./diagnostics.js";

/** Ljung-Box has 10 lags, or a fifth of the returns if that is less. */
export interface Description extends Omit<Diagnostics, "archLm"> {
  observations: number;
  /** The dates of the first and the last return; null without dates. */
  first: string | null;
  last: string | null;
  period: Period | null;
  unit: Unit;
  unitGuessed: boolean;
  mean: number;
  median: number;
  /** Over n − 1. */
  sd: number;
  skewness: number;
  /** 3 for the normal law, not 0. */
  kurtosis: number;
  min: number;
  max: number;
  /** How many returns are exactly zero. */
  zeros: number;
}

export function describeSeries({ returns, dates, period, unit, unitGuessed = false }: Series): Description {
  const observations = returns.length;
  const { mean, variance, skewness, kurtosis } = moments(returns);
  const sorted = returns.slice().sort();
  const { jarqueBera, ljungBox, ljungBoxSquared } = diagnose(returns);
  return {
    observations,
    first: dates?.[0] ?? null,
    last: dates?.at(-1) ?? null,
    period: period ?? null,
    unit,
    unitGuessed,
    mean,
    median: quantileOfSorted(sorted, 0.5),
    sd: Math.sqrt((variance * observations) / (observations - 1)),
    skewness,
    kurtosis,
    min: sorted[0],
    max: sorted[observations - 1],
    zeros: returns.reduce((count, value) => count + (value === 0 ? 1 : 0), 0),
    jarqueBera,
    // Fewer than five returns have no lag to test.
    ljungBox: ljungBox?.degrees ? ljungBox : null,
    ljungBoxSquared: ljungBoxSquared?.degrees ? ljungBoxSquared : null,
  };
}
