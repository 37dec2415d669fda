// Whatever can be rolled over a single series, by name.
import { option } from "../../common/mentions.js";
import type { Measure } from "../../data/columns.js";
import type { Series } from "../../data/series.js";
import { type MeanName, meanNamed } from "../../models/means.js";
import { addedTerms, modelNamed, type Terms } from "../../models/model.js";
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

/** The forecasters that are no volatility model with a law. */
export const STAND_ALONE_NAMES = [multiscale.name, ...TAIL_MODEL_NAMES];

export function forecasterNamed(name: string, given: MeanName | Terms = {}): SeriesForecaster {
  const terms = typeof given === "string" ? { mean: given } : given;
  if (name === multiscale.name) return without(multiscale, terms);
  const standAlone = tailModelNamed(name);
  if (!standAlone) return volatilityForecaster(modelNamed(name, terms, STAND_ALONE_NAMES));
  const mean = meanNamed(terms.mean ?? "constant");
  if (mean.p + mean.q < 2) return without(tailForecaster(standAlone, mean), terms);
  return without(tailForecaster(standAlone, meanNamed(mean.constant ? "constant" : "zero")), terms, "the mean's lags");
}

/** A forecaster that has no place for some of the terms runs without them, and says so. */
function without(forecaster: SeriesForecaster, terms: Terms, ...also: string[]): SeriesForecaster {
  const lacking = [...addedTerms(terms).map((key) => option(key)), ...also];
  if (lacking.length === 0) return forecaster;
  const warning = `${forecaster.name} runs without ${lacking.join(" and ")}, which only models such as gjr-skewt take.`;
  return { ...forecaster, warnings: (settings) => [...(forecaster.warnings?.(settings) ?? []), warning] };
}
