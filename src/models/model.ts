// A model is a mean, a volatility model and a law, named VOLATILITY-LAW.
import { TailpoolError, unknownName } from "../common/errors.js";
import { type History, historyOf, type Measure, MEASURES } from "../data/columns.js";
import type { Series } from "../data/series.js";
import type { ModelData } from "../wasm/model.js";
import { LAW_NAMES, type LawEntry, lawNamed } from "./laws.js";
import { type MeanEntry, meanNamed } from "./means.js";
import { checkNotNegative, columnNames, regressorNamed, type RegressorsEntry, regressorsOf } from "./regressors.js";
import { VOLATILITY_NAMES, type VolatilityEntry, volatilityNamed } from "./volatilities.js";
import { type Part } from "./coordinates.js";
import { option } from "../common/mentions.js";
import { note } from "../common/notes.js";

export interface Model {
  name: string;
  mean: MeanEntry;
  regressors: RegressorsEntry;
  volatility: VolatilityEntry;
  law: LawEntry;
}

/** What a model has beside the two parts in its name. These are the options of the same names. */
export interface Terms {
  mean?: string;
  inMean?: MeanEntry["inMean"];
  meanRegressors?: readonly string[];
  volRegressors?: readonly string[];
}

/** Those of the options that are given, but for the mean's name. */
export function addedTerms(terms: Terms): (keyof Terms)[] {
  return (["inMean", "meanRegressors", "volRegressors"] as const).filter((key) => terms[key]?.length);
}

/** In the order of their coordinates. */
export function partsOf({ mean, regressors, volatility, law }: Model): Part[] {
  return [mean, regressors, volatility, law];
}

/** The index of a part's first coordinate. */
export function offsetOf(model: Model, part: Part): number {
  const parts = partsOf(model);
  return parts.slice(0, parts.indexOf(part)).reduce((total, { bounds }) => total + bounds.length, 0);
}

/** `others` are further valid names, for the hint on a misspelt one. */
export function modelNamed(name: string, terms: string | Terms = {}, others: readonly string[] = []): Model {
  const [, volatilityName = "", family = "", lawName = ""] = /^((\w+)(?:\(\d+,\d+\))?)-(\w+)$/.exec(name) ?? [];
  if (!VOLATILITY_NAMES.includes(family) || !LAW_NAMES.includes(lawName)) {
    const names = VOLATILITY_NAMES.flatMap((volatility) => LAW_NAMES.map((law) => `${volatility}-${law}`));
    const error = unknownName("model", String(name), [...names, ...others]);
    error.message += " A model is named VOLATILITY-LAW, such as gjr-skewt or garch(2,1)-t.";
    throw error;
  }
  const volatility = volatilityNamed(volatilityName);
  if (volatility.laws && !volatility.laws.includes(lawName)) {
    throw new TailpoolError(
      `"${family}" has no form for the law "${lawName}". It works with: ${volatility.laws.join(", ")}.`,
    );
  }
  const {
    mean = "constant",
    inMean,
    meanRegressors,
    volRegressors,
  }: Terms = typeof terms === "string" ? { mean: terms } : terms;
  return {
    name,
    mean: meanNamed(mean, inMean, columnNames("meanRegressors", meanRegressors)),
    regressors: regressorsOf(volatility, columnNames("volRegressors", volRegressors)),
    volatility,
    law: lawNamed(lawName),
  };
}

/** In the order in which the kernel writes them. A law's parameter whose name is taken gets the prefix "law". */
export function parameterNames({ mean, regressors, volatility, law }: Model): string[] {
  const distinct = (name: string): string =>
    volatility.parameters.includes(name) ? `law${name[0].toUpperCase()}${name.slice(1)}` : name;
  return [...law.parameters.map(distinct), ...mean.parameters, ...regressors.parameters, ...volatility.parameters];
}

/** How many estimated parameters the returns' likelihood depends on. */
export function freeParameters(model: Model): number {
  return partsOf(model).reduce((total, { bounds }) => total + bounds.length, model.volatility.firstStep ?? 0);
}

/** The fewest returns that the model is fitted to. */
export function leastObservations(model: Model): number {
  return Math.max(model.volatility.measure === "range" ? 60 : 30, 5 * freeParameters(model));
}

export function hasMeasure(series: Series): boolean {
  const { columns } = historyOf(series);
  return MEASURES.some((measure) => columns[measure]);
}

/** The arrays that the model reads. */
export function dataFor(model: Model, { returns, columns }: History): ModelData {
  const ofMean = model.mean.columns.map((name) => regressorNamed(columns, name, "meanRegressors"));
  const ofVariance = model.regressors.columns.map((name) => regressorNamed(columns, name, "volRegressors"));
  if (!model.volatility.inLogs)
    ofVariance.forEach((values, j) => checkNotNegative(values, model.regressors.columns[j], model.name));
  return { returns, measure: measureFor(model, columns), regressors: [...ofMean, ...ofVariance] };
}

/** Each measure stands in for the other, by Parkinson's E[range²] = 4·ln 2·variance. */
function measureFor({ name, volatility }: Model, { realized, range }: History["columns"]): Float64Array | undefined {
  if (!volatility.measure) return undefined;
  const measure =
    volatility.measure === "realized"
      ? (realized ?? range?.map((width) => (width * width) / (4 * Math.LN2)))
      : (range ?? realized?.map((variance) => Math.sqrt(4 * Math.LN2 * variance)));
  if (measure) return measure;
  throw new TailpoolError(
    `"${name}" needs a realized measure, or high and low prices, and the data have neither. ` +
      `Name the measure's column with ${option("realized")}, or choose another model.`,
  );
}

/** Says which measure stood in for the one that some of the models wanted. */
export function measureNotes(models: { name: string; measure?: Measure }[], series: Series): string[] {
  const { columns } = historyOf(series);
  const lacking = models.filter(({ measure }) => measure && !columns[measure]).map(({ name }) => name);
  if (lacking.length === 0) return [];
  const derived = columns.range
    ? "There is no realized measure, so one is derived from high and low (Parkinson's)"
    : "There are no high and low prices, so the range is derived from the realized measure";
  return [note(`${derived} for ${lacking.join(", ")}.`)];
}
