// The options of a rolling forecast, checked and completed.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { checkAlphas, checkWhole } from "../common/options.js";
import { meanNamed } from "../models/means.js";
import type { Terms } from "../models/model.js";
import { completed, type OptionsOf } from "../options/options.js";
import type { Window } from "./forecasts.js";

export type RollingOptions = Omit<OptionsOf<"roll">, "model" | "side">;

export interface RollingSettings extends Terms {
  mean: string;
  window: Window;
  /** The first day to forecast, where that comes before the window is full. */
  firstDay?: number;
  refitEvery: number;
  alphas: number[];
  horizon: number;
  tails: number[];
  paths: number;
  /** Paths for the forecast beyond the series' end. */
  finalPaths: number;
  /** Set where nothing reads the earlier rows' sums over the horizon, which may then be NaN. */
  finalSumOnly?: boolean;
  seed: number;
}

const PATHS = 1280;
/** Paths × days; each takes four bytes. */
export const MOST_STEPS = 50_000_000;

export function rollingSettings(options: RollingOptions): RollingSettings {
  const { mean, inMean, meanRegressors, volRegressors, window, expanding, refitEvery, horizon, seed, alpha, tails } =
    completed("roll", options);
  const alphas = checkAlphas(alpha);
  meanNamed(mean);
  const mostPaths = Math.min(1_000_000, Math.floor(MOST_STEPS / horizon));
  const { paths = Math.min(Math.max(PATHS, Math.ceil(2 / Math.min(...alphas))), mostPaths) } = options;
  checkWhole(option("paths"), paths, 100, mostPaths);
  if (horizon > 1 && paths * Math.min(...alphas) < 1) {
    throw new TailpoolError(
      `${paths} paths leave none in a tail of ${Math.min(...alphas)}. Give more paths or a larger alpha.`,
    );
  }
  return {
    mean,
    ...(inMean && { inMean }),
    ...(meanRegressors && { meanRegressors }),
    ...(volRegressors && { volRegressors }),
    window: { length: window, expanding },
    refitEvery,
    alphas,
    horizon,
    tails: [...new Set(tails)],
    paths,
    finalPaths: paths,
    seed,
  };
}
