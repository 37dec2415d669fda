import { TailpoolError, unknownName } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { Unit } from "./series.js";
import { checkedUnit } from "./to-series.js";

export type DateOrder = "dmy" | "mdy" | "ymd";
export type DecimalMark = "point" | "comma";

/** A file's bytes, its text, or its rows (arrays of cells, or records). */
export type TableInput = Uint8Array | ArrayBuffer | string | readonly unknown[];

/** Each option overrides what the reader would conclude from the file. */
export interface ReadOptions {
  input?: "prices" | "returns";
  /** The first and last row to use, inclusive, before returns are taken: 2020-01-31, 2020-01 or 2020. */
  from?: string;
  to?: string;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** The unit of a column of returns. Prices always give percent. */
  unit?: Unit;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;
}

export interface ReadSeriesOptions extends ReadOptions {
  /** A column, a symbol of a long table, or both as "SYMBOL:column". */
  column?: string;
  /** The column with a realized measure of each day's variance. */
  realized?: string;
}

export interface ReadPanelOptions extends ReadOptions {
  /** The columns or symbols to read, in this order; all of them by default. */
  columns?: readonly string[];
}

const READ_OPTIONS = ["input", "from", "to", "dateOrder", "decimal", "unit", "sheet"];
export const READ_SERIES_OPTIONS = [...READ_OPTIONS, "column", "realized"];
export const READ_PANEL_OPTIONS = [...READ_OPTIONS, "columns"];

const CHOICES = [
  ["input", ["prices", "returns"]],
  ["dateOrder", ["dmy", "mdy", "ymd"]],
  ["decimal", ["point", "comma"]],
] as const;

export function checkOptions(options: ReadOptions): void {
  if (typeof options !== "object" || options === null) throw new TailpoolError("The options must be an object.");
  for (const [key, choices] of CHOICES) {
    const value = options[key];
    if (value !== undefined && !choices.includes(value as never))
      throw unknownName(option(key), String(value), choices);
  }
  checkedUnit(options.unit);
}
