// What workbooks of all formats share: which sheet holds the data, and what a cell's format says of its number.
import { unknownName } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { cellRows } from "../rows/records.js";
import type { Cell } from "../table/cells.js";
import { fromSerial, isoOf } from "../table/dates.js";
import { roleOf } from "../table/headers.js";
import { printable } from "../wording.js";
import type { CellContents } from "./contents.js";

export interface Cells {
  /** Dates are ISO text; empty cells and rows are holes. */
  rows: Cell[][];
  /** The columns with cells that show a percentage, and so hold a decimal. */
  percentColumns: Set<number>;
}

export interface Sheet extends Cells {
  sheet: string;
  sheets: string[];
}

export interface Tab {
  name: string;
  hidden: boolean;
  read(): Cells;
}

export type Style = "date" | "time" | "percent" | undefined;

const DAYS_FROM_1900_TO_1904 = 1462;
/** A sheet with fewer rows of numbers is taken for a cover page. */
const ROWS_OF_DATA = 20;

export function contentsOf({ rows, ...rest }: Sheet): CellContents {
  return { ...rest, batches: () => cellRows(rows) };
}

/** The sheet that is wanted, by name or by number from 1, or else the first with data. */
export function chooseSheet(tabs: Tab[], from1904: boolean, wanted?: string | number): Sheet {
  const sheets = tabs.map(({ name }) => name);
  const named =
    tabs.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ?? tabs[Number(wanted) - 1];
  if (wanted !== undefined && !named) throw unknownName(option("sheet"), String(wanted), sheets.map(printable));
  let best: Sheet = { rows: [], percentColumns: new Set(), sheet: sheets[0], sheets };
  let most = -1;
  for (const { name, read } of named ? [named] : tabs.filter(({ hidden }) => !hidden)) {
    const cells = read();
    const filled = cells.rows.filter((row) =>
      row.some((cell) => typeof cell === "number" || /^-?\d/.test(cell)),
    ).length;
    if (filled > most) [best, most] = [{ ...cells, sheet: name, sheets }, filled];
    if (filled >= ROWS_OF_DATA) break;
  }
  if (from1904) countDaysFrom1900(best.rows);
  return best;
}

/** Day numbers that are shown as plain numbers count from 1904 too: under a date's header, or leading the rows in order. */
function countDaysFrom1900(rows: Cell[][]): void {
  const isDay = (cell: Cell): cell is number => typeof cell === "number" && cell > 2000 && cell < 80_000;
  const columns = new Set<number>();
  rows
    .slice(0, 50)
    .forEach((row) => row.forEach((cell, j) => typeof cell === "string" && roleOf(cell) === "date" && columns.add(j)));
  const lead = rows.flatMap((row) => row.find(() => true) ?? []).filter(isDay);
  const steps = lead.slice(1).map((day, t) => day - lead[t]);
  if (lead.length > 2 && steps.every((step) => Number.isInteger(step) && step * steps[0] > 0)) {
    columns.add(rows.findLast((row) => row?.some(isDay))!.findIndex(isDay));
  }
  rows.forEach((row) => columns.forEach((j) => isDay(row[j]) && (row[j] += DAYS_FROM_1900_TO_1904)));
}

export function styleOf(formatCode: string): Style {
  const code = formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|am\/pm/gi, "");
  if (/d|y|mmm|ge/i.test(code)) return "date";
  return /h|ss/i.test(code) ? "time" : code.includes("%") ? "percent" : undefined;
}

/** A date or a time as ISO text; any other number as it is. */
export function shown(value: number, style: Style, from1904: boolean): Cell {
  if (style !== "date" && style !== "time") return value;
  const stamp = fromSerial(value + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
  if (!(stamp < Infinity)) return value;
  return style === "time" && value < 1 ? isoOf(stamp, true).slice(11) : isoOf(stamp, !Number.isInteger(value));
}
