// The public tests on a plain matrix of daily losses.
import { TailpoolError, unknownName } from "../../common/errors.js";
import { mean } from "../../common/statistics.js";
import type { Resampling } from "../../wasm/resampling.js";
import type { DieboldMariano } from "../result.js";
import { checkOptionNames, checkWhole } from "../../common/options.js";
import { checkBlockLength, resamplingSettings } from "../settings.js";
import { compareLosses, defaultLags } from "./diebold-mariano.js";
import { columnOf, type Losses, type LossMatrix, lossMatrix } from "./loss-matrix.js";
import { confidenceSet, defaultBlockLength, isMember, LEAST_DAYS, withSuperiority } from "./resampled.js";

export interface BootstrapOptions {
  /** The models' names, where the losses are rows of plain numbers. Default: "0", "1", … */
  names?: readonly string[];
  /** Blocks of geometric length (the default), or of fixed length. */
  bootstrap?: "stationary" | "circular";
  /** Default: the cube root of the number of days. */
  blockLength?: number;
  /** Default: 1,000. */
  draws?: number;
  seed?: number;
}

export interface BenchmarkOption {
  /** A model's name, or its position from 0. Default: the first. */
  benchmark?: string | number;
}

export interface ConfidenceSet {
  /** The models in the set, in the order given. */
  included: string[];
  /** The others, from the first eliminated to the last. */
  excluded: string[];
  /** A model is in the set at any confidence of at least 1 − its p-value. */
  pValues: Record<string, number>;
}

export interface SuperiorityTest {
  statistic: number;
  /** A small one means that some rival is better than the benchmark. */
  pValue: number;
  benchmark: string;
  /** The rival with the lowest mean loss. */
  bestRival: string;
}

/** Hansen, Lunde and Nason's set of models that holds the best one with the given `confidence` (default 0.9). */
export function modelConfidenceSet(
  losses: Losses,
  options: BootstrapOptions & { confidence?: number; statistic?: "max" | "range" } = {},
): ConfidenceSet {
  checkOptions(options, [...BOOTSTRAP_OPTIONS, "confidence", "statistic"]);
  const { confidence = 0.9, statistic = "max" } = options;
  if (!(confidence >= 0.5 && confidence < 1)) {
    throw new TailpoolError(
      `confidence must be from 0.5 to below 1, not ${confidence}. For tests of size 10%, give 0.9.`,
    );
  }
  checkChoice("statistic", statistic, ["max", "range"]);
  const { names, columns, days } = lossMatrix(losses, LEAST_DAYS, options.names);
  const { pValues, order } = confidenceSet(columns, statistic, resampling(options, days));
  return {
    included: names.filter((_, model) => isMember(pValues[model], confidence)),
    excluded: order.filter((model) => !isMember(pValues[model], confidence)).map((model) => names[model]),
    pValues: Object.fromEntries(names.map((name, model) => [name, pValues[model]])),
  };
}

/** Hansen's test that no rival is better than the benchmark. Its consistent p-value lies between the two bounds. */
export function superiorPredictiveAbility(
  losses: Losses,
  options: BootstrapOptions & BenchmarkOption = {},
): SuperiorityTest & { lowerPValue: number; upperPValue: number } {
  checkOptions(options, [...BOOTSTRAP_OPTIONS, "benchmark"]);
  const { matrix, benchmark } = contest(losses, options);
  return withSuperiority(matrix.columns, resampling(options, matrix.days), ({ hansen }) => ({
    ...hansen(benchmark),
    lowerPValue: hansen(benchmark, "lower").pValue,
    upperPValue: hansen(benchmark, "upper").pValue,
    ...contestants(matrix, benchmark),
  }));
}

/** White's test that no rival is better than the benchmark. */
export function realityCheck(losses: Losses, options: BootstrapOptions & BenchmarkOption = {}): SuperiorityTest {
  checkOptions(options, [...BOOTSTRAP_OPTIONS, "benchmark"]);
  const { matrix, benchmark } = contest(losses, options);
  const test = withSuperiority(matrix.columns, resampling(options, matrix.days), ({ white }) => white(benchmark));
  return { ...test, ...contestants(matrix, benchmark) };
}

/**
 * Diebold and Mariano's test of one model against the benchmark. Of two models, the first is by default tested
 * against the second, so that a negative statistic favours the first.
 */
export function dieboldMariano(
  losses: Losses,
  options: {
    names?: readonly string[];
    model?: string | number;
    benchmark?: string | number;
    horizon?: number;
    lags?: number;
  } = {},
): DieboldMariano & { model: string; benchmark: string } {
  checkOptions(options, ["names", "model", "benchmark", "horizon", "lags"]);
  const matrix = lossMatrix(losses, LEAST_DAYS, options.names);
  const { names, columns, days } = matrix;
  if (names.length !== 2 && (options.model === undefined || options.benchmark === undefined)) {
    throw new TailpoolError(
      `The test compares two models, not ${names.length}. Give two, or name a model and a benchmark.`,
    );
  }
  const chosen = options.model === undefined ? undefined : columnOf(matrix, options.model, "model");
  const benchmark = columnOf(matrix, options.benchmark ?? 1 - (chosen ?? 0), "benchmark");
  const model = chosen ?? 1 - benchmark;
  const { horizon = 1, lags = defaultLags(days, horizon) } = options;
  checkWhole("horizon", horizon, 1, days);
  checkWhole("lags", lags, 0, 3 * days);

  const test = compareLosses(columns[model], columns[benchmark], lags);
  if (typeof test === "string") throw new TailpoolError(test);
  return { ...test, model: names[model], benchmark: names[benchmark] };
}

const BOOTSTRAP_OPTIONS = ["names", "bootstrap", "blockLength", "draws", "seed"];

function resampling(options: BootstrapOptions, days: number): Resampling {
  const { bootstrap = "stationary" } = options;
  checkChoice("bootstrap", bootstrap, ["stationary", "circular"]);
  const { draws, seed, blockLength = defaultBlockLength(days) } = resamplingSettings(options);
  checkBlockLength(blockLength, days);
  return { bootstrap, blockLength, draws, seed };
}

function contest(
  losses: Losses,
  options: BootstrapOptions & BenchmarkOption,
): { matrix: LossMatrix; benchmark: number } {
  const matrix = lossMatrix(losses, LEAST_DAYS, options.names);
  if (matrix.names.length < 2) throw new TailpoolError("The test needs a benchmark and at least one rival.");
  return { matrix, benchmark: columnOf(matrix, options.benchmark ?? 0, "benchmark") };
}

function contestants({ names, columns }: LossMatrix, benchmark: number): { benchmark: string; bestRival: string } {
  const means = columns.map((column, model) => (model === benchmark ? Infinity : mean(column)));
  return { benchmark: names[benchmark], bestRival: names[means.indexOf(Math.min(...means))] };
}

/** A misspelt option would otherwise give an answer to another question. */
function checkOptions(options: object, known: string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw new TailpoolError("The second argument is an object of options. Give all models' losses in the first.");
  }
  checkOptionNames(options, known);
}

function checkChoice(kind: string, choice: string, known: string[]): void {
  if (!known.includes(choice)) throw unknownName(kind, String(choice), known);
}
