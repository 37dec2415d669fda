// A study → what its report shows. Long histories and many methods are thinned, so that the file stays a few MB.
import { mean } from "../../../common/statistics.js";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { findViolations } from "../../../evaluate/backtests/coverage.js";
import { acceptedViolations } from "../../../evaluate/critical-values.js";
import { type RiskRecord, scoreRisk } from "../../../evaluate/scores.js";
import { commonDays, type Span } from "../../../evaluate/span.js";
import { type Forecasts, summedOutcomes } from "../../../rolling/forecasts.js";
import type { PortfolioResult } from "../../../study/portfolio/result.js";
import type { Result, Study } from "../../../study/result.js";
import { calibrationOf, nextDensityOf } from "./densities.js";
import { dayAt, overviewOf } from "./overview.js";
import { pack, type Packed } from "./packed.js";
import { portfolioSummary } from "./portfolio.js";
import {
  type Band,
  type Day,
  type Moments,
  type Origin,
  scoreKey,
  type StudyReport,
  type WeightPaths,
} from "./shape.js";

const MOST_DAYS = 50_000;
/** Numbers that the daily bands may take, and those that the charts by period may. */
const DAILY_BUDGET = 550_000;
const PERIOD_BUDGET = 250_000;
const PERIODS = { least: 50, most: 400 };

export function studyReport({ result, forecasts }: Study, origin: Origin): StudyReport {
  const span = commonDays(forecasts);
  const { series, risk } = forecasts[0];
  const percent = PERCENT_PER_UNIT[series.unit];
  const outcomes = onSpan(summedOutcomes(forecasts[0]), forecasts[0], span);
  const endOf = (day: number): Day => dayAt(forecasts[0], span.start + day + span.horizon - 1);
  const shown = Math.min(span.days, MOST_DAYS);
  const ends = periodEnds(forecasts, span);
  const withBands = byInterest(result).slice(0, Math.max(1, DAILY_BUDGET / (shown * 2 * risk.length)));
  const totals = new Map(forecasts.map((method) => [method.name, runningScores(method, outcomes, span, ends)]));
  const references = [totals.get(result.recommended)!, ...totals.values()];

  return {
    kind: "study",
    ...origin,
    result: withoutDetail(result),
    ...overviewOf({ result, forecasts }, span),
    accepted: risk.map(({ alpha }) => (span.horizon === 1 ? acceptedViolations(span.days, alpha) : null)),
    daily: {
      days: Array.from({ length: shown }, (_, day) => endOf(span.days - shown + day)),
      outcomes: pack(outcomes.subarray(-shown).map((value) => percent * value)),
    },
    periods: ends.map((end) => endOf(end - 1)),
    methods: forecasts.map((method) => ({
      bands: withBands.includes(method.name)
        ? recordsOf(method, outcomes, span).map((record) => bandOf(record, shown, percent))
        : undefined,
      scores: relativeScores(totals.get(method.name)!, references),
      weights: weightPaths(method, span, ends),
      calibration: method.normalScores && calibrationOf(onSpan(method.normalScores, method, span)),
      nextDensity: nextDensityOf(method),
      moments: momentsOf(method, span, ends),
    })),
    portfolio: "portfolio" in result ? portfolioSummary(result as PortfolioResult) : undefined,
  };
}

/** The rows of the evaluation, from an array with `width` numbers a row. */
function onSpan(values: Float64Array, { first }: Forecasts, { start, days }: Span, width = 1): Float64Array {
  return values.subarray((start - first) * width, (start - first + days) * width);
}

function recordsOf(method: Forecasts, outcomes: Float64Array, span: Span): RiskRecord[] {
  return method.risk.map(({ alpha, var: quantiles, es }) => ({
    alpha,
    outcomes,
    var: onSpan(quantiles, method, span),
    es: es && onSpan(es, method, span),
  }));
}

/** The recommended method, then the combinations, then the models; each from the least tick loss up. */
function byInterest({ methods, recommended, options }: Result): string[] {
  const rank = (name: string): number => (name === recommended ? 0 : options.combine?.includes(name) ? 1 : 2);
  return methods
    .toSorted((a, b) => rank(a.name) - rank(b.name) || a.risk[0].tickLoss - b.risk[0].tickLoss)
    .map(({ name }) => name);
}

