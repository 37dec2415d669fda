// What every forecaster produces, and what `combine` and `evaluate` take.
import type { Series } from "../data/series.js";

/** The returns of a position in an asset, as they are modelled. */
export interface Position extends Series {
  /** Set where they are the asset's, negated. */
  side?: "short";
  /** Where they are the logs of simple returns: those. */
  simple?: Position;
}

/**
 * One method's forecasts, one row a day. Row i uses the returns before index `first + i` of the series. It is about
 * the `horizon` days from that index on, so the last `horizon` rows have no outcome yet, and the very last is the
 * forecast for the days after the series ends.
 */
export interface Forecasts {
  name: string;
  series: Position;
  first: number;
  horizon: number;
  /** The days that the models were fitted on; the edge of a tail is a quantile of the same days. */
  window: Window;
  /** VaR and ES of the return summed over the horizon, one entry per tail probability. */
  risk: Risk[];
  /** The return over each horizon that has ended, up to the last, where that is not the sum of the days' returns. */
  outcomes?: Float64Array;
  /** Where simple returns compound: the figures as log returns. The laws below are of those too. */
  inLogs?: Pick<Forecasts, "series" | "risk" | "lastDayRisk">;
  /** Beyond one day: VaR and ES of the horizon's last day alone. */
  lastDayRisk?: Risk[];
  /** The law of the horizon's last day, where the method has a density. */
  density?: Density;
  /** Φ⁻¹ of that law's CDF at each outcome: finite, and exact in both tails. One entry per row that has an outcome. */
  normalScores?: Float64Array;
  /** Beyond one day: the simulated law of the sum, as a table of quantiles, for each of the density's components. */
  sumLaws?: Component[];
  /** 1 where the fit failed and the row rests on a fallback. */
  failed?: Uint8Array;
  /** 1 where the model's sd lay outside what the window makes plausible, and was moved to the limit. */
  limited?: Uint8Array;
  /** 1 where zero returns in the window were left out of the fit, or spread out for it. */
  zerosAdjusted?: Uint8Array;
  /** What information criteria need of each row's fit. */
  inSample?: { logLikelihood: Float64Array; observations: Float64Array; parameters: number };
  /** A combination's weights. */
  weights?: Weights[];
  /** Further figures by row, written out as columns under these names. NaN means that a row has none. */
  diagnostics?: Record<string, Float64Array>;
  warnings: string[];
}

export interface Window {
  length: number;
  /** Whether the window keeps its first day and grows from `length`. */
  expanding: boolean;
}

export interface Risk {
  alpha: number;
  var: Float64Array;
  es?: Float64Array;
}

/** A mixture of laws. A single model is one component with no weights. */
export interface Density {
  components: Component[];
  /** Rows × components. */
  weights?: Float64Array;
  /** The log density at each outcome: one entry per row that has one. */
  logScores: Float64Array;
  /** Likewise the censored log scores, by the tail's probability κ, as far as they have been needed. */
  censoredScores: Record<string, Float64Array>;
}

/** Each row's return is mean + sd·z, with z from the unit-variance `law`. */
export interface Component {
  law: string;
  mean: Float64Array;
  sd: Float64Array;
  /** Rows × the law's parameters. */
  shape: Float64Array;
}

export interface Weights {
  /** What the weights apply to. */
  of: "density" | "var" | "spacing" | "risk";
  /** Set where each tail probability has its own weights. */
  alpha?: number;
  members: string[];
  /** Rows × members. */
  values: Float64Array;
}

export function rowCount({ series, first }: Pick<Forecasts, "series" | "first">): number {
  return series.returns.length - first + 1;
}

/** The index of the first return in the window that ends just before `origin`. */
export function windowStart(window: Window, origin: number): number {
  return window.expanding ? 0 : Math.max(0, origin - window.length);
}

type Timing = Pick<Forecasts, "series" | "first" | "horizon">;

/** The return on the last day of each row's horizon, as far as it is known. */
export function lastDayOutcomes({ series, first, horizon }: Timing): Float64Array {
  return series.returns.subarray(first + horizon - 1);
}

/** The return over each row's horizon, as far as it is known. */
export function summedOutcomes(timing: Timing & Pick<Forecasts, "outcomes">): Float64Array {
  const { series, first, horizon, outcomes } = timing;
  if (outcomes) return outcomes.subarray(outcomes.length - lastDayOutcomes(timing).length);
  if (series.held) return series.held.subarray(first);
  return lastDayOutcomes(timing).map((_, row) => {
    let total = 0;
    for (let day = 0; day < horizon; day++) total += series.returns[first + row + day];
    return total;
  });
}
