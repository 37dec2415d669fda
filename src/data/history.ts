// The rows of one series: those asked for, oldest first, each day once, none without a value.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { ReadOptions } from "./options.js";
import { NOT_A_NUMBER } from "./table/cells.js";
import { DAY, dayOf, isoOf, stampOf } from "./table/dates.js";
import { type Role, simplified } from "./table/headers.js";
import { notANumber, place, rowNumber, type Table } from "./table/table.js";
import { VOLUME } from "./table/vocabulary.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

export interface History {
  /** Rows of the table's grid. */
  rows: Int32Array;
  /** Whether days have several rows each, told apart by their times. */
  intraday: boolean;
  order: "oldest first" | "newest first" | "mixed";
  skipped: { missing: number; repeated: number; outside: number };
  /** Among the skipped rows, those with a price of zero for no trade, and single trades beside a day's bar. */
  suspended?: number[];
  strays?: number[];
}

/** A row counts if it has a number in each of `columns`; one with text in any of them is an error. */
export function findHistory(
  table: Table,
  columns: number[],
  among: Int32Array | undefined,
  options: ReadOptions,
): History {
  const { grid, stamps } = table;
  const [from, to] = [bound(options.from, "from"), bound(options.to, "to")];
  if (!stamps && (options.from !== undefined || options.to !== undefined)) {
    throw new TailpoolError(
      `${option("from")} and ${option("to")} select rows by date, but the file has no dates. Leave them out.`,
    );
  }
  if (from > to)
    throw new TailpoolError(`${option("from", options.from)} is after ${option("to", options.to)}. Swap them.`);
  const skipped = { missing: 0, repeated: 0, outside: 0 };
  let rows: Int32Array = new Int32Array(among?.length ?? grid.length);
  let count = 0;
  let [rises, falls] = [0, 0];
  const suspended: number[] = [];
  const mayBeSuspended = columns.length === 1 && (options.input ?? "prices") === "prices";
  for (let t = 0; t < rows.length; t++) {
    const row = among ? among[t] : t;
    if (stamps && (stamps[row] < from || stamps[row] > to)) {
      skipped.outside++;
      continue;
    }
    let complete = true;
    for (let k = 0; k < columns.length; k++) {
      const value = grid.at(row, columns[k]);
      if (value === NOT_A_NUMBER) throw notANumber(table, row, columns[k]);
      if (Number.isNaN(value)) complete = false;
      if (value === 0 && mayBeSuspended && isSuspended(table, row, columns[k])) {
        suspended.push(row);
        complete = false;
      }
    }
    if (!complete) {
      skipped.missing++;
      continue;
    }
    if (stamps && count > 0) {
      if (stamps[row] > stamps[rows[count - 1]]) rises++;
      if (stamps[row] < stamps[rows[count - 1]]) falls++;
    }
    rows[count++] = row;
  }
  if (count === 0 && stamps && skipped.outside === rows.length && rows.length > 0) {
    const sorted = stamps.slice().sort();
    throw new TailpoolError(
      `No row lies within ${option("from")} and ${option("to")}: the file runs from ${isoOf(sorted[0])} to ${isoOf(sorted[sorted.length - 1])}. Widen them.`,
    );
  }
  rows = rows.subarray(0, count);
  const order = falls === 0 ? "oldest first" : rises === 0 ? "newest first" : "mixed";
  if (!stamps) return { rows, intraday: false, order, skipped, suspended };
  if (order === "newest first") rows.reverse();
  if (order === "mixed") rows.sort((a, b) => stamps[a] - stamps[b] || a - b);
  const intraday = isIntraday(stamps, rows);
  const strays: number[] = [];
  const unique = withoutRepeats(table, columns, rows, intraday, strays);
  skipped.repeated = count - unique.length;
  return { rows: unique, intraday, order, skipped, suspended, strays };
}

/** The columns of the same asset that have one of these roles. */
function fieldsBeside({ headers, valueColumns }: Table, column: number, roles: Role[]): number[] {
  return valueColumns.filter((j) => headers[j].asset === headers[column].asset && roles.includes(headers[j].role!));
}

/** A price of zero stands for no trade if the volume or the rest of the bar is nothing too, or the next or last price is. */
function isSuspended(table: Table, row: number, column: number): boolean {
  const { grid, headers } = table;
  if (!["adjusted", "close", "price"].includes(headers[column].role!)) return false;
  const isNothing = (j: number): boolean => !grid.at(row, j);
  const bar = fieldsBeside(table, column, ["open", "high", "low"]);
  const volumes = fieldsBeside(table, column, ["other"]).filter((j) => VOLUME.test(simplified(headers[j].field)));
  if (bar.length > 0) return bar.every(isNothing);
  if (volumes.length > 0) return volumes.every(isNothing);
  return [row - 1, row + 1].some((next) => next >= 0 && next < grid.length && grid.at(next, column) === 0);
}

