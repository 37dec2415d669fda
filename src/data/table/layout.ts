// Where the table lies in a file, and which of its columns say when and what: judged from the first rows.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import type { Source } from "../rows/source.js";
import { quoted } from "../wording.js";
import { type Cell, type Kind, kindOf } from "./cells.js";
import { type DateColumn, numericDates, writtenDates } from "./date-column.js";
import { type Header, headersFrom, nameLetteredBars, roleOf, simplified } from "./headers.js";
import { looksLikeDate } from "./unread-dates.js";
import { CALENDAR, DATE_PARTS, IDENTIFIER } from "./vocabulary.js";

export interface Layout {
  /** The index of the first row of data. */
  start: number;
  headers: Header[];
  /** The rows of the header, as written. */
  headerRows: Cell[][];
  /** How many rows with text stand above the header. */
  titles: number;
  dates?: DateColumn;
  /** A column of text that may name the series of a long table; -1 if there is none. */
  symbolColumn: number;
  /** The columns that may hold a series. */
  valueColumns: number[];
  /** How many cells a row may have before a number in it means that its cells have slipped. */
  mostCells: number;
  /** The commonest kind of cell in each column. */
  usual: Kind[];
  /** The first rows of data. */
  sample: Cell[][];
}

const SAMPLE = { rowsOfData: 60, rows: 2000, cells: 50_000, fewestRows: 12 };
const MOST_HEADER_ROWS = 12;

export function findLayout(source: Source): Layout {
  const { rows, kinds } = firstRows(source);
  const numeric = kinds.filter((row) => row.includes("number") || row.includes("date"));
  if (numeric.length === 0) {
    const first = rows.find((_, i) => filled(kinds[i]) > 0);
    if (!first)
      throw new TailpoolError(
        `The file is empty${rows.length < SAMPLE.rows ? "" : ` in its first ${SAMPLE.rows} rows`}. Give a table of prices or returns.`,
      );
    throw new TailpoolError(
      `The file has no rows of numbers: it starts with ${quoted(first.join(" "))}. Give a table of prices or returns.`,
    );
  }
  const usual = usualKinds(numeric);
  const start = findStart(rows, kinds, usual);
  const body = rows.map((_, i) => i).filter((i) => i >= start && fits(kinds[i], usual));
  const sample = body.map((i) => rows[i]);
  const bodyWidth = median(body.map((i) => kinds[i].findLastIndex((kind) => kind !== "blank") + 1));
  const above = rows.slice(0, start).filter((row, i) => filled(kinds[i]) > 0 && !isRule(row));
  const headerRows = findHeaderRows(above, usual, bodyWidth, source.delimiter === " ");
  const width = Math.max(usual.indexOf("date") + 1, ...(headerRows.length > 0 ? headerRows : sample).map(lengthOf));
  const headers = headersFrom(headerRows, width, usual.indexOf("date"));
  nameLetteredBars(headers, sample);
  const dates = writtenDates(headers, usual, sample) ?? numericDates(headers, usual, sample, source.timeZone);
  const rest = headers
    .map((_, j) => j)
    .filter((j) => !dates?.columns.includes(j) && usual[j] !== "date" && usual[j] !== "time");
  const symbolColumn =
    rest.find((j) => headers[j].role === "symbol" && (usual[j] !== "number" || isCode(sample, j))) ??
    rest.find((j) => usual[j] === "text" && [undefined, "counter"].includes(headers[j].role)) ??
    rest.find((j) => dates && isNamedId(headers[j]) && isCode(sample, j) && isLong(sample, dates, j)) ??
    -1;
  const others = rest.filter((j) => j !== symbolColumn);
  const valueColumns = others.filter(
    (j) => others.length === 1 || !(isCounter(headers[j], sample, j) || isIdentifier(headers[j], sample, j)),
  );
  // A spreadsheet pads the header as far as its notes reach. Only a delimiter within a number can make cells slip.
  const padded = Math.max(width, ...headerRows.map((row) => row.length));
  const isPadded = sample.every((row) => row.length >= padded);
  const mostCells = !source.delimiter && headerRows.length > 0 ? Infinity : isPadded ? padded : width;
  return {
    start,
    headers,
    headerRows,
    titles: above.length - headerRows.length,
    dates,
    symbolColumn,
    valueColumns,
    mostCells,
    usual,
    sample,
  };
}

