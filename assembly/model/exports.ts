// A model, for the host.
import { createLaw, createVolatility } from "../generated";
import { F64s } from "../memory";
import { Law } from "../distributions/law";
import { Sample } from "../volatility/sample";
import { Parts } from "../volatility/volatility";
import { Likelihood } from "./likelihood";
import { Mean } from "./mean";

export function createModel(
  volatility: i32, p: i32, q: i32, law: i32, constant: bool, autoregressive: bool, movingAverage: bool, capacity: i32,
): Likelihood {
  const sample = new Sample(capacity), shocks = createLaw(law);
  const mean = new Mean(sample, constant, autoregressive, movingAverage);
  return new Likelihood(sample, mean, createVolatility(volatility, new Parts(sample, shocks, p, q)), shocks);
}

export function modelSetScales(model: Likelihood, scale: f64, measureScale: f64): void {
  model.epoch = -1;
  model.sample.scale = scale;
  model.sample.measureScale = measureScale;
}

export function modelSetWindow(model: Likelihood, returns: F64s, measure: F64s, count: i32, refit: bool): void {
  model.epoch = -1;
  model.sample.returns = returns;
  model.sample.count = count;
  if (model.volatility.readsMeasure) model.sample.measure.copy(measure, count);
  model.volatility.load(refit);
}

/** Minus the log-likelihood that estimation maximises, and its gradient. */
export function modelEvaluate(model: Likelihood, x: F64s, rounding: f64, gradient: F64s): f64 {
  model.sample.rounding = rounding;
  model.filter(x);
  const value = model.ofReturns() + model.volatility.measureLikelihood;
  model.differentiate(gradient);
  for (let i = 0; i < model.size; i++) gradient[i] = -gradient[i];
  return -value;
}

/** Where `modelFilter` writes each figure. The mean and variance are the next day's. */
export enum FilteredAt { mean, variance, persistence, measureLikelihood, parameters }

/** Runs the model at x with nothing rounded. The functions below it read the state that this leaves. */
export function modelFilter(model: Likelihood, x: F64s, out: F64s): void {
  const sample = model.sample, last = sample.count - 1;
  if (!model.isAt(x)) {
    sample.rounding = 0;
    model.filter(x);
  }
  out[FilteredAt.mean] = model.mean.after(sample.returns[last], sample.e[last]);
  out[FilteredAt.variance] = sample.h[sample.count];
  out[FilteredAt.persistence] = model.volatility.persistence;
  out[FilteredAt.measureLikelihood] = model.volatility.measureLikelihood;
  model.report(out.from(FilteredAt.parameters));
}

export function modelLogLikelihood(model: Likelihood): f64 {
  return model.ofReturns();
}

export function modelResiduals(model: Likelihood, out: F64s): void {
  model.standardise(out);
}

export function modelLaw(model: Likelihood): Law {
  return model.law;
}

export function modelUnconcentrate(model: Likelihood): void {
  model.epoch = -1;
  model.volatility.unconcentrate();
}

export function modelSetMeasureEquation(model: Likelihood, parameters: F64s): void {
  model.volatility.setMeasureEquation(parameters);
}
