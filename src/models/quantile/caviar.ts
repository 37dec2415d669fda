// CAViaR (Engle and Manganelli 2004): the asymmetric slope with the least tick loss.
import { sum } from "../../common/statistics.js";
import type { Residuals } from "../../wasm/residuals.js";
import { ParetoTail } from "./pareto.js";
import { SlopeChain } from "./slope-chain.js";
import type { Tail, TailModel } from "./tail-model.js";

/** Fitted at alpha itself. ES is VaR times the mean of y/Q over the window's worst share alpha. */
export class PlainCaviar implements TailModel {
  private readonly chain: SlopeChain;
  private esRatio = 1;

  constructor(
    private readonly residuals: Residuals,
    private readonly alpha: number,
  ) {
    this.chain = new SlopeChain(residuals, alpha, "quantile");
  }

  advance(refit: boolean): boolean {
    const { chain, alpha } = this;
    chain.load(refit);
    const fitted = !refit || chain.fit(alpha);
    chain.filter();
    if (refit) this.esRatio = 1 + sum(chain.kernel.gatherExceedances()) / (alpha * this.residuals.count);
    return fitted;
  }

  forecast(): Tail {
    return this.chain.forecastAtLevel(this.esRatio);
  }

  describe(): ReturnType<TailModel["describe"]> {
    return this.chain.describe(1, { esRatio: this.esRatio });
  }
}

const USUAL_THRESHOLD = 0.075;

/** The probability θ of the path that the extreme-value step starts from. It lies between alpha and ½. */
export function thresholdFor(alpha: number): number {
  return alpha < USUAL_THRESHOLD ? USUAL_THRESHOLD : Math.min(1.5 * alpha, (alpha + 0.5) / 2);
}

/** Fitted at θ, with a generalised Pareto law for the days beyond (Manganelli and Engle 2004). */
export class ExtremeValueCaviar implements TailModel {
  private readonly chain: SlopeChain;
  private readonly tail = new ParetoTail();

  constructor(
    residuals: Residuals,
    private readonly theta: number,
  ) {
    this.chain = new SlopeChain(residuals, theta, "quantile");
  }

  advance(refit: boolean): boolean {
    const { chain } = this;
    chain.load(refit);
    const fitted = !refit || chain.fit(this.theta);
    chain.filter();
    return !refit || (this.tail.fit(chain.kernel.gatherExceedances()) && fitted);
  }

  forecast(alpha: number): Tail {
    return this.chain.forecast(alpha, ...this.tail.multiples(alpha / this.theta), this.tail.limited);
  }

  describe(alpha: number): ReturnType<TailModel["describe"]> {
    const { theta, tail } = this;
    return this.chain.describe(tail.multiples(alpha / theta)[0], { theta, scale: tail.scale, shape: tail.shape });
  }
}
