// The columns that a series brings along as regressors: from its own file, or joined by date from another.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { type Asset, chooseAsset, findAssets, namedColumn, numericColumns } from "./assets.js";
import { MEASURES } from "./columns.js";
import { datesOf, findHistory } from "./history.js";
import type { ReadSeriesOptions } from "./options.js";
import type { Series } from "./series.js";
import { NOT_A_NUMBER } from "./table/cells.js";
import { notANumber, readTable, type Table } from "./table/table.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

/** So many further columns are kept without being asked for. */
const MOST_UNASKED = 8;

/** A column of the other file. */
interface Joined {
  dates: string[];
  values: Float64Array;
}

export interface Regressors {
  /** By name, the option that asked for it. */
  keys: Map<string, string>;
  joined: Map<string, Joined>;
}

/** Reads the other file once, however many series it serves. */
export function openRegressors(table: Table, options: ReadSeriesOptions): Regressors {
  const keys = new Map(
    (["meanRegressors", "volRegressors"] as const).flatMap((key) =>
      [options[key] ?? []].flat().map((name) => [name, key] as const),
    ),
  );
  const joined = new Map<string, Joined>();
  if (options.with === undefined) return { keys, joined };
  return aboutOtherFile(() => {
    const other = readTable(options.with!, {});
    if (!other.stamps || !table.stamps) throw new TailpoolError("It is joined by date, so both files need dates.");
    table.warnings.push(...other.warnings.map((warning) => `In the file of ${option("with")}: ${warning}`));
    const assets = findAssets(other);
    const fromOther = (name: string): boolean =>
      columnNamed(other, name) !== undefined || (columnNamed(table, name) === undefined && !isMeasure(name));
    // With none named, the caller will name them to the model.
    const all =
      assets[0].symbol === undefined
        ? numericColumns(other).map((j) => other.headers[j].name)
        : assets.map(({ name }) => name);
    for (const name of keys.size > 0
      ? [...keys.keys()].filter(fromOther)
      : all.slice(0, MOST_UNASKED).filter((name) => !isMeasure(name))) {
      const { column, rows: among } = chooseAsset(other, assets, name, keys.get(name) ?? "with");
      const { rows, intraday } = findHistory(other, [column], among, { input: "levels" });
      joined.set(name, { dates: datesOf(other, rows, intraday)!, values: other.grid.column(column, rows) });
      if (columnNamed(table, name) !== undefined)
        table.notes.push(`Both files have ${quoted(name)}; the regressor is that of ${option("with")}.`);
    }
    if (joined.size === 0) table.warnings.push(`No regressor comes from the file of ${option("with")}.`);
    return { keys, joined };
  });
}

function aboutOtherFile<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof TailpoolError) error.message = `In the file of ${option("with")}: ${error.message}`;
    throw error;
  }
}

const isMeasure = (name: string): boolean => (MEASURES as readonly string[]).includes(name);

function columnNamed({ headers, valueColumns }: Table, name: string): number | undefined {
  return valueColumns.find((j) => headers[j].name.toLowerCase() === name.trim().toLowerCase());
}

/** The assets that are no regressor, if that leaves any. */
export function besideRegressors(table: Table, assets: Asset[], { keys, joined }: Regressors): Asset[] {
  const taken = [...keys.keys()].filter((name) => !joined.has(name)).map((name) => columnNamed(table, name));
  const others = assets.filter(({ column }) => !taken.includes(column));
  return others.length > 0 ? others : assets;
}

/** Complete columns that the reader has no use for, so that a model can name them later. */
export function unaskedColumns(table: Table, asset: Asset, rows: Int32Array): Record<string, Float64Array> {
  const { headers, grid } = table;
  const spare = asset.columns.filter(
    (j) => j !== asset.column && headers[j].role === undefined && !isMeasure(headers[j].name),
  );
  const columns = spare.slice(0, MOST_UNASKED).map((j) => [headers[j].name, grid.column(j, rows)] as const);
  return Object.fromEntries(columns.filter(([, values]) => values.every(Number.isFinite)));
}

