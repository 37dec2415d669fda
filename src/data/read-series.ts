import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { checkOptions } from "../options/options.js";
import { type Asset, chooseAsset, chooseAssets, findAssets, numericColumns, passedOver, withValues } from "./assets.js";
import { findHistory, type History, remarkOnHistory } from "./history.js";
import { readMoves } from "./moves.js";
import type { ReadSeriesOptions, TableInput } from "./options.js";
import type { Quantity } from "./quantity.js";
import type { Reading, Series } from "./series.js";
import { readTable, type Table } from "./table/table.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

/** Reads one asset's returns from a file's bytes, its text or its rows. Prices become 100 × log returns. */
export function readSeries(input: TableInput, options: ReadSeriesOptions = {}): Series {
  checkOptions("readSeries", options);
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
export function readEachSeries(input: TableInput, options: ReadSeriesOptions = {}): EachSeries {
  checkOptions("readSeries", options);
  const table = readTable(input, options);
  const all = findAssets(table);
  const assets = options.column === undefined ? all : chooseAssets(table, all, options.column);
  const others = passedOver(table, all).map((j) => table.headers[j].name);
  if (options.column === undefined && others.length > 0) {
    table.warnings.push(
      `Read only the column ${quoted(all[0].name)}. To take one of ${listed(others)}, give ${option("column")}.`,
    );
  }
  return eachOf(table, assets, choicesIn(table, all), options);
}

/** As `readSeries` where that has no choice to make, and otherwise every series to choose from. */
export function readOneOrEach(input: TableInput, options: ReadSeriesOptions): Series | EachSeries {
  const table = readTable(input, options);
  const all = findAssets(table);
  const assets = options.column === undefined ? withValues(table, all) : chooseAssets(table, all, options.column);
  const choices = choicesIn(table, all);
  return assets.length === 1 ? seriesOf(table, assets[0], choices, options) : eachOf(table, assets, choices, options);
}

function eachOf(table: Table, assets: Asset[], choices: Choices, options: ReadSeriesOptions): EachSeries {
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
  const subject = `column ${quoted(table.headers[column].name)}${asset.symbol === undefined ? "" : ` of ${quoted(asset.symbol)}`}`;
  const { input, realizedName, ...moves } = readMoves(table, asset, history, subject, options, remarks);
  const { returns, dates } = moves;
  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  const notes = [`Read ${subject} as ${input}: ${counted(returns.length, MOVE_NAMES[input])}${span}.`];
  const others = asset.columns
    .filter((j) => j !== column && !["open", "high", "low", "realized", "other"].includes(table.headers[j].role!))
    .map((j) => table.headers[j].name);
  if (others.length > 0 && options.column === undefined) {
    notes.push(`${option("column")} picks another column (${listed(others, 8)}).`);
  }
  remarks.notes.unshift(...notes);
  remarks.notes.push(...table.notes);
  remarkOnHistory(table, { ...history, intraday: moves.period === "bar" }, remarks);
  const reading: Reading = {
    ...readingOf(table, history, input),
    ...choices,
    column: table.headers[column].name,
    symbol: asset.symbol ?? null,
    realized: realizedName,
  };
  return { name, ...moves, ...remarks, reading };
}

const MOVE_NAMES = { prices: "percent log return", levels: "difference", returns: "return" };

export function readingOf(
  table: Table,
  { skipped }: Pick<History, "skipped">,
  input: Quantity,
): Omit<Reading, keyof Choices | "column" | "symbol" | "realized"> {
  const { dateOrder = null, decimal, sheet = null, titles, footnotes } = table;
  return { input, dateOrder, decimal, sheet, skipped: { ...skipped, text: titles + footnotes } };
}
