import { TailpoolError } from "../common/errors.js";
import { numericColumns, rowsBySymbol } from "./assets.js";
import { findHistory } from "./history.js";
import type { ReadOptions, TableInput } from "./options.js";
import { IN_PERCENT } from "./quantity.js";
import { openSource } from "./rows/source.js";
import { NOT_A_NUMBER } from "./table/cells.js";
import { isoOf } from "./table/dates.js";
import { simplified } from "./table/headers.js";
import { notANumber, readTable, rowNumber, type Table } from "./table/table.js";
import { listed, quoted, type Remarks } from "./wording.js";

export interface WeightsTable extends Remarks {
  assets: string[];
  /** One array per date, oldest first, with a weight per asset; just one array if the file has no dates. */
  weights: Float64Array[];
  dates?: string[];
}

/**
 * Reads portfolio weights: rows of asset and weight, with or without a date; or a column per asset, in one row or in
 * dated rows. "25%" is 0.25, an asset without a weight on a date has none, and nothing is scaled to add up to one.
 */
export function readWeights(
  input: TableInput,
  options: Pick<ReadOptions, "dateOrder" | "decimal" | "sheet"> = {},
): WeightsTable {
  const table = readTable(input, options, false);
  const { grid, headers, stamps, notes, warnings } = table;
  const columns = numericColumns(table);
  const symbols = rowsBySymbol(table, true);
  const total = [...(symbols?.keys() ?? [])].slice(1).at(-1) ?? "";
  if (/^(Total|Sum|Summe|Gesamt):?$/.test(total) && symbols?.delete(total))
    notes.push(`Skipped the row ${quoted(total)}.`);
  const holdings = symbols
    ? [...symbols].map(([name, rows]) => ({ name, rows, column: weightColumn(table, columns) }))
    : columns.map((column) => ({ name: headers[column].name, rows: undefined, column }));
  if (
    holdings.length === 0 ||
    (!symbols && (columns.some((j) => headers[j].field === "") || (!stamps && grid.length > 1)))
  ) {
    throw new TailpoolError(
      'The weights must name their assets. Write rows such as "AAPL,0.25", or dated rows under a header of assets.',
    );
  }
  const inPercent = new Set(columns.filter((column) => isInPercent(table, column)));
  const shortRows = findShortRows(table, input, options);
  const byDate = new Map<string, Float64Array>();
  holdings.forEach(({ name, rows, column }, i) => {
    if (rows && !stamps) checkOnce(table, name, rows, column);
    for (const row of findHistory(table, [column], rows, {}).rows) {
      const date = stamps ? isoOf(stamps[row]) : "";
      if (!byDate.has(date)) byDate.set(date, new Float64Array(holdings.length));
      const weight = grid.at(row, column) / (inPercent.has(column) ? 100 : 1);
      byDate.get(date)![i] = shortRows.has(rowNumber(table, row)) ? -Math.abs(weight) : weight;
    }
  });
  const dates = [...byDate.keys()].sort();
  if (dates.length === 0) throw new TailpoolError("The file holds no weights. Give a number for each asset.");
  return {
    assets: holdings.map(({ name }) => name),
    weights: dates.map((date) => byDate.get(date)!),
    ...(stamps && { dates }),
    notes,
    warnings,
  };
}

/** Under "Weight (%)", weights that are all within 1 are decimals nonetheless. */
function isInPercent({ headers, tallies, grid }: Table, column: number): boolean {
  const isNamed = IN_PERCENT.test(simplified(headers[column].name)) && !tallies[column].percentFormat;
  return tallies[column].percentSigns || (isNamed && grid.column(column).some((weight) => Math.abs(weight) > 1));
}

const SHORT = /^\s*(short|sell|s)\s*$/i;
const LONG = /^\s*(long|buy|l|b)\s*$/i;

/** The numbers of the rows that a column of "long" and "short" marks as short. */
function findShortRows(table: Table, input: TableInput, options: ReadOptions): Set<number> {
  const column = table.valueColumns.find((j) => {
    const examples = [...(table.tallies[j].examples?.values() ?? [])];
    const isNamed = /side|direction|short|sell|^l\W?s$|^b\W?s$/i.test(table.headers[j].name);
    // Single letters could as well be ratings or sizes.
    return (
      examples.length > 0 &&
      examples.every((text) => (SHORT.test(text) || LONG.test(text)) && (isNamed || text.length > 2))
    );
  });
  if (column === undefined) return new Set();
  table.notes.push(`Rows that the column ${quoted(table.headers[column].name)} marks as short have negative weights.`);
  const rows = [...openSource(input, options).batches()].flat();
  return new Set(rows.flatMap((row, i) => (SHORT.test(String(row[column])) ? [i + 1] : [])));
}

function weightColumn({ headers }: Table, columns: number[]): number {
  const named = columns.filter((j) => /weight|gewicht|poids|peso|allocation|^w$/i.test(headers[j].name));
  const found = columns.length === 1 ? columns : named;
  if (found.length === 1 && /^(shares|units|quantity|qty|stucke?|anzahl)$/.test(simplified(headers[found[0]].name))) {
    throw new TailpoolError(
      `The column ${quoted(headers[found[0]].name)} counts pieces. Give each asset's share of the portfolio's value, such as 0.25.`,
    );
  }
  if (found.length === 1) return found[0];
  throw new TailpoolError(
    `The weights need one column of numbers, or one called "weight". The file has: ${listed(columns.map((j) => headers[j].name)) || "none"}.`,
  );
}

function checkOnce(table: Table, name: string, rows: Int32Array, column: number): void {
  if (table.grid.at(rows[0], column) === NOT_A_NUMBER) throw notANumber(table, rows[0], column);
  if (rows.length === 1) return;
  throw new TailpoolError(
    `Rows ${rowNumber(table, rows[0])} and ${rowNumber(table, rows[1])} both give a weight for ${quoted(name)}. Keep one.`,
  );
}
