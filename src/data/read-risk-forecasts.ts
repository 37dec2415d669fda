// Forecasts made elsewhere: each row has a day's return and the VaR (and ES) that was forecast for that day.
import { TailpoolError, unknownName } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { OptionsOf } from "../options/options.js";
import { namedColumn, numericColumns, rowsBySymbol } from "./assets.js";
import { datesOf, findHistory, remarkOnHistory } from "./history.js";
import type { ReadOptions, TableInput } from "./options.js";
import { periodOf } from "./period.js";
import { findUnit, withLossesNegative } from "./quantity.js";
import type { Period, Unit } from "./series.js";
import { NOT_A_NUMBER } from "./table/cells.js";
import { simplified, withoutUnit } from "./table/headers.js";
import { notANumber, readTable, rowNumber, type Table } from "./table/table.js";
import { isPlainlyPrices, negativeShare, sizeWarnings } from "./values.js";
import { counted, listed, printable, quoted, type Remarks } from "./wording.js";

export type ReadRiskForecastsOptions = OptionsOf<"readRiskForecasts">;

export interface RiskForecasts extends Remarks {
  /** The method of a long table, or else the name of the VaR's column. */
  name: string;
  returns: Float64Array;
  /** Quantiles and tail means of the return: negative for a loss. They may have one more entry, for the day ahead. */
  var: Float64Array;
  es?: Float64Array;
  dates?: string[];
  period?: Period;
  unit: Unit;
  unitGuessed?: boolean;
}