/** The first instant of `from` or the last of `to`. */
function bound(text: string | undefined, end: "from" | "to"): number {
  const isEnd = end === "to";
  if (text === undefined) return isEnd ? Infinity : -Infinity;
  const [, year, month, day] = /^(\d{4})(?:[-/.]?(\d\d)(?:[-/.]?(\d\d))?)?$/.exec(String(text).trim()) ?? [];
  const start = stampOf(+year, +(month ?? 1), +(day ?? 1));
  if (start === Infinity)
    throw new TailpoolError(`${option(end)} ${quoted(text)} is not a date. Write it as 2020-01-31.`);
  return isEnd ? start + (day ? 1 : month ? 100 - 1 : 10_000 - 101) * DAY - 1 : start;
}

/** A few days with two times are conflicts in a daily file; many make it intraday. */
function isIntraday(stamps: Float64Array, rows: Int32Array): boolean {
  let [days, times] = [1, 1];
  for (let t = 1; t < rows.length; t++) {
    const step = stamps[rows[t]] - stamps[rows[t - 1]];
    if (step > 0) times++;
    if (step >= DAY || dayOf(stamps[rows[t]]) > dayOf(stamps[rows[t - 1]])) days++;
  }
  return times > 1.5 * days;
}

function withoutRepeats(
  table: Table,
  columns: number[],
  rows: Int32Array,
  intraday: boolean,
  strays: number[],
): Int32Array {
  const { grid } = table;
  const stamps = table.stamps!;
  let count = Math.min(1, rows.length);
  for (let t = 1; t < rows.length; t++) {
    const row = rows[t];
    const kept = rows[count - 1];
    const step = stamps[row] - stamps[kept];
    if (step >= DAY || (intraday ? step > 0 : dayOf(stamps[row]) > dayOf(stamps[kept]))) {
      rows[count++] = row;
      continue;
    }
    const column = columns.find((j) => grid.at(row, j) !== grid.at(kept, j));
    if (column === undefined) continue;
    // Exchanges list a block deal as a second row of the day, with one price throughout.
    const [high, low] = (["high", "low"] as const).map((role) => fieldsBeside(table, column, [role])[0]);
    const widths = [kept, row].map((of) =>
      high === undefined || low === undefined ? NaN : grid.at(of, high) - grid.at(of, low),
    );
    if (widths.includes(0) && Math.max(...widths) > 0) {
      strays.push(widths[0] === 0 ? kept : row);
      if (widths[0] === 0) rows[count - 1] = row;
      continue;
    }
    const [early, late] = [Math.min(row, kept), Math.max(row, kept)];
    throw new TailpoolError(
      `${place(table, late, column)}: ${isoOf(stamps[row], intraday)} has the value ${grid.at(late, column)} here but ` +
        `${grid.at(early, column)} in row ${rowNumber(table, early)}. Remove one of the conflicting rows.`,
    );
  }
  return rows.subarray(0, count);
}

export function datesOf(table: Table, rows: Int32Array, intraday: boolean): string[] | undefined {
  const { stamps } = table;
  if (!stamps) return undefined;
  const dates = new Array<string>(rows.length);
  for (let t = 0; t < rows.length; t++) dates[t] = isoOf(stamps[rows[t]], intraday);
  return dates;
}

export function remarkOnHistory(
  table: Table,
  { order, intraday, skipped, suspended = [], strays = [] }: History,
  { notes, warnings }: Remarks,
): void {
  if (!table.stamps) notes.push("The file has no dates: its rows are taken as oldest first.");
  if (order === "newest first") notes.push("The rows run newest first, and were reversed.");
  if (order === "mixed")
    warnings.push("The rows are not in order of date, and were sorted. Check for a mistyped date.");
  if (intraday) {
    warnings.push(
      `The file has several times a day, and each row counts as one bar. For daily risk, give ${option("period", "day")}.`,
    );
  }
  const numbers = (rows: number[]): string =>
    `${rows.length === 1 ? "row" : "rows"} ${listed(
      rows.map((row) => String(rowNumber(table, row))),
      5,
    )}`;
  if (suspended.length > 0) {
    warnings.push(`Skipped ${numbers(suspended)}, where a price of zero is taken to mean that nothing traded.`);
  }
  if (strays.length > 0) {
    warnings.push(`Skipped ${numbers(strays)}, with one price throughout beside the same day's full bar.`);
  }
  if (skipped.missing > 0) notes.push(`Skipped ${counted(skipped.missing, "row")} with a missing value.`);
  if (skipped.repeated > 0) notes.push(`Skipped ${counted(skipped.repeated, "repeated row")}.`);
  if (skipped.outside > 0)
    notes.push(`Left out ${counted(skipped.outside, "row")} outside ${option("from")} and ${option("to")}.`);
}
