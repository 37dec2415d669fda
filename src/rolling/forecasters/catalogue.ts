// Whatever can be rolled over a single series, by name.
import type { Measure } from "../../data/columns.js";
import type { Series } from "../../data/series.js";
import type { MeanName } from "../../models/means.js";
import { meanNamed, modelNamed } from "../../models/model.js";
import { TAIL_MODEL_NAMES, tailModelNamed } from "../../models/quantile/catalogue.js";
import type { Forecaster } from "../contract.js";
import type { RollingSettings } from "../settings.js";
import { multiscale } from "./multiscale.js";
import { tailForecaster } from "./tail.js";
import { volatilityForecaster } from "./volatility.js";

/** A forecaster, with what a plan needs to know of it. */
export interface SeriesForecaster extends Forecaster {
  /** What it cannot do without, beside the returns. */
  measure?: Measure;
  /** The time of one row, relative to a daily GARCH refit on the same window. */
  cost: number;
  /** Throws if it cannot run on this series with these settings. */
  check(series: Series, settings: RollingSettings): void;
}

export function forecasterNamed(name: string, mean: MeanName = "constant"): SeriesForecaster {
  if (name === multiscale.name) return multiscale;
  const standAlone = tailModelNamed(name);
  return standAlone
    ? tailForecaster(standAlone, meanNamed(mean))
    : volatilityForecaster(modelNamed(name, mean, [multiscale.name, ...TAIL_MODEL_NAMES]));
}
