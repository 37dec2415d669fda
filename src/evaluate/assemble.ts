// Joins the methods' own results with what comes of comparing them.
import { unknownName } from "../common/errors.js";
import { historicalAmong } from "../models/quantile/catalogue.js";
import { type Attempt, orNull, eachOrNull } from "./attempt.js";
import { compareLosses, defaultLags } from "./comparison/diebold-mariano.js";
import type { ComparisonResult } from "./comparisons.js";
import { type MethodEvaluation, riskLosses } from "./method.js";
import {
  type DieboldMariano,
  type Evaluation,
  type Membership,
  type MethodResult,
  type RiskResult,
  type ScoreName,
  SCORES,
} from "./result.js";
import type { EvaluationSettings } from "./settings.js";
import type { Span } from "./span.js";

export function assembleEvaluation(
  methods: MethodEvaluation[],
  comparisons: ComparisonResult[],
  span: Span,
  settings: EvaluationSettings,
): Evaluation {
  const names = methods.map(({ result }) => result.name);
  const benchmark = chooseBenchmark(names, settings);
  const results = methods.map(({ result }) => structuredClone(result));
  const historical = historicalAmong(names);
  const baseline = results.find(({ name }) => name === historical);
  const lags = defaultLags(span.days, span.horizon);
  results.forEach((result, i) => {
    addDieboldMariano(result, methods[i], methods[names.indexOf(benchmark)], lags);
    if (baseline) for (const risk of result.risk) addSkill(risk, baseline);
    for (const risk of result.risk) addConfidenceSets(risk, result.name, comparisons, settings.confidenceSets);
    addKlic(result, comparisons);
  });
  return {
    evaluation: {
      days: span.days,
      first: span.first,
      last: span.last,
      ...(settings.provisional && { provisional: true }),
    },
    benchmark,
    methods: results,
    warnings: [...new Set(methods.flatMap(({ warnings }) => warnings))],
  };
}

export function chooseBenchmark(names: string[], { benchmark }: Pick<EvaluationSettings, "benchmark">): string {
  if (benchmark === undefined) return historicalAmong(names) ?? names[0];
  if (!names.includes(benchmark)) throw unknownName("benchmark", String(benchmark), names);
  return benchmark;
}

function addDieboldMariano(
  result: MethodResult,
  method: MethodEvaluation,
  benchmark: MethodEvaluation,
  lags: number,
): void {
  const compare = (own?: Float64Array, other?: Float64Array): Attempt<DieboldMariano> => {
    if (method === benchmark) return "This method is the benchmark.";
    if (!own || !other) return `The ${own ? "benchmark" : "method"} has no such score.`;
    return compareLosses(own, other, lags);
  };
  const [own, other] = [method.losses, benchmark.losses];
  const { unavailable } = result;
  result.dieboldMariano = {
    logScore: orNull(compare(own.logScore, other.logScore), "dieboldMariano.logScore", unavailable),
    csl: eachOrNull(
      Object.keys(result.csl),
      (tail) => compare(own.csl[tail], other.csl[tail]),
      unavailable,
      "dieboldMariano.csl.",
    ),
  };
  result.risk.forEach((risk, i) => {
    const test = compare(own.risk[i].quantile, riskLosses(benchmark, risk.alpha)?.quantile);
    risk.tests.dieboldMariano = orNull(test, "dieboldMariano", risk.unavailable);
  });
}

function addConfidenceSets(
  risk: RiskResult,
  name: string,
  comparisons: ComparisonResult[],
  scores: readonly ScoreName[],
): void {
  const sets = comparisons.filter((set) => set.kind === "confidenceSet").filter(({ alpha }) => alpha === risk.alpha);
  const membership = (score: ScoreName): Attempt<Membership> => {
    const set = sets.find((candidate) => candidate.score === score);
    return set?.results[set.names.indexOf(name)] ?? "The method has no such score.";
  };
  risk.confidenceSets = eachOrNull(scores, membership, risk.unavailable, "confidenceSets.");
}

function addKlic({ name, klic, unavailable }: MethodResult, comparisons: ComparisonResult[]): void {
  for (const comparison of comparisons) {
    if (!klic || comparison.kind !== "klic" || !comparison.names.includes(name)) continue;
    const { region, names, results } = comparison;
    klic[region] = results[names.indexOf(name)];
    if (names.length > 1) continue;
    for (const key of ["whitePValue", "hansenPValue"])
      unavailable[`klic.${region}.${key}`] = "There is no other density.";
  }
}

/** 100·(S_hs − S)/|S_hs| */
function addSkill(risk: RiskResult, baseline: MethodResult): void {
  const other = baseline.risk.find(({ alpha }) => alpha === risk.alpha);
  const skill = (score: ScoreName): Attempt<number> => {
    const [own, base] = [risk, other].map((of) => (score === "quantile" ? of?.tickLoss : of?.scores[score]));
    if (typeof own !== "number") return "The method has no such score.";
    return base ? (100 * (base - own)) / Math.abs(base) : `The score of ${baseline.name} is missing or zero.`;
  };
  risk.skill = eachOrNull(SCORES, skill, risk.unavailable, "skill.");
}
