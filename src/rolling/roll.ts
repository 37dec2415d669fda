import { TailpoolError } from "../common/errors.js";
import { sum } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import { type SeriesInput, toSeries } from "../data/to-series.js";
import { measureNotes } from "../models/model.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { forecasterNamed, type SeriesForecaster } from "./forecasters/catalogue.js";
import type { Forecasts } from "./forecasts.js";
import { rollStretch } from "./loop.js";
import { compounded, positionOf } from "./position.js";
import { type RollingSettings, rollingSettings } from "./settings.js";
import { joinStretches, planStretches } from "./stretch.js";

export type RollOptions = OptionsOf<"roll">;

/** Forecasts every day after the first window, and the day after the series, each from the days before it. */
export function roll(data: SeriesInput, options: RollOptions = {}): Forecasts {
  const { model, side, horizon } = checkOptions("roll", options);
  const series = positionOf(toSeries(data), { side, horizon });
  const settings = rollingSettings(options);
  const forecaster = forecasterNamed(model, settings);
  checkForecaster(forecaster, series, settings);
  const stretches = planStretches(series.returns.length, settings).map(
    (days) => rollStretch([forecaster], series, settings, days)[0],
  );
  const forecasts = joinStretches(series, stretches);
  forecasts.warnings.push(...measureNotes([forecaster], series), ...fallbackWarnings([forecasts]));
  return compounded(forecasts);
}

export function checkForecaster(forecaster: SeriesForecaster, series: Series, settings: RollingSettings): void {
  const { length } = settings.window;
  if (length < forecaster.leastWindow) {
    throw new TailpoolError(
      `"${forecaster.name}" needs a window of at least ${forecaster.leastWindow}, not ${length}.`,
    );
  }
  if (series.returns.length < length) {
    throw new TailpoolError(
      `A window of ${length} needs at least that many returns, and there are ${series.returns.length}. ` +
        "Give more data or a shorter window.",
    );
  }
  forecaster.check(series, settings);
}

/** Counts what fell back, one sentence for each kind. */
export function fallbackWarnings(methods: Forecasts[]): string[] {
  const counted = (flags: "failed" | "limited" | "zerosAdjusted", sentence: string): string[] => {
    const counts = methods.map((method) => ({ name: method.name, days: sum(method[flags] ?? []) }));
    const listed = counts.filter(({ days }) => days > 0).map(({ name, days }) => `${name} (${days})`);
    return listed.length > 0 ? [`${sentence}: ${listed.join(", ")}.`] : [];
  };
  return [
    ...counted("failed", "Days on which the fit failed and the last good parameters were used"),
    ...counted("limited", "Days on which the forecast was implausible for its window and was moved to the limit"),
    ...counted("zerosAdjusted", "Days on which the window's zero returns were left out of the fit or spread out"),
  ];
}