/** `rows` are those of the returns. No value comes from a later row, so the series starts where every regressor has one. */
export function withRegressors(
  series: Series,
  table: Table,
  asset: Asset,
  rows: Int32Array,
  { keys, joined }: Regressors,
): Series {
  const columns = new Map<string, Float64Array>();
  for (const [name, column] of joined) columns.set(name, joinedTo(series, name, column));
  for (const [name, key] of keys) {
    if (joined.has(name) || (isMeasure(name) && columnNamed(table, name) === undefined)) continue;
    columns.set(name, ownColumn(table, namedColumn(table, name, key, asset.columns), rows, series));
  }
  if (columns.size === 0) return series;
  let first = 0;
  for (const [name, values] of columns) {
    const known = values.findIndex(Number.isFinite);
    if (known < 0)
      throw new TailpoolError(
        `The regressor ${quoted(name)} has no value on or before any of the series' rows. Check its dates.`,
      );
    const measure = isMeasure(name) && series[name as (typeof MEASURES)[number]];
    if (measure && measure.some((value, t) => value !== values[t])) {
      throw new TailpoolError(
        `The regressor ${quoted(name)} has the name of the series' own measure. Give its column another name.`,
      );
    }
    if (known > first) {
      series.warnings.push(
        `The regressor ${quoted(name)} begins late, so the first ${counted(known, "return")} ${known === 1 ? "is" : "are"} left out.`,
      );
    }
    first = Math.max(first, known);
  }
  series.notes.push(`Regressors: ${listed([...columns.keys()])}. A row's value acts on the next row.`);
  const days = series.returns.length;
  const cut = ([key, value]: [string, unknown]): [string, unknown] => [
    key,
    key === "dates" || (value instanceof Float64Array && value.length === days)
      ? (value as Float64Array).slice(first)
      : value,
  ];
  const all = [...Object.entries(series.columns ?? {}), ...columns];
  return {
    ...(Object.fromEntries(Object.entries(series).map(cut)) as unknown as Series),
    columns: Object.fromEntries(all.map(([name, values]) => [name, values.slice(first)])),
  };
}

/** A gap takes the last value before it; before the first value there is NaN. */
function ownColumn(table: Table, column: number, rows: Int32Array, { dates, warnings }: Series): Float64Array {
  const values = table.grid.column(column, rows);
  const gaps: number[] = [];
  values.forEach((value, t) => {
    if (value === NOT_A_NUMBER) throw notANumber(table, rows[t], column);
    if (Number.isFinite(value) || !Number.isFinite(values[t - 1])) return;
    values[t] = values[t - 1];
    gaps.push(t);
  });
  reportGaps(table.headers[column].name, "is missing", gaps, values.length, { dates, warnings });
  return values;
}

/** Each row takes the latest value that is known at its close. A date without a time counts as the end of that day. */
function joinedTo({ dates, warnings, period }: Series, name: string, other: Joined): Float64Array {
  const closeOf = (date: string): string => (date.length === 10 ? `${date}~` : date);
  const values = new Float64Array(dates!.length).fill(NaN);
  const gaps: number[] = [];
  const isDaily = period === "day" && other.dates[0]?.length === 10;
  let [next, unused] = [0, 0];
  dates!.forEach((date, t) => {
    const before = next;
    while (next < other.dates.length && closeOf(other.dates[next]) <= closeOf(date)) next++;
    if (next === 0) return;
    values[t] = other.values[next - 1];
    const isOnTime = isDaily ? other.dates[next - 1] === date : next > before;
    if (!isOnTime) gaps.push(t);
    if (isDaily && t > 0) unused += next - before - Number(isOnTime);
  });
  reportGaps(name, "has no value of the same date", gaps, values.length, { dates, warnings });
  if (unused > 0)
    warnings.push(
      `The regressor ${quoted(name)} has ${counted(unused, "date")} on which the series has no row. The two calendars differ.`,
    );
  return values;
}

function reportGaps(
  name: string,
  fault: string,
  gaps: number[],
  days: number,
  { dates, warnings }: Pick<Series, "dates"> & Pick<Remarks, "warnings">,
): void {
  if (gaps.length === 0) return;
  const label = (t: number): string => dates?.[t] ?? `return ${t + 1}`;
  warnings.push(
    `The regressor ${quoted(name)} ${fault} in ${counted(gaps.length, "row")} of ${days} (the first is ${label(gaps[0])}); its last earlier value stands in.`,
  );
  const stale = gaps.filter((t, i) => days - t === gaps.length - i);
  if (stale.length > 0) {
    warnings.push(
      `The regressor ${quoted(name)} has no new value from ${label(stale[0])} on, so the next forecast rests on an old one.`,
    );
  }
}
