import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { checkOptionNames } from "../common/options.js";
import { log } from "../wasm/elementary.js";
import { type Asset, chooseAsset, chooseAssets, findAssets, numericColumns, passedOver } from "./assets.js";
import { datesOf, findHistory, type History, remarkOnHistory } from "./history.js";
import { READ_SERIES_OPTIONS, type ReadSeriesOptions, type TableInput } from "./options.js";
import { periodOf } from "./period.js";
import { findQuantity, findUnit, type Measured, pricesOf, type Quantity, withLossesNegative } from "./quantity.js";
import { PERCENT_PER_UNIT, type Reading, type Series } from "./series.js";
import { readRange, readRealized } from "./side-columns.js";
import { calendarSuspicions, suspicionsOf } from "./suspicions.js";
import { type FileInput, readTable, type Table } from "./table/table.js";
import { checkReturns, isPlainlyPrices } from "./values.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

/** Reads one asset's returns from a file's bytes, its text or its rows. Prices become 100 × log returns. */
export function readSeries(input: TableInput, options: ReadSeriesOptions = {}): Series {
  checkOptionNames(options, READ_SERIES_OPTIONS);
  const table = readTable(input, options);
  const assets = findAssets(table);
  return seriesOf(table, chooseAsset(table, assets, options.column), choicesIn(table, assets), options);
}

export type SeriesOutcome =
  { name: string; series: Series; error?: undefined } | { name: string; series?: undefined; error: TailpoolError };

export interface EachSeries extends Iterable<SeriesOutcome> {
  names: string[];
}

/**
 * Every series of a file, each made when its turn comes. A fault of the whole file is thrown at once; a fault of one
 * series is its outcome. `column` picks one series, or the same column of every symbol.
 */
export function readEachSeries(input: FileInput, options: ReadSeriesOptions = {}): EachSeries {
  checkOptionNames(options, READ_SERIES_OPTIONS);
  const table = readTable(input, options);
  const all = findAssets(table);
  const assets = options.column === undefined ? all : chooseAssets(table, all, options.column);
  const choices = choicesIn(table, all);
  const others = passedOver(table, all).map((j) => table.headers[j].name);
  if (options.column === undefined && others.length > 0) {
    table.warnings.push(
      `Read only the column ${quoted(all[0].name)}. To take one of ${listed(others)}, give ${option("column")}.`,
    );
  }
  return {
    names: assets.map(({ name }) => name),
    *[Symbol.iterator]() {
      for (const asset of assets) {
        let outcome: SeriesOutcome;
        try {
          outcome = { name: asset.name, series: seriesOf(table, asset, choices, options) };
        } catch (error) {
          if (!(error instanceof TailpoolError)) throw error;
          outcome = { name: asset.name, error };
        }
        yield outcome;
      }
    },
  };
}

/** What the file offers, for a front end that must let its user choose before a series can be read. */
export function readChoices(input: TableInput, options: ReadSeriesOptions = {}): Choices {
  const table = readTable(input, options);
  return choicesIn(table, findAssets(table));
}

type Choices = Pick<Reading, "series" | "columns" | "sheets">;

export function choicesIn(table: Table, assets: Asset[]): Choices {
  const columns = numericColumns(table).map((j) => table.headers[j].name);
  return { series: assets.map(({ name }) => name), columns, sheets: table.sheets ?? [] };
}

function seriesOf(table: Table, asset: Asset, choices: Choices, options: ReadSeriesOptions): Series {
  const { name, column } = asset;
  const remarks: Remarks = { notes: [], warnings: [...table.warnings] };
  const history = findHistory(table, [column], asset.rows, options);
  const values = table.grid.column(column, history.rows);
  const quantity = options.input ?? findQuantity(table, column, values, remarks);
  if (options.input === "returns" && isPlainlyPrices(values)) {
    remarks.warnings.push(
      `${option("input", "returns")} was given, but the values are all positive and move slowly, as prices do.`,
    );
  }
  const prices = quantity === "prices" ? pricesOf(table, column, history.rows, values, remarks) : undefined;
  const rows = history.rows.subarray(prices ? 1 : 0);
  const returns = prices ? logReturns(prices) : withLossesNegative(table, column, values, remarks);
  const subject = `column ${quoted(table.headers[column].name)}${asset.symbol === undefined ? "" : ` of ${quoted(asset.symbol)}`}`;
  checkReturns(returns, `The ${subject}`);

  const dates = datesOf(table, rows, history.intraday);
  const period = periodOf(dates);
  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  remarks.notes.push(
    `Read ${subject} as ${quantity}: ${counted(returns.length, prices ? "percent log return" : "return")}${span}.`,
  );
  const others = asset.columns.filter(
    (j) => j !== column && !["open", "high", "low", "realized", "other"].includes(table.headers[j].role!),
  );
  if (others.length > 0 && options.column === undefined) {
    remarks.notes.push(
      `${option("column")} picks another column (${listed(
        others.map((j) => table.headers[j].name),
        8,
      )}).`,
    );
  }
  const measured: Measured = prices
    ? { unit: "percent" }
    : findUnit(table, [column], [returns], dates, options, remarks);
  remarks.notes.push(...table.notes);
  remarkOnHistory(table, history, remarks);
  if (period && period !== "day" && period !== "bar") remarks.notes.push(`Each row is a ${period}.`);
  const realized = readRealized(table, asset, rows, options.realized, remarks);
  const moves = prices ? returns : returns.map((value) => value * PERCENT_PER_UNIT[measured.unit]);
  const range = readRange(table, asset, rows, { moves, input: quantity }, remarks);
  remarks.warnings.push(
    ...suspicionsOf(table, rows, returns, prices),
    ...calendarSuspicions(table, history.rows, period),
  );

  const reading: Reading = {
    ...readingOf(table, history, quantity),
    ...choices,
    column: table.headers[column].name,
    symbol: asset.symbol ?? null,
    realized: realized?.name ?? null,
  };
  return {
    name,
    returns,
    ...measured,
    ...(dates && { dates, period }),
    ...(realized && { realized: realized.values }),
    ...(range && { range }),
    ...remarks,
    reading,
  };
}

function logReturns(prices: Float64Array): Float64Array {
  const returns = new Float64Array(Math.max(prices.length - 1, 0));
  for (let t = 0; t < returns.length; t++) returns[t] = 100 * log(prices[t + 1] / prices[t]);
  return returns;
}

export function readingOf(
  table: Table,
  { skipped }: Pick<History, "skipped">,
  input: Quantity,
): Omit<Reading, keyof Choices | "column" | "symbol" | "realized"> {
  const { dateOrder = null, decimal, sheet = null, titles, footnotes } = table;
  return { input, dateOrder, decimal, sheet, skipped: { ...skipped, text: titles + footnotes } };
}
