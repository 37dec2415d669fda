// Rolls covariance models over a stretch of days, and reduces each to forecasts of the portfolio's return.
import { sum } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import { riskOf, scoreDensity } from "../rolling/density.js";
import { windowStart } from "../rolling/forecasts.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Days, Stretch } from "../rolling/stretch.js";
import type { Columns } from "../wasm/columns.js";
import { scope } from "../wasm/memory.js";
import { type PortfolioModel, portfolioModelNamed } from "./catalogue.js";
import { scaleMatrix } from "./families/scaled.js";
import type { Run } from "./family.js";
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

/** One entry for each name. Only the stretch that reaches the day after the series has `next`. */
export function rollCovariances(
  names: string[],
  book: Book,
  settings: CovarianceSettings,
  days: Days,
): { stretch: Stretch; next?: NextMoments }[] {
  const { window, refitEvery, mean: kind, scored } = settings;
  const models = names.map(portfolioModelNamed);
  const tables = models.map((model) => new PortfolioRows(model, book, settings, days));
  const offset = windowStart(window, days.from);
  scope(() => {
    const cache = new MarginCache(book.returns.length, days.to - offset);
    const groups = [...new Map(models.map((model) => [model.specification, model])).values()].map((model) => ({
      run: model.family.create(model.options, cache),
      laws: tables.filter((table) => table.model.specification === model.specification),
    }));
    for (let from = days.from; from < days.to; from += refitEvery) {
      const [start, to] = [windowStart(window, from), Math.min(from + refitEvery, days.to)];
      const known = book.returns.map((returns) => returns.subarray(start, to - 1));
      const weights = book.weights.map((column) => column.subarray(from, to));
      const sample = sampleOf(known, weights, { start: start - offset, kind, scored });
      for (const group of groups) {
        const run = group.run(sample);
        const next = to > book.series.returns.length ? nextMoments(sample, run) : undefined;
        for (const table of group.laws) table.record(from, sample, run, next);
      }
    }
  });
  return tables.map((table) => ({ stretch: table.stretch(), next: table.next }));
}

export function nextMoments({ means, scales }: Sample, run: Run): NextMoments {
  return { means, covariance: scaleMatrix(run.last(), scales) };
}

class PortfolioRows {
  next?: NextMoments;
  private readonly mean: Float64Array;
  private readonly sd: Float64Array;
  private readonly logLikelihood: Float64Array;
  private readonly observations: Float64Array;
  private readonly failed: Uint8Array;
  private readonly limited: Uint8Array;

  constructor(
    readonly model: PortfolioModel,
    private readonly book: Book,
    private readonly settings: CovarianceSettings,
    private readonly days: Days,
  ) {
    const rows = days.to - days.from;
    this.mean = new Float64Array(rows);
    this.sd = new Float64Array(rows);
    this.logLikelihood = new Float64Array(rows);
    this.observations = new Float64Array(rows);
    this.failed = new Uint8Array(rows);
    this.limited = new Uint8Array(rows);
  }

  /** Fills the rows of one fit, which begin on the day `from`. Between fits, the likelihood follows the window. */
  record(from: number, sample: Sample, run: Run, next?: NextMoments): void {
    const totals = run.fit && cumulativeLikelihood(sample, run.fit, this.model.nu);
    const first = from - sample.count;
    run.variances.forEach((variance, ahead) => {
      const [day, row] = [from + ahead, from + ahead - this.days.from];
      const start = windowStart(this.settings.window, day);
      const logLikelihood = totals ? totals[day - first] - totals[start - first] : 0;
      this.mean[row] = sum(sample.means.map((mean, i) => mean * this.book.weights[i][day]));
      this.sd[row] = Math.sqrt(variance);
      this.logLikelihood[row] = Number.isFinite(logLikelihood) ? logLikelihood : -Infinity;
      this.observations[row] = day - start;
      this.failed[row] = Number(run.failed || !Number.isFinite(logLikelihood));
      this.limited[row] = run.limited?.[ahead] ?? 0;
    });
    this.next = next;
  }

  stretch(): Stretch {
    const { model, book, settings, mean, sd, logLikelihood, observations, failed, limited } = this;
    const { name, nu } = model;
    const law =
      nu === undefined ? { law: "normal", shape: new Float64Array(0) } : { law: "t", shape: sd.map(() => nu) };
    const mixture = { components: [{ ...law, mean, sd }] };
    const timing = { first: this.days.from, horizon: 1, window: settings.window };
    const parameters = parameterCount(model, book.returns.length, settings.mean);
    return {
      name,
      ...timing,
      risk: riskOf(mixture, settings.alphas),
      ...scoreDensity(mixture, { ...timing, series: book.series }, settings.tails),
      ...(settings.scored && { inSample: { logLikelihood, observations, parameters } }),
      failed,
      limited,
      warnings: [],
    };
  }
}
