// What the rolling loop asks of a forecaster, be it of a density, of quantiles or of a covariance matrix.
import type { History } from "../data/columns.js";
import type { RollingSettings } from "./settings.js";
import type { ZeroRule } from "./zeros.js";

export interface Forecaster {
  name: string;
  /** The law of its density, and how many numbers give its shape. Without one, each prediction brings its `risk`. */
  law?: { name: string; size: number };
  /** How many parameters information criteria charge it for. Without it, no likelihood is kept. */
  parameters?: number;
  /** Whether its predictions have a `normalScore` although it has no density. */
  ranks?: boolean;
  /** Likewise the law of the sum beyond one day, if its predictions have one. */
  sumLaw?: { name: string; size: number };
  /** How many days before a stretch it starts from, where it does not keep to the settings' window. */
  memory?: number;
  /** The fewest days that it is fitted to. */
  leastWindow: number;
  /** Whether it searches for an optimum, and so must see the same bits in every unit. */
  searches: boolean;
  zeros: ZeroRule;
  /** Whether its predictors can `save`, so that a stretch may go on from a day with a refit. */
  resumes?: boolean;
  /** Called once for each stretch, inside the `scope` in which the predictor is used. */
  start(stretch: StretchData): Predictor;
  warnings?(settings: RollingSettings): string[];
}

/** The days that a stretch's fits may see, from its first window's first day on. */
export interface StretchData extends History {
  settings: RollingSettings;
  /** Whether the returns are a short position's: the asset's, negated. */
  isShort: boolean;
  /** The longest window. */
  capacity: number;
  /** A typical size of returns, for a window in which they do not vary. */
  usualSd: number;
  /** What an earlier predictor of this stretch saved, to go on from. */
  saved?: unknown;
  /** The same days of any other column that runs along the whole series. */
  cut(values: Float64Array): Float64Array;
}

/** It is called for each day in turn, and may carry its estimates from one to the next. */
export interface Predictor {
  (window: Step): Prediction;
  /** As plain data, all that it carries to a day with a refit. */
  save?(): unknown;
}

export interface Step {
  /** The window is the days start … end − 1 of the stretch's data. Nothing later may be read. */
  start: number;
  end: number;
  refit: boolean;
  /** Whether the window has `leastWindow` days, once halts are left out. */
  isEnough: boolean;
  /** The index in the whole series of the day to forecast, and whether that is the day after it. */
  day: number;
  isFinal: boolean;
  /** The days from this one up to the next scheduled refit or the stretch's end. */
  daysToRefit: number;
}

/** The return is mean + sd·z, with z from a unit-variance law of this shape. */
export interface Scaled {
  mean: number;
  sd: number;
  shape: ArrayLike<number>;
}

export interface TailRisk {
  var: number;
  es: number;
}

/** `density`, `risk` and `normalScore` are of the horizon's last day. Lists of risks are in the order of the alphas. */
export interface Prediction {
  density?: Scaled;
  risk?: TailRisk[];
  /** Φ⁻¹ of the forecast's CDF. */
  normalScore?(outcome: number): number;
  /** Beyond one day: of the return summed over the horizon. */
  sumRisk?: TailRisk[];
  sumLaw?: Scaled;
  /** Of the window. */
  logLikelihood?: number;
  /** Whether it rests on earlier parameters, or on none. */
  failed: boolean;
  /** Whether a figure was implausible for its window, and was moved to the limit. */
  limited: boolean;
  /** Whether no parameters gave a forecast, so that the refit stays due. */
  isFallback?: boolean;
  warning?: string;
}
