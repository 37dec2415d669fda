// Turns what callers of the library pass into a checked Series or Panel.
import { TailpoolError, unknownName } from "../common/errors.js";
import { checkOption } from "../options/options.js";
import { MEASURES } from "./columns.js";
import { periodOf } from "./period.js";
import { PERCENT_PER_UNIT, PERIODS, type Panel, type Period, type Series, type Unit } from "./series.js";
import { checkReturns, guessUnit, isPlainlyPrices } from "./values.js";

type Numbers = ArrayLike<number>;

/** Returns, oldest first: alone, or with what goes with them. */
export type SeriesInput =
  | Numbers
  | Series
  | {
      returns: Numbers;
      name?: string;
      dates?: readonly string[];
      realized?: Numbers;
      range?: Numbers;
      /** Regressors, by name. */
      columns?: Record<string, Numbers>;
      unit?: Unit;
      period?: Period;
      compounding?: Series["compounding"];
    };

/** Returns, oldest first: one array per asset (under `returns`, or by name), or an array with one row per day. */
export type PanelInput =
  | Panel
  | { returns: readonly Numbers[]; assets?: readonly string[]; dates?: readonly string[]; unit?: Unit }
  | Record<string, Numbers>
  | readonly Numbers[]
  | readonly Record<string, number | string>[];

export function toSeries(data: SeriesInput): Series {
  const given = (isList(data) ? { returns: data } : (data ?? {})) as Partial<Series>;
  if (!isList(given.returns)) {
    throw new TailpoolError(
      "Expected an array of returns, or an object with one as `returns`. For a file, use readSeries.",
    );
  }
  const returns = toReturns(given.returns, "returns", given.unit);
  const series: Series = {
    ...given,
    returns,
    ...timeAndUnit(given, [returns]),
    notes: [...(given.notes ?? [])],
    warnings: [...(given.warnings ?? [])],
  };
  checkOption("compounding", given.compounding);
  for (const key of MEASURES) {
    if (!given[key]) continue;
    const values = toNumbers(given[key], key);
    checkLength(values, key, returns.length);
    const at = values.findIndex((value) => value < 0);
    if (at >= 0) throw new TailpoolError(`${key}[${at}] is ${values[at]}, but it cannot be negative. Correct it.`);
    series[key] = values;
  }
  if (given.columns) {
    const columns = Object.entries(given.columns).map(([name, values]) => [name, toNumbers(values, name)] as const);
    for (const [name, values] of columns) checkLength(values, name, returns.length);
    series.columns = Object.fromEntries(columns);
  }
  return series;
}

export function toPanel(data: PanelInput): Panel {
  const given = byAsset(data);
  if (!given.returns?.length) {
    throw new TailpoolError(
      "Expected the returns of several assets, as named arrays or as one row per day. For a file, use readPanel.",
    );
  }
  const assets = given.assets ? Array.from(given.assets, String) : given.returns.map((_, i) => `asset${i + 1}`);
  if (assets.length !== given.returns.length) {
    throw new TailpoolError(
      `There are ${assets.length} assets but ${given.returns.length} arrays in returns. Give one array per asset.`,
    );
  }
  if (new Set(assets).size < assets.length) {
    const twice = assets.find((name, i) => assets.indexOf(name) < i);
    throw new TailpoolError(`The asset "${twice}" is named twice. Give each asset its own name.`);
  }
  const returns = given.returns.map((values, i) => toReturns(values, assets[i], given.unit));
  returns.forEach((values, i) => checkLength(values, assets[i], returns[0].length));
  return {
    ...given,
    assets,
    returns,
    ...timeAndUnit(given, returns),
    notes: [...(given.notes ?? [])],
    warnings: [...(given.warnings ?? [])],
  };
}

type TimeAndUnit = Pick<Series, "dates" | "period" | "unit" | "unitGuessed">;

function timeAndUnit(given: Partial<TimeAndUnit>, returns: Float64Array[]): TimeAndUnit {
  if (given.period !== undefined && !PERIODS.includes(given.period)) {
    throw unknownName("period", String(given.period), PERIODS);
  }
  const dates = given.dates && toDates(given.dates, returns[0].length);
  const period = given.period ?? periodOf(dates);
  const unit = checkedUnit(given.unit);
  return {
    ...(dates && { dates }),
    ...(period && { period }),
    ...(unit ? { unit } : { unit: guessUnit(returns, dates, period), unitGuessed: true }),
  };
}

export function checkedUnit(unit: Unit | undefined): Unit | undefined {
  const units = Object.keys(PERCENT_PER_UNIT);
  if (unit !== undefined && !units.includes(unit)) throw unknownName("unit", String(unit), units);
  return unit;
}

/** Any form of PanelInput in the shape of a Panel, not yet checked. */
function byAsset(data: unknown): Partial<Panel> {
  if (typeof data !== "object" || data === null) return {};
  if (Array.isArray(data)) {
    const keys = Object.keys(data[0] ?? {});
    const uneven = data.findIndex((row) => typeof row !== "object" || Object.keys(row ?? {}).length !== keys.length);
    if (uneven >= 0) throw new TailpoolError(`Row ${uneven} must hold one return per asset, as every row must.`);
    const named = byAsset(Object.fromEntries(keys.map((key) => [key, data.map((row) => row[key])])));
    return isList(data[0]) ? { returns: named.returns } : named;
  }
  const { returns } = data as Partial<Panel>;
  if (Array.isArray(returns) && isList(returns[0])) return data;
  const { date, dates = date, ...columns } = data as Record<string, never>;
  return { assets: Object.keys(columns), returns: Object.values(columns), ...(isList(dates) && { dates }) };
}

function isList(value: unknown): value is Numbers {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function toNumbers(values: Numbers, name: string): Float64Array {
  if (!isList(values)) throw new TailpoolError(`${name} must be an array of numbers.`);
  for (let t = 0; t < values.length; t++) {
    if (Number.isFinite(values[t])) continue;
    const shown = typeof values[t] === "string" ? `the text "${values[t]}"` : String(values[t]);
    throw new TailpoolError(`${name}[${t}] is ${shown}, not a finite number. Remove or correct it.`);
  }
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

/** A caller who states the unit has said that these are returns. */
function toReturns(values: Numbers, name: string, unit: Unit | undefined): Float64Array {
  const returns = toNumbers(values, name);
  checkReturns(returns, `The array "${name}"`);
  if (unit === undefined && isPlainlyPrices(returns)) {
    throw new TailpoolError(
      `The array "${name}" looks like prices: all positive, and each close to the last. Pass returns, or let ` +
        "readSeries or readPanel take them. If these are returns, state their `unit`.",
    );
  }
  return returns;
}

function toDates(dates: readonly string[], days: number): string[] {
  checkLength(dates, "dates", days);
  for (let t = 0; t < days; t++) {
    if (typeof dates[t] !== "string" || !/^\d{4}-\d\d-\d\d/.test(dates[t])) {
      throw new TailpoolError(`dates[${t}] is not an ISO date. Write it as text, such as "2020-01-31".`);
    }
    if (t > 0 && dates[t] <= dates[t - 1]) {
      throw new TailpoolError(
        `dates[${t}] is ${dates[t]}, not after ${dates[t - 1]}. Give each day once, oldest first.`,
      );
    }
  }
  return dates as string[];
}

function checkLength(values: ArrayLike<unknown>, name: string, days: number): void {
  if (values.length === days) return;
  throw new TailpoolError(`${name} has ${values.length} entries, but there are ${days} returns. Give one per day.`);
}