/** Leaves out what is large and shown by no view: a portfolio's matrices and daily weights, and tests' sub-series. */
function withoutDetail(result: Result): Result {
  const { weights, ...others } = result.options as PortfolioResult["options"];
  const options = { ...others, weights: typeof weights === "object" ? "as given" : weights };
  const lean = { ...result, options, portfolio: undefined, criteria: undefined };
  return JSON.parse(JSON.stringify(lean, (key, value) => (key === "subSeries" ? undefined : value)));
}

function bandOf(record: RiskRecord, shown: number, percent: number): Band {
  const hidden = record.outcomes.length - shown;
  const packed = (values: Float64Array): Packed => pack(values.subarray(hidden).map((value) => percent * value));
  return {
    var: packed(record.var),
    es: record.es && packed(record.es),
    violations: Array.from(findViolations(record).hits, (day) => day - hidden).filter((day) => day >= 0),
  };
}

/** How many evaluation days have passed at the end of each period. */
function periodEnds(forecasts: Forecasts[], { days }: Span): number[] {
  const members = forecasts.flatMap(({ weights = [] }) => weights.flatMap((set) => set.members)).length;
  const paths = members + forecasts.length * (3 + 2 * forecasts[0].risk.length);
  const count = Math.min(days, PERIODS.most, Math.max(PERIODS.least, Math.floor(PERIOD_BUDGET / paths)));
  return Array.from({ length: count }, (_, i) => Math.round(((i + 1) * days) / count));
}

/** The mean in each period of the finite numbers in one column. */
function periodMeans(values: Float64Array, ends: number[], width = 1, column = 0): number[] {
  let day = 0;
  return ends.map((end) => {
    let [total, count] = [0, 0];
    for (; day < end; day++) {
      const value = values[day * width + column];
      if (!Number.isFinite(value)) continue;
      total += value;
      count++;
    }
    return total / count;
  });
}

type Totals = Record<string, number[]>;

function runningScores(method: Forecasts, outcomes: Float64Array, span: Span, ends: number[]): Totals {
  const { density, series } = method;
  const totals: Totals = {};
  const add = (key: string, daily: Float64Array | undefined, factor: number): void => {
    if (!daily) return;
    let [day, total] = [0, 0];
    const path = ends.map((end) => {
      while (day < end) total += daily[day++];
      return factor * total;
    });
    if (Number.isFinite(total)) totals[key] = path;
  };
  add(scoreKey("log"), density && onSpan(density.logScores, method, span), 1);
  for (const [tail, scores] of Object.entries(density?.censoredScores ?? {})) {
    add(scoreKey("csl", tail), onSpan(scores, method, span), 1);
  }
  for (const record of recordsOf(method, outcomes, span)) {
    const { losses } = scoreRisk(record, series.unit, {});
    add(scoreKey("quantile", record.alpha), losses.quantile, -PERCENT_PER_UNIT[series.unit]);
    add(scoreKey("al", record.alpha), losses.al, -1);
  }
  return totals;
}

/** Differences keep the digits that packing the totals themselves would lose. */
function relativeScores(totals: Totals, references: Totals[]): Record<string, Packed> {
  const entries = Object.entries(totals).map(([key, path]) => {
    const reference = references.find((other) => key in other)![key];
    return [key, pack(path.map((total, i) => total - reference[i]))];
  });
  return Object.fromEntries(entries);
}

function weightPaths(method: Forecasts, span: Span, ends: number[]): WeightPaths[] {
  return (method.weights ?? []).map(({ of, alpha, members, values }) => {
    const rows = onSpan(values, method, span, members.length);
    const paths = members.map((name, column) => ({ name, path: periodMeans(rows, ends, members.length, column) }));
    const used = paths.filter(({ path }) => path.some((weight) => weight > 1e-6));
    return { of, alpha, members: used.map(({ name, path }) => ({ name, path: pack(path) })) };
  });
}

function momentsOf(method: Forecasts, span: Span, ends: number[]): Moments | undefined {
  const { skewness, kurtosis, sampleSkewness, sampleKurtosis, boundsMet } = method.diagnostics ?? {};
  if (!skewness || !kurtosis || !sampleSkewness || !sampleKurtosis) return undefined;
  const path = (values: Float64Array): Packed => pack(periodMeans(onSpan(values, method, span), ends));
  const bounded = boundsMet && onSpan(boundsMet, method, span).filter(Number.isFinite);
  return {
    skewness: path(skewness),
    kurtosis: path(kurtosis),
    sampleSkewness: path(sampleSkewness),
    sampleKurtosis: path(sampleKurtosis),
    boundsMet: bounded?.length ? mean(bounded) : undefined,
  };
}
