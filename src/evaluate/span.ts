// The days on which methods are judged together.
import { TailpoolError } from "../common/errors.js";
import type { Series } from "../data/series.js";
import type { Forecasts } from "../rolling/forecasts.js";

export interface Span {
  /** The index in the series of the first day of the first horizon that is judged. It may lie before the series. */
  start: number;
  days: number;
  horizon: number;
  /** The dates on which the first and the last horizon end. */
  first: string | null;
  last: string | null;
}

/** The span on which every method has a forecast and an outcome. */
export function commonDays(methods: readonly Pick<Forecasts, "name" | "series" | "first" | "horizon">[]): Span {
  if (methods.length === 0) throw new TailpoolError("There are no forecasts to evaluate. Give at least one method.");
  const { name, series, horizon } = methods[0];
  const names = new Set<string>();
  let start = -Infinity;
  for (const method of methods) {
    if (names.has(method.name)) throw new TailpoolError(`Two methods are named "${method.name}". Rename one.`);
    names.add(method.name);
    if (method.horizon !== horizon) {
      throw new TailpoolError(`"${name}" and "${method.name}" have different horizons. Evaluate them apart.`);
    }
    if (!sameValues(series.returns, method.series.returns)) {
      throw new TailpoolError(`"${name}" and "${method.name}" forecast different returns. Evaluate them apart.`);
    }
    start = Math.max(start, method.first);
  }
  const days = series.returns.length - start - horizon + 1;
  if (days < 1) {
    throw new TailpoolError(
      `No day has both an outcome and a forecast from every method: that takes ${start + horizon} returns, ` +
        `and there are ${series.returns.length}. Give more data or shorter windows.`,
    );
  }
  const gap = series.returns.findIndex((value, index) => index >= start && !Number.isFinite(value));
  if (gap >= 0) throw new TailpoolError(`The return on ${dayName(series, gap)} is not a number. Drop that day.`);
  const { dates } = series;
  return { start, days, horizon, first: dates?.[start + horizon - 1] ?? null, last: dates?.at(-1) ?? null };
}

export function dayName({ dates }: Series, index: number): string {
  return dates?.[index] ?? `day ${index + 1}`;
}

function sameValues(a: Float64Array, b: Float64Array): boolean {
  return a === b || (a.length === b.length && a.every((value, i) => value === b[i] || Object.is(value, b[i])));
}
