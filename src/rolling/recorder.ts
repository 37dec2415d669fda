// Gathers a forecaster's daily predictions into the columns of a stretch, in the caller's unit.
import type { Series } from "../data/series.js";
import { log } from "../wasm/elementary.js";
import type { Forecaster, Prediction, Scaled, TailRisk } from "./contract.js";
import { riskOf, scoreDensity } from "./density.js";
import type { Component, Risk } from "./forecasts.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";
import type { StretchUnit } from "./unit.js";

export interface RecordedRows {
  columns: (Float64Array | Uint8Array)[];
  warnings: string[];
}

export class Recorder {
  private readonly component?: Component;
  private readonly risk?: Required<Risk>[];
  private readonly normalScores?: Float64Array;
  private readonly sumRisk?: Required<Risk>[];
  private readonly sumLaw?: Component;
  private readonly inSample: Stretch["inSample"];
  private readonly flags: Required<Pick<Stretch, "failed" | "limited" | "zerosAdjusted">>;
  /** Of each row's last day, in the stretch's unit. */
  private readonly outcomes: Float64Array;
  private readonly logUnit: number;
  private readonly warnings: string[] = [];

  constructor(
    private readonly forecaster: Forecaster,
    returns: Float64Array,
    private readonly unit: StretchUnit,
    private readonly settings: RollingSettings,
    private readonly days: Days,
  ) {
    const { law, parameters, ranks, sumLaw } = forecaster;
    const { alphas, horizon } = settings;
    const rows = days.to - days.from;
    const byRow = (columns = 1): Float64Array => new Float64Array(rows * columns);
    const risks = (): Required<Risk>[] => alphas.map((alpha) => ({ alpha, var: byRow(), es: byRow() }));
    const componentOf = ({ name, size }: { name: string; size: number }): Component => ({
      law: name,
      mean: byRow(),
      sd: byRow(),
      shape: byRow(size),
    });
    this.outcomes = unit.returns(returns.subarray(days.from + horizon - 1, days.to + horizon - 1));
    this.logUnit = log(unit.size);
    if (law) this.component = componentOf(law);
    else this.risk = risks();
    if (ranks) this.normalScores = new Float64Array(this.outcomes.length);
    if (horizon > 1) this.sumRisk = risks();
    if (horizon > 1 && sumLaw) this.sumLaw = componentOf(sumLaw);
    if (parameters !== undefined) this.inSample = { logLikelihood: byRow(), observations: byRow(), parameters };
    this.flags = { failed: new Uint8Array(rows), limited: new Uint8Array(rows), zerosAdjusted: new Uint8Array(rows) };
  }

  record(row: number, prediction: Prediction, observations: number, zerosAdjusted: boolean): void {
    const { component, risk, normalScores, sumRisk, sumLaw, inSample, flags } = this;
    if (component) this.setLaw(component, row, prediction.density!);
    if (risk) this.setRisk(risk, row, prediction.risk!);
    if (normalScores && row < normalScores.length) normalScores[row] = prediction.normalScore!(this.outcomes[row]);
    if (sumRisk) this.setRisk(sumRisk, row, prediction.sumRisk!);
    if (sumLaw) this.setLaw(sumLaw, row, prediction.sumLaw!);
    if (inSample) {
      inSample.logLikelihood[row] = prediction.logLikelihood! - observations * this.logUnit;
      inSample.observations[row] = observations;
    }
    if (prediction.warning) this.warnings.push(prediction.warning);
    flags.failed[row] = Number(prediction.failed);
    flags.limited[row] = Number(prediction.limited);
    flags.zerosAdjusted[row] = Number(zerosAdjusted);
  }

  rows(): RecordedRows {
    const { component, risk = [], normalScores, sumRisk = [], sumLaw, inSample, flags, warnings } = this;
    const parts = [component, sumLaw, ...risk, ...sumRisk, inSample, { normalScores }, flags];
    return {
      columns: parts.flatMap((part) => Object.values(part ?? {}).filter(ArrayBuffer.isView)) as RecordedRows["columns"],
      warnings,
    };
  }

  /** Takes over the rows of a shorter stretch that has the same first day. */
  adopt({ columns, warnings }: RecordedRows): void {
    this.rows().columns.forEach((column, i) => column.set(columns[i]));
    this.warnings.push(...warnings);
  }

  stretch(series: Series): Stretch {
    const { forecaster, settings, component, normalScores, sumRisk, sumLaw, inSample } = this;
    const timing = { first: this.days.from, horizon: settings.horizon, window: settings.window };
    const mixture = component && { components: [component] };
    const dayRisk = mixture ? riskOf(mixture, settings.alphas) : this.risk!;
    return {
      name: forecaster.name,
      ...timing,
      ...(sumRisk ? { risk: sumRisk, lastDayRisk: dayRisk } : { risk: dayRisk }),
      ...(sumLaw && { sumLaws: [sumLaw] }),
      ...(mixture && scoreDensity(mixture, { ...timing, series }, settings.tails)),
      ...(normalScores && { normalScores }),
      ...(inSample && { inSample }),
      ...this.flags,
      warnings: [...(forecaster.warnings?.(settings) ?? []), ...this.warnings],
    };
  }

  private setLaw(component: Component, row: number, { mean, sd, shape }: Scaled): void {
    const size = component.shape.length / component.mean.length;
    component.mean[row] = mean * this.unit.size;
    component.sd[row] = sd * this.unit.size;
    for (let i = 0; i < size; i++) component.shape[row * size + i] = shape[i];
  }

  private setRisk(risks: Required<Risk>[], row: number, tails: TailRisk[]): void {
    for (let level = 0; level < risks.length; level++) {
      risks[level].var[row] = tails[level].var * this.unit.size;
      risks[level].es[row] = tails[level].es * this.unit.size;
    }
  }
}
