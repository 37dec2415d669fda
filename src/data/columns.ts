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

export function historyOf(series: Series): History {
  const measures = MEASURES.flatMap((name) => (series[name] ? [[name, series[name]]] : []));
  return { returns: series.returns, columns: { ...series.columns, ...Object.fromEntries(measures) } };
}

export function mapColumns(columns: SideColumns, change: (values: Float64Array) => Float64Array): SideColumns {
  return Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, change(values)]));
}
