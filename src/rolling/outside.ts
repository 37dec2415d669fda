// Forecasts made elsewhere, put into the form of our own.
import { TailpoolError } from "../common/errors.js";
import { checkAlphas } from "../common/options.js";
import type { Series, Unit } from "../data/series.js";
import { toSeries } from "../data/to-series.js";
import { sizeWarnings } from "../data/values.js";
import { shapeOf } from "../models/distribution.js";
import { lawNamed } from "../models/laws.js";
import { riskOf, scoreDensity } from "./density.js";
import { type Component, type Forecasts, lastDayOutcomes, type Risk } from "./forecasts.js";
import { inLogs } from "./position.js";

type Numbers = ArrayLike<number>;

/**
 * Forecasts, one for each of the `returns`, and one more for the day after them if there is one. Beside our own
 * forecasts, the returns must be the last of that series.
 */
export interface OutsideForecasts {
  name?: string;
  returns: Numbers;
  dates?: string[];
  unit?: Unit;
  /** One tail probability with `var`; with a density, one or several. */
  alpha: number | readonly number[];
  /** Quantiles and tail means of the return: negative for a loss. */
  var?: Numbers;
  es?: Numbers;
  /** In place of `var` and `es`. A single number holds for every day. */
  density?: {
    law: string;
    mean?: number | Numbers;
    sd: number | Numbers;
    parameters?: Record<string, number | Numbers>;
  };
}

export type ForecastsInput = Forecasts | OutsideForecasts;

/**
 * Checks that all forecast one series, and puts them on the longest copy of it. Compounded forecasts come back as logs.
 * With a `horizon`, each of the outside `returns` is that of so many days.
 */
export function toForecasts(inputs: ForecastsInput | readonly ForecastsInput[], horizon = 1): Forecasts[] {
  const given = [inputs].flat();
  if (given.length === 0 || !given.every((input) => typeof input === "object" && input !== null)) {
    throw new TailpoolError("Give forecasts from roll or combine, or objects of { returns, alpha, var, es }.");
  }
  const list = given.map((input) => (isOurs(input) ? inLogs(input) : input));
  const own = list.map((input) => (isOurs(input) ? input.series : seriesOf(input)));
  const series = own.reduce((longest, other) => (other.returns.length > longest.returns.length ? other : longest));
  const ours = list.find(isOurs);
  const forecasts = list.map((input, i) => {
    const name = input.name ?? (list.length === 1 ? "forecasts" : `forecasts ${i + 1}`);
    const shift = series.returns.length - own[i].returns.length;
    if (
      !own[i].returns.every((value, day) => Math.abs(value - series.returns[shift + day]) <= 1e-9 * Math.abs(value))
    ) {
      throw new TailpoolError(
        `"${name}" forecasts other returns than the rest. All must end on the same day of one series.`,
      );
    }
    if (isOurs(input)) return { ...input, series, first: input.first + shift };
    const window = ours?.window ?? { length: 1, expanding: true };
    if (horizon === 1) return adopt(input, { name, series, first: shift, horizon, window, warnings: [] });
    if (ours)
      throw new TailpoolError(`Beyond one day, "${name}" cannot be set beside "${ours.name}". Evaluate them apart.`);
    // The first horizons began before the first return.
    const first = shift - horizon + 1;
    return adopt(input, { name, series, first, horizon, window, outcomes: series.returns, warnings: [] });
  });
  for (const [i, { name, horizon: own }] of forecasts.entries()) {
    if (own !== forecasts[0].horizon) throw new TailpoolError(`"${name}" has another horizon than the rest.`);
    if (forecasts.findIndex((other) => other.name === name) < i) {
      throw new TailpoolError(`Two forecasts are named "${name}". Rename one.`);
    }
  }
  return forecasts;
}

function isOurs(input: ForecastsInput): input is Forecasts {
  if (!("series" in input && "risk" in input)) return false;
  if (input.series?.returns instanceof Float64Array) return true;
  throw new TailpoolError(
    "These forecasts have lost their typed arrays, as JSON makes them do. Copy them with structuredClone, or give { returns, alpha, var, es }.",
  );
}

function seriesOf({ returns, dates, unit }: OutsideForecasts): Series {
  return toSeries({ returns, dates, unit });
}

type Basis = Pick<Forecasts, "name" | "series" | "first" | "horizon" | "window" | "outcomes" | "warnings">;

function adopt(input: OutsideForecasts, basis: Basis): Forecasts {
  const days = input.returns.length;
  if (input.alpha === undefined) throw new TailpoolError(`"${basis.name}" needs its alpha, such as 0.01.`);
  const alphas = checkAlphas(input.alpha);
  const rows = days + basis.horizon;
  /** Rows without an outcome are NaN, but for the last if the time after the returns has a forecast. */
  const column = (label: string, values: number | Numbers | undefined): Float64Array => {
    if (Number.isFinite(values)) return new Float64Array(rows).fill(values as number);
    const given = typeof values === "object" && values !== null ? Array.from(values) : [];
    if ((given.length !== days && given.length !== days + 1) || !given.every(Number.isFinite)) {
      throw new TailpoolError(
        `"${basis.name}" needs ${label} as ${days} finite numbers, one for each return, or one more.`,
      );
    }
    const ahead = (row: number): number => (row === rows - 1 ? (given[days] ?? NaN) : NaN);
    return Float64Array.from({ length: rows }, (_, row) => (row < days ? given[row] : ahead(row)));
  };
  if (input.density) {
    const mixture = { components: [componentOf(input.density, column, basis.name)] };
    return { ...basis, risk: riskOf(mixture, alphas), ...scoreDensity(mixture, basis, []) };
  }
  if (alphas.length > 1) throw new TailpoolError(`"${basis.name}" has one var, so it takes one alpha.`);
  const risk: Risk = {
    alpha: alphas[0],
    var: column("var", input.var),
    ...(input.es && { es: column("es", input.es) }),
  };
  const returns = lastDayOutcomes(basis);
  const below = returns.filter((value, row) => value < risk.var[row]).length;
  if (below > days / 2 && risk.var.subarray(0, days).every((value) => value > 0)) {
    throw new TailpoolError(`The var of "${basis.name}" is positive throughout. Give a loss as a negative return.`);
  }
  const warnings = sizeWarnings(returns, risk.var);
  if (risk.es?.some((es, row) => es > risk.var[row])) {
    warnings.push(`The ES of "${basis.name}" is at times a smaller loss than its VaR, which no distribution allows.`);
  }
  return { ...basis, risk: [risk], warnings };
}

function componentOf(
  { law, mean = 0, sd, parameters = {} }: NonNullable<OutsideForecasts["density"]>,
  column: (label: string, values: number | Numbers | undefined) => Float64Array,
  name: string,
): Component {
  const entry = lawNamed(law);
  const sds = column("sd", sd);
  if (entry.empirical) throw new TailpoolError(`The law of "${name}" must have a density, and "${law}" has none.`);
  if (sds.some((value) => value <= 0)) throw new TailpoolError(`The sd of "${name}" must be above 0 on every day.`);
  const columns = entry.parameters.map((key): [string, Float64Array] => [key, column(key, parameters[key])]);
  const shapes = Array.from(sds, (_, row) => {
    const onRow = columns.map(([key, values]) => [key, Number.isNaN(values[row]) ? values[0] : values[row]]);
    return shapeOf(entry, Object.fromEntries(onRow));
  });
  return { law, mean: column("mean", mean), sd: sds, shape: Float64Array.from(shapes.flat()) };
}
