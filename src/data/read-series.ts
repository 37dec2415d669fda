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
import { besideRegressors, openRegressors, type Regressors, unaskedColumns, withRegressors } from "./regressors.js";

/** Reads one asset's returns from a file's bytes, its text or its rows. Prices become 100 × log returns. */
export function readSeries(input: TableInput, options: ReadSeriesOptions = {}): Series {
  checkOptions("readSeries", options);
  const table = readTable(input, options);
  const file = openFile(table, options);
  return seriesOf(file, chooseAsset(table, file.assets, options.column), true);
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
  const file = openFile(table, options);
  const all = file.assets;
  const assets = options.column === undefined ? all : chooseAssets(table, all, options.column);
  const others = passedOver(table, all)
    .map((j) => table.headers[j].name)
    .filter((name) => !file.regressors.keys.has(name));
  if (options.column === undefined && others.length > 0) {
    table.warnings.push(
      `Read only the column ${quoted(all[0].name)}. To take one of ${listed(others)}, give ${option("column")}.`,
    );
  }
  return eachOf(file, assets);
}

/** As `readSeries` where that has no choice to make, and otherwise every series to choose from. */
export function readOneOrEach(input: TableInput, options: ReadSeriesOptions): Series | EachSeries {
  const table = readTable(input, options);
  const file = openFile(table, options);
  const all = file.assets;
  const assets = options.column === undefined ? withValues(table, all) : chooseAssets(table, all, options.column);
  return assets.length === 1 ? seriesOf(file, assets[0]) : eachOf(file, assets);
}

/** What all the series of a file share. */
interface OpenFile {
  table: Table;
  options: ReadSeriesOptions;
  assets: Asset[];
  choices: Choices;
  regressors: Regressors;
}

function openFile(table: Table, options: ReadSeriesOptions): OpenFile {
  const all = findAssets(table);
  const regressors = openRegressors(table, options);
  const assets = options.column === undefined ? besideRegressors(table, all, regressors) : all;
  return { table, options, assets, choices: choicesIn(table, all), regressors };
}

function eachOf(file: OpenFile, assets: Asset[]): EachSeries {
  return {
    names: assets.map(({ name }) => name),
    *[Symbol.iterator]() {
      for (const asset of assets) {
        let outcome: SeriesOutcome;
        try {
          outcome = { name: asset.name, series: seriesOf(file, asset) };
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

function seriesOf({ table, options, choices, regressors }: OpenFile, asset: Asset, keepsSpare = false): Series {
  const { name, column } = asset;
  const remarks: Remarks = { notes: [], warnings: [...table.warnings] };
  const history = findHistory(table, [column], asset.rows, options);
  const subject = `column ${quoted(table.headers[column].name)}${asset.symbol === undefined ? "" : ` of ${quoted(asset.symbol)}`}`;
  const { input, realizedName, rows, ...moves } = readMoves(table, asset, history, subject, options, remarks);
  const { returns, dates } = moves;
  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  const notes = [`Read ${subject} as ${input}: ${counted(returns.length, MOVE_NAMES[input])}${span}.`];
  const others = asset.columns
    .filter((j) => j !== column && !["open", "high", "low", "realized", "other"].includes(table.headers[j].role!))
    .map((j) => table.headers[j].name)
    .filter((name) => !regressors.keys.has(name));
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
  const columns = keepsSpare ? unaskedColumns(table, asset, rows) : {};
  const series = { name, ...moves, ...(Object.keys(columns).length > 0 && { columns }), ...remarks, reading };
  return withRegressors(series, table, asset, rows, regressors);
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
