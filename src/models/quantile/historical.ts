// Historical simulation: tomorrow is a draw from the latest days.
import { mean, quantileOfSorted } from "../../common/statistics.js";
import type { Residuals } from "../../wasm/residuals.js";
import type { Tail, TailModel } from "./tail-model.js";

export class HistoricalSimulation implements TailModel {
  private sorted: Float64Array = new Float64Array(0);
  private shift = 0;

  constructor(
    private readonly residuals: Residuals,
    private readonly days: number,
  ) {}

  advance(): boolean {
    const { residuals } = this;
    const days = Math.min(this.days, residuals.count);
    // A constant mean would only be taken off and put back.
    const { lag } = residuals.form;
    this.sorted = (lag ? residuals.last(days) : residuals.window.slice(-days)).sort();
    this.shift = lag ? residuals.nextMean : 0;
    return true;
  }

  forecast(alpha: number): Tail {
    return tailOfSorted(this.sorted, alpha, this.shift);
  }

  /** From the latest overlapping sums of that many returns, as far as the window holds them. */
  forecastSum(alpha: number, horizon: number): Tail {
    const returns = this.residuals.window.subarray(-(this.days + horizon - 1));
    const sums = new Float64Array(returns.length - horizon + 1);
    for (let t = 0; t < sums.length; t++) for (let day = 0; day < horizon; day++) sums[t] += returns[t + day];
    return tailOfSorted(sums.sort(), alpha, 0);
  }

  /** The mid-rank among the sample and the outcome itself. */
  transform(outcome: number): number {
    const { sorted } = this;
    const value = outcome - this.shift;
    let rank = 0.5;
    for (let i = 0; i < sorted.length && sorted[i] <= value; i++) rank += sorted[i] < value ? 1 : 0.5;
    return rank / (sorted.length + 1);
  }

  describe(alpha: number): ReturnType<TailModel["describe"]> {
    const { length } = this.sorted;
    const path = new Float64Array(length).fill(this.forecast(alpha).var - this.residuals.nextMean);
    return { parameters: { days: length }, path };
  }
}

/** VaR interpolates between order statistics, and ES is the mean of those up to it. */
function tailOfSorted(sorted: Float64Array, alpha: number, shift: number): Tail {
  const quantile = quantileOfSorted(sorted, alpha);
  const beyond = sorted.subarray(0, Math.floor(alpha * (sorted.length - 1)) + 1);
  return { var: shift + quantile, es: shift + Math.min(mean(beyond), quantile), limited: false };
}
