// The one pass over a file that turns its cells into numbers.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import type { DecimalMark } from "../options.js";
import type { Source } from "../rows/source.js";
import { counted, quoted, type Remarks } from "../wording.js";
import {
  type Cell,
  isBlank,
  kindOf,
  MISSING,
  NOT_A_NUMBER,
  parseNumber,
  UNSAVED_FORMULA,
  UNSAVED_FORMULAS,
} from "./cells.js";
import { crspDecoder } from "./crsp.js";
import { Grid } from "./grid.js";
import { isComment, type Layout } from "./layout.js";
import { looksLikeDate } from "./unread-dates.js";

export interface Tally {
  numbers: number;
  texts: number;
  /** The first few cells of text, by their row in the grid. */
  examples?: Map<number, string>;
  percentSigns: boolean;
  /** Whether a workbook shows its decimals as percentages. */
  percentFormat: boolean;
}

export interface Scan {
  /** A column per header, then the row's number in the file. Dates are stamps, symbols are indices into `symbols`. */
  grid: Grid;
  tallies: Tally[];
  symbols: string[];
  /** How many rows of text follow the table. */
  footnotes: number;
}

const MOST_EXAMPLES = 10;
/** More rows of text than this in a run are not notes. */
const MOST_NOTES = 1000;

export function scanRows(source: Source, layout: Layout, decimal: DecimalMark, remarks: Remarks): Scan {
  const { headers, dates, symbolColumn, valueColumns, start } = layout;
  const width = headers.length;
  const grid = new Grid(width + 1);
  const tallies = headers.map((_, j): Tally => ({
    numbers: 0,
    texts: 0,
    percentSigns: false,
    percentFormat: source.percentColumns?.has(j) ?? false,
  }));
  const symbols = new Map<string, number>();
  const values = new Float64Array(width + 1);
  const decode = crspDecoder(headers, decimal);
  const short = { count: 0, first: 0 };
  const fullLength = Math.min(width, Math.max(...layout.sample.map((row) => row.length)));

  function store(written: Cell[], number: number, stamp: number): void {
    if (written.length > layout.mostCells) refuseExtraCells(written, number, width, layout.mostCells);
    const row = decode ? decode(written) : written;
    if (row.length < fullLength && source.delimiter && short.count++ === 0) short.first = number;
    for (let k = 0; k < valueColumns.length; k++) {
      const j = valueColumns[k];
      const tally = tallies[j];
      const value = j < row.length ? parseNumber(row[j], decimal) : MISSING;
      values[j] = value;
      if (value < NOT_A_NUMBER) {
        if (tally.numbers++ < MOST_EXAMPLES && String(row[j]).includes("%")) tally.percentSigns = true;
      } else if (value === NOT_A_NUMBER && tally.texts++ < MOST_EXAMPLES) {
        (tally.examples ??= new Map()).set(grid.length, detached(String(row[j]).slice(0, 80)));
      }
    }
    if (dates) values[dates.columns[0]] = stamp;
    if (symbolColumn >= 0) values[symbolColumn] = symbolIndex(symbols, String(row[symbolColumn] ?? "").trim());
    values[width] = number;
    grid.add(values);
  }

  // Rows that are not data wait: they are notes if the file ends, and faults if the data goes on.
  let waiting: { row: Cell[]; number: number }[] = [];
  const leadColumn = valueColumns.find((j) => layout.sample.some((row) => kindOf(row[j]) === "number")) ?? 0;
  const isNote = (row: Cell[]): boolean =>
    parseNumber(row[leadColumn] ?? "", decimal) === NOT_A_NUMBER ||
    (row.length < fullLength &&
      !row.some((cell) => kindOf(cell) === "number") &&
      row.some((cell) => kindOf(cell) === "text"));
  const flush = (): void => {
    for (const { row, number } of waiting) {
      if (repeatsHeader(row, layout)) continue;
      if (!dates) store(row, number, NaN);
      else if (hasNumbers(row, layout) || /^\W*\d/.test(String(row[dates.columns[0]]))) refuseDate(row, number, layout);
      else if (skippedInside++ === 0)
        remarks.warnings.push(
          `Skipped row ${number}, ${quoted(row.join(" "))}, and any others with neither a date nor a number.`,
        );
    }
    waiting = [];
  };
  let skippedInside = 0;
  let number = 0;
  let secondTable = false;
  file: for (const batch of source.batches()) {
    for (const row of batch) {
      if (++number <= start) continue;
      const stamp = dates ? dates.stampOf(row) : 0;
      if (stamp === Infinity && hasNumbers(row, layout)) refuseDate(row, number, layout);
      if (!(stamp < Infinity) || (!dates && isNote(row)) || (!dates && isBlank(row[0]))) {
        if (row.every(isBlank) || isComment(row)) continue;
        if (dates || isNote(row)) {
          if (waiting.push({ row, number }) > MOST_NOTES) flush();
          continue;
        }
      }
      if (waiting.length > 0) {
        secondTable = startsAnotherTable(
          waiting.map(({ row }) => row),
          layout,
        );
        if (secondTable) break file;
        flush();
      }
      store(row, number, stamp);
    }
    checkLimit("rows", number);
  }

  if (secondTable) {
    remarks.warnings.push(
      `Read only the first table. Another starts at row ${waiting[0].number} (${quoted(waiting[0].row.join(" ").trim())}); to read it, save it by itself.`,
    );
  } else if (waiting.length > 0) {
    const [{ row, number }] = waiting;
    const lead = String(row[dates?.columns[0] ?? leadColumn] ?? "");
    const isDated = ({ row }: { row: Cell[] }): boolean => looksLikeDate(row[dates!.columns[0]]);
    // A last row that starts like data is faulty data, not a note.
    if (
      dates &&
      (/^\W*\d/.test(lead) || lead === UNSAVED_FORMULA || (waiting.length > 1 && waiting.slice(0, 2).every(isDated))) &&
      hasNumbers(row, layout)
    )
      refuseDate(row, number, layout);
    if (
      !dates &&
      (/^\W*\d\S*$/.test(lead) || lead === UNSAVED_FORMULA || (leadColumn > 0 && !isBlank(row[0]) && lead !== ""))
    )
      flush();
    else {
      const doubtful =
        hasNumbers(row, layout) || (!dates && grid.length > 0 && number === grid.at(grid.length - 1, width) + 1);
      (doubtful ? remarks.warnings : remarks.notes).push(
        `Skipped ${counted(waiting.length, "row")} below the table, from row ${number} (${quoted(row.join(" ").trim())}).`,
      );
    }
  }
  if (short.count > 0) {
    remarks.warnings.push(
      `Found ${counted(short.count, "row")} with too few cells (the first is row ${short.first}), and took the last cells as missing. Check that the file is not cut off.`,
    );
  }
  return { grid, tallies, symbols: [...symbols.keys()], footnotes: secondTable ? 0 : waiting.length };
}

