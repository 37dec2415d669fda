// The asymmetric Laplace EWMA (Gerlach, Lu and Huang 2013), by maximum likelihood. A residual is negative with
// probability p, and exponential on either side of 0: with the mean size s·p below and s·(1 − p) above, for s = σ/k.
import { log } from "../../wasm/elementary.js";
import { LaplaceEwmaKernel } from "../../wasm/laplace-ewma.js";
import type { Residuals } from "../../wasm/residuals.js";
import { plausibleSd } from "../plausible.js";
import type { Tail, TailDensity, TailModel } from "./tail-model.js";
import { WarmSearch } from "./warm-search.js";

/** λ and p. Without volatility clustering the best λ is 1, often beside a valley below it. */
const STARTS = [
  [0.94, 0.5],
  [0.99, 0.5],
  [1, 0.5],
];

/** This law is the skewed GED with ν = 1 and λ = 1 − 2p. */
export const LAPLACE_EWMA_LAW = { name: "skewged", shape: [1, 0], parameters: 2 };

export class LaplaceEwma implements TailModel {
  private readonly kernel: LaplaceEwmaKernel;
  private readonly search: WarmSearch;
  private readonly x: Float64Array;
  private sd = 0;
  private logLikelihood = 0;
  private limited = false;

  constructor(private readonly residuals: Residuals) {
    const kernel = (this.kernel = new LaplaceEwmaKernel(residuals));
    const objective = {
      lower: Float64Array.of(0.5, 0.05),
      upper: Float64Array.of(1, 0.95),
      evaluate: (x: Float64Array, gradient: Float64Array) => kernel.evaluate(x[0], x[1], gradient),
    };
    this.search = new WarmSearch(residuals, objective, STARTS, { tolerance: 1e-9 });
    this.x = this.search.x;
  }

  advance(refit: boolean): boolean {
    const { kernel, x, residuals } = this;
    const fitted = !refit || this.search.fit();
    const loss = kernel.evaluate(x[0], x[1], new Float64Array(2));
    this.logLikelihood = -loss - residuals.count * log(residuals.spread.meanSize);
    const sd = this.k * kernel.scales(residuals.count)[0];
    this.sd = plausibleSd(sd, residuals.spread);
    this.limited = this.sd !== sd;
    return fitted;
  }

  private get k(): number {
    return Math.sqrt(this.x[1] ** 2 + (1 - this.x[1]) ** 2);
  }

  density(): TailDensity {
    const { sd, k, logLikelihood } = this;
    const skew = 1 - 2 * this.x[1];
    return { mean: this.residuals.nextMean + (sd * skew) / k, sd, shape: [1, skew], logLikelihood };
  }

  forecast(alpha: number): Tail {
    const [quantile, shortfall] = this.unitTail(alpha).map((z) => this.residuals.nextMean + (z * this.sd) / this.k);
    return { var: quantile, es: shortfall, limited: this.limited };
  }

  describe(alpha: number): ReturnType<TailModel["describe"]> {
    const [quantile] = this.unitTail(alpha);
    const path = this.kernel.scales(0).map((scale) => scale * quantile);
    return { parameters: { lambda: this.x[0], p: this.x[1] }, path: path.subarray(0, -1) };
  }

  /** VaR and ES where s = 1. */
  private unitTail(alpha: number): number[] {
    const p = this.x[1];
    if (alpha <= p) return [p * log(alpha / p), p * (log(alpha / p) - 1)];
    const quantile = (1 - p) * log((1 - p) / (1 - alpha));
    return [quantile, (1 - 2 * p - (1 - alpha) * (quantile + 1 - p)) / alpha];
  }
}
