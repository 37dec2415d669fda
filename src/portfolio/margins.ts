// The univariate GARCH models inside a covariance model, fitted by the univariate engine and shared between models.
import { modelNamed, parameterNames } from "../models/model.js";
import { Chain } from "../models/chain.js";
import { plausibleSd } from "../models/plausible.js";
import { standardised } from "../models/standard-unit.js";
import type { Columns } from "../wasm/columns.js";
import type { Recursion } from "../wasm/held-paths.js";
import { FLOOR, type Sample } from "./sample.js";

export interface MarginFits {
  /** Of each column, on all of the sample's days. */
  variances: Columns;
  failed: boolean;
  limited: Uint8Array;
  parameters: Record<string, number>[];
  /** Those of the first lag, in the unit of the columns. */
  recursions: Recursion[];
}

/** A zero-mean Gaussian fit to each of several columns of about unit variance, carried from window to window. */
export class Margins {
  private readonly chains: Chain[];
  private readonly names: string[];
  private latest?: { sample: Sample; fits: MarginFits };

  /** Without `looksAround`, a fit that goes on from the last tries no other start. */
  constructor(volatility: string, size: number, days: number, looksAround = true) {
    const model = modelNamed(`${volatility}-normal`, "zero");
    const data = { returns: new Float64Array(days) };
    this.chains = Array.from({ length: size }, () => new Chain(model, data, days + 1, 1));
    for (const chain of this.chains) chain.looksAround = looksAround;
    this.names = parameterNames(model);
  }

  /** Fits once for each sample. `units` are the columns' scales, in which ω is reported. */
  fit(sample: Sample, columns: Columns, units: ArrayLike<number>): MarginFits {
    if (this.latest?.sample === sample) return this.latest.fits;
    const { start, count } = sample;
    const fits: MarginFits = {
      variances: [],
      failed: false,
      limited: new Uint8Array(columns[0].length - count),
      parameters: [],
      recursions: [],
    };
    this.chains.forEach((chain, i) => {
      const { kernel } = chain.estimator;
      kernel.setReturns(start, standardised(columns[i], 1));
      chain.advance(start, start + count, true);
      // Only the search needs them rounded.
      kernel.setReturns(start, columns[i]);
      chain.estimator.moveTo(start, start + count);
      fits.failed ||= chain.estimates.failed;
      const { parameters } = kernel.filter(chain.estimates.x);
      const first = (term: string): number => parameters[this.names.findIndex((name) => name.startsWith(term))] ?? 0;
      fits.recursions.push({ omega: parameters[0], alpha: first("alpha"), gamma: first("gamma"), beta: first("beta") });
      parameters[0] *= units[i] ** 2;
      fits.parameters.push(Object.fromEntries(this.names.map((name, k) => [name, parameters[k]])));
      fits.variances.push(kernel.variances(columns[i].length));
      limit(fits.variances[i], columns[i], chain, fits.limited);
    });
    this.latest = { sample, fits };
    return fits;
  }
}

/** Keeps the forecasts within what the days before each make plausible, as a single series' are. */
function limit(variances: Float64Array, column: Float64Array, { estimator }: Chain, limited: Uint8Array): void {
  const spread = { ...estimator.spread };
  for (let row = 0, t = column.length - limited.length; row < limited.length; row++, t++) {
    const sd = Math.sqrt(variances[t]);
    const plausible = plausibleSd(sd, spread);
    if (plausible !== sd) [variances[t], limited[row]] = [plausible * plausible + FLOOR, 1];
    spread.largest = Math.max(spread.largest, Math.abs(column[t]));
  }
}

/** Makes the margins for the models of one task, each kind once. Use inside a `scope`. */
export class MarginCache {
  private readonly made = new Map<string, Margins>();

  /** `days` reach from the first window's first day to the last day to forecast. */
  constructor(
    readonly assets: number,
    readonly days: number,
  ) {}

  margins(of: "returns" | "components" | "residuals" | "factor", volatility: string, size = this.assets): Margins {
    const key = `${of} ${volatility} ${size}`;
    if (!this.made.has(key)) this.made.set(key, new Margins(volatility, size, this.days));
    return this.made.get(key)!;
  }
}
