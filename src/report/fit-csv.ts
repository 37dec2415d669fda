import type { Series } from "../data/series.js";
import type { Fit } from "../models/fit.js";
import type { Ranking } from "../models/ranking.js";
import { csvLine } from "./csv.js";

/** A row for each model and day. The residual is standardised. */
export function* fittedCsv(result: Fit | Ranking, { dates, returns }: Series): Generator<string> {
  yield csvLine(["date", "model", "return", "mean", "variance", "volatility", "residual"]);
  for (const { model, fitted } of "ranking" in result ? result.fits : [result]) {
    const { mean, variance, residuals } = fitted;
    yield residuals
      .map((z, t) => csvLine([dates?.[t] ?? t + 1, model, returns[t], mean[t], variance[t], Math.sqrt(variance[t]), z]))
      .join("");
  }
}
