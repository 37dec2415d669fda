// Numbers and tables for people. Nothing here depends on the locale.
import { inert, inertLine } from "../common/text.js";
import { PERCENT_PER_UNIT, type Unit } from "../data/series.js";

export const MISSING = "–";

export function fixed(value: number | null | undefined, digits: number): string {
  return value === null || value === undefined ? MISSING : value.toFixed(digits);
}

/** At least this many significant digits, with an exponent only for extremes. */
export function significant(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined) return MISSING;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-5 || size >= 1e9) return value.toExponential(digits - 1);
  return value.toFixed(Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

export function whole(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function amount(money: number): string {
  return Math.abs(money) >= 100 ? `${money < 0 ? "-" : ""}${whole(Math.abs(money))}` : money.toFixed(2);
}

/** 0.025 → "2.5%" */
export function probability(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

export function pValue(test: { pValue: number } | null | undefined): string {
  return !test ? MISSING : test.pValue < 0.001 ? "<0.001" : test.pValue.toFixed(3);
}

/** What follows a return once it is in percent. */
export function signOf(unit: Unit): string {
  return unit === "money" ? "" : "%";
}

/** A return in percent, or an amount as it is. */
export function returnText(value: number, unit: Unit): string {
  const size = significant(Math.abs(value) * PERCENT_PER_UNIT[unit]);
  return `${value < 0 ? "-" : ""}${/^\d+$/.test(size) ? whole(Number(size)) : size}${signOf(unit)}`;
}

/** For a column of a table: a figure that is in percent already, or an amount. */
export function figureText(value: number, unit: Unit, digits: number): string {
  return unit === "money" ? amount(value) : `${fixed(value, digits)}%`;
}

/** For a chart, where an amount has little room: 2500000 → "2.5M". */
export function compact(value: number, digits: number): string {
  const thousands = Math.min(Math.max(Math.floor(Math.log10(Math.abs(value)) / 3), 0), 3);
  return `${Number((value / 1000 ** thousands).toPrecision(digits))}${["", "k", "M", "bn"][thousands]}`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** A return as a loss: −2.3 → "2.30%". */
export function lossText(value: number | null | undefined, unit: Unit): string {
  return value === null || value === undefined ? MISSING : returnText(-value, unit);
}

/** "a loss of 2.30%", or a gain. */
export function lossInWords(value: number, unit: Unit): string {
  return `a ${value > 0 ? "gain" : "loss"} of ${lossText(-Math.abs(value), unit)}`;
}

/** Text from a file must not reach a terminal as control codes. */
export function printable(text: string): string {
  return inert(text);
}

export type TableWriter = (rows: string[][], isText: (column: number) => boolean) => string;

let writeTable: TableWriter = aligned;

/** The text that `write` gives when each of its tables goes through this writer. */
export function withTables(writer: TableWriter, write: () => string): string {
  writeTable = writer;
  try {
    return write();
  } finally {
    writeTable = aligned;
  }
}

/** Aligns the first `textColumns` to the left, and the last if it is text too. An empty row is a blank line. */
export function table(cells: string[][], textColumns = 1, { endsInText = false } = {}): string {
  return writeTable(
    cells.map((row) => row.map(inertLine)),
    (column) => column < textColumns || (endsInText && column === cells[0].length - 1),
  );
}

export function aligned(rows: string[][], isText: (column: number) => boolean): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const pad = (cell: string, i: number): string => (isText(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Blocks of text, with a blank line between them. */
export function paragraphs(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}
