// A forecaster's rows are made in stretches that the plan fixes. Each starts cold, so that it gives the same bits
// whoever runs it and however many follow.
import type { Series } from "../data/series.js";
import type { Forecasts } from "./forecasts.js";
import type { RollingSettings } from "./settings.js";

/** Some consecutive rows of a method's forecasts. */
export type Stretch = Omit<Forecasts, "series">;

/** The rows that forecast the days from … to − 1. The day after the series has the index of its length. */
export interface Days {
  from: number;
  to: number;
}

const STRETCH_DAYS = 500;

/** Each begins with a refit. Stretches that end before the day `needed` are left out. */
export function planStretches(
  observations: number,
  { window, refitEvery, firstDay = window.length }: Pick<RollingSettings, "window" | "refitEvery" | "firstDay">,
  needed = 0,
): Days[] {
  const length = refitEvery * Math.ceil(STRETCH_DAYS / refitEvery);
  const stretches: Days[] = [];
  for (let from = firstDay; from <= observations; from += length) {
    if (from + length > needed) stretches.push({ from, to: Math.min(from + length, observations + 1) });
  }
  return stretches;
}

/** Joins consecutive stretches. Every typed array in them holds rows; all else is the same in each. */
export function joinStretches(series: Series, stretches: Stretch[]): Forecasts {
  const warnings = [...new Set(stretches.flatMap((stretch) => stretch.warnings))];
  return { ...(join(stretches) as Stretch), series, warnings };
}

function join(parts: unknown[]): unknown {
  const [first] = parts;
  if (first instanceof Float64Array || first instanceof Uint8Array) {
    const arrays = parts as (Float64Array | Uint8Array)[];
    const length = arrays.reduce((total, array) => total + array.length, 0);
    const Kind = first instanceof Float64Array ? Float64Array : Uint8Array;
    // The pieces of a pool hold their members' laws as adjoining views, which need no copy.
    if (arrays.every((array, i) => i === 0 || adjoins(arrays[i - 1], array))) {
      return new Kind(first.buffer as ArrayBuffer, first.byteOffset, length);
    }
    const joined = new Kind(length);
    arrays.reduce((at, array) => (joined.set(array, at), at + array.length), 0);
    return joined;
  }
  const joinedAt = (key: string | number): unknown => join(parts.map((part) => (part as Record<string, unknown>)[key]));
  if (Array.isArray(first)) return first.map((_, index) => joinedAt(index));
  if (typeof first !== "object" || first === null) return first;
  return Object.fromEntries(Object.keys(first).map((key) => [key, joinedAt(key)]));
}

function adjoins(one: ArrayBufferView, next: ArrayBufferView): boolean {
  return one.buffer === next.buffer && one.byteOffset + one.byteLength === next.byteOffset;
}
