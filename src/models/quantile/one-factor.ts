// Patton, Ziegel and Chen's (2019) one-factor GAS: VaR and ES move together, by the score of their joint loss.
import { exp, log } from "../../wasm/elementary.js";
import { OneFactorKernel } from "../../wasm/one-factor.js";
import type { Residuals } from "../../wasm/residuals.js";
import { normalQuantile } from "../../wasm/special.js";
import { plausibleSd } from "../plausible.js";
import { WarmSearch } from "./warm-search.js";
import type { Tail, TailModel } from "./tail-model.js";

/** A violation is a jump in the loss. It is smoothed over this share of the VaR, in the forecast as in the fit. */
const WIDTH = 0.05;

export class OneFactorGas implements TailModel {
  private readonly kernel: OneFactorKernel;
  private readonly search: WarmSearch;
  private readonly depth: number;

  constructor(
    private readonly residuals: Residuals,
    alpha: number,
  ) {
    const kernel = (this.kernel = new OneFactorKernel(residuals, alpha));
    this.depth = -normalQuantile(Math.min(alpha, 0.4));
    const level = log(1.35 * this.depth);
    // ln(−VaR) in mean sizes where κ = 0; ES/VaR; β; and γ/α.
    const objective = {
      lower: Float64Array.of(level - 2, 1.05, 0.5, 0),
      upper: Float64Array.of(level + 2, 2 + 10 * alpha, 0.999, 1),
      evaluate: (x: Float64Array, gradient: Float64Array) => kernel.loss(x, WIDTH, gradient),
    };
    const starts = [
      [level, 1.3, 0.98, 0.2],
      [level, 1.3, 0.9, 0.4],
      [level, 1.3, 0.995, 0.05],
    ];
    this.search = new WarmSearch(residuals, objective, starts, { tolerance: 1e-4, maxSteps: 60 });
  }

  advance(refit: boolean): boolean {
    const fitted = !refit || this.search.fit();
    this.kernel.loss(this.search.x, WIDTH, new Float64Array(4));
    return fitted;
  }

  forecast(): Tail {
    const { count, nextMean, spread } = this.residuals;
    const sd = -this.kernel.path(count)[0] / this.depth;
    const plausible = plausibleSd(sd, spread);
    const quantile = -this.depth * plausible;
    return { var: nextMean + quantile, es: nextMean + this.search.x[1] * quantile, limited: plausible !== sd };
  }

  describe(alpha: number): ReturnType<TailModel["describe"]> {
    const [level, ratio, beta, jump] = this.search.x;
    const a = -this.residuals.spread.meanSize * exp(level);
    return { parameters: { a, b: ratio * a, beta, gamma: alpha * jump }, path: this.kernel.path(0).subarray(0, -1) };
  }
}