function symbolIndex(symbols: Map<string, number>, symbol: string): number {
  const known = symbols.get(symbol);
  if (known !== undefined) return known;
  checkLimit("symbols", symbols.size + 1);
  symbols.set(detached(symbol), symbols.size);
  return symbols.size - 1;
}

/** A copy: a slice would keep the whole piece of the file that it came from in memory. */
function detached(text: string): string {
  return text.split("").join("");
}

function hasNumbers(row: Cell[], { valueColumns }: Layout): boolean {
  return valueColumns.some((j) => kindOf(row[j]) === "number");
}

function repeatsHeader(row: Cell[], { headerRows }: Layout): boolean {
  const key = (cells: Cell[]): string => cells.join("").replace(/\s/g, "").toLowerCase();
  return headerRows.some((header) => key(header) === key(row));
}

/** A new header, or the old one under a title. The old one alone is what joining two files leaves. */
function startsAnotherTable(rows: Cell[][], layout: Layout): boolean {
  if (layout.headerRows.length === 0 || rows.every((row) => repeatsHeader(row, layout))) return false;
  const last = rows[rows.length - 1];
  const isHeader =
    last.filter((cell) => kindOf(cell) === "text").length >= 2 && !last.some((cell) => /^\W*\d/.test(String(cell)));
  return repeatsHeader(last, layout) || (isHeader && (layout.dates !== undefined || rows.length > 1));
}

function refuseDate(row: Cell[], number: number, { dates, headers }: Layout): never {
  const [column] = dates!.columns;
  const where = `Row ${number}, column ${quoted(headers[column].name)}`;
  if (row[column] === UNSAVED_FORMULA) throw new TailpoolError(`${where}: ${UNSAVED_FORMULAS}`);
  const cause = isBlank(row[column]) ? "the date is missing" : `${quoted(row[column])} is not a date`;
  throw new TailpoolError(`${where}: ${cause}. Correct or remove the row.`);
}

/** Remarks may follow a row; a number there means that the cells have slipped. */
function refuseExtraCells(row: Cell[], number: number, width: number, most: number): void {
  if (!row.slice(most).some((cell) => kindOf(cell) === "number")) return;
  throw new TailpoolError(
    `Row ${number} has ${row.length} cells, but the table has ${counted(width, "column")}. If its numbers contain ` +
      "the delimiter, put them in quotes; otherwise give every column a name.",
  );
}
