// A study of forecasts made elsewhere: evaluation alone.
import { evaluateForecasts } from "../evaluate/evaluate.js";
import type { EvaluationOptions } from "../evaluate/settings.js";
import { type OutsideForecasts, toForecasts } from "../rolling/outside.js";
import { describeInput, type Study } from "./result.js";

/** `notes` and `warnings` are the reader's. */
export function evaluateOutside(
  input: OutsideForecasts & { notes: string[]; warnings: string[] },
  options: EvaluationOptions = {},
): Study {
  const forecasts = toForecasts(input);
  const [{ name, series, risk }] = forecasts;
  const { warnings, ...evaluation } = evaluateForecasts(forecasts, { ...options, confidenceSets: [] });
  return {
    result: {
      schemaVersion: 1,
      input: describeInput({ ...series, notes: input.notes }),
      options: { ...options, alpha: risk.map(({ alpha }) => alpha), horizon: 1 },
      recommended: name,
      ...evaluation,
      warnings: [...new Set([...input.warnings, ...warnings])],
    },
    forecasts,
  };
}
