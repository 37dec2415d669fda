// A study of forecasts made elsewhere: evaluation alone.
import { option } from "../common/mentions.js";
import { moments, sum } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import { evaluateForecasts } from "../evaluate/evaluate.js";
import { checkOption, defaultsOf, type OptionsOf } from "../options/options.js";
import { type OutsideForecasts, toForecasts } from "../rolling/outside.js";
import { describeInput, type Study } from "./result.js";

/** `notes` and `warnings` are the reader's. */
export function evaluateOutside(
  input: OutsideForecasts & Pick<Series, "notes" | "warnings" | "unitGuessed">,
  { horizon = defaultsOf("evaluateOutside").horizon, ...options }: OptionsOf<"evaluateOutside"> = {},
): Study {
  checkOption("horizon", horizon);
  const forecasts = toForecasts(input, horizon);
  const [{ name, series, risk }] = forecasts;
  const { warnings, ...evaluation } = evaluateForecasts(forecasts, { ...options, confidenceSets: [] });
  return {
    result: {
      schemaVersion: 1,
      input: describeInput({ ...series, notes: input.notes, unitGuessed: input.unitGuessed }),
      options: { ...options, alpha: risk.map(({ alpha }) => alpha), horizon },
      recommended: name,
      ...evaluation,
      warnings: [
        ...new Set([...input.warnings, ...(horizon === 1 ? overlapWarnings(series.returns) : []), ...warnings]),
      ],
    },
    forecasts,
  };
}

/** Sums of h days that overlap have an autocorrelation of 1 − 1/h, which is at least a half. */
function overlapWarnings(returns: Float64Array): string[] {
  const { mean, variance } = moments(returns);
  const products = returns.subarray(1).map((value, t) => (value - mean) * (returns[t] - mean));
  const correlation = sum(products) / returns.length / variance;
  if (!(returns.length >= 50 && correlation > 0.4)) return [];
  return [
    `Each return is much like the last (their correlation is ${correlation.toFixed(2)}). If they span several days and ` +
      `overlap, give ${option("horizon")}: tested as daily ones, their p-values are too small.`,
  ];
}
