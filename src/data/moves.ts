// From the values in a series' rows to its returns, with their dates, unit, range and realized measure.
import { option } from "../common/mentions.js";
import { log } from "../wasm/elementary.js";
import type { Asset } from "./assets.js";
import { additive, gatherBars, gatherReturns, periodEnds, realizedVariances, sums } from "./gather.js";
import { datesOf, type History } from "./history.js";
import { differences, isLevel } from "./levels.js";
import type { ReadSeriesOptions } from "./options.js";
import { periodOf } from "./period.js";
import {
  findQuantity,
  findUnit,
  isNamedLogs,
  type Measured,
  pricesOf,
  type Quantity,
  withLossesNegative,
} from "./quantity.js";
import type { Series } from "./series.js";
import { rangeOf, readBars, readRealized } from "./side-columns.js";
import { calendarSuspicions, suspicionsOf } from "./suspicions.js";
import type { Table } from "./table/table.js";
import { checkReturns, isPlainlyPrices } from "./values.js";
import { counted, type Remarks } from "./wording.js";

type Moves = Omit<Series, "notes" | "warnings"> & { input: Quantity; realizedName: string | null; rows: Int32Array };

export function readMoves(
  table: Table,
  asset: Asset,
  history: History,
  subject: string,
  options: ReadSeriesOptions,
  remarks: Remarks,
): Moves {
  const { column } = asset;
  const values = table.grid.column(column, history.rows);
  const input = quantityOf(table, column, values, options, remarks);
  const closes = input === "prices" ? pricesOf(table, column, history.rows, values, remarks) : values;
  const ends = periodEnds(table, history, options.period, remarks);

  // A price or a level has no move in its first period, which only gives the close to start from.
  const start = input === "returns" ? 0 : (ends?.[0] ?? 0) + 1;
  const rows = history.rows.subarray(start);
  const changesOf = input === "prices" ? logReturns : differences;
  const fine =
    input === "returns" ? withLossesNegative(table, column, values, remarks) : changesOf(closes.subarray(start - 1));
  checkReturns(fine, `The ${subject}`);
  const fineDates = ends && input !== "returns" ? undefined : datesOf(table, rows, history.intraday);
  let measured: Measured = { unit: input === "prices" ? "percent" : (options.unit ?? "money") };
  if (input === "returns") measured = findUnit(table, [column], [fine], fineDates, options, remarks);
  const inLogs =
    input === "prices" || (options.compounding ? options.compounding === "log" : isNamedLogs(table, column));
  const bars = readBars(table, asset, rows, input);
  const moves = input === "returns" && (bars || ends) ? additive(fine, measured.unit, inLogs) : fine;
  const given = readRealized(table, asset, rows, options.realized, remarks);

  let series: Pick<Series, "returns" | "dates" | "realized" | "range">;
  let lastRows = rows;
  if (!ends) {
    const range = bars && rangeOf(table, { ...bars, moves }, rows, remarks);
    series = { returns: fine, dates: fineDates, realized: given?.values, range };
  } else {
    const own = ends.filter((end) => end >= start).map((end) => end - start);
    const finer = {
      stamps: Float64Array.from(rows, (row) => table.stamps![row]),
      intraday: history.intraday,
      moves,
      bars,
    };
    const { extremes, ...gathered } = gatherBars(finer, own);
    lastRows = own.map((end) => rows[end]);
    series = {
      returns:
        input === "returns"
          ? gatherReturns(fine, own, measured.unit, inLogs)
          : changesOf(Float64Array.from(ends, (end) => closes[end])),
      dates: datesOf(table, lastRows, false),
      realized: given ? sums(given.values, own, 0) : realizedVariances(finer, own),
      range: rangeOf(
        table,
        gathered,
        extremes.map((t) => rows[t]),
        remarks,
      ),
    };
    checkReturns(series.returns, `The ${subject}, by ${options.period},`);
    const squared = history.intraday ? "five-minute and overnight moves" : "moves";
    remarks.notes.push(
      `Gathered ${counted(history.rows.length, "row")} into ${counted(ends.length, options.period!)}, each with its range and ` +
        `${given ? "the sum of its realized measures" : `a realized variance from its squared ${squared}`}.`,
    );
  }

  const { returns, dates, realized, range } = series;
  const period = options.period ?? periodOf(dates);
  if (!ends && period && period !== "day" && period !== "bar") remarks.notes.push(`Each row is a ${period}.`);
  const prices = input !== "prices" ? undefined : ends ? Float64Array.from(ends, (end) => closes[end]) : closes;
  remarks.warnings.push(
    ...suspicionsOf(table, lastRows, returns, prices, input === "levels"),
    ...calendarSuspicions(table, ends ? lastRows : history.rows, period),
  );
  return {
    returns,
    ...measured,
    ...(input !== "levels" && measured.unit !== "money" && { compounding: inLogs ? "log" : "simple" }),
    ...(dates && { dates, period }),
    ...(realized && { realized }),
    ...(range && { range }),
    input,
    realizedName: given?.name ?? null,
    rows: lastRows,
  };
}

function quantityOf(
  table: Table,
  column: number,
  values: Float64Array,
  options: ReadSeriesOptions,
  remarks: Remarks,
): Quantity {
  if (options.input === "returns" && isPlainlyPrices(values)) {
    remarks.warnings.push(
      `${option("input", "returns")} was given, but the values are all positive and move slowly, as prices do.`,
    );
  }
  if (options.input) return options.input;
  return isLevel(table, column, values, options, remarks) ? "levels" : findQuantity(table, column, values, remarks);
}

function logReturns(prices: Float64Array): Float64Array {
  const returns = new Float64Array(Math.max(prices.length - 1, 0));
  for (let t = 0; t < returns.length; t++) returns[t] = 100 * log(prices[t + 1] / prices[t]);
  return returns;
}
