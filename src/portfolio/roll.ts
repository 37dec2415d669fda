// Rolls some of a portfolio's forecasters over a stretch of days.
import type { StretchData } from "../rolling/contract.js";
import { rollStretch } from "../rolling/loop.js";
import type { Days, Stretch } from "../rolling/stretch.js";
import type { Book, PortfolioSettings } from "./book.js";
import { covarianceForecaster } from "./forecasters/covariance.js";
import { filteredForecasters } from "./forecasters/filtered.js";
import { rollRepriced } from "./forecasters/repriced.js";
import { type Method, methodNamed } from "./methods.js";
import type { Outlook } from "./outlook.js";
import { SharedRuns } from "./shared-runs.js";

/** Only the stretch that reaches the day after the series has an outlook, and a repriced model never has. */
export interface Rolled {
  stretch: Stretch;
  outlook?: Outlook;
}

/** The methods have the same `sharing`. */
export function rollPortfolio(names: string[], book: Book, given: PortfolioSettings, days: Days): Rolled[] {
  const methods = names.map(methodNamed);
  const [first] = methods;
  if (first.kind === "repriced") {
    const { forecaster, name } = first;
    return rollRepriced([{ ...forecaster, name }], book, given, days).map((stretch) => ({ stretch }));
  }
  const settings: PortfolioSettings =
    first.kind === "filtered"
      ? { ...given, mean: "zero", scored: false, window: { length: first.days, expanding: false } }
      : given;
  const outlooks = new Map<string, Outlook>();
  let runs: SharedRuns | undefined;
  const runsOf = (stretch: StretchData): SharedRuns =>
    (runs ??= new SharedRuns(book, stretch, settings, settings.horizon > 1));
  const forecasters = methods.flatMap((method: Method) => {
    const onFinal = (outlook: Outlook): void => void outlooks.set(method.name, outlook);
    return method.kind === "covariance"
      ? covarianceForecaster(method.model, book.returns.length, settings, runsOf, onFinal)
      : filteredForecasters(method.name, settings.horizon, runsOf, onFinal);
  });
  return rollStretch(forecasters, book.series, settings, days).map((stretch) => ({
    stretch: { ...stretch, window: given.window },
    outlook: outlooks.get(stretch.name),
  }));
}
