// Rolls a stand-alone model over a stretch of days.
import { TailpoolError } from "../common/errors.js";
import type { Series } from "../data/series.js";
import { meanNamed } from "../models/model.js";
import { thinTailWarnings } from "../models/quantile/catalogue.js";
import {
  normalTail,
  type Tail,
  type TailDensity,
  type TailModel,
  type TailModelEntry,
} from "../models/quantile/tail-model.js";
import { scope } from "../wasm/memory.js";
import { Residuals } from "../wasm/residuals.js";
import { normalQuantile } from "../wasm/special.js";
import { riskOf, scoreDensity } from "./density.js";
import { type Component, lastDayOutcomes, type Risk, windowStart } from "./forecasts.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";
import { StretchUnit } from "./unit.js";
import { FittedDays, sdOfFew } from "./zeros.js";

/** The fewest overlapping sums that a forecast beyond one day is taken from. */
const LEAST_SUMS = 30;
/** Where prices move in coarse ticks a fitted VaR can lie on one. Rounding must not make an equal loss a violation. */
const BEYOND_TIES = 1 + 2e-7;

export function checkTailModel({ name, empirical }: TailModelEntry, { horizon, window }: RollingSettings): void {
  if (horizon === 1) return;
  if (!empirical) {
    throw new TailpoolError(
      `"${name}" forecasts one day ahead only, not ${horizon}. Leave it out, or use hs or a model such as gjr-skewt.`,
    );
  }
  const needed = horizon + LEAST_SUMS - 1;
  if (window.length < needed) {
    throw new TailpoolError(
      `For ${horizon} days, "${name}" needs a window of at least ${needed}, not ${window.length}.`,
    );
  }
}

export function rollTailModel(entry: TailModelEntry, series: Series, settings: RollingSettings, days: Days): Stretch {
  const { window, horizon, alphas, tails } = settings;
  const unit = new StretchUnit(series, days, { searches: !entry.empirical });
  const rows = new TailRows(entry, unit.series, settings, days);
  scope(() => rows.fill(unit.earlierSd));
  const { dayRisk, sumRisk, component, inSample, normalScores, failed, limited, zerosAdjusted } = rows;
  unit.restore({ risks: [...dayRisk, ...sumRisk], components: component ? [component] : [], inSample });
  const timing = { first: days.from, horizon, window };
  const mixture = component && { components: [component] };
  return {
    name: entry.name,
    ...timing,
    ...(horizon === 1 ? { risk: dayRisk } : { risk: sumRisk, lastDayRisk: dayRisk }),
    ...(mixture && { risk: riskOf(mixture, alphas), ...scoreDensity(mixture, { ...timing, series }, tails), inSample }),
    ...(entry.empirical && { normalScores }),
    failed,
    limited,
    zerosAdjusted,
    warnings: thinTailWarnings(entry, window.length, alphas),
  };
}

class TailRows {
  readonly dayRisk: Required<Risk>[];
  readonly sumRisk: Required<Risk>[];
  readonly component?: Component;
  readonly inSample: NonNullable<Stretch["inSample"]>;
  readonly normalScores: Float64Array;
  readonly failed: Uint8Array;
  readonly limited: Uint8Array;
  readonly zerosAdjusted: Uint8Array;
  private readonly outcomes: Float64Array;

  constructor(
    private readonly entry: TailModelEntry,
    private readonly series: Series,
    private readonly settings: RollingSettings,
    private readonly days: Days,
  ) {
    const { law } = entry;
    const rows = days.to - days.from;
    const byRow = (columns = 1): Float64Array => new Float64Array(rows * columns);
    [this.dayRisk, this.sumRisk] = [0, 1].map(() =>
      settings.alphas.map((alpha) => ({ alpha, var: byRow(), es: byRow() })),
    );
    this.component = law && { law: law.name, mean: byRow(), sd: byRow(), shape: byRow(law.shape.length) };
    const parameters = (law?.parameters ?? 0) + meanNamed(settings.mean).parameters.length;
    this.inSample = { logLikelihood: byRow(), observations: byRow(), parameters };
    this.outcomes = lastDayOutcomes({ series, first: days.from, horizon: settings.horizon }).subarray(0, rows);
    this.normalScores = new Float64Array(this.outcomes.length);
    this.failed = new Uint8Array(rows);
    this.limited = new Uint8Array(rows);
    this.zerosAdjusted = new Uint8Array(rows);
  }

