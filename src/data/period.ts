// How much time one row of a series stands for, judged by its dates.
import type { Period } from "./series.js";

const DAY = 86_400_000;
/** Enough dates to tell, however long the series is. */
const SAMPLE = 2000;

/** Each period with the most days that usually lie between two of its rows. */
const SPACINGS: [Period, number][] = [
  ["day", 4],
  ["week", 19],
  ["month", 59],
  ["quarter", 250],
  ["year", Infinity],
];
const PER_YEAR = { week: 52, month: 12, quarter: 4, year: 1 };

function firstDays(dates: readonly string[]): number[] {
  return dates.slice(0, SAMPLE).map((date) => Date.parse(date.slice(0, 10)) / DAY);
}

/** A few days with two times are slips in a daily series; many make it one of bars. Undefined without dates. */
export function periodOf(dates: readonly string[] | undefined): Period | undefined {
  if (!dates) return undefined;
  if (dates[0]?.length > 10 && rowsPerDay(dates.slice(0, SAMPLE)) > 1.5) return "bar";
  const days = firstDays(dates.slice(0, 60));
  const gaps = days.map((day, t) => day - days[t - 1] || 0).sort((a, b) => a - b);
  // The lower part of the gaps, since holidays and missing rows only widen them.
  const usual = gaps[Math.ceil(gaps.length / 3)] ?? 1;
  return SPACINGS.find(([, most]) => usual <= most)![0];
}

export function rowsPerDay(dates: readonly string[]): number {
  let days = 1;
  for (let t = 1; t < dates.length; t++) if (!dates[t].startsWith(dates[t - 1].slice(0, 10))) days++;
  return dates.length / days;
}

/** For annualising: 252 days, or 365 for a market that trades at weekends. A series without dates counts as daily. */
export function periodsPerYear({ period = "day", dates }: { period?: Period; dates?: readonly string[] }): number {
  if (period !== "day" && period !== "bar") return PER_YEAR[period];
  if (!dates) return 252;
  const days = firstDays(dates.filter((date, t) => t === 0 || !date.startsWith(dates[t - 1].slice(0, 10))));
  // Day 2 was a Saturday. A market that is shut on Saturdays may still have bars on Sunday evenings.
  const share = (weekday: number): number => days.filter((day) => ((day % 7) + 7) % 7 === weekday).length / days.length;
  const tradingDays = share(2) > 0.1 && share(3) > 0.1 && share(1) > 0.1 ? 365 : 252;
  return period === "day" ? tradingDays : Math.round(tradingDays * rowsPerDay(dates));
}

/** A little under the root of the days, so that a bond's monthly percent is not taken for a wild asset's decimal. */
const MOVE_IN_DAYS = { day: 1, week: 2, month: 3, quarter: 4, year: 6 };

/** How many daily moves the move over one row amounts to. */
export function moveScale(dates: readonly string[] | undefined, period = periodOf(dates) ?? "day"): number {
  return period === "bar" ? 1 / Math.sqrt(dates ? rowsPerDay(dates) : 1) : MOVE_IN_DAYS[period];
}
