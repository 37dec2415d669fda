// Forecasts made elsewhere, put into the form of our own.
import { TailpoolError } from "../common/errors.js";
import { checkAlphas } from "../common/options.js";
import type { Series, Unit } from "../data/series.js";
import { toSeries } from "../data/to-series.js";
import { sizeWarnings } from "../data/values.js";
import { shapeOf } from "../models/distribution.js";
import { lawNamed } from "../models/laws.js";
import { riskOf, scoreDensity } from "./density.js";
import type { Component, Forecasts, Risk } from "./forecasts.js";

type Numbers = ArrayLike<number>;

/**
 * One-day forecasts, one for each of the `returns`, and one more for the day after them if there is one. Beside our own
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

/** Checks that all forecast one series, and puts them on the longest copy of it. */
export function toForecasts(inputs: ForecastsInput | readonly ForecastsInput[]): Forecasts[] {
  const list = [inputs].flat();
  if (list.length === 0 || !list.every((input) => typeof input === "object" && input !== null)) {
    throw new TailpoolError("Give forecasts from roll or combine, or objects of { returns, alpha, var, es }.");
  }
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
    return adopt(input, { name, series, first: shift, horizon: 1, window, warnings: [] });
  });
  for (const [i, { name, horizon }] of forecasts.entries()) {
    if (horizon !== forecasts[0].horizon) throw new TailpoolError(`"${name}" has another horizon than the rest.`);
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

type Basis = Pick<Forecasts, "name" | "series" | "first" | "horizon" | "window" | "warnings">;

function adopt(input: OutsideForecasts, basis: Basis): Forecasts {
  const days = input.returns.length;
  if (input.alpha === undefined) throw new TailpoolError(`"${basis.name}" needs its alpha, such as 0.01.`);
  const alphas = checkAlphas(input.alpha);
  /** The last row is NaN if the day after the returns has no forecast. */
  const column = (label: string, values: number | Numbers | undefined): Float64Array => {
    if (Number.isFinite(values)) return new Float64Array(days + 1).fill(values as number);
    const given = typeof values === "object" && values !== null ? Array.from(values) : [];
    if ((given.length !== days && given.length !== days + 1) || !given.every(Number.isFinite)) {
      throw new TailpoolError(
        `"${basis.name}" needs ${label} as ${days} finite numbers, one for each return, or one more.`,
      );
    }
    return Float64Array.from({ length: days + 1 }, (_, row) => given[row] ?? NaN);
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
  if (risk.var.subarray(0, days).every((value) => value > 0)) {
    throw new TailpoolError(`The var of "${basis.name}" is positive throughout. Give a loss as a negative return.`);
  }
  const returns = basis.series.returns.subarray(basis.first);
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
    const onRow = columns.map(([key, values]) => [key, Number.isNaN(values[row]) ? values[row - 1] : values[row]]);
    return shapeOf(entry, Object.fromEntries(onRow));
  });
  return { law, mean: column("mean", mean), sd: sds, shape: Float64Array.from(shapes.flat()) };
}
