// McNeil and Frey (2000): a volatility model by the normal likelihood, and a generalised Pareto law for the lowest tenth
// of its standardised residuals.
import type { Residuals } from "../../wasm/residuals.js";
import { Chain } from "../chain.js";
import { type Model, parameterNames } from "../model.js";
import { plausibleSd } from "../plausible.js";
import { ParetoTail } from "./pareto.js";
import type { Tail, TailModel } from "./tail-model.js";

/** The share of the days that the tail is fitted to. It lies between alpha and ½. */
export function tailShareFor(alpha: number): number {
  return Math.max(0.1, Math.min(2 * alpha, (alpha + 0.5) / 2));
}

export class ExtremeValueGarch implements TailModel {
  private readonly chain: Chain;
  private readonly tail = new ParetoTail();
  private parameters: number[] = [];
  private variance = 0;
  /** The residual at which the tail begins, and the share of the days below it. */
  private threshold = -1;
  private beyond: number;

  /** The model has a zero mean and the normal law. */
  constructor(
    private readonly residuals: Residuals,
    private readonly model: Model,
    private readonly share: number,
  ) {
    this.chain = new Chain(model, { returns: new Float64Array(residuals.length) }, residuals.capacity + 1, 1);
    this.beyond = share;
  }

  advance(refit: boolean): boolean {
    const { chain, residuals } = this;
    const { start, count } = residuals;
    const { kernel } = chain.estimator;
    kernel.setReturns(start, residuals.last(count));
    chain.advance(start, start + count, refit);
    const { variance, parameters } = kernel.filter(chain.estimates.x);
    [this.variance, this.parameters] = [variance, [...parameters]];
    return !refit || (this.fitTail(kernel.residuals()) && !chain.estimates.failed);
  }

  private fitTail(shocks: Float64Array): boolean {
    const losses = shocks.filter((shock) => shock < 0).sort();
    const threshold = losses[Math.min(Math.round(this.share * shocks.length), losses.length - 1)];
    const exceedances = losses.filter((shock) => shock < threshold).map((shock) => shock / threshold - 1);
    if (!this.tail.fit(exceedances)) return false;
    [this.threshold, this.beyond] = [threshold, exceedances.length / shocks.length];
    return true;
  }

  forecast(alpha: number): Tail {
    const { nextMean, spread } = this.residuals;
    const sd = plausibleSd(Math.sqrt(this.variance), spread);
    const [quantile, shortfall] = this.tail
      .multiples(alpha / this.beyond)
      .map((multiple) => sd * this.threshold * multiple);
    const limited = this.tail.limited || sd !== Math.sqrt(this.variance);
    return { var: nextMean + quantile, es: nextMean + shortfall, limited };
  }

  describe(alpha: number): ReturnType<TailModel["describe"]> {
    const { threshold, tail } = this;
    const quantile = threshold * tail.multiples(alpha / this.beyond)[0];
    const own = Object.fromEntries(parameterNames(this.model).map((name, i) => [name, this.parameters[i]]));
    const variances = this.chain.estimator.kernel.variances(this.residuals.count);
    return {
      parameters: { ...own, threshold, scale: -threshold * tail.scale, shape: tail.shape },
      path: variances.map((variance) => quantile * Math.sqrt(variance)),
    };
  }
}
