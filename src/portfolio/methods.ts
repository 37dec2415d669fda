// Whatever forecasts a portfolio, by name: a covariance model, fhs, or repriced-MODEL.
import { TailpoolError } from "../common/errors.js";
import { quoted } from "../data/wording.js";
import { forecasterNamed, type SeriesForecaster } from "../rolling/forecasters/catalogue.js";
import { type PortfolioModel, portfolioModelNamed } from "./catalogue.js";

export type Method = {
  name: string;
  hasDensity: boolean;
  /** Methods with the same key share their fits, and so run in one task. */
  sharing: string;
} & (
  | { kind: "covariance"; model: PortfolioModel }
  | { kind: "filtered"; days: number }
  | { kind: "repriced"; forecaster: SeriesForecaster }
);

export const FILTERED = "fhs";
export const REPRICED = "repriced-";
const [USUAL_DAYS, LEAST_DAYS, MOST_DAYS] = [2000, 100, 100_000];

export function methodNamed(name: string): Method {
  if (name.startsWith(REPRICED)) {
    const forecaster = forecasterNamed(name.slice(REPRICED.length), "zero");
    if (forecaster.measure) {
      throw new TailpoolError(`${quoted(name)} needs ranges or a realized measure, which a portfolio does not have.`);
    }
    return { kind: "repriced", name, forecaster, hasDensity: Boolean(forecaster.law), sharing: name };
  }
  const filtered = /^fhs(?:\((.*)\))?$/.exec(name);
  if (filtered) {
    const days = Number(filtered[1] ?? USUAL_DAYS);
    if (!(Number.isInteger(days) && days >= LEAST_DAYS && days <= MOST_DAYS)) {
      throw new TailpoolError(
        `${quoted(name)} does not fit fhs(days): days is a whole number from ${LEAST_DAYS} to ${MOST_DAYS}.`,
      );
    }
    return { kind: "filtered", name, days, hasDensity: false, sharing: name };
  }
  const model = portfolioModelNamed(name);
  return { kind: "covariance", name, model, hasDensity: true, sharing: model.family.sharing(model.options) };
}

export function covarianceModelsOf(methods: Method[]): PortfolioModel[] {
  return methods.flatMap((method) => (method.kind === "covariance" ? [method.model] : []));
}
