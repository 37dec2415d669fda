// Figures that may not be computable.
import type { Reasons } from "./result.js";

/** A figure, or the sentence that says why there is none. */
export type Attempt<T extends object | number> = T | string;

/** The figure, or null with its reason noted under `key`. */
export function orNull<T extends object | number>(attempt: Attempt<T>, key: string, reasons: Reasons): T | null {
  if (typeof attempt !== "string") return attempt;
  reasons[key] = attempt;
  return null;
}

/** A record of `make(key)` for each key, with its reason under `prefix` + key. */
export function eachOrNull<Key extends string, T extends object | number>(
  keys: readonly Key[],
  make: (key: Key) => Attempt<T>,
  reasons: Reasons,
  prefix = "",
): Record<Key, T | null> {
  const entries = keys.map((key) => [key, orNull(make(key), prefix + key, reasons)]);
  return Object.fromEntries(entries) as Record<Key, T | null>;
}

export function allFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
