import { sum } from "../common/statistics.js";
import type { DailyFit } from "../wasm/covariance.js";
import { log } from "../wasm/elementary.js";
import { logGamma } from "../wasm/special.js";
import type { PortfolioModel } from "./catalogue.js";
import type { PortfolioMean, Sample } from "./sample.js";

/**
 * Element t is the log-likelihood of all assets' returns on the sample's first t days: under the normal law, or
 * under the multivariate t that has the same covariance.
 */
export function cumulativeLikelihood(
  { scales }: Sample,
  { logDeterminants, distances }: DailyFit,
  nu?: number,
): Float64Array {
  const size = scales.length;
  const normalising =
    nu === undefined
      ? (-size / 2) * log(2 * Math.PI)
      : logGamma((nu + size) / 2) - logGamma(nu / 2) - (size / 2) * log(Math.PI * (nu - 2));
  const constant = normalising - sum(scales.map(log));
  const totals = new Float64Array(distances.length);
  for (let t = 0; t + 1 < totals.length; t++) {
    const penalty = nu === undefined ? distances[t] : (nu + size) * log(1 + distances[t] / (nu - 2));
    totals[t + 1] = totals[t] + constant - (logDeterminants[t] + penalty) / 2;
  }
  return totals;
}

/** The degrees of freedom are given, so they do not count. */
export function parameterCount({ family, options }: PortfolioModel, assets: number, mean: PortfolioMean): number {
  return family.parameters(options, assets) + (mean === "constant" ? assets : 0);
}
