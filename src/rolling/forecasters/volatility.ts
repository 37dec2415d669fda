// A model of mean, volatility and law as a forecaster.
import { historyOf } from "../../data/columns.js";
import { dataFor, freeParameters, leastObservations, type Model, modelNamed } from "../../models/model.js";
import { pathLimits, plausibleSd } from "../../models/plausible.js";
import { TABULATED } from "../../wasm/law.js";
import { normalQuantile } from "../../wasm/special.js";
import { Chain, type SavedChain } from "../../models/chain.js";
import type { Prediction, Predictor, Step, StretchData } from "../contract.js";
import { fallback } from "../fallback.js";
import { Horizon, tailsOf } from "../horizon.js";
import type { RollingSettings } from "../settings.js";
import { sdOfFew } from "../zeros.js";
import type { SeriesForecaster } from "./catalogue.js";

export function volatilityForecaster(model: Model): SeriesForecaster {
  const { name, volatility, law } = model;
  const parameters = freeParameters(model);
  return {
    name,
    ...(law.empirical ? { ranks: true } : { law: { name: law.name, size: law.parameters.length }, parameters }),
    sumLaw: TABULATED,
    measure: volatility.measure,
    leastWindow: leastObservations(model),
    searches: parameters > 0,
    // The normal likelihood asks only for the variance, which scattered zeros do not mislead.
    zeros: { leaveOut: true, spread: law.parameters.length > 0 || Boolean(law.kinked) },
    cost: volatility.cost + law.parameters.length + (law.kinked ? 2 : 0),
    check: (series) => void dataFor(model, historyOf(series)),
    resumes: true,
    start: (stretch) => predictorOf(model, stretch),
  };
}

function predictorOf(model: Model, stretch: StretchData): Predictor {
  const { settings, usualSd } = stretch;
  const { horizon } = settings;
  const capacity = stretch.capacity + horizon;
  const data = dataFor(model, stretch);
  const chain = new Chain(model, data, capacity, usualSd);
  if (stretch.saved) chain.restore(stretch.saved as SavedChain);
  const equation = horizon > 1 ? model.volatility.measureEquation : undefined;
  const measureChain = equation
    ? new Chain(modelNamed(equation, "zero"), { returns: data.measure!.map(Math.sqrt) }, capacity, 1e-8)
    : undefined;
  const ahead = horizon > 1 ? new Horizon(settings) : undefined;

  const predictor: Predictor = (step) => {
    const { start, end, refit } = step;
    chain.advance(start, end, refit);
    if (measureChain) {
      measureChain.advance(start, end, refit);
      const [omega, alpha, beta] = measureChain.estimator.kernel.filter(measureChain.estimates.x).parameters;
      chain.estimator.kernel.setMeasureEquation(omega, alpha, beta);
    }
    const prediction = predict(chain, settings, step, ahead);
    prediction.failed ||= Boolean(measureChain?.estimates.failed);
    return prediction;
  };
  return Object.assign(predictor, { save: () => chain.save() });
}

function predict(
  { estimator, estimates }: Chain,
  settings: RollingSettings,
  step: Step,
  ahead: Horizon | undefined,
): Prediction {
  const { kernel, spread, varies, model, scales } = estimator;
  const next = kernel.filter(estimates.x);
  // The law's parameters come first.
  const shape = next.parameters;
  if (!step.isEnough) return fallback(settings, 0, sdOfFew(spread, scales[0]), shape);
  const logLikelihood = kernel.logLikelihood();
  if (!varies || !Number.isFinite(logLikelihood + next.variance)) {
    return fallback(settings, spread.mean, varies ? spread.sd : scales[0], shape);
  }

  const residuals = model.law.empirical ? kernel.residualLaw() : undefined;
  const { mean, variance } = ahead?.forecast(kernel, step, pathLimits(spread, next.variance), residuals) ?? next;
  const [sd, nextSd] = [plausibleSd(Math.sqrt(variance), spread), Math.sqrt(next.variance)];
  const limited = sd !== Math.sqrt(variance) || plausibleSd(nextSd, spread) !== nextSd;
  const prediction: Prediction = { density: { mean, sd, shape }, logLikelihood, failed: estimates.failed, limited };
  if (residuals) {
    prediction.risk = tailsOf(residuals, settings.alphas, mean, sd);
    prediction.normalScore = (outcome) => normalQuantile(residuals.cdf((outcome - mean) / sd));
  }
  ahead?.addSum(prediction, sd);
  return prediction;
}
