// Forecasts → Evaluation. A study may run the same steps as tasks of its own, and gets the same bits.
import type { Forecasts } from "../rolling/forecasts.js";
import { assembleEvaluation, chooseBenchmark } from "./assemble.js";
import { planComparisons, runComparison } from "./comparisons.js";
import { evaluateMethod } from "./method.js";
import type { Evaluation } from "./result.js";
import { type EvaluationOptions, evaluationSettings } from "./settings.js";
import { commonDays } from "./span.js";

export function evaluateForecasts(forecasts: readonly Forecasts[], options: EvaluationOptions = {}): Evaluation {
  const settings = evaluationSettings(options);
  const span = commonDays(forecasts);
  settings.benchmark = chooseBenchmark(
    forecasts.map(({ name }) => name),
    settings,
  );
  const methods = forecasts.map((method) => evaluateMethod(method, span, settings));
  const comparisons = planComparisons(methods, span, settings).map(runComparison);
  return assembleEvaluation(methods, comparisons, span, settings);
}
