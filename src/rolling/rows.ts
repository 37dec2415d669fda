import type { Series } from "../data/series.js";
import { type Component, type Forecasts, type Risk, rowCount } from "./forecasts.js";

/** The same forecasts without the rows before the day `first`. The arrays are views, not copies. */
export function startingAt(forecasts: Forecasts, first: number): Forecasts {
  const skipped = first - forecasts.first;
  if (skipped === 0) return forecasts;
  const rows = rowCount(forecasts);
  const cut = <T extends Float64Array | Uint8Array>(values: T): T => values.subarray(skipped) as T;
  const cutTable = (values: Float64Array): Float64Array => values.subarray((skipped * values.length) / rows);
  const cutEach = (columns: Record<string, Float64Array>): Record<string, Float64Array> =>
    Object.fromEntries(Object.entries(columns).map(([key, values]) => [key, cut(values)]));
  const cutRisk = (risk: Risk): Risk => ({ ...risk, var: cut(risk.var), es: risk.es && cut(risk.es) });
  const cutComponent = ({ law, mean, sd, shape }: Component): Component => ({
    law,
    mean: cut(mean),
    sd: cut(sd),
    shape: cutTable(shape),
  });
  const { risk, lastDayRisk, density, normalScores, sumLaws, inSample, weights, diagnostics } = forecasts;
  const { failed, limited, zerosAdjusted } = forecasts;
  return {
    ...forecasts,
    first,
    risk: risk.map(cutRisk),
    lastDayRisk: lastDayRisk?.map(cutRisk),
    density: density && {
      components: density.components.map(cutComponent),
      weights: density.weights && cutTable(density.weights),
      logScores: cut(density.logScores),
      censoredScores: cutEach(density.censoredScores),
    },
    normalScores: normalScores && cut(normalScores),
    sumLaws: sumLaws?.map(cutComponent),
    failed: failed && cut(failed),
    limited: limited && cut(limited),
    zerosAdjusted: zerosAdjusted && cut(zerosAdjusted),
    inSample: inSample && {
      ...inSample,
      logLikelihood: cut(inSample.logLikelihood),
      observations: cut(inSample.observations),
    },
    weights: weights?.map((set) => ({ ...set, values: cutTable(set.values) })),
    diagnostics: diagnostics && cutEach(diagnostics),
  };
}

/** The series as it was after so many returns, without their dates. The arrays are views. */
export function seriesUntil(series: Series, observations: number): Series {
  return mapArrays({ ...series, dates: undefined }, (values) => values.subarray(0, observations));
}

/** The same forecasts as they were after so many returns. */
export function endingAt(forecasts: Forecasts, observations: number): Forecasts {
  const { series, ...columns } = forecasts;
  const [rows, later] = [rowCount(forecasts), series.returns.length - observations];
  if (later <= 0) return forecasts;
  const cut = mapArrays(columns, (values) => values.subarray(0, values.length - later * widthOf(values, rows)));
  return { ...cut, series: seriesUntil(series, observations) };
}

export function firstRows(forecasts: Forecasts, count: number): Omit<Forecasts, "series"> {
  const rows = rowCount(forecasts);
  return mapArrays({ ...forecasts, series: undefined }, (values) => values.subarray(0, count * widthOf(values, rows)));
}

type Column = Float64Array | Uint8Array;

/** A table has several entries for each row. A column of scores has one, but none for the last rows. */
function widthOf(values: Column, rows: number): number {
  return Math.ceil(values.length / rows);
}

function mapArrays<T>(value: T, change: (values: Column) => Column): T {
  if (value instanceof Float64Array || value instanceof Uint8Array) return change(value) as T;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, change)) as T;
  const changed = { ...value };
  for (const key in changed) changed[key] = mapArrays(changed[key], change);
  return changed;
}
