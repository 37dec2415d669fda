import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { historyOf } from "../data/columns.js";
import type { Series } from "../data/series.js";
import { type SeriesInput, toSeries } from "../data/to-series.js";
import { quoted } from "../data/wording.js";
import type { Names } from "../options/names.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { scope } from "../wasm/memory.js";
import type { ModelData } from "../wasm/model.js";
import { type Fit, fitResult } from "./fit-result.js";
import { checkFixed, type Estimated, estimateWith, type Fixed } from "./fixed.js";
import { meanNamed } from "./means.js";
import {
  addedTerms,
  dataFor,
  freeParameters,
  leastObservations,
  measureNotes,
  type Model,
  modelNamed,
  parameterNames,
} from "./model.js";
import { estimate } from "./nested.js";
import { MULTISCALE } from "./multiscale/filter.js";
import { TAIL_MODEL_NAMES, type TailModelName, tailModelNamed } from "./quantile/catalogue.js";
import { fitTailModel, type TailFit } from "./quantile/fit.js";
import { rank, type Ranking } from "./ranking.js";

export type { Fit };
export type FitOptions = Omit<OptionsOf<"fit">, "alpha" | "models">;
export type TailFitOptions = Pick<OptionsOf<"fit">, "model" | "mean" | "alpha">;

/** The fewest returns that given parameters are applied to. */
const LEAST_TO_FILTER = 10;

/** Fits the named model to a whole series. A stand-alone VaR and ES model has a result of its own. */
export function fit<Name extends Names["fittedOrTail"]>(
  data: SeriesInput,
  options: Omit<FitOptions & TailFitOptions, "model"> & { model: Name; models?: undefined },
): Name extends TailModelName ? TailFit : Fit;
/** Fits several models, and ranks them by AIC and BIC. */
export function fit(
  data: SeriesInput,
  options: Omit<FitOptions, "model"> & Required<Pick<OptionsOf<"fit">, "models">>,
): Ranking;
/** Fits one model to a whole series by maximum likelihood. */
export function fit(data: SeriesInput, options?: FitOptions): Fit;
export function fit(data: SeriesInput, given: OptionsOf<"fit"> = {}): Fit | TailFit | Ranking {
  return planFit(data, given)();
}

/** Refuses bad options at once, and gives the work. */
export function planFit(data: SeriesInput, given: OptionsOf<"fit">): () => Fit | TailFit | Ranking {
  checkOptions("fit", given);
  const series = toSeries(data);
  const { fixed, ...stated } = withSavedFit(given);
  const options = checkOptions("fit", stated);
  if (given.models !== undefined && given.model !== undefined) {
    throw new TailpoolError(`Give ${option("model")} or ${option("models")}, not both.`);
  }
  if ([options.models ?? options.model].flat().includes(MULTISCALE)) {
    throw new TailpoolError(
      `"${MULTISCALE}" learns day by day, and has no single fit. Use it in a forecast or a backtest.`,
    );
  }
  const standAlone = given.models === undefined && tailModelNamed(options.model);
  if (standAlone) {
    const foreign = [...addedTerms(given), ...(["fixed", "horizon"] as const)].find((key) => given[key] !== undefined);
    if (foreign)
      throw new TailpoolError(
        `The fit of "${options.model}" takes no ${option(foreign)}: that is for models such as gjr-skewt.`,
      );
    const mean = meanNamed(options.mean);
    if (mean.p + mean.q > 1)
      throw new TailpoolError(`The mean of "${options.model}" has one lag at most, so it cannot be ${mean.name}.`);
    return () => fitTailModel(standAlone, series, mean, given.alpha);
  }

  const names = [...new Set([options.models ?? options.model].flat())];
  const unranked = names.find((name) => tailModelNamed(name));
  if (unranked) throw new TailpoolError(`"${unranked}" has no likelihood to rank by. Compare it in a backtest.`);
  if (names.length === 0) throw new TailpoolError("Give at least one model, such as gjr-skewt.");
  const models = names.map((name) => modelNamed(name, options, TAIL_MODEL_NAMES));
  if (given.alpha !== undefined) {
    throw new TailpoolError(
      `The fit of "${names[0]}" takes no alpha: only ${TAIL_MODEL_NAMES.join(", ")} do. For its VaR and ES, use forecast.`,
    );
  }
  // Among several models, a fixed value holds in those that have the parameter.
  const has = (model: Model, name: string): boolean => parameterNames(model).includes(name);
  const plans = models.map((model) => {
    const own = Object.entries(fixed ?? {}).filter(
      ([name]) => has(model, name) || !models.some((other) => has(other, name)),
    );
    return planModel(model, series, { ...options, fixed: Object.fromEntries(own) });
  });
  const inherited = [
    ...series.warnings,
    ...measureNotes(
      models.map(({ name, volatility }) => ({ name, measure: volatility.measure })),
      series,
    ),
  ];
  return () => {
    const fits = plans.map((work) => work());
    const result = options.models === undefined ? fits[0] : rank(fits);
    result.warnings.unshift(...inherited);
    return result;
  };
}

/** A saved fit as `fixed` brings its model too, which other options may override. */
export function withSavedFit({
  fixed,
  ...options
}: OptionsOf<"fit">): Omit<OptionsOf<"fit">, "fixed"> & { fixed?: Fixed } {
  if (fixed === undefined) return options;
  if (typeof fixed !== "object" || fixed === null || Array.isArray(fixed) || "ranking" in fixed) {
    throw new TailpoolError(
      `${option("fixed")} must be values by name, such as nu = 5, or the saved fit of one model.`,
    );
  }
  if (typeof fixed.parameters !== "object") return { ...options, fixed: fixed as Fixed };
  const { model, mean, inMean, meanRegressors, volRegressors, parameters } = fixed as Fit;
  const stated = Object.entries(options).filter(([, value]) => value !== undefined);
  return { model, mean, inMean, meanRegressors, volRegressors, ...Object.fromEntries(stated), fixed: parameters };
}

function planModel(model: Model, series: Series, options: { fixed: Fixed; horizon?: number; seed: number }): () => Fit {
  const { fixed, horizon = 1 } = options;
  checkFixed(model, fixed);
  const held = Object.keys(fixed).length;
  const isGiven = held === parameterNames(model).length;
  const least = isGiven ? LEAST_TO_FILTER : leastObservations(model);
  if (series.returns.length < least) {
    throw new TailpoolError(
      `Fitting "${model.name}" needs at least ${least} returns, and there are ${series.returns.length}.`,
    );
  }
  const data = dataFor(model, historyOf(series));
  checkVaries(model, data, fixed);
  return () =>
    scope(() => {
      const estimated =
        held > 0 ? estimateWith(fixed, model, data, horizon + 1) : estimateAll(model, data, horizon + 1);
      return fitResult(model, data, estimated, options);
    });
}

function estimateAll(model: Model, data: ModelData, horizon: number): Estimated {
  const estimator = estimate(model, data, horizon);
  estimator.polish();
  return { estimator, free: freeParameters(model) };
}

function checkVaries({ mean, regressors }: Model, data: ModelData, fixed: Fixed): void {
  const parameters = [...mean.parameters.slice(mean.parameters.length - mean.columns.length), ...regressors.parameters];
  const at = data.regressors!.findIndex(
    (values, j) => !Object.hasOwn(fixed, parameters[j]) && values.every((value) => value === values[0]),
  );
  if (at < 0) return;
  throw new TailpoolError(
    `The regressor ${quoted([...mean.columns, ...regressors.columns][at])} never changes, so its effect cannot be estimated. Leave it out.`,
  );
}
