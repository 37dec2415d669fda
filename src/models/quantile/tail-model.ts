// What a stand-alone model is: it forecasts VaR and ES from a window's residuals, with no volatility model and law.
import { exp } from "../../wasm/elementary.js";
import type { Residuals } from "../../wasm/residuals.js";
import { normalQuantile } from "../../wasm/special.js";

/** Of the return on the day after the window. */
export interface Tail {
  var: number;
  es: number;
  /** Whether the model's figure was implausible for its window, and was moved to the limit. */
  limited: boolean;
}

/** The next return is mean + sd·z, with z from the entry's `law`. The likelihood is the window's. */
export interface TailDensity {
  mean: number;
  sd: number;
  shape: readonly number[];
  logLikelihood: number;
}

/** One model's estimates, carried from each window to the next. Use inside a `scope`. */
export interface TailModel {
  /** Takes in the residuals' current window, and fits it if `refit`. False if that fit failed. */
  advance(refit: boolean): boolean;
  forecast(alpha: number): Tail;
  /** The estimates in the unit of the returns, and the VaR that they give for the window's last days, less the mean. */
  describe(alpha: number): { parameters: Record<string, number>; path: Float64Array };
  /** Where the model has a density. */
  density?(): TailDensity;
  /** Where it has only a sample: the place of an outcome in it, inside (0, 1). */
  transform?(outcome: number): number;
  /** Where it can look beyond one day: the return summed over the horizon. */
  forecastSum?(alpha: number, horizon: number): Tail;
}

export interface TailModelEntry {
  name: string;
  leastWindow: number;
  /** The time of one fit, relative to a daily GARCH refit on the same window. */
  cost: number;
  /** The law of its density, with a shape to fall back on, and how many parameters it fits beside the mean's. */
  law?: { name: string; shape: readonly number[]; parameters: number };
  /** The latest days that it reads, where that is not the whole window. */
  days?: number;
  /** Whether its models have `transform` and `forecastSum`. */
  empirical?: boolean;
  /** Where it learns from the days beyond its VaR alone: how many it should expect to see. */
  wantedTailDays?: number;
  /** The probability at which it is fitted for this alpha. Alphas of one level share a fit. Default: all do. */
  level?(alpha: number): number;
  create(residuals: Residuals, level: number): TailModel;
}

export function normalTail(alpha: number, mean: number, sd: number): Tail {
  const z = normalQuantile(alpha);
  return {
    var: mean + sd * z,
    es: mean - (sd * exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) / alpha,
    limited: false,
  };
}

/** In mean sizes of a residual: about 3 sd. */
const OUTLIER = 4;

/** Such a day can make another optimum the best at once, so a chain looks at all of them. */
export function endsWithOutlier(residuals: Residuals): boolean {
  return residuals.last(2).some((residual) => Math.abs(residual) > OUTLIER * residuals.spread.meanSize);
}
