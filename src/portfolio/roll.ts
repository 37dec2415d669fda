// Covariance models as forecasters of the portfolio's return.
import { sum } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import type { Forecaster, Prediction, Step, StretchData } from "../rolling/contract.js";
import { fallback } from "../rolling/fallback.js";
import { rollStretch } from "../rolling/loop.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Days, Stretch } from "../rolling/stretch.js";
import type { Columns } from "../wasm/columns.js";
import { type PortfolioModel, portfolioModelNamed } from "./catalogue.js";
import { scaleMatrix } from "./families/scaled.js";
import type { CovarianceModel, Run } from "./family.js";
import { withoutHalts } from "./halts.js";
import { cumulativeLikelihood, parameterCount } from "./likelihood.js";
import { MarginCache } from "./margins.js";
import { type PortfolioMean, type Sample, sampleOf } from "./sample.js";

/** A portfolio's history, as numbers. */
export interface Book {
  /** By asset. */
  returns: Columns;
  /** By asset, on each day and on the day after the last. */
  weights: Columns;
  /** The portfolio's own returns. */
  series: Series;
}

export interface CovarianceSettings extends RollingSettings {
  mean: PortfolioMean;
  /** Whether the in-sample likelihoods are wanted, which cost the cube of the number of assets. */
  scored: boolean;
}

/** The assets' moments on the day after the series. */
export interface NextMoments {
  means: Float64Array;
  covariance: Float64Array;
}

/** The fewest days that a halt of the whole market may leave of a window. */
const LEAST_DAYS = 30;

/** One entry for each name. Only the stretch that reaches the day after the series has `next`. */
export function rollCovariances(
  names: string[],
  book: Book,
  settings: CovarianceSettings,
  days: Days,
): { stretch: Stretch; next?: NextMoments }[] {
  const next: NextMoments[] = [];
  let runs: SharedRuns | undefined;
  const forecasters = names.map(portfolioModelNamed).map((model, k): Forecaster => ({
    name: model.name,
    law: model.nu === undefined ? { name: "normal", size: 0 } : { name: "t", size: 1 },
    parameters: settings.scored ? parameterCount(model, book.returns.length, settings.mean) : undefined,
    leastWindow: LEAST_DAYS,
    searches: false,
    zeros: { leaveOut: true, spread: false },
    start: (stretch) =>
      predictorOf(model, (runs ??= new SharedRuns(book, stretch, settings)), (moments) => (next[k] = moments)),
  }));
  return rollStretch(forecasters, book.series, settings, days).map((stretch, k) => ({ stretch, next: next[k] }));
}

export function nextMoments({ means, scales }: Sample, run: Run): NextMoments {
  return { means, covariance: scaleMatrix(run.last(), scales) };
}

function predictorOf(
  model: PortfolioModel,
  runs: SharedRuns,
  onFinal: (next: NextMoments) => void,
): (step: Step) => Prediction {
  const { book, settings, usualSd } = runs;
  const shape = model.nu === undefined ? [] : [model.nu];
  let scored: { run: Run; totals?: Float64Array } | undefined;
  runs.add(model);
  return (step) => {
    if (!step.isEnough && !step.isFinal) return fallback(settings, 0, usualSd, shape);
    const { sample, run } = runs.at(step, model);
    if (step.isFinal) onFinal(nextMoments(sample, run));
    if (scored?.run !== run) scored = { run, totals: run.fit && cumulativeLikelihood(sample, run.fit, model.nu) };
    // Between fits, the likelihood follows the window.
    const [start, end] = [step.start - sample.start, step.end - sample.start];
    const logLikelihood = scored.totals ? scored.totals[end] - scored.totals[start] : 0;
    const ahead = end - sample.count;
    const mean = sum(sample.means.map((own, i) => own * book.weights[i][step.day]));
    return {
      density: { mean, sd: Math.sqrt(run.variances[ahead]), shape },
      logLikelihood: Number.isFinite(logLikelihood) ? logLikelihood : -Infinity,
      failed: Boolean(run.failed) || !Number.isFinite(logLikelihood),
      limited: Boolean(run.limited?.[ahead]),
    };
  };
}

/** A family runs over all the days up to the next refit at once, and once for all its laws. Use inside a `scope`. */
class SharedRuns {
  readonly usualSd: number;
  private readonly returns: Columns;
  private readonly cache: MarginCache;
  private readonly models = new Map<string, CovarianceModel>();
  private block?: { step: Step; sample: Sample; runs: Map<string, Run> };

  constructor(
    readonly book: Book,
    { cut, usualSd, returns }: StretchData,
    readonly settings: CovarianceSettings,
  ) {
    this.usualSd = usualSd;
    this.returns = withoutHalts(book.returns.map(cut));
    this.cache = new MarginCache(book.returns.length, returns.length + settings.refitEvery + 1);
  }

  add({ specification, family, options }: PortfolioModel): void {
    if (!this.models.has(specification)) this.models.set(specification, family.create(options, this.cache));
  }

  at(step: Step, { specification }: PortfolioModel): { sample: Sample; run: Run } {
    const { sample, runs } = this.blockAt(step);
    if (!runs.has(specification)) runs.set(specification, this.models.get(specification)!(sample));
    return { sample, run: runs.get(specification)! };
  }

  private blockAt(step: Step): NonNullable<SharedRuns["block"]> {
    const { block, book, settings } = this;
    const ahead = block ? step.day - block.step.day : Infinity;
    // A day that is left out puts the days and their weights out of step.
    const holds = block && ahead < block.step.daysToRefit && step.end - block.step.end === ahead;
    if (holds && (ahead === 0 || !step.refit)) return block;
    const days = Math.min(step.daysToRefit, this.returns[0].length - step.end + 1);
    const known = this.returns.map((returns) => returns.subarray(step.start, step.end + days - 1));
    const weights = book.weights.map((column) => column.subarray(step.day, step.day + days));
    const sample = sampleOf(known, weights, { start: step.start, kind: settings.mean, scored: settings.scored });
    return (this.block = { step, sample, runs: new Map() });
  }
}
