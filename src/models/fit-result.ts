// What a fit reports.
import { TailpoolError } from "../common/errors.js";
import { sum } from "../common/statistics.js";
import { log } from "../wasm/elementary.js";
import type { ModelData } from "../wasm/model.js";
import { normalCdf } from "../wasm/special.js";
import { diagnose, type Diagnostics } from "./diagnostics.js";
import type { Estimator } from "./estimator.js";
import type { Estimated, Fixed } from "./fixed.js";
import type { MeanName } from "./means.js";
import { type Model, parameterNames, type Terms } from "./model.js";
import { type NewsImpact, newsImpactOf, pathOf } from "./outlook.js";
import { type SignBias, signBias } from "./sign-bias.js";
import { ERROR_KINDS, standardErrors } from "./standard-errors.js";

export interface Fit extends Omit<Terms, "mean"> {
  schemaVersion: 1;
  model: string;
  mean: MeanName;
  /** The parameters that were held. */
  fixed?: string[];
  observations: number;
  /** Whether the optimality conditions hold at the estimates. */
  converged: boolean;
  /** Of the returns, so that it compares across all models. */
  logLikelihood: number;
  /** Of the returns and the measure together, for a model that maximises this. */
  jointLogLikelihood?: number;
  /** 2k − 2·logLikelihood and k·ln n − 2·logLikelihood: lower is better. */
  aic: number;
  bic: number;
  parameters: Record<string, number>;
  /** Null for a parameter that is fixed or on a bound; a warning says which. */
  standardErrors: Record<(typeof ERROR_KINDS)[number], Record<string, number | null>>;
  /** Each estimate over its robust standard error, and the normal law's chance of a larger size. */
  tRatios: Record<string, number | null>;
  pValues: Record<string, number | null>;
  /** Null for long memory, whose shocks do not decay at one rate. */
  persistence: number | null;
  /** In days; null where shocks never halve, or there is no persistence. */
  halfLife: number | null;
  /** The sd that the model reverts to, in the unit of the returns; null if there is none. */
  longRunVolatility: number | null;
  diagnostics: Diagnostics & { signBias: SignBias | null };
  /** Of the day after the series. */
  next: { mean: number; variance: number };
  /** With `horizon`: the expected return and the expected h of each day ahead. */
  path?: { mean: number[]; variance: number[] };
  newsImpact: NewsImpact | null;
  /** By day. The residuals are standardised; `columns` are the regressors and the measure that the model read. */
  fitted: { mean: number[]; variance: number[]; residuals: number[]; columns?: Record<string, number[]> };
  warnings: string[];
}

/** A sample is short below this many returns, or so many for each estimated parameter. */
const SHORT = { returns: 250, perParameter: 50 };

export function fitResult(
  model: Model,
  data: ModelData,
  { estimator, free, holding }: Estimated,
  { fixed = {}, horizon, seed }: { fixed?: Fixed; horizon?: number; seed: number },
): Fit {
  const { kernel, best } = estimator;
  const observations = data.returns.length;
  const { mean, variance, persistence, measureLogLikelihood, parameters } = kernel.filter(best.x);
  const logLikelihood = kernel.logLikelihood();
  const { residuals, variances } = kernel.daily();
  const meanVariance = sum(variances) / observations;
  if (!Number.isFinite(logLikelihood + variance + meanVariance) || !(variance > 0)) {
    const advice =
      Object.keys(fixed).length > 0
        ? "Check the fixed values, and that they are in the returns' unit"
        : "Check their size and unit";
    throw new TailpoolError(`"${model.name}" has no finite likelihood on these returns. ${advice}.`);
  }
  const estimates = { ...named(model, parameters), ...fixed };
  const z = kernel.residuals();
  const longRun = longRunOf(estimator, estimates, persistence);
  const path = horizon === undefined ? undefined : pathOf(estimator, data, horizon, seed);
  const newsImpact = newsImpactOf(estimator, variances, longRun ?? meanVariance);
  const isEstimated = holding !== undefined || Object.keys(fixed).length === 0;
  const errors = isEstimated ? standardErrors(estimator, observations, holding) : undefined;
  const errorsOf = (kind: (typeof ERROR_KINDS)[number]): Record<string, number | null> =>
    mapValues(named(model, errors?.[kind] ?? []), (error, name) =>
      Object.hasOwn(fixed, name) ? null : (error ?? null),
    );
  const tRatios = mapValues(errorsOf("robust"), (error, name) => error && estimates[name] / error);
  const result: Fit = {
    schemaVersion: 1,
    model: model.name,
    mean: model.mean.name as MeanName,
    ...(model.mean.inMean && { inMean: model.mean.inMean }),
    ...(model.mean.columns.length > 0 && { meanRegressors: model.mean.columns }),
    ...(model.regressors.columns.length > 0 && { volRegressors: model.regressors.columns }),
    ...(Object.keys(fixed).length > 0 && { fixed: Object.keys(fixed) }),
    observations,
    converged: best.converged,
    logLikelihood,
    ...(model.volatility.concentrated && { jointLogLikelihood: logLikelihood + measureLogLikelihood }),
    aic: 2 * free - 2 * logLikelihood,
    bic: free * log(observations) - 2 * logLikelihood,
    parameters: estimates,
    standardErrors: { hessian: errorsOf("hessian"), opg: errorsOf("opg"), robust: errorsOf("robust") },
    tRatios,
    pValues: mapValues(tRatios, (ratio) => (ratio === null ? null : 2 * normalCdf(-Math.abs(ratio)))),
    persistence: Number.isNaN(persistence) ? null : persistence,
    halfLife: persistence >= 0 && persistence < 1 - 1e-12 ? Math.abs(Math.LN2 / log(persistence)) : null,
    longRunVolatility: longRun && Math.sqrt(longRun),
    diagnostics: { ...diagnose(z), signBias: signBias(residuals, z) },
    next: { mean, variance },
    ...(path && { path }),
    newsImpact,
    fitted: {
      mean: plain(data.returns, residuals),
      variance: plain(variances),
      residuals: plain(z),
      ...columnsOf(model, data),
    },
    warnings: [],
  };
  result.warnings.push(...caveats(result, model, free));
  return result;
}

