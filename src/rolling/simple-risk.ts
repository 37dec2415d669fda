// VaR and ES of a log return → those of the change in value. The VaR converts as any quantile does. The ES is the mean
// of the converted tail, which is not the conversion of the tail's mean.
import { PERCENT_PER_UNIT, type Unit } from "../data/series.js";
import { exp, log1p } from "../wasm/elementary.js";
import { type Mixture, riskOf } from "./density.js";
import type { Risk } from "./forecasts.js";

export type Side = "long" | "short";

/** What a figure is a log return of. A short position's is that of the asset, negated. */
export interface Scale {
  unit: Unit;
  side?: Side;
}

/** The tail is cut into slices, each half as likely as the one before. */
const SLICES = 6;
/** A short position's loss has no bound, and under a heavy tail no mean. Beyond this, an excess counts as certain. */
const WILDEST_EXCESS = 0.5;

/** The mean change in value that a log return `x` makes, less an exponential excess with this mean. */
function meanChange(x: number, excess: number, { unit, side }: Scale): number {
  const size = PERCENT_PER_UNIT[unit] / 100;
  const [log, mean] = [x * size, Math.max(excess * size, 0)];
  if (side !== "short") return (exp(log) / (1 + mean) - 1) / size;
  const random = Math.min(mean, WILDEST_EXCESS);
  return (1 - exp(mean - random - log) / (1 - random)) / size;
}

export function simpleReturn(logReturn: number, scale: Scale): number {
  return meanChange(logReturn, 0, scale);
}

export function logReturn(simpleReturn: number, { unit, side }: Scale): number {
  const size = ((side === "short" ? -1 : 1) * PERCENT_PER_UNIT[unit]) / 100;
  return log1p(simpleReturn * size) / size;
}

/** Where nothing more is known of the tail, it is taken to be exponential. */
export function simpleShortfall(quantile: number, shortfall: number, scale: Scale): number {
  return meanChange(Math.max(quantile, shortfall), quantile - shortfall, scale);
}

/** `law` is the one that `risk` was taken from, if there is one. */
export function simpleRisk({ alpha, var: quantiles, es }: Risk, law: Mixture | undefined, scale: Scale): Risk {
  const converted = { alpha, var: quantiles.map((quantile) => simpleReturn(quantile, scale)) };
  if (!es) return converted;
  const deeper = law
    ? riskOf(
        law,
        Array.from({ length: SLICES }, (_, k) => alpha / (2 << k)),
      )
    : [];
  const tails = [{ alpha, var: quantiles, es }, ...deeper] as Required<Risk>[];
  const shortfall = (row: number): number => {
    const last = tails.at(-1)!;
    let total = last.alpha * simpleShortfall(last.var[row], last.es[row], scale);
    for (let k = 1; k < tails.length; k++) {
      const [outer, inner] = [tails[k - 1], tails[k]];
      total += inner.alpha * simpleReturn(2 * outer.es[row] - inner.es[row], scale);
    }
    return total / alpha;
  };
  return { ...converted, es: es.map((_, row) => shortfall(row)) };
}
