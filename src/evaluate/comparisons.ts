// The comparisons that resample a loss matrix. Each is plain data, and independent of the others.
import type { MethodEvaluation } from "./method.js";
import type { ScoreName } from "./result.js";
import type { EvaluationSettings } from "./settings.js";
import type { Span } from "./span.js";

export interface Comparison {
  alpha: number;
  score: ScoreName;
}

export type ComparisonResult = Comparison;

export function planComparisons(
  _methods: MethodEvaluation[],
  _span: Span,
  _settings: EvaluationSettings,
): Comparison[] {
  return [];
}

export function runComparison(comparison: Comparison): ComparisonResult {
  return comparison;
}
