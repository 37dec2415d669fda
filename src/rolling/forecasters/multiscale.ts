// The multi-scale model as a forecaster. It has no window and no refit: it learns from every day as it comes.
import { lawKernel } from "../../wasm/catalogue.js";
import { MULTISCALE, multiscaleData, MultiscaleFilter, SPLIT_T } from "../../models/multiscale/filter.js";
import { LawKernel } from "../../wasm/law.js";
import { scope } from "../../wasm/memory.js";
import type { Prediction, Predictor, StretchData } from "../contract.js";
import { fallback } from "../fallback.js";
import { tailsOf } from "../horizon.js";
import type { SeriesForecaster } from "./catalogue.js";

/** A calendar that raises the next VaR by this factor is worth a word. */
const NOTABLE = 1.3;

export const multiscale: SeriesForecaster = {
  name: MULTISCALE,
  law: SPLIT_T,
  sumLaw: SPLIT_T,
  memory: 5000,
  leastWindow: 30,
  searches: false,
  // A zero says nothing of volatility, and must not pull the average move far down.
  zeros: { leaveOut: true, spread: true, width: 1.25 },
  cost: 2,
  check: () => {},
  start: predictorOf,
};

function predictorOf(stretch: StretchData): Predictor {
  const { settings, usualSd } = stretch;
  const { horizon, alphas } = settings;
  const filter = new MultiscaleFilter(multiscaleData(stretch), stretch.isShort);
  return ({ end, isFinal }): Prediction => {
    if (!filter.knows(end)) return symmetricFallback(stretch, usualSd);
    const sound = { failed: false, limited: false };
    if (horizon === 1) {
      return { ...sound, density: filter.nextDay(end), warning: isFinal ? calendarWarning(filter, end) : undefined };
    }
    const sumLaw = filter.ahead(end, horizon, "sum");
    const sumRisk = scope(() =>
      tailsOf(LawKernel.parametric(lawKernel(SPLIT_T.name), sumLaw.shape), alphas, sumLaw.mean, sumLaw.sd),
    );
    return { ...sound, density: filter.ahead(end, horizon, "lastDay"), sumLaw, sumRisk };
  };
}

function symmetricFallback({ settings }: StretchData, sd: number): Prediction {
  const nearlyNormal = [500, 500, 1];
  const prediction = fallback(settings, 0, sd, nearlyNormal);
  return { ...prediction, sumLaw: prediction.sumLaw && { ...prediction.sumLaw, shape: nearlyNormal } };
}

function calendarWarning(filter: MultiscaleFilter, t: number): string | undefined {
  const factor = filter.calendarFactor(t);
  if (factor < NOTABLE) return undefined;
  return (
    `The calendar raises the next VaR of multiscale by about ${Math.round(10 * (factor - 1)) * 10}%: this series moved ` +
    "sharply on the same day of earlier weeks, quarters or years, as on days of earnings."
  );
}