function firstRows(source: Source): { rows: Cell[][]; kinds: Kind[][] } {
  const rows: Cell[][] = [];
  const kinds: Kind[][] = [];
  let [cells, rowsOfData] = [0, 0];
  for (const batch of source.batches()) {
    for (const row of batch) {
      checkLimit("columns", row.length);
      const rowKinds = isComment(row) ? row.map((): Kind => "text") : row.map(kindOf);
      rows.push(row);
      kinds.push(rowKinds);
      cells += row.length;
      if (rowKinds.includes("number")) rowsOfData++;
      const plenty = rowsOfData >= SAMPLE.rowsOfData || (cells > SAMPLE.cells && rowsOfData >= SAMPLE.fewestRows);
      if (plenty || rows.length >= SAMPLE.rows) return { rows, kinds };
    }
  }
  return { rows, kinds };
}

/** The commonest kind of each column, blanks and missing values aside. Later rows weigh more: titles come first. */
function usualKinds(rows: Kind[][]): Kind[] {
  const width = Math.max(...rows.map((row) => row.length));
  return Array.from({ length: width }, (_, j) => {
    const votes = { number: 0, date: 0, time: 0, text: 0, missing: 0, blank: 0 };
    rows.forEach((row, i) => (votes[row[j] ?? "blank"] += 1 + i / rows.length));
    if (votes.date < votes.blank) votes.date = 0;
    const kind = (["number", "date", "time", "text"] as const).reduce((a, b) => (votes[b] > votes[a] ? b : a));
    return votes[kind] > 0 ? kind : "blank";
  });
}

/** Whether a row is shaped like the data. */
function fits(row: Kind[], usual: Kind[]): boolean {
  const dateColumn = usual.indexOf("date");
  if (dateColumn >= 0) return row[dateColumn] === "date";
  return (
    row.some((kind, j) => kind === "number" && usual[j] === "number") &&
    !row.some((kind, j) => kind === "text" && usual[j] === "number")
  );
}

function findStart(rows: Cell[][], kinds: Kind[][], usual: Kind[]): number {
  const fitting = kinds.filter((row) => fits(row, usual));
  const typical = median(fitting.map(filled));
  let start = kinds.findIndex((row) => fits(row, usual) && row.includes("number") && filled(row) > typical / 2);
  if (start < 0) start = kinds.findIndex((row) => fits(row, usual));
  if (start < 0)
    throw new TailpoolError("The file has text among its numbers in every row. Give a table of prices or returns.");
  // A data frame without names numbers its columns from 0.
  if (
    start <= 1 &&
    rows.length > 1 &&
    rows[0].length > 1 &&
    rows[0][0] === "" &&
    rows[0].every((cell, j) => j === 0 || String(cell) === String(j - 1))
  )
    return 1;
  const isHeader = (row: Kind[] = []): boolean => row.includes("text") && !row.includes("number");
  // Rows with gaps are data too, and so is a faulty row right under the header.
  for (let i = start - 1; i >= 0; i--) {
    const row = kinds[i];
    if (filled(row) === 0) continue;
    const gaps = !usual.includes("date") && row.includes("missing") && !row.includes("text");
    let above = i - 1;
    while (above > 0 && filled(kinds[above]) > 0 && isRule(rows[above])) above--;
    const underHeader = isHeader(kinds[above]) && filled(kinds[above]) >= filled(row) && !isComment(rows[above]);
    const faulty =
      (row.includes("number") || (!usual.includes("date") && isFaultyValue(rows[i], rows[above]))) &&
      underHeader &&
      !rows[i].some((cell) => ["date", "symbol"].includes(roleOf(String(cell))!));
    // A date in a form that is not understood must not pass for a title.
    const unread =
      row.some((kind, j) => kind === "number" && usual[j] === "number") &&
      looksLikeDate(rows[i][usual.indexOf("date")]);
    if (!fits(row, usual) && !gaps && !faulty && !(unread && filled(row) >= typical)) break;
    start = i;
  }
  return start;
}