  fill(fallbackSd: number): void {
    const { entry, series, settings, days } = this;
    const { window, refitEvery, alphas } = settings;
    const offset = windowStart(window, days.from);
    const capacity = days.to - windowStart(window, days.to);
    const zeros = { leaveOut: !entry.empirical, spread: Boolean(entry.law) };
    const fitted = new FittedDays(series.returns.subarray(offset, days.to), days.from - offset, zeros);
    const residuals = new Residuals(fitted.returns, meanNamed(settings.mean), capacity);
    const levels = alphas.map((alpha) => entry.level?.(alpha) ?? 0);
    const byLevel = new Map([...new Set(levels)].map((level) => [level, entry.create(residuals, level)]));
    const models = levels.map((level) => byLevel.get(level)!);
    let due = true;

    for (let day = days.from, row = 0; day < days.to; day++, row++) {
      due ||= row % refitEvery === 0;
      const { start, end, isAdjusted } = fitted.window(windowStart(window, day) - offset, day - offset);
      const isEnough = end - start >= entry.leastWindow;
      residuals.moveTo(start, end, due && isEnough);
      this.inSample.observations[row] = residuals.count;
      this.zerosAdjusted[row] = Number(isAdjusted);
      if (!isEnough || !residuals.varies) {
        if (isEnough) this.recordFallback(row, residuals.nextMean, fallbackSd);
        else this.recordFallback(row, 0, sdOfFew(residuals.spread, fallbackSd));
        continue;
      }
      for (const model of byLevel.values()) if (!model.advance(due)) this.failed[row] = 1;
      if (!due) this.failed[row] = this.failed[row - 1];
      if (!this.record(row, models)) this.recordFallback(row, residuals.nextMean, residuals.spread.sd);
      due = false;
    }
  }

  /** False if a figure is not finite. */
  private record(row: number, models: TailModel[]): boolean {
    const { alphas, horizon } = this.settings;
    const [first] = models;
    if (first.density) this.recordDensity(row, first.density());
    if (first.transform && row < this.outcomes.length) {
      this.normalScores[row] = normalQuantile(first.transform(this.outcomes[row]));
    }
    return models.every(
      (model, level) =>
        this.recordTail(this.dayRisk[level], row, model.forecast(alphas[level])) &&
        (horizon === 1 || this.recordTail(this.sumRisk[level], row, model.forecastSum!(alphas[level], horizon))),
    );
  }

  /** Where the window gives no forecast: a constant variance, and normal shocks unless the model has its own law. */
  private recordFallback(row: number, mean: number, sd: number): void {
    const { alphas, horizon } = this.settings;
    this.failed[row] = 1;
    if (this.entry.law) this.recordDensity(row, { mean, sd, shape: this.entry.law.shape, logLikelihood: -Infinity });
    if (row < this.outcomes.length) this.normalScores[row] = (this.outcomes[row] - mean) / sd;
    alphas.forEach((alpha, level) => {
      this.recordTail(this.dayRisk[level], row, normalTail(alpha, mean, sd));
      this.recordTail(this.sumRisk[level], row, normalTail(alpha, horizon * mean, Math.sqrt(horizon) * sd));
    });
  }

  private recordTail(risk: Required<Risk>, row: number, tail: Tail): boolean {
    const margin = this.entry.empirical ? 1 : BEYOND_TIES;
    risk.var[row] = margin * tail.var;
    risk.es[row] = margin * tail.es;
    if (tail.limited) this.limited[row] = 1;
    return Number.isFinite(tail.var + tail.es);
  }

  private recordDensity(row: number, { mean, sd, shape, logLikelihood }: TailDensity): void {
    const component = this.component!;
    this.inSample.logLikelihood[row] = logLikelihood;
    component.mean[row] = mean;
    component.sd[row] = sd;
    component.shape.set(shape, row * shape.length);
  }
}
