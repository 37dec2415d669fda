// A model is a mean, a volatility model and a law, named VOLATILITY-LAW.
import { TailpoolError, unknownName } from "../common/errors.js";
import { type History, historyOf, type Measure, MEASURES } from "../data/columns.js";
import type { Series } from "../data/series.js";
import type { ModelData } from "../wasm/model.js";
import { LAW_NAMES, type LawEntry, lawNamed } from "./laws.js";
import { type MeanEntry, type MeanName, MEANS } from "./means.js";
import { VOLATILITY_NAMES, type VolatilityEntry, volatilityNamed } from "./volatilities.js";

export interface Model {
  name: string;
  mean: MeanEntry;
  volatility: VolatilityEntry;
  law: LawEntry;
}

/** `others` are further valid names, for the hint on a misspelt one. */
export function modelNamed(name: string, mean: MeanName = "constant", others: readonly string[] = []): Model {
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
  return { name, mean: meanNamed(mean), volatility, law: lawNamed(lawName) };
}

export function meanNamed(name: MeanName): MeanEntry {
  if (!Object.hasOwn(MEANS, name)) throw unknownName("mean", String(name), Object.keys(MEANS));
  return MEANS[name];
}

/** In the order in which the kernel writes them. A law's parameter whose name is taken gets the prefix "law". */
export function parameterNames({ mean, volatility, law }: Model): string[] {
  const distinct = (name: string): string =>
    volatility.parameters.includes(name) ? `law${name[0].toUpperCase()}${name.slice(1)}` : name;
  return [...law.parameters.map(distinct), ...mean.parameters, ...volatility.parameters];
}

/** How many estimated parameters the returns' likelihood depends on. */
export function freeParameters({ mean, volatility, law }: Model): number {
  return mean.bounds.length + volatility.bounds.length + law.bounds.length + (volatility.firstStep ?? 0);
}

/** The fewest returns that the model is fitted to. */
export function leastObservations(model: Model): number {
  return Math.max(model.volatility.measure === "range" ? 60 : 30, 5 * freeParameters(model));
}

export function hasMeasure(series: Series): boolean {
  const { columns } = historyOf(series);
  return MEASURES.some((measure) => columns[measure]);
}

/** The arrays that the model reads. Each measure stands in for the other, by Parkinson's E[range²] = 4·ln 2·variance. */
export function dataFor({ name, volatility }: Model, { returns, columns }: History): ModelData {
  const { realized, range } = columns;
  if (!volatility.measure) return { returns };
  const measure =
    volatility.measure === "realized"
      ? (realized ?? range?.map((width) => (width * width) / (4 * Math.LN2)))
      : (range ?? realized?.map((variance) => Math.sqrt(4 * Math.LN2 * variance)));
  if (measure) return { returns, measure };
  throw new TailpoolError(
    `"${name}" needs a realized measure, or high and low prices, and the data have neither. ` +
      "Name the measure's column with --realized, or choose another model.",
  );
}

/** Says which measure stood in for the one that some of the models wanted. */
export function measureNotes(models: { name: string; measure?: Measure }[], series: Series): string[] {
  const { columns } = historyOf(series);
  const lacking = models.filter(({ measure }) => measure && !columns[measure]).map(({ name }) => name);
  if (lacking.length === 0) return [];
  return columns.range
    ? [`There is no realized measure, so one is derived from high and low (Parkinson's) for ${lacking.join(", ")}.`]
    : [
        `There are no high and low prices, so the range is derived from the realized measure for ${lacking.join(", ")}.`,
      ];
}