/** Without dates, whether a row of text is data: it has a spoilt number, or a symbol under the symbols' header. */
function isFaultyValue(row: Cell[], above: Cell[] = []): boolean {
  const roles = above.slice(0, 20).map((cell) => roleOf(String(cell)));
  const spoilt = row.some((cell, j) => roles[j] && /\d[.,]\d|^#.*[!?]$|^[-+]?inf/i.test(String(cell)));
  return spoilt || (roles.includes("symbol") && lengthOf(row) === lengthOf(above));
}

/** Of the rows above the data, the last few that reach over its columns. */
function findHeaderRows(above: Cell[][], usual: Kind[], width: number, spaced: boolean): Cell[][] {
  const firstColumn = Math.max(
    0,
    usual.findIndex((kind) => kind !== "blank"),
  );
  const rows: Cell[][] = [];
  for (const written of above.slice(-MOST_HEADER_ROWS).reverse()) {
    let row = written.map((cell, j) => (j === 0 && typeof cell === "string" ? cell.replace(/^#+ */, "") : cell));
    if (spaced && row[0] === "") row = row.slice(1);
    const length = lengthOf(row);
    const namesDates = roleOf(String(row[Math.max(firstColumn, usual.indexOf("date"))] ?? "")) === "date";
    const known = row.slice(0, 20).some((cell) => cell !== "" && roleOf(String(cell)));
    if (isComment(written) && (rows.length > 0 || !known)) continue;
    // R writes no name above the row names.
    // pandas writes that name on a line of its own, below the others.
    const isIndexName = spaced && rows.length === 1 && lengthOf(rows[0]) === 1;
    const unnamedFirst =
      row.length === width - 1 && !namesDates && (((width > 2 || known) && rows.length === 0) || isIndexName);
    const reaches = spaced ? length === width : length > firstColumn + (width - firstColumn) / 2;
    if (unnamedFirst) rows.unshift(["", ...row]);
    else if (reaches || namesDates) rows.unshift(row);
    else if (rows.length > 0) break;
  }
  if (spaced && rows.length > 0 && lengthOf(rows[rows.length - 1]) > width) {
    throw new TailpoolError(
      "The header has more words than the rows have values. Put names with spaces in quotes, or separate the columns with commas.",
    );
  }
  return rows;
}

/** Row numbers, as statistics programs add them. */
function isCounter({ role }: Header, sample: Cell[][], j: number): boolean {
  const counts = sample.every((row, i) => Number(row[j]) === Number(sample[0][j]) + i);
  return (
    counts && sample.length > 1 && (role === "date" || (role === "counter" && (j === 0 || Number(sample[0][j]) <= 1)))
  );
}

/** "id", "fund_id" or "StockCode", but not "bid". */
function isNamedId({ field }: Header): boolean {
  return /(^|[\W_])(id|code|no|key)\.?$/i.test(field) || /[a-z](I[Dd]|Code|No|Key)$/.test(field);
}

/** Whole numbers that say of what or of when a row is. */
function isIdentifier(header: Header, sample: Cell[][], j: number): boolean {
  const name = simplified(header.field);
  const isNamed =
    header.role === "symbol" ||
    [IDENTIFIER, CALENDAR, ...DATE_PARTS].some((names) => names.test(name) && !/^[a-z]$/.test(name)) ||
    (isNamedId(header) && !/^(KEY|CODE)$/.test(header.field));
  return isNamed && sample.every((row) => kindOf(row[j]) !== "number" || isCode([row], j));
}

/** Whether a column of numeric ids tells series apart: they repeat, or the dates do. */
function isLong(sample: Cell[][], dates: DateColumn, j: number): boolean {
  const repeats = (keys: unknown[]): boolean => new Set(keys).size <= keys.length / 2;
  return repeats(sample.map((row) => row[j])) || repeats(sample.map(dates.stampOf));
}

function isCode(sample: Cell[][], j: number): boolean {
  return sample.every((row) => /^\s*(=?["'])?\w+"?\s*$/.test(String(row[j])));
}

export function isComment([first]: Cell[]): boolean {
  return typeof first === "string" && first[0] === "#" && !/^#(n[/.]?[adv]\b|\w+[!?]|div\/0|$)/i.test(first);
}

/** A line drawn under a header. */
function isRule(row: Cell[]): boolean {
  return /^[-=_+:\s]*$/.test(row.join(""));
}

function filled(row: Kind[]): number {
  return row.reduce((count, kind) => count + (kind === "blank" ? 0 : 1), 0);
}

function lengthOf(row: Cell[]): number {
  return row.findLastIndex((cell) => String(cell).trim() !== "") + 1;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}
