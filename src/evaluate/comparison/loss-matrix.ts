// A caller's losses, checked and laid out by model.
import { TailpoolError, unknownName } from "../../common/errors.js";

/**
 * Daily losses, lower being better: an array for each model under its name, or a row for each day. A row is an array,
 * or an object with a loss under each model's name.
 */
export type Losses =
  | Readonly<Record<string, ArrayLike<number>>>
  | readonly ArrayLike<number>[]
  | readonly Readonly<Record<string, number>>[];

export interface LossMatrix {
  names: string[];
  columns: Float64Array[];
  days: number;
}

/** Squares of losses must not overflow. */
const LARGEST = 1e100;

export function lossMatrix(losses: Losses, leastDays: number, givenNames?: readonly string[]): LossMatrix {
  if (typeof losses !== "object" || losses === null || ArrayBuffer.isView(losses)) throw wrongShape();
  const entries = Array.isArray(losses) ? transpose(losses, givenNames) : Object.entries(losses);
  if (entries.length === 0 || !entries.every(([, values]) => isList(values))) throw wrongShape();
  const [firstName, { length: days }] = entries[0];

  const columns = entries.map(([name, values]) => {
    if (values.length !== days) {
      throw new TailpoolError(
        `"${name}" has ${values.length} losses and "${firstName}" has ${days}. Give each model the same days.`,
      );
    }
    for (let t = 0; t < days; t++) {
      if (typeof values[t] === "number" && Math.abs(values[t]) < LARGEST) continue;
      throw new TailpoolError(
        `The loss of "${name}" on day ${t + 1} is ${String(values[t])}, which is no usable number. Drop that day for all models.`,
      );
    }
    return values instanceof Float64Array ? values : Float64Array.from(values as ArrayLike<number>);
  });
  if (days < leastDays) {
    throw new TailpoolError(
      `Comparing losses takes at least ${leastDays} days, and there are ${days}. In an array of rows, each row is a day.`,
    );
  }
  return { names: entries.map(([name]) => name), columns, days };
}

/** The column of a model given by its name or its position from 0. */
export function columnOf({ names }: LossMatrix, model: string | number, role: string): number {
  if (typeof model === "number" && model in names) return model;
  if (typeof model === "string" && names.includes(model)) return names.indexOf(model);
  throw unknownName(role, String(model), names);
}

function transpose(rows: readonly unknown[], givenNames?: readonly string[]): [string, unknown[]][] {
  if (rows.length === 0 || !rows.every((row) => typeof row === "object" && row !== null)) throw wrongShape();
  const width = (row: unknown): number => (isList(row) ? row.length : Object.keys(row as object).length);
  const keys = Object.keys(rows[0] as object);
  const ragged = rows.findIndex((row) => width(row) !== keys.length);
  if (ragged >= 0) {
    throw new TailpoolError(
      `Row ${ragged + 1} has ${width(rows[ragged])} losses and row 1 has ${keys.length}. Give one loss per model each day.`,
    );
  }
  const names = givenNames ?? keys;
  if (!Array.isArray(names) || names.length !== keys.length || new Set(names).size !== keys.length) {
    throw new TailpoolError(`names must list ${keys.length} different names, one for each loss of a row.`);
  }
  return keys.map((key, column) => {
    const at = isList(rows[0]) ? column : key;
    return [String(names[column]), rows.map((row) => (row as Record<string | number, unknown>)[at])];
  });
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function wrongShape(): TailpoolError {
  return new TailpoolError("Give the losses as { name: [one per day], … }, or as an array of rows, one per day.");
}
