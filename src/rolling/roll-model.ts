// Rolls one model of mean, volatility and law over a stretch of days.
import type { Series } from "../data/series.js";
import { dataFor, freeParameters, leastObservations, type Model, modelNamed } from "../models/model.js";
import { plausibleSd, sdLimits } from "../models/plausible.js";
import { LawKernel, TABULATED } from "../wasm/law.js";
import { scope } from "../wasm/memory.js";
import { Paths } from "../wasm/model.js";
import { normalQuantile } from "../wasm/special.js";
import { Chain } from "./chain.js";
import { riskOf, scoreDensity } from "./density.js";
import { type Component, lastDayOutcomes, type Risk, windowStart } from "./forecasts.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";
import { StretchUnit } from "./unit.js";
import { FittedDays, sdOfFew } from "./zeros.js";

export function rollModel(model: Model, series: Series, settings: RollingSettings, days: Days): Stretch {
  const { window, horizon, alphas, tails } = settings;
  const unit = new StretchUnit(series, days, { searches: freeParameters(model) > 0 });
  const rows = new ModelRows(model, unit.series, settings, days);
  scope(() => rows.fill(unit.earlierSd));
  const { component, failed, limited, zerosAdjusted, inSample, sumLaw, sumRisk, empiricalRisk } = rows;
  unit.restore({ risks: [...sumRisk, ...empiricalRisk], components: [component, sumLaw], inSample });
  const timing = { first: days.from, horizon, window };
  const mixture = { components: [component] };
  const dayRisk = model.law.empirical ? empiricalRisk : riskOf(mixture, alphas);
  return {
    name: model.name,
    ...timing,
    ...(horizon === 1 ? { risk: dayRisk } : { risk: sumRisk, lastDayRisk: dayRisk, sumLaws: [sumLaw] }),
    ...(model.law.empirical
      ? { normalScores: rows.empiricalScores }
      : { ...scoreDensity(mixture, { ...timing, series }, tails), inSample }),
    failed,
    limited,
    zerosAdjusted,
    warnings: [],
  };
}

