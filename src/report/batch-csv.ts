// A batch's tables as CSV. The text comes in pieces, since it can be large.
import { byKind } from "../common/notes.js";
import { JOINT_SCORES, type MethodResult, type RiskResult } from "../evaluate/result.js";
import { decidingTests, verdict } from "../evaluate/verdict.js";
import { lastOutcome, recommendedOf } from "../study/batch/latest.js";
import type { BatchResult, Latest, SeriesResult } from "../study/batch/result.js";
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
  backtests: (risk) => (verdict(risk).tested.length === 0 ? null : verdict(risk).outcome),
  trafficLight: ({ trafficLight }) => trafficLight.zone,
  kupiec: ({ tests }) => tests.kupiec?.pValue,
  independence: ({ tests }) => tests.independence?.pValue,
  conditionalCoverage: ({ tests }) => tests.conditionalCoverage?.pValue,
  dynamicQuantile: ({ tests }) => tests.dynamicQuantile?.pValue,
  esTest: (risk) => risk.tests[decidingTests(risk).shortfall]?.pValue,
  tickLoss: ({ tickLoss }) => tickLoss,
  failedFits: (_, _result, { failedFits }) => failedFits,
  warnings: (_, { warnings }) => byKind(warnings).warnings.length,
};

type Morning = Latest["risk"][number] &
  Pick<Latest, "volatility" | "stale"> & { last?: ReturnType<typeof lastOutcome> };

const flag = (holds: boolean | null): Cell => (holds === null ? null : Number(holds));

/** These follow `file` and `error`, which keep their places. */
const MORNING: Record<string, (morning: Morning) => Cell> = {
  lastReturn: ({ last }) => last?.return,
  lastVar: ({ last }) => last?.var,
  lastViolation: ({ violated }) => flag(violated),
  volatility: ({ volatility }) => volatility,
  varSimple: (morning) => morning.var,
  varChange: ({ change }) => change,
  limit: ({ limit }) => limit,
  limitExceeded: ({ exceeded }) => flag(exceeded),
  stale: ({ stale }) => stale,
};

/** The recommended method of each series at each alpha; one row for a series that failed. */
export function* summaryCsv({ series, latest }: BatchResult, load: (name: string) => SeriesResult): Generator<string> {
  const [figures, mornings] = [Object.values(FIGURES), Object.values(MORNING)];
  const blank = (columns: unknown[]): Cell[] => columns.map(() => null);
  let succeeded = 0;
  yield csvLine(["series", "status", ...Object.keys(FIGURES), "file", "error", ...Object.keys(MORNING)]);
  for (const { name, file, error } of series) {
    if (error !== null) {
      yield csvLine([name, "failed", ...blank(figures), null, inFlags(error), ...blank(mornings)]);
      continue;
    }
    const [result, { risk: levels, volatility, stale }] = [load(name), latest[succeeded++]];
    const method = recommendedOf(result);
    for (const [level, risk] of method.risk.entries()) {
      const morning = { ...levels[level], volatility, stale, last: result.recent && lastOutcome(result.recent, level) };
      const cells = figures.map((figure) => figure(risk, result, method));
      yield csvLine([name, "ok", ...cells, file, null, ...mornings.map((figure) => figure(morning))]);
    }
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
