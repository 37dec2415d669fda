// Columns that enter a model's mean or its recursion. A row's value acts on the next row.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { SideColumns } from "../data/columns.js";
import { listed, quoted } from "../data/wording.js";
import { MAX_REGRESSORS } from "../wasm/generated.js";
import type { Bounds, Part } from "./coordinates.js";
import type { VolatilityEntry } from "./volatilities.js";

/** The regressors of a recursion. */
export interface RegressorsEntry extends Part {
  columns: readonly string[];
}

/** What a typical value adds, as a share of a typical level; in logs, what one sd adds. */
const BOUNDS: Record<"level" | "log", Bounds> = { level: [0, 100], log: [-10, 10] };

export function columnNames(name: string, given: string | readonly string[] = []): string[] {
  const columns = [...new Set([given].flat())];
  if (columns.length <= MAX_REGRESSORS) return columns;
  throw new TailpoolError(`${option(name)} takes at most ${MAX_REGRESSORS} columns, not ${columns.length}.`);
}

export function regressorsOf(volatility: VolatilityEntry, columns: readonly string[]): RegressorsEntry {
  return {
    name: "regressors",
    columns,
    parameters: columns.map((column) => `vol:${column}`),
    bounds: columns.map(() => BOUNDS[volatility.inLogs ? "log" : "level"]),
    starts: [columns.map(() => 0)],
  };
}

export function regressorNamed(columns: SideColumns, name: string, key: string): Float64Array {
  if (Object.hasOwn(columns, name)) return columns[name];
  const known = Object.keys(columns);
  throw new TailpoolError(
    `${option(key)} names ${quoted(name)}, which the series lacks${known.length > 0 ? `: it has ${listed(known)}` : ""}. ` +
      "Give readSeries the same option, or put the values in the series' columns.",
  );
}

/** A recursion that is not in logs stays positive only if all that it adds is. */
export function checkNotNegative(values: Float64Array, name: string, model: string): void {
  for (let t = 0; t < values.length; t++) {
    if (values[t] >= 0) continue;
    throw new TailpoolError(
      `${quoted(name)} has negative values, such as ${values[t]}, which could make the variance of "${model}" negative. ` +
        "Give its square or its size instead, or use egarch, whose recursion is in logs.",
    );
  }
}
