// A stand-alone model of VaR and ES as a forecaster.
import { TailpoolError } from "../../common/errors.js";
import type { MeanEntry } from "../../models/means.js";
import { thinTailWarnings } from "../../models/quantile/catalogue.js";
import type { Tail, TailModelEntry } from "../../models/quantile/tail-model.js";
import { Residuals } from "../../wasm/residuals.js";
import { normalQuantile } from "../../wasm/special.js";
import type { Predictor, StretchData, TailRisk } from "../contract.js";
import { fallback } from "../fallback.js";
import type { RollingSettings } from "../settings.js";
import { sdOfFew } from "../zeros.js";
import type { SeriesForecaster } from "./catalogue.js";

/** The fewest overlapping sums that a forecast beyond one day is taken from. */
const LEAST_SUMS = 30;
/** Where prices move in coarse ticks a fitted VaR can lie on one. Rounding must not make an equal loss a violation. */
const BEYOND_TIES = 1 + 2e-7;

export function tailForecaster(entry: TailModelEntry, mean: MeanEntry): SeriesForecaster {
  const { name, law, empirical, leastWindow, cost } = entry;
  return {
    name,
    ...(law && {
      law: { name: law.name, size: law.shape.length },
      parameters: law.parameters + mean.parameters.length,
    }),
    ranks: empirical,
    leastWindow,
    searches: !empirical,
    zeros: { leaveOut: !empirical, spread: Boolean(law) },
    cost,
    check: (_, settings) => checkHorizon(entry, settings),
    start: (stretch) => predictorOf(entry, mean, stretch),
    warnings: ({ window, alphas }) => thinTailWarnings(entry, window.length, alphas),
  };
}

function checkHorizon({ name, empirical }: TailModelEntry, { horizon, window }: RollingSettings): void {
  if (horizon === 1) return;
  if (!empirical) {
    throw new TailpoolError(
      `"${name}" forecasts one day ahead only, not ${horizon}. Leave it out, or use hs or a model such as gjr-skewt.`,
    );
  }
  const needed = horizon + LEAST_SUMS - 1;
  if (window.length < needed) {
    throw new TailpoolError(
      `For ${horizon} days, "${name}" needs a window of at least ${needed}, not ${window.length}.`,
    );
  }
}

function predictorOf(entry: TailModelEntry, mean: MeanEntry, stretch: StretchData): Predictor {
  const { settings, usualSd } = stretch;
  const { alphas, horizon } = settings;
  const residuals = new Residuals(stretch.returns, mean, stretch.capacity);
  const levels = alphas.map((alpha) => entry.level?.(alpha) ?? 0);
  const byLevel = new Map([...new Set(levels)].map((level) => [level, entry.create(residuals, level)]));
  const models = levels.map((level) => byLevel.get(level)!);
  const [first] = models;
  const margin = entry.empirical ? 1 : BEYOND_TIES;
  const beyondTies = (tail: Tail): TailRisk => ({ var: margin * tail.var, es: margin * tail.es });
  const shape = entry.law?.shape;
  let failed = false;

  return ({ start, end, refit, isEnough }) => {
    residuals.moveTo(start, end, refit);
    const { nextMean, spread } = residuals;
    if (!isEnough) return fallback(settings, 0, sdOfFew(spread, usualSd), shape);
    if (!residuals.varies) return fallback(settings, nextMean, usualSd, shape);
    const fitted = [...byLevel.values()].map((model) => model.advance(refit));
    if (refit) failed = fitted.includes(false);

    const day = models.map((model, level) => model.forecast(alphas[level]));
    const sum = horizon > 1 ? models.map((model, level) => model.forecastSum!(alphas[level], horizon)) : [];
    const tails = [...day, ...sum];
    if (!tails.every((tail) => Number.isFinite(tail.var + tail.es)))
      return fallback(settings, nextMean, spread.sd, shape);
    const density = first.density?.();
    return {
      density,
      risk: day.map(beyondTies),
      normalScore: (outcome) => normalQuantile(first.transform!(outcome)),
      sumRisk: sum.map(beyondTies),
      logLikelihood: density?.logLikelihood,
      failed,
      limited: tails.some(({ limited }) => limited),
    };
  };
}
