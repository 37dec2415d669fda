// Forecasts of h days overlap, so they are tested on the h sub-series that do not (Diebold, Gunther and Tay 1998).
import type { Attempt } from "./attempt.js";
import type { TestResult } from "./result.js";

/** Elements offset, offset + step, … */
export function everyNth(values: Float64Array, step: number, offset: number): Float64Array {
  if (step === 1) return values;
  const picked = new Float64Array(Math.ceil((values.length - offset) / step));
  for (let i = 0; i < picked.length; i++) picked[i] = values[offset + i * step];
  return picked;
}

/** `make` for the offset of each sub-series that has a day. */
export function perSubSeries<T>(days: number, horizon: number, make: (offset: number) => T): T[] {
  return Array.from({ length: Math.min(horizon, days) }, (_, offset) => make(offset));
}

/** One test out of the sub-series' tests: the least p-value, times the number of those that could be computed. */
export function bonferroni(attempts: Attempt<TestResult>[]): Attempt<TestResult> {
  if (attempts.length === 1) return attempts[0];
  const tests = attempts.filter((attempt) => typeof attempt !== "string");
  if (tests.length === 0) return `In each of the ${attempts.length} sub-series: ${attempts[0]}`;
  const result = { ...tests.reduce((least, test) => (test.pValue < least.pValue ? test : least)) };
  for (const key of ["pValue", "asymptoticPValue", "twoSidedPValue"] as const) {
    if (key in result) result[key] = Math.min(1, tests.length * Math.min(...tests.map((test) => test[key] ?? 1)));
  }
  return { ...result, subSeries: attempts.map((attempt) => (typeof attempt === "string" ? null : attempt)) };
}
