// Whatever can be rolled over a series, by name.
import type { Series } from "../data/series.js";
import type { MeanName } from "../models/means.js";
import { dataFor, leastObservations, modelNamed } from "../models/model.js";
import { TAIL_MODEL_NAMES, tailModelNamed } from "../models/quantile/catalogue.js";
import type { TailModelEntry } from "../models/quantile/tail-model.js";
import { rollModel } from "./roll-model.js";
import { checkTailModel, rollTailModel } from "./roll-tail-model.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";

export interface Forecaster {
  name: string;
  /** What it reads beside the returns. */
  measure?: "realized" | "range";
  hasDensity: boolean;
  leastWindow: number;
  /** The time of one row, relative to a daily GARCH refit on the same window. */
  cost: number;
  /** Throws if it cannot run on this series with these settings. */
  check(series: Series, settings: RollingSettings): void;
  roll(series: Series, settings: RollingSettings, days: Days): Stretch;
}

export function forecasterNamed(name: string, mean?: MeanName): Forecaster {
  const standAlone = tailModelNamed(name);
  if (standAlone) return tailForecaster(standAlone);
  const model = modelNamed(name, mean, TAIL_MODEL_NAMES);
  const { volatility, law } = model;
  return {
    name,
    measure: volatility.measure,
    hasDensity: !law.empirical,
    leastWindow: leastObservations(model),
    cost: volatility.cost + law.parameters.length + (law.kinked ? 2 : 0),
    check: (series) => void dataFor(model, series),
    roll: (series, settings, days) => rollModel(model, series, settings, days),
  };
}

function tailForecaster(entry: TailModelEntry): Forecaster {
  const { name, law, leastWindow, cost } = entry;
  return {
    name,
    hasDensity: Boolean(law),
    leastWindow,
    cost,
    check: (_, settings) => checkTailModel(entry, settings),
    roll: (series, settings, days) => rollTailModel(entry, series, settings, days),
  };
}
