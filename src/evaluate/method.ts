// All that can be said of one method alone.
import { TailpoolError } from "../common/errors.js";
import { sum } from "../common/statistics.js";
import { type Forecasts, type Risk, rowCount, summedOutcomes } from "../rolling/forecasts.js";
import { allFinite, type Attempt, orNull, eachOrNull } from "./attempt.js";
import { findViolations, trafficLight } from "./backtests/coverage.js";
import { runBacktests, subSample } from "./backtests/index.js";
import { runDensityTests } from "./density/index.js";
import { fitKlic, type KlicFit, klicRegions, thinTailWarning } from "./density/klic.js";
import { momentWarnings, summariseMoments } from "./moments.js";
import type { MethodResult, NextRisk, Reasons, RiskResult } from "./result.js";
import { type RiskLosses, type RiskRecord, scoreRisk } from "./scores.js";
import type { EvaluationSettings, KlicSettings } from "./settings.js";
import { dayName, type Span } from "./span.js";
import { decideVerdict } from "./verdict.js";

/** A method's result without its comparisons, and the daily losses that those need. */
export interface MethodEvaluation {
  result: MethodResult;
  losses: {
    /** In the order of `result.risk`. */
    risk: RiskLosses[];
    /** Negated scores. */
    logScore?: Float64Array;
    csl: Record<string, Float64Array | undefined>;
    klic: Record<string, KlicFit | undefined>;
  };
  warnings: string[];
}

const NO_DENSITY = "The method has no density.";

export function evaluateMethod(forecasts: Forecasts, span: Span, settings: EvaluationSettings): MethodEvaluation {
  const { name, density, failed, diagnostics } = forecasts;
  const unavailable: Reasons = {};
  const daily = (values: Float64Array | undefined, missing: string): Attempt<Float64Array> => {
    if (!values) return missing;
    const evaluated = onSpan(values, forecasts, span);
    return allFinite(evaluated) ? evaluated : "The density is zero or infinite at some outcome.";
  };

  const logScores = orNull(daily(density?.logScores, NO_DENSITY), "logScore", unavailable);
  const tails = settings.tails.map(String).filter((tail) => !density || tail in density.censoredScores);
  const censored = eachOrNull(tails, (tail) => daily(density?.censoredScores[tail], NO_DENSITY), unavailable, "csl.");
  const normalScores = daily(forecasts.normalScores, NO_DENSITY);

  const outcomes = onSpan(summedOutcomes(forecasts), forecasts, span);
  const risks = forecasts.risk.map((risk) =>
    evaluateRisk(forecasts, riskRecord(forecasts, risk, outcomes, span), normalScores, settings),
  );

  const moments = summariseMoments((key) => diagnostics?.[key] && onSpan(diagnostics[key], forecasts, span));

  const result: MethodResult = {
    name,
    failedFits: failed?.reduce((count, flag) => count + flag, 0) ?? 0,
    logScore: logScores && sum(logScores),
    csl: Object.fromEntries(tails.map((tail) => [tail, censored[tail] && sum(censored[tail])])),
    tests: runDensityTests(normalScores, span.horizon, unavailable),
    dieboldMariano: { logScore: null, csl: {} },
    ...(moments && { moments }),
    risk: risks.map((risk) => risk.result),
    unavailable,
  };
  const losses = {
    risk: risks.map((risk) => risk.losses),
    logScore: negated(logScores),
    csl: Object.fromEntries(tails.map((tail) => [tail, negated(censored[tail])])),
    klic: {},
  };
  const evaluation = { result, losses, warnings: moments ? momentWarnings(name, moments, span.days) : [] };
  if (settings.klic) addKlicFits(evaluation, normalScores, span, settings.klic);
  return evaluation;
}

/** A method's daily losses at one tail probability, if it has that one. */
export function riskLosses({ result, losses }: MethodEvaluation, alpha: number): RiskLosses | undefined {
  return losses.risk[result.risk.findIndex((risk) => risk.alpha === alpha)];
}

