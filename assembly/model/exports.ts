// A model, for the host.
import { createLaw, createVolatility } from "../generated";
import { F64s } from "../memory";
import { Law } from "../distributions/law";
import { Regressors } from "../volatility/regressors";
import { Sample } from "../volatility/sample";
import { Parts } from "../volatility/volatility";
import { Likelihood } from "./likelihood";
import { InMean, Mean } from "./mean";

export function createModel(
  volatility: i32, p: i32, q: i32, volRegressors: i32, law: i32,
  constant: bool, ar: i32, ma: i32, inMean: i32, meanRegressors: i32, capacity: i32,
): Likelihood {
  const sample = new Sample(capacity, new Regressors(volRegressors, capacity)), shocks = createLaw(law);
  const mean = new Mean(sample, constant, ar, ma, inMean, new Regressors(meanRegressors, capacity));
  return new Likelihood(sample, mean, createVolatility(volatility, new Parts(sample, shocks, p, q)), shocks);
}

/** `units` has the mean and sd of each regressor; here and below, the mean's regressors come first. */
export function modelSetScales(model: Likelihood, scale: f64, measureScale: f64, units: F64s): void {
  const ofMean = model.mean.regressors, ofVariance = model.sample.regressors;
  model.epoch = -1;
  model.sample.scale = scale;
  model.sample.measureScale = measureScale;
  ofMean.units.copy(units, 2 * ofMean.size);
  ofVariance.units.copy(units.from(2 * ofMean.size), 2 * ofVariance.size);
}

/** The regressors' windows lie `stride` apart. */
export function modelSetWindow(model: Likelihood, returns: F64s, measure: F64s, regressors: F64s, stride: i32, count: i32, refit: bool): void {
  model.epoch = -1;
  model.sample.returns = returns;
  model.sample.count = count;
  if (model.volatility.readsMeasure) model.sample.measure.copy(measure, count);
  model.mean.regressors.load(regressors, stride, count);
  model.sample.regressors.load(regressors.from(model.mean.regressors.size * stride), stride, count);
  model.volatility.load(refit);
}

/** Writes the parameters at x. Concentrated ones are stale unless the model `filters`. */
export function modelParameters(model: Likelihood, x: F64s, filters: bool, out: F64s): void {
  if (filters) model.filter(x);
  else model.prepare(x);
  model.epoch = -1;
  model.report(out);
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
  const sample = model.sample, mean = model.mean;
  if (!model.isAt(x)) {
    sample.rounding = 0;
    model.filter(x);
  }
  mean.expect(1, out.from(FilteredAt.mean));
  if (mean.inMean != InMean.none) out[FilteredAt.mean] += mean.lambda.value * mean.premiumAt(sample.h[sample.count]);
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

export function modelDays(model: Likelihood, residuals: F64s, variances: F64s): void {
  residuals.copy(model.sample.e, model.sample.count);
  variances.copy(model.sample.h, model.sample.count);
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
