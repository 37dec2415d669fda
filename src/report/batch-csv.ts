// A batch's tables as CSV. The text comes in pieces, since it can be large.
import { JOINT_SCORES, type MethodResult, type RiskResult } from "../evaluate/result.js";
import { verdict } from "../evaluate/verdict.js";
import type { BatchResult } from "../study/batch/result.js";
import type { Result } from "../study/result.js";
import { inFlags } from "./command.js";
import { type Cell, csvLine } from "./csv.js";

const FIGURES: Record<string, (risk: RiskResult, result: Result, method: MethodResult) => Cell> = {
  method: (_, { recommended }) => recommended,
  alpha: ({ alpha }) => alpha,
  horizon: (_, { options }) => options.horizon,
  last: (_, { input }) => input.last,
  unit: (_, { input }) => input.unit,
  var: ({ next }) => next?.var,
  es: ({ next }) => next?.es,
  days: (_, { evaluation }) => evaluation.days,
  violations: ({ violations }) => violations,
  expectedViolations: ({ expectedViolations }) => expectedViolations,
  backtests: (risk) => (verdict(risk).tested.length === 0 ? null : verdict(risk).passed ? "pass" : "fail"),
  trafficLight: ({ trafficLight }) => trafficLight.zone,
  kupiec: ({ tests }) => tests.kupiec?.pValue,
  independence: ({ tests }) => tests.independence?.pValue,
  conditionalCoverage: ({ tests }) => tests.conditionalCoverage?.pValue,
  dynamicQuantile: ({ tests }) => tests.dynamicQuantile?.pValue,
  esTest: ({ tests }) => (tests.mcNeilFrey ?? tests.acerbiSzekely)?.pValue,
  tickLoss: ({ tickLoss }) => tickLoss,
  failedFits: (_, _result, { failedFits }) => failedFits,
  warnings: (_, { warnings }) => warnings.length,
};

/** The recommended method of each series at each alpha; one row for a series that failed. */
export function* summaryCsv({ series }: BatchResult, load: (name: string) => Result): Generator<string> {
  const figures = Object.values(FIGURES);
  yield csvLine(["series", "status", ...Object.keys(FIGURES), "file", "error"]);
  for (const { name, file, error } of series) {
    if (error !== null) {
      yield csvLine([name, "failed", ...figures.map(() => null), null, inFlags(error)]);
      continue;
    }
    const result = load(name);
    const method = result.methods.find(({ name }) => name === result.recommended)!;
    yield method.risk
      .map((risk) => csvLine([name, "ok", ...figures.map((figure) => figure(risk, result, method)), file, null]))
      .join("");
  }
}

export function* rankingCsv({ ranking, skillAgainst }: BatchResult): Generator<string> {
  const header = ["alpha", "rank", "method", "series", "meanSkill", "rejected", "inConfidenceSet", "skillAgainst"];
  yield csvLine([...header, ...JOINT_SCORES.map((score) => `skill.${score}`)]);
  for (const { alpha, rank, name, series, meanSkill, rejected, inConfidenceSet, skill } of ranking) {
    const figures = [alpha, rank, name, series, meanSkill, rejected, inConfidenceSet, skillAgainst];
    yield csvLine([...figures, ...JOINT_SCORES.map((score) => skill[score])]);
  }
}