/** The results stay null until the methods are compared. */
function addKlicFits(
  { result, losses, warnings }: MethodEvaluation,
  scores: Attempt<Float64Array>,
  { days, horizon }: Span,
  settings: KlicSettings,
): void {
  result.klic = {};
  for (const region of klicRegions(settings)) {
    result.klic[region] = null;
    const attempt = typeof scores === "string" ? scores : fitKlic(scores, region, horizon, settings);
    const fit = orNull(attempt, `klic.${region}`, result.unavailable);
    if (!fit) continue;
    losses.klic[region] = fit;
    const thin = thinTailWarning(region, days / horizon, fit.orders);
    if (thin) warnings.push(thin);
    if (!fit.converged)
      warnings.push(
        `The KLIC fit (${region}) of "${result.name}" did not converge, so its loss may be too low. Use a lower order.`,
      );
  }
}

function evaluateRisk(
  forecasts: Forecasts,
  record: RiskRecord,
  normalScores: Attempt<Float64Array>,
  { draws, seed, provisional }: EvaluationSettings,
): { result: RiskResult; losses: RiskLosses } {
  const { alpha } = record;
  const { horizon, lastDayRisk } = forecasts;
  const days = record.outcomes.length;
  const unavailable: Reasons = {};
  const { tickLoss, scores, losses } = scoreRisk(record, forecasts.series.unit, unavailable);
  const next = (risks: Risk[] | undefined, key: string): NextRisk | null =>
    orNull(
      lastRow(
        risks?.find((risk) => risk.alpha === alpha),
        rowCount(forecasts) - 1,
      ),
      key,
      unavailable,
    );

  const tests = { ...runBacktests(record, normalScores, { horizon, draws, seed }, unavailable), dieboldMariano: null };
  const result: RiskResult = {
    alpha,
    verdict: provisional ? "inconclusive" : decideVerdict(tests, days, alpha, horizon),
    violations: findViolations(record).hits.length,
    expectedViolations: alpha * days,
    tickLoss,
    scores,
    trafficLight: trafficLight(findViolations(subSample(record, horizon, (days - 1) % horizon))),
    tests,
    confidenceSets: {},
    next: next(forecasts.risk, "next"),
    ...(horizon > 1 && { nextLastDay: next(lastDayRisk, "nextLastDay") }),
    unavailable,
  };
  return { result, losses };
}

function riskRecord(forecasts: Forecasts, risk: Risk, outcomes: Float64Array, span: Span): RiskRecord {
  const checked = (values: Float64Array, what: string): Float64Array => {
    const evaluated = onSpan(values, forecasts, span);
    if (allFinite(evaluated)) return evaluated;
    const index = span.start + span.horizon - 1 + evaluated.findIndex((value) => !Number.isFinite(value));
    const day = dayName(forecasts.series, index);
    throw new TailpoolError(
      `The ${what} of "${forecasts.name}" on ${day} is not a number. Fill it in or drop that day.`,
    );
  };
  return { alpha: risk.alpha, outcomes, var: checked(risk.var, "VaR"), es: risk.es && checked(risk.es, "ES") };
}

/** The rows that are judged. */
function onSpan(values: Float64Array, { name, first }: Forecasts, { start, days }: Span): Float64Array {
  const evaluated = values.subarray(start - first, start - first + days);
  if (start >= first && evaluated.length === days) return evaluated;
  throw new TailpoolError(`"${name}" lacks forecasts for some of the ${days} days. Give one for each return.`);
}

function lastRow(risk: Risk | undefined, row: number): Attempt<NextRisk> {
  if (!risk || !Number.isFinite(risk.var[row])) return "The method gives no such forecast beyond the last return.";
  return { var: risk.var[row], es: risk.es && Number.isFinite(risk.es[row]) ? risk.es[row] : null };
}

function negated(scores: Float64Array | null): Float64Array | undefined {
  if (!scores) return undefined;
  const losses = new Float64Array(scores.length);
  for (let t = 0; t < losses.length; t++) losses[t] = -scores[t];
  return losses;
}
