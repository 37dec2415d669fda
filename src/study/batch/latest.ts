// Where each series stands after its last row: what broke, and what moved.
import type { Period } from "../../data/series.js";
import { verdict } from "../../evaluate/verdict.js";
import { summedOutcomes } from "../../rolling/forecasts.js";
import { simpleReturn } from "../../rolling/simple-risk.js";
import { LONGEST_RUN } from "../../rolling/zeros.js";
import type { Result, Study } from "../result.js";
import type { Latest, Recent, SeriesResult } from "./result.js";

const RECENT_DAYS = 60;
const DAY = 86_400_000;
/** The fewest days by which a series ends before another if it lacks a row. */
const LEAST_GAP = { week: 6, month: 27, quarter: 85, year: 360 };

export function withRecent({ result, forecasts }: Study): SeriesResult {
  const method = forecasts.find(({ name }) => name === result.recommended)!;
  const returns = Array.from(summedOutcomes(method).slice(-RECENT_DAYS));
  const rows = returns.length + method.horizon;
  return { ...result, recent: { returns, var: method.risk.map((risk) => Array.from(risk.var.slice(-rows))) } };
}

export function recommendedOf({ methods, recommended }: Result): Result["methods"][number] {
  return methods.find(({ name }) => name === recommended)!;
}

/** The last outcome and the VaR that was forecast for it, as the study has them. */
export function lastOutcome(
  { returns, var: levels }: Recent,
  level: number,
): { return: number; var: number; violated: boolean } {
  const [outcome, forecast] = [returns.at(-1)!, levels[level][returns.length - 1]];
  return { return: outcome, var: forecast, violated: outcome < forecast };
}

/** Without its limits, and without what only the other series can tell. */
export function latestOf(name: string, result: SeriesResult): Latest {
  const { input, options, recent } = result;
  const inValue = (figure: number): number =>
    input.logReturns ? simpleReturn(figure, { unit: input.unit, side: options.side }) : figure;
  const isUnchanged = recent?.returns.slice(-LONGEST_RUN - 1).every((value) => value === 0);
  return {
    name,
    method: result.recommended,
    date: input.last,
    unit: input.unit,
    return: recent ? inValue(recent.returns.at(-1)!) : null,
    volatility: result.volatility ?? null,
    stale: isUnchanged ? "unchanged" : null,
    risk: recommendedOf(result).risk.map((risk, level) => {
      const [next, last] = [risk.nextSimple ?? risk.next, recent && lastOutcome(recent, level)];
      const [before, now] = recent?.var[level].slice(-2).map(inValue) ?? [];
      return {
        alpha: risk.alpha,
        var: next?.var ?? null,
        es: next?.es ?? null,
        lastVar: last ? inValue(last.var) : null,
        violated: last?.violated ?? null,
        change: before < 0 ? now / before - 1 : null,
        limit: null,
        exceeded: null,
        verdict: verdict(risk).outcome,
      };
    }),
  };
}

/** Marks the series that end before the newest of their period. No clock is asked, so any day gives the same bytes. */
export function markBehind(series: { latest: Latest; period?: Period }[]): void {
  const newest = new Map<Period | undefined, number>();
  const dated = series.flatMap(({ latest, period }) =>
    latest.date === null ? [] : { latest, period, day: Date.parse(latest.date.slice(0, 10)) / DAY },
  );
  for (const { period, day } of dated) newest.set(period, Math.max(day, newest.get(period) ?? day));
  for (const { latest, period, day } of dated) if (isBehind(day, newest.get(period)!, period)) latest.stale = "behind";
}

/** A market that is shut at weekends is not behind one that is open. */
function isBehind(day: number, newest: number, period: Period = "day"): boolean {
  if (period !== "day" && period !== "bar") return newest - day >= LEAST_GAP[period];
  const isWeekday = (later: number): boolean => new Date(later * DAY).getUTCDay() % 6 !== 0;
  return [day + 1, day + 2, day + 3].some((later) => later <= newest && isWeekday(later));
}
