import { moments } from "../common/statistics.js";
import type { Series, Unit } from "./series.js";

export interface Description {
  observations: number;
  /** The dates of the first and the last return; null without dates. */
  first: string | null;
  last: string | null;
  unit: Unit;
  mean: number;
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

export function describeSeries({ returns, dates, unit }: Series): Description {
  const observations = returns.length;
  const { mean, variance, skewness, kurtosis } = moments(returns);
  const sd = Math.sqrt((variance * observations) / (observations - 1));
  let [min, max, zeros] = [Infinity, -Infinity, 0];
  for (let t = 0; t < observations; t++) {
    min = Math.min(min, returns[t]);
    max = Math.max(max, returns[t]);
    if (returns[t] === 0) zeros++;
  }
  const [first, last] = [dates?.[0] ?? null, dates?.at(-1) ?? null];
  return { observations, first, last, unit, mean, sd, skewness, kurtosis, min, max, zeros };
}
