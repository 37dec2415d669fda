// What goes with a series' returns, day by day. The engine sees it all as named columns.
import type { Series } from "./series.js";

export type SideColumns = Record<string, Float64Array>;

/** The measures of a day's variance. Each is a field of a series too. */
export const MEASURES = ["realized", "range"] as const;
export type Measure = (typeof MEASURES)[number];

/** The numbers of a series. */
export interface History {
  returns: Float64Array;
  columns: SideColumns;
}

/** Daily rows with dates also have the column `date`, in days since 1970. */
export function historyOf(series: Series): History {
  const measures = MEASURES.flatMap((name) => (series[name] ? [[name, series[name]]] : []));
  const { returns, columns, dates, period = "day" } = series;
  const calendar = dates && period === "day" && { date: dayNumbers(dates) };
  return { returns, columns: { ...columns, ...calendar, ...Object.fromEntries(measures) } };
}

const parsed = new WeakMap<readonly string[], Float64Array>();

function dayNumbers(dates: readonly string[]): Float64Array {
  if (!parsed.has(dates))
    parsed.set(
      dates,
      Float64Array.from(dates, (date) => Date.parse(date.slice(0, 10)) / 86_400_000),
    );
  return parsed.get(dates)!;
}

export function mapColumns(columns: SideColumns, change: (values: Float64Array) => Float64Array): SideColumns {
  return Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, change(values)]));
}
