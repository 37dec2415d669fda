// A file as numbers under headers, with its dates settled.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { checkOptions, type DateOrder, type DecimalMark, type ReadOptions, type TableInput } from "../options.js";
import { openSource } from "../rows/source.js";
import { counted, listed, quoted, type Remarks } from "../wording.js";
import { UNSAVED_FORMULA, UNSAVED_FORMULAS } from "./cells.js";
import { findDateOrder, followsMidnightInTheEast } from "./date-column.js";
import { DAY, dayNumber, dayOf, fromEpoch, inOrder, isTaiwanese } from "./dates.js";
import { findDecimalMark } from "./decimal-mark.js";
import type { Header } from "./headers.js";
import { findLayout } from "./layout.js";
import { type Scan, scanRows } from "./scan.js";
import { refuseUnreadDates } from "./unread-dates.js";

export interface Table extends Scan, Remarks {
  headers: Header[];
  valueColumns: number[];
  symbolColumn: number;
  /** One per row of the grid; undefined without dates. */
  stamps?: Float64Array;
  dateOrder?: DateOrder;
  decimal: DecimalMark;
  sheet?: string;
  sheets?: string[];
  titles: number;
}

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first", taiwan: "in Taiwan's calendar" };

/** Unless `isHistory`, the order of the rows means nothing, and their labels may look like dates, as bonds' names do. */
export function readTable(input: TableInput, options: ReadOptions, isHistory = true): Table {
  checkOptions(options);
  const source = openSource(input, options);
  const remarks: Remarks = { notes: [...source.notes], warnings: [...(source.warnings ?? [])] };
  const layout = findLayout(source);
  if (isHistory && !layout.dates) refuseUnreadDates(layout, remarks);
  const { headers, valueColumns, symbolColumn, dates, titles } = layout;
  if (titles > 0) remarks.notes.push(`Skipped ${counted(titles, "row")} above the table.`);
  const decimal = options.decimal ?? findDecimalMark(source, layout, remarks);
  if (decimal === "comma") remarks.notes.push("Numbers have a decimal comma.");
  const scan = scanRows(source, layout, decimal, remarks);
  const unsaved = headers.filter((_, j) => [...(scan.tallies[j].examples?.values() ?? [])].includes(UNSAVED_FORMULA));
  if (unsaved.length > 0) {
    remarks.warnings.push(
      `${listed(
        unsaved.map(({ name }) => quoted(name)),
        5,
      )}: ${UNSAVED_FORMULAS}`,
    );
  }
  const { sheet, sheets } = source;
  const table: Table = { ...scan, ...remarks, headers, valueColumns, symbolColumn, decimal, sheet, sheets, titles };
  if (dates) {
    table.stamps = scan.grid.column(dates.columns[0]);
    if (dates.form) table.notes.push(`Dates are ${dates.form}.`);
    if (table.stamps.some((stamp) => stamp < 0)) closeDates(table, table.stamps, dates.columns[0], options);
    if (dates.form?.endsWith("UTC") && followsMidnightInTheEast(table.stamps)) {
      table.stamps = table.stamps.map((stamp) => fromEpoch((dayNumber(stamp) + 1) * DAY));
      table.notes.push(
        "In UTC the rows fall late on Sunday to Thursday, so each was taken for the next day in the east.",
      );
    }
  }
  return table;
}

function closeDates(table: Table, stamps: Float64Array, column: number, options: ReadOptions): void {
  const written = (row: number): string => {
    const fields = String(dayOf(-stamps[row])).padStart(8, "0");
    return `${place(table, row, column)}: the date ${fields.replace(/(.{2,3})(..)(?=....$)(?:00)?/, "$1/$2/")}`;
  };
  const order = stamps.some(isTaiwanese) ? "taiwan" : (options.dateOrder ?? findDateOrder(stamps));
  if (!order) {
    const example = stamps.findIndex((stamp) => inOrder(stamp, "dmy") !== inOrder(stamp, "mdy"));
    throw new TailpoolError(
      `${written(Math.max(example, 0))} could be day first or month first, and the other dates do not tell. Give ${option("dateOrder", "dmy")} or ${option("dateOrder", "mdy")}.`,
    );
  }
  for (let row = 0; row < stamps.length; row++) {
    const stamp = inOrder(stamps[row], order);
    if (stamp === Infinity) {
      throw new TailpoolError(
        `${written(row)} does not exist when read ${ORDER_WORDS[order]}. Correct it, or give the right ${option("dateOrder")}.`,
      );
    }
    stamps[row] = stamp;
  }
  if (order === "taiwan") return void table.notes.push("Years are counted from 1912, as in Taiwan.");
  table.dateOrder = order;
  table.notes.push(`Dates are ${ORDER_WORDS[order]} (${option("dateOrder", order)}).`);
}

/** The number in the file of a row of the grid. */
export function rowNumber(table: Table, row: number): number {
  return table.grid.at(row, table.headers.length);
}

/** How a message about one cell starts. */
export function place(table: Table, row: number, column: number): string {
  return `Row ${rowNumber(table, row)}, column ${quoted(table.headers[column].name)}`;
}

export function notANumber(table: Table, row: number, column: number): TailpoolError {
  const text = table.tallies[column].examples?.get(row);
  if (text === UNSAVED_FORMULA) return new TailpoolError(`${place(table, row, column)}: ${UNSAVED_FORMULAS}`);
  const otherMark = table.decimal === "point" ? "comma" : "point";
  const hint =
    text && /^[-\s\d]*[.,][-\s\d.,]*$/.test(text)
      ? `, or give ${option("decimal", otherMark)} if all numbers are written so`
      : "";
  return new TailpoolError(
    `${place(table, row, column)}: ${text ? quoted(text) : "the text there"} is not a number. Correct it, or empty the cell to skip that row${hint}.`,
  );
}