/** What only the fitted model can tell about each row. */
class ModelRows {
  readonly component: Component;
  readonly failed: Uint8Array;
  readonly limited: Uint8Array;
  readonly zerosAdjusted: Uint8Array;
  readonly inSample: NonNullable<Stretch["inSample"]>;
  readonly empiricalRisk: Required<Risk>[];
  readonly empiricalScores: Float64Array;
  readonly sumRisk: Required<Risk>[];
  readonly sumLaw: Component;
  private readonly outcomes: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly series: Series,
    private readonly settings: RollingSettings,
    private readonly days: Days,
  ) {
    const rows = days.to - days.from;
    const byRow = (columns = 1): Float64Array => new Float64Array(rows * columns);
    const risks = (): Required<Risk>[] => settings.alphas.map((alpha) => ({ alpha, var: byRow(), es: byRow() }));
    const tableSize = settings.horizon > 1 ? TABULATED.size : 0;
    this.outcomes = lastDayOutcomes({ series, first: days.from, horizon: settings.horizon }).subarray(0, rows);
    this.component = { law: model.law.name, mean: byRow(), sd: byRow(), shape: byRow(model.law.parameters.length) };
    this.failed = new Uint8Array(rows);
    this.limited = new Uint8Array(rows);
    this.zerosAdjusted = new Uint8Array(rows);
    this.inSample = { logLikelihood: byRow(), observations: byRow(), parameters: freeParameters(model) };
    this.empiricalRisk = risks();
    this.empiricalScores = new Float64Array(this.outcomes.length);
    this.sumRisk = risks();
    this.sumLaw = { law: TABULATED.name, mean: byRow(), sd: byRow(), shape: byRow(tableSize) };
  }

  fill(fallbackScale: number): void {
    const { model, series, settings, days } = this;
    const { window, horizon, refitEvery, seed } = settings;
    const offset = windowStart(window, days.from);
    const capacity = days.to - windowStart(window, days.to) + horizon;
    const cut = (values: Float64Array): Float64Array => values.subarray(offset, days.to);
    // The normal likelihood asks only for the variance, which scattered zeros do not mislead.
    const spread = model.law.parameters.length > 0 || Boolean(model.law.kinked);
    const fitted = new FittedDays(cut(series.returns), days.from - offset, { leaveOut: true, spread });
    const [realized, range] = [series.realized, series.range].map((values) => values && fitted.kept(cut(values)));
    const data = dataFor(model, { ...series, returns: fitted.returns, realized, range });

    const chain = new Chain(model, data, capacity, fallbackScale);
    // HEAVY's equation for the measure's expectation has the likelihood of a zero-mean GARCH on the measure's root.
    const measureChain =
      horizon > 1 && model.volatility.measureEquation
        ? new Chain(modelNamed("garch-normal", "zero"), { returns: data.measure!.map(Math.sqrt) }, capacity, 1e-8)
        : undefined;
    const paths = horizon > 1 ? new Paths(settings.paths, horizon, seed) : undefined;
    const least = leastObservations(model);
    let due = true;

    for (let day = days.from; day < days.to; day++) {
      const row = day - days.from;
      const { start, end, isAdjusted } = fitted.window(windowStart(window, day) - offset, day - offset);
      const isEnough = end - start >= least;
      due ||= row % refitEvery === 0;
      const refit: boolean = due && isEnough;
      due &&= !refit;
      chain.advance(start, end, refit);
      if (measureChain) {
        measureChain.advance(start, end, refit);
        const [omega, alpha, beta] = measureChain.estimator.kernel.filter(measureChain.x).parameters;
        chain.estimator.kernel.setMeasureEquation(omega, alpha, beta);
      }
      const isLast = paths && day === series.returns.length;
      this.record(day, chain, isEnough, isLast ? new Paths(settings.finalPaths, horizon, seed) : paths);
      this.inSample.observations[row] = end - start;
      this.zerosAdjusted[row] = Number(isAdjusted);
      if (chain.failed || measureChain?.failed) this.failed[row] = 1;
    }
  }

  private record(day: number, { estimator, x }: Chain, isEnough: boolean, paths?: Paths): void {
    const { kernel, spread, varies } = estimator;
    const { component, model } = this;
    const row = day - this.days.from;
    const next = kernel.filter(x);
    const shapeSize = model.law.parameters.length;
    for (let i = 0; i < shapeSize; i++) component.shape[row * shapeSize + i] = next.parameters[i];
    if (!isEnough) return this.recordFallback(row, 0, sdOfFew(spread, estimator.scales[0]));
    const logLikelihood = kernel.logLikelihood();
    if (!varies || !Number.isFinite(logLikelihood + next.variance)) {
      return this.recordFallback(row, spread.mean, varies ? spread.sd : estimator.scales[0]);
    }

    const residuals = model.law.empirical ? kernel.residualLaw() : undefined;
    const simulated = paths && kernel.simulate(paths, day + 1, residuals, sdLimits(spread));
    const { mean, variance } = simulated ?? next;
    const [sd, nextSd] = [plausibleSd(Math.sqrt(variance), spread), Math.sqrt(next.variance)];
    component.mean[row] = mean;
    component.sd[row] = sd;
    this.inSample.logLikelihood[row] = logLikelihood;
    this.limited[row] = Number(sd !== Math.sqrt(variance) || plausibleSd(nextSd, spread) !== nextSd);
    if (residuals) this.recordEmpirical(row, residuals);
    if (simulated) this.recordSum(row, simulated.sums, 0, 1);
  }

  /** Where no parameters give a forecast: a constant variance, and normal shocks where the law would be simulated. */
  private recordFallback(row: number, mean: number, sd: number): void {
    const { horizon } = this.settings;
    this.component.mean[row] = mean;
    this.component.sd[row] = sd;
    this.inSample.logLikelihood[row] = -Infinity;
    this.failed[row] = 1;
    if (horizon === 1 && !this.model.law.empirical) return;
    scope(() => {
      const normal = LawKernel.empirical(Array.from({ length: 1000 }, (_, i) => normalQuantile((i + 0.5) / 1000)));
      if (this.model.law.empirical) this.recordEmpirical(row, normal);
      if (horizon > 1) this.recordSum(row, normal, horizon * mean, Math.sqrt(horizon) * sd);
    });
  }

  private recordEmpirical(row: number, residuals: LawKernel): void {
    const [mean, sd] = [this.component.mean[row], this.component.sd[row]];
    setRisk(this.empiricalRisk, row, residuals, mean, sd);
    if (row >= this.outcomes.length) return;
    this.empiricalScores[row] = normalQuantile(residuals.cdf((this.outcomes[row] - mean) / sd));
  }

  /** The sum over the horizon is shift + stretch × a draw from `sample`. */
  private recordSum(row: number, sample: LawKernel, shift: number, stretch: number): void {
    const unit = Math.sqrt(this.settings.horizon) * this.component.sd[row];
    setRisk(this.sumRisk, row, sample, shift, stretch);
    this.sumLaw.mean[row] = shift;
    this.sumLaw.sd[row] = unit;
    this.sumLaw.shape.set(
      sample.tabulate().map((knot) => (knot * stretch) / unit),
      row * TABULATED.size,
    );
  }
}

function setRisk(risks: Required<Risk>[], row: number, law: LawKernel, shift: number, stretch: number): void {
  for (const risk of risks) {
    risk.var[row] = shift + stretch * law.quantile(risk.alpha);
    risk.es[row] = shift + stretch * law.expectedShortfall(risk.alpha);
  }
}
