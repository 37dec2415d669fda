import { TailpoolError } from "../common/errors.js";
import { checkOptionNames } from "../common/options.js";
import type { Series } from "../data/series.js";
import { historyOf } from "../data/columns.js";
import { type SeriesInput, toSeries } from "../data/to-series.js";
import { log } from "../wasm/elementary.js";
import { scope } from "../wasm/memory.js";
import { diagnose, type Diagnostics } from "./diagnostics.js";
import type { Estimator } from "./estimator.js";
import type { MeanName } from "./means.js";
import {
  dataFor,
  freeParameters,
  leastObservations,
  meanNamed,
  measureNotes,
  type Model,
  modelNamed,
  parameterNames,
} from "./model.js";
import { estimate } from "./nested.js";
import { TAIL_MODEL_NAMES, type TailModelName, tailModelNamed } from "./quantile/catalogue.js";
import { fitTailModel, type TailFit } from "./quantile/fit.js";
import { ERROR_KINDS, standardErrors } from "./standard-errors.js";

export interface FitOptions {
  /** Such as `gjr-skewt`, the default. */
  model?: string;
  /** Default: `constant`. */
  mean?: MeanName;
}

export interface TailFitOptions extends FitOptions {
  /** The tail probability that a stand-alone model is fitted for. Default: 0.01. */
  alpha?: number;
}

export interface Fit {
  schemaVersion: 1;
  model: string;
  mean: string;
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
  /** Null for long memory, whose shocks do not decay at one rate. */
  persistence: number | null;
  /** In days; null where shocks never halve, or there is no persistence. */
  halfLife: number | null;
  diagnostics: Diagnostics;
  /** Of the day after the series. */
  next: { mean: number; variance: number };
  warnings: string[];
}

/** Fits a stand-alone VaR and ES model to a whole series. */
export function fit(data: SeriesInput, options: TailFitOptions & { model: TailModelName }): TailFit;
/** Fits one model to a whole series by maximum likelihood. */
export function fit(data: SeriesInput, options?: FitOptions): Fit;
export function fit(data: SeriesInput, options: TailFitOptions = {}): Fit | TailFit {
  checkOptionNames(options, ["model", "mean", "alpha"]);
  const series = toSeries(data);
  const { model: name = "gjr-skewt", mean = "constant", alpha } = options;
  const standAlone = tailModelNamed(name);
  if (standAlone) return fitTailModel(standAlone, series, meanNamed(mean), alpha);
  const model = modelNamed(name, mean, TAIL_MODEL_NAMES);
  if (alpha !== undefined) {
    throw new TailpoolError(
      `The fit of "${name}" takes no alpha: only ${TAIL_MODEL_NAMES.join(", ")} do. For its VaR and ES, use forecast.`,
    );
  }
  if (series.returns.length < leastObservations(model)) {
    throw new TailpoolError(
      `Fitting "${model.name}" needs at least ${leastObservations(model)} returns, and there are ${series.returns.length}.`,
    );
  }
  return scope(() => {
    const estimator = estimate(model, dataFor(model, historyOf(series)));
    estimator.polish();
    return report(estimator, series);
  });
}

function report(estimator: Estimator, series: Series): Fit {
  const { model, kernel, best } = estimator;
  const observations = series.returns.length;
  const { mean, variance, persistence, measureLogLikelihood, parameters } = kernel.filter(best.x);
  const logLikelihood = kernel.logLikelihood();
  if (!Number.isFinite(logLikelihood + variance)) {
    throw new TailpoolError(`"${model.name}" has no finite likelihood on these returns. Check their size and unit.`);
  }
  const estimates = named(model, parameters);
  const diagnostics = diagnose(kernel.residuals());
  const errors = standardErrors(estimator, observations);
  const k = freeParameters(model);
  const result: Fit = {
    schemaVersion: 1,
    model: model.name,
    mean: model.mean.name,
    observations,
    converged: best.converged,
    logLikelihood,
    ...(model.volatility.concentrated && {
      jointLogLikelihood: logLikelihood + measureLogLikelihood,
    }),
    aic: 2 * k - 2 * logLikelihood,
    bic: k * log(observations) - 2 * logLikelihood,
    parameters: estimates,
    standardErrors: {
      hessian: named(model, errors.hessian),
      opg: named(model, errors.opg),
      robust: named(model, errors.robust),
    },
    persistence: Number.isNaN(persistence) ? null : persistence,
    halfLife: persistence >= 0 && persistence < 1 - 1e-12 ? Math.abs(Math.LN2 / log(persistence)) : null,
    diagnostics,
    next: { mean, variance },
    warnings: [...series.warnings, ...measureNotes([{ name: model.name, measure: model.volatility.measure }], series)],
  };
  result.warnings.push(...caveats(result, model));
  return result;
}

/** From the kernel's order to the reader's: mean, volatility, law. */
function named<T>(model: Model, values: ArrayLike<T>): Record<string, T> {
  const entries = parameterNames(model).map((name, i): [string, T] => [name, values[i]]);
  return Object.fromEntries([...entries.splice(model.law.parameters.length), ...entries]);
}

function* caveats({ converged, standardErrors, persistence, diagnostics }: Fit, model: Model): Generator<string> {
  if (!converged) yield "The fit did not converge: these are the best estimates found, not a maximum.";
  if (persistence !== null && persistence >= 1 - 1e-12) yield "The persistence is 1 or more, so there is no half-life.";
  if (model.law.empirical) yield "The historical law has no density: the likelihood is that of the normal fit.";
  const lacking = Object.keys(standardErrors.hessian).filter((name) =>
    ERROR_KINDS.some((kind) => standardErrors[kind][name] === null),
  );
  if (lacking.length > 0) {
    yield `No standard error for ${lacking.join(", ")}: fixed, on a bound, or not pinned down by the likelihood.`;
  }
  if (Object.values(diagnostics).includes(null)) yield "The residuals vary too little for some of the diagnostics.";
}
