// A pool's daily skewness and kurtosis, summed up over the evaluation days.
import { mean, sum } from "../common/statistics.js";
import type { MomentSummary, Range } from "./result.js";

/** `daily` gives a diagnostic on the evaluation days, if the method has it. */
export function summariseMoments(daily: (key: string) => Float64Array | undefined): MomentSummary | undefined {
  if (!daily("kurtosis")) return undefined;
  const range = (key: string): Range | null => {
    const values = daily(key)?.filter(Number.isFinite);
    if (!values?.length) return null;
    return {
      min: values.reduce((a, b) => Math.min(a, b)),
      mean: mean(values),
      max: values.reduce((a, b) => Math.max(a, b)),
    };
  };
  const met = daily("boundsMet");
  return {
    skewness: range("skewness"),
    kurtosis: range("kurtosis"),
    sampleSkewness: range("sampleSkewness"),
    sampleKurtosis: range("sampleKurtosis"),
    cappedDays: daily("cappedWeight")?.filter((weight) => weight > 0).length ?? 0,
    ...(met && { boundsMissedDays: met.length - sum(met) }),
  };
}

export function momentWarnings(name: string, { boundsMissedDays, cappedDays }: MomentSummary, days: number): string[] {
  if (boundsMissedDays === undefined) return [];
  const cases: [number, string][] = [
    [boundsMissedDays, `no weights could meet the bounds of "${name}", and the nearest were used`],
    [cappedDays, `"${name}" gave weight to a member whose moments were infinite or huge, and were capped`],
  ];
  return cases.filter(([count]) => count > 0).map(([count, event]) => `On ${count} of ${days} days ${event}.`);
}