/** The values, less others if there are any, as an array that JSON keeps. */
export function plain(values: Float64Array, less?: Float64Array): number[] {
  // Filled with a fraction, it holds its numbers unboxed from the start.
  const array = new Array<number>(values.length).fill(0.5);
  for (let t = 0; t < values.length; t++) array[t] = less ? values[t] - less[t] : values[t];
  return array;
}

function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

/** From the kernel's order to the reader's: mean, volatility, its regressors, law. */
function named<T>(model: Model, values: ArrayLike<T>): Record<string, T> {
  const entries = parameterNames(model).map((name, i): [string, T] => [name, values[i]]);
  const [law, mean, regressors] = [model.law, model.mean, model.regressors].map((part) =>
    entries.splice(0, part.parameters.length),
  );
  return Object.fromEntries([...mean, ...entries, ...regressors, ...law]);
}

function columnsOf({ mean, regressors, volatility }: Model, data: ModelData): Pick<Fit["fitted"], "columns"> {
  const entries = [...mean.columns, ...regressors.columns].map((name, j) => [name, plain(data.regressors![j])]);
  if (data.measure) entries.push([volatility.measure!, plain(data.measure)]);
  return entries.length > 0 ? { columns: Object.fromEntries(entries) } : {};
}

/** As a variance. */
function longRunOf(
  { model, kernel }: Estimator,
  estimates: Record<string, number>,
  persistence: number,
): number | null {
  const { volatility, regressors, mean } = model;
  const variance = volatility.longRun?.({
    parameters: Object.fromEntries(volatility.parameters.map((name) => [name, estimates[name]])),
    persistence,
    added: regressors.parameters.reduce(
      (total, name, j) => total + estimates[name] * kernel.spread(mean.columns.length + j).mean,
      0,
    ),
    lowerShare: kernel.law.lowerShare(),
    meanMeasure: kernel.spread("measure").mean,
  });
  return variance! > 0 && variance! < Infinity ? variance! : null;
}

function* caveats(fit: Fit, model: Model, free: number): Generator<string> {
  const { converged, standardErrors, persistence, diagnostics, observations, fixed = [] } = fit;
  const enough = Math.max(SHORT.returns, SHORT.perParameter * free);
  if (free > 0 && observations < enough) {
    yield (
      `The sample is short: ${observations} returns for ${free} estimated ${free === 1 ? "parameter" : "parameters"}, where ${enough} or more are wanted. ` +
      "The estimates, their standard errors and the forecast are unreliable. Give a longer history, or use a simpler model."
    );
  }
  if (!converged) yield "The fit did not converge: these are the best estimates found, not a maximum.";
  if (persistence !== null && persistence >= 1 - 1e-12) yield "The persistence is 1 or more, so there is no half-life.";
  if (model.law.empirical) yield "The historical law has no density: the likelihood is that of the normal fit.";
  const lacking = Object.keys(standardErrors.hessian).filter(
    (name) => !fixed.includes(name) && ERROR_KINDS.some((kind) => standardErrors[kind][name] === null),
  );
  if (lacking.length > 0) {
    yield `No standard error for ${lacking.join(", ")}: fixed, on a bound, or not pinned down by the likelihood.`;
  }
  if (Object.values(diagnostics).includes(null)) yield "The residuals vary too little for some of the diagnostics.";
}