const NAMES = {
  column:
    /^(r|y|actuals?|observed|outcome|reali[sz]ed|(actual|hypo(thetical)?|clean|daily|portfolio|reali[sz]ed)?([ah]?pn?l|pandl|profit(and)?loss|returns?|loss(es)?)(pct|usd|eur|gbp)?)$/,
  // R's rugarch calls a VaR "alpha(1%)".
  var: /(^|[^a-z])(var|value ?at ?risk|quantile)([^a-z]|$)|^alpha ?[(.] ?\d/,
  es: /(^|[^a-z])(es|c ?var|t ?var|etl|cte|(expected ?)?shortfall|expected ?tail ?loss|conditional (var|value at risk))([^a-z]|$)/,
};
const LEVEL = /^(alpha|conf(idence)?(level)?|varlevel|cl)(pct)?$/;
const WORDS = { column: "returns", var: "VaR", es: "ES" };

export function readRiskForecasts(input: TableInput, options: ReadRiskForecastsOptions = {}): RiskForecasts {
  const table = readTable(input, options);
  const remarks: Remarks = { notes: [], warnings: [...table.warnings] };
  const [returnColumn, varColumn, esColumn] = (["column", "var", "es"] as const).map((key) =>
    findColumn(table, key, options, remarks),
  );
  if (returnColumn === undefined || varColumn === undefined) {
    const key = returnColumn === undefined ? "column" : "var";
    const names = numericColumns(table).map((j) => table.headers[j].name);
    throw new TailpoolError(
      `The file has no column of ${WORDS[key]}. Call the columns "return", "var" and, if there is one, "es", or name ` +
        `it with ${option(key)}. The file has: ${listed(names)}.`,
    );
  }
  const { method, among } = selectRows(table, options);
  const history = findHistory(table, [returnColumn, varColumn], among, options);
  const { rows } = history;
  if (rows.length < 2) {
    throw new TailpoolError(
      `The file has too few rows: ${rows.length} with both a return and a VaR. Give a longer history.`,
    );
  }
  const nameOf = (column: number): string => quoted(table.headers[column].name);
  const dates = datesOf(table, rows, history.intraday);
  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  const esPart = esColumn === undefined ? "" : `, ES in ${nameOf(esColumn)}`;
  remarks.notes.push(
    `Read ${counted(rows.length, "day")}${span}: returns in ${nameOf(returnColumn)}, VaR in ${nameOf(varColumn)}${esPart}.`,
  );

  const returns = withLossesNegative(table, returnColumn, table.grid.column(returnColumn, rows), remarks);
  if (isPlainlyPrices(returns)) {
    remarks.warnings.push(
      `Column ${nameOf(returnColumn)} looks like prices. It must hold each day's return, or profit and loss.`,
    );
  }
  const ahead = rowAhead(table, varColumn, among, rows, options);
  const given = table.grid.column(varColumn, withRow(table, varColumn, rows, ahead));
  const isGain = isGainQuantile(given, returns);
  if (isGain) remarks.notes.push("The VaR is positive and most returns exceed it, so it is taken as a gain.");
  const valueAtRisk = isGain ? given : asReturns(given, "VaR", remarks);
  const es =
    esColumn === undefined
      ? undefined
      : readShortfall(table, esColumn, withRow(table, esColumn, rows, ahead), valueAtRisk, isGain, remarks);
  remarks.warnings.push(...sizeWarnings(returns, valueAtRisk));
  const measured = findUnit(table, [returnColumn], [returns], dates, options, remarks);
  remarks.notes.push(...table.notes);
  if (ahead !== undefined) {
    history.skipped.missing--;
    remarks.notes.push(`Row ${rowNumber(table, ahead)} has no return yet, and gives the next forecast.`);
  }
  remarkOnHistory(table, history, remarks);
  const name = printable(method ?? table.headers[varColumn].name);
  return {
    name,
    returns,
    var: valueAtRisk,
    ...(es && { es }),
    ...(dates && { dates, period: periodOf(dates) }),
    ...measured,
    ...remarks,
  };
}

/** The one row after the last return that has a VaR, if there is just one. */
function rowAhead(
  table: Table,
  varColumn: number,
  among: Int32Array | undefined,
  rows: Int32Array,
  options: ReadOptions,
): number | undefined {
  const forecast = findHistory(table, [varColumn], among, options).rows;
  return forecast.at(-2) === rows.at(-1) ? forecast.at(-1) : undefined;
}

function withRow({ grid }: Table, column: number, rows: Int32Array, row?: number): Int32Array {
  if (row === undefined || Number.isNaN(grid.at(row, column))) return rows;
  const longer = new Int32Array(rows.length + 1).fill(row);
  longer.set(rows);
  return longer;
}

function findColumn(
  table: Table,
  key: keyof typeof NAMES,
  options: ReadRiskForecastsOptions,
  { warnings }: Remarks,
): number | undefined {
  const wanted = options[key];
  if (wanted !== undefined) return namedColumn(table, wanted, key);
  const words = (j: number): string =>
    table.headers[j].name
      .replace(/VaR/g, " var ")
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .replace(/[-_\s]+/g, " ");
  const is = (kind: "var" | "es", j: number): boolean =>
    NAMES[kind].test(words(j)) && !/hit|breach|violat|exce|score|limit|usage|utili[sz]ation|budget/.test(words(j));
  const found = table.valueColumns.filter((j) => {
    if (key !== "column") return is(key, j) && (key === "es" || !is("es", j));
    return (
      !is("var", j) &&
      !is("es", j) &&
      (table.headers[j].role === "return" || NAMES.column.test(simplified(withoutUnit(table.headers[j].name))))
    );
  });
  const { alpha } = options;
  const atLevel = found.filter(
    (j) => key === "column" || alpha === undefined || levelFits(table.headers[j].name, alpha) !== false,
  );
  const exact = found.filter((j) => simplified(table.headers[j].name) === key);
  if (exact.length === 1 && found.every((j) => j === exact[0] || /^lastDay/.test(table.headers[j].name)))
    return exact[0];
  const names = listed(found.map((j) => table.headers[j].name));
  if (atLevel.length === 1 || found.length === 0) return atLevel[0];
  if (atLevel.length === 0 && key === "es") {
    warnings.push(
      `The ES is not tested: ${names} is for another level than ${option("alpha", alpha)}. ${option("es")} uses it anyway.`,
    );
    return undefined;
  }
  if (found.length === 1) {
    warnings.push(
      `The name ${quoted(names)} suggests another level than ${option("alpha", alpha)}. Check ${option("alpha")}.`,
    );
    return found[0];
  }
  throw new TailpoolError(`Several columns could hold the ${WORDS[key]}: ${names}. Choose one with ${option(key)}.`);
}

/** Whether a name such as "var99", "ES 2.5%" or "var_0.01" states this level; undefined if it states none. */
function levelFits(name: string, alpha: number): boolean | undefined {
  const numbers = name
    .replace(/\.+$/, "")
    .match(/\d+([.,_]\d+)?(?![\d.]|[-_ ]?d)/gi)
    ?.map((text) => Number(text.replace(/[,_]/, ".")));
  const spellings = (/\d ?(%|\.\.$)/.test(name) ? [100] : [1, 100, 1000]).flatMap((scale) => [
    scale * alpha,
    scale * (1 - alpha),
  ]);
  return numbers?.some((number) => spellings.some((spelling) => Math.abs(number - spelling) < 1e-9));
}

/** The rows of one method at one level, in a table such as the forecasts.csv that a backtest writes. */
function selectRows(
  table: Table,
  { method, alpha }: ReadRiskForecastsOptions,
): { method?: string; among?: Int32Array } {
  const groups = rowsBySymbol(table) ?? new Map<string, Int32Array>();
  const methods = [...groups.keys()];
  if (method !== undefined && !groups.has(method)) throw unknownName(option("method"), method, methods.map(printable));
  if (method === undefined && methods.length > 1) {
    throw new TailpoolError(
      `The file holds ${methods.length} sets of forecasts. Choose one with ${option("method")}: ${listed(methods)}.`,
    );
  }
  const chosen: string | undefined = method ?? methods[0];
  const rows = groups.get(chosen);
  const column = table.valueColumns.find((j) => LEVEL.test(simplified(table.headers[j].name)));
  if (column === undefined) return { method: chosen, among: rows };
  const levels = [...new Set(table.grid.column(column, rows).map(tailOf))];
  const level = alpha ?? (levels.length === 1 ? levels[0] : NaN);
  const among = (rows ?? new Int32Array(table.grid.length).map((_, row) => row)).filter(
    (row) => tailOf(table.grid.at(row, column)) === tailOf(level),
  );
  if (among.length > 0) return { method: chosen, among };
  throw new TailpoolError(
    `The file has forecasts at alpha ${listed(levels.map(String))}. Choose one with ${option("alpha")}.`,
  );
}

/** 0.01, 1, 0.99 and 99 are the same level. */
function tailOf(level: number): number {
  const share = level >= 1 ? level / 100 : level;
  return Number(Math.min(share, 1 - share).toPrecision(10));
}

/** A positive VaR is nearly always a loss, which few returns exceed. For a steady earner it is a low quantile as it stands. */
function isGainQuantile(valueAtRisk: Float64Array, returns: Float64Array): boolean {
  const below = returns.filter((value, t) => value < valueAtRisk[t]).length;
  return negativeShare(valueAtRisk) < 0.5 && valueAtRisk.some((value) => value > 0) && below < 0.25 * returns.length;
}

function asReturns(values: Float64Array, what: string, { notes, warnings }: Remarks): Float64Array {
  const isLoss = negativeShare(values) < 0.5 && values.some((value) => value > 0);
  if (isLoss) notes.push(`The ${what} is given as a positive loss; its sign was changed, so that a loss is negative.`);
  const signed = isLoss ? values.map((value) => 0 - value) : values;
  const gains = signed.filter((value) => value > 0).length;
  if (gains > 0)
    warnings.push(
      `The ${what} has the opposite sign on ${counted(gains, "day")}, where it forecasts a gain. Check its signs.`,
    );
  return signed;
}

/** An ES with gaps is left out whole: skipping its days could hide violations of the VaR. */
function readShortfall(
  table: Table,
  column: number,
  rows: Int32Array,
  valueAtRisk: Float64Array,
  isGain: boolean,
  remarks: Remarks,
): Float64Array | undefined {
  const given = table.grid.column(column, rows);
  if (given.includes(NOT_A_NUMBER)) throw notANumber(table, rows[given.indexOf(NOT_A_NUMBER)], column);
  const gap = given.findIndex(Number.isNaN);
  if (gap >= 0) {
    remarks.warnings.push(
      `The ES is not tested: it is missing in row ${rowNumber(table, rows[gap])}. Fill it in, or select days with ${option("from")} and ${option("to")}.`,
    );
    return undefined;
  }
  const es = isGain ? given : asReturns(given, "ES", remarks);
  const milder = rows.filter((_, t) => es[t] > valueAtRisk[t]);
  if (milder.length > 0) {
    remarks.warnings.push(
      `The ES is a smaller loss than the VaR on ${counted(milder.length, "day")} (the first is row ${rowNumber(table, milder[0])}), ` +
        "which no distribution allows. Check that the columns are not swapped and have the same level.",
    );
  }
  return es;
}
