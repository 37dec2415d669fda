// JSON, and rows given as JavaScript values, to rows of cells.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import { type Cell, kindOf } from "../table/cells.js";
import { printable } from "../wording.js";

type Fields = Record<string, unknown>;

const DEEPEST = 8;
const BATCH = 1024;

/** The table in a JSON document. */
export function tableOfJson(document: unknown): readonly unknown[] {
  const table = largestTable(document, 0);
  // Some services send each row as a line of CSV.
  const isLines =
    table.length > 1 &&
    table.slice(1).every((row) => Array.isArray(row) && row.length === 1 && /^\d{4}-.*,.*,/.test(row[0]));
  if (isLines) return table.slice(1).map((row) => (row as string[])[0].split(","));
  return table.map((row) => (isRecord(row) && Object.values(row).some(isRecord) ? flattened(row) : row));
}

/** { time, mid: { o, c } } has the fields time, mid.o and mid.c. */
function flattened(record: Fields): Fields {
  return Object.fromEntries(
    Object.entries(record).flatMap(([name, value]) =>
      isRecord(value) ? Object.entries(value).map(([key, inner]) => [`${name}.${key}`, inner]) : [[name, value]],
    ),
  );
}

/** Lists of values, of arrays or of records are tables; an object may be one, or hold one. */
function largestTable(value: unknown, depth: number): readonly unknown[] {
  if (!isObject(value) || depth > DEEPEST) return [];
  if (Array.isArray(value) && (value.length !== 1 || !isObject(value[0]))) return value;
  const fields = value as Fields;
  const own = withHeader(fields) ?? keyedTable(fields);
  if (own) return own;
  const tables: (readonly unknown[])[] = [fromColumns(listsIn(fields, depth))];
  for (const child of Object.values(fields)) tables.push(largestTable(child, depth + 1));
  const largest = tables.reduce((a, b) => (b.length > a.length + 1 ? b : a));
  return largest.length === 0 && depth === 0 ? [fields].flat() : largest;
}

/** { columns, data, index? }, as data frames are saved. */
function withHeader({ columns, column_names, column, fields, index, ...rest }: Fields): unknown[] | undefined {
  const names = columns ?? column_names ?? column ?? fields;
  const header = Array.isArray(names) ? names.map((name) => (isRecord(name) ? name.name : name)) : undefined;
  const data = rest.data ?? rest.items ?? rest.item ?? rest.rows;
  if (!Array.isArray(header) || !Array.isArray(data) || !data.every(Array.isArray)) return undefined;
  if (!Array.isArray(index)) return [header, ...data];
  return [["", ...header], ...data.map((row, t) => [index[t], ...row])];
}

/** { day: value }, { day: record } or { column: { day: value } }, where a day is a date or a number. */
function keyedTable(fields: Fields): unknown[] | undefined {
  const byDay = (value: unknown): value is Fields => {
    const keys = isObject(value) && !Array.isArray(value) ? Object.keys(value) : [];
    return keys.length > 1 && keys.every((key) => ["date", "number"].includes(kindOf(key)));
  };
  const columns = Object.values(fields);
  if (columns.length > 0 && columns.every((column) => byDay(column) && !Object.values(column).some(isObject))) {
    const days = [...new Set(columns.flatMap((column) => Object.keys(column as Fields)))];
    checkLimit("cells", days.length * columns.length);
    return [["", ...Object.keys(fields)], ...days.map((day) => [day, ...columns.map((of) => (of as Fields)[day])])];
  }
  if (!byDay(fields)) return undefined;
  return Object.entries(fields).map(([day, row]) => (isObject(row) ? { "": day, ...row } : [day, row]));
}

/** Every named list of plain values, at any depth. */
function listsIn(fields: Fields, depth: number): [string, unknown[]][] {
  if (depth > DEEPEST) return [];
  return Object.entries(fields).flatMap(([name, value]): [string, unknown[]][] => {
    if (!isObject(value)) return [];
    if (!Array.isArray(value)) return listsIn(value, depth + 1);
    return value.some(isObject) ? (value.length === 1 ? listsIn(value[0], depth + 1) : []) : [[name, value]];
  });
}

function fromColumns(lists: [string, unknown[]][]): unknown[] {
  const length = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const columns = lists.filter(([, list]) => list.length > length / 2);
  const short = columns.find(([, list]) => list.length < length);
  if (short && length > 20) {
    throw new TailpoolError(
      `The list "${printable(short[0])}" has ${short[1].length} entries and another has ${length}. Give one per day.`,
    );
  }
  if (length === 0) return [];
  return [columns.map(([name]) => name), ...Array.from({ length }, (_, t) => columns.map(([, list]) => list[t]))];
}

/** Rows of cells from arrays, records or lone values. Records get a header row. */
export function* cellRows(rows: readonly unknown[]): Generator<Cell[][]> {
  const names = new Set<string>();
  for (const row of rows) if (isObject(row) && !Array.isArray(row)) for (const name in row) names.add(name);
  const header = [...names];
  checkLimit("columns", header.length);
  if (header.length > 0) yield [header];
  const cellsOf = (row: unknown): Cell[] => {
    if (Array.isArray(row)) return Array.from(row, toCell);
    return isObject(row) ? header.map((name) => toCell(row[name])) : [toCell(row)];
  };
  for (let at = 0; at < rows.length; at += BATCH) yield Array.from(rows.slice(at, at + BATCH), cellsOf);
}

export function toCell(value: unknown): Cell {
  if (typeof value === "string" || Number.isFinite(value)) return value as Cell;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  return value === undefined ? "" : isObject(value) ? "[nested]" : String(value);
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !(value instanceof Date);
}

function isRecord(value: unknown): value is Fields {
  return isObject(value) && !Array.isArray(value);
}
