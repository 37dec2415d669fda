// The options of a rolling forecast, checked and completed.
import { TailpoolError } from "../common/errors.js";
import { checkAlphas, checkTails, checkWhole } from "../common/options.js";
import type { MeanName } from "../models/means.js";
import { meanNamed } from "../models/model.js";
import type { Window } from "./forecasts.js";

export interface RollingOptions {
  /** Default: `constant`. */
  mean?: MeanName;
  /** The number of returns that each fit sees. Default: 750. */
  window?: number;
  /** Keep the window's first day, so that it grows. */
  expanding?: boolean;
  /** Days from one fit to the next; the variance is updated every day. Default: 1. */
  refitEvery?: number;
  /** The tail probabilities of VaR and ES. Default: 0.01 and 0.05. */
  alpha?: number | readonly number[];
  /** Days ahead. Default: 1. */
  horizon?: number;
  /** The tail probabilities κ of the censored scores. Default: 0.15 and 0.25. */
  tails?: readonly number[];
  /** Simulated paths for each forecast beyond one day. Default: 4,000. */
  paths?: number;
  seed?: number;
}

export const ROLLING_OPTIONS = [
  "mean",
  "window",
  "expanding",
  "refitEvery",
  "alpha",
  "horizon",
  "tails",
  "paths",
  "seed",
] as const satisfies (keyof RollingOptions)[];

export interface RollingSettings {
  mean: MeanName;
  window: Window;
  refitEvery: number;
  alphas: number[];
  horizon: number;
  tails: number[];
  paths: number;
  /** Paths for the forecast beyond the series' end. */
  finalPaths: number;
  seed: number;
}

const LONGEST_HORIZON = 250;
/** Paths × days; each takes four bytes. */
export const MOST_STEPS = 50_000_000;

export function rollingSettings(options: RollingOptions): RollingSettings {
  const { mean = "constant", window = 750, expanding = false, refitEvery = 1, horizon = 1, seed = 1 } = options;
  const { alpha = [0.01, 0.05], tails = [0.15, 0.25] } = options;
  const alphas = checkAlphas(alpha);
  meanNamed(mean);
  checkWhole("window", window, 30, 100_000_000);
  checkWhole("refitEvery", refitEvery, 1, 100_000_000);
  checkWhole("horizon", horizon, 1, LONGEST_HORIZON);
  checkWhole("seed", seed, 0, Number.MAX_SAFE_INTEGER);
  const mostPaths = Math.min(1_000_000, Math.floor(MOST_STEPS / horizon));
  const { paths = Math.min(Math.max(4000, Math.ceil(10 / Math.min(...alphas))), mostPaths) } = options;
  checkWhole("paths", paths, 100, mostPaths);
  if (horizon > 1 && paths * Math.min(...alphas) < 1) {
    throw new TailpoolError(
      `${paths} paths leave none in a tail of ${Math.min(...alphas)}. Give more paths or a larger alpha.`,
    );
  }
  if (typeof expanding !== "boolean") throw new TailpoolError(`expanding must be true or false, not ${expanding}.`);
  return {
    mean,
    window: { length: window, expanding },
    refitEvery,
    alphas,
    horizon,
    tails: checkTails("tails", tails),
    paths,
    finalPaths: paths,
    seed,
  };
}
