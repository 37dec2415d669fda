// CARE (Taylor 2008): the asymmetric slope as a τ-expectile m, with τ such that a share alpha of the window lies below
// it. VaR = m and ES = (1 + τ/((1 − 2τ)·α))·m.
import { exp, log } from "../../wasm/elementary.js";
import type { Residuals } from "../../wasm/residuals.js";
import { SlopeChain } from "./slope-chain.js";
import type { Tail, TailModel } from "./tail-model.js";

/** Of ln τ. At τ = ½ the expectile is the mean, which says nothing of ES. */
const HIGHEST = -0.7985076962177716; // ln 0.45
/** Of τ/α. Below it the expectile is an envelope of the window, and moves no further. */
const LEAST_RATIO = 1e-4;
/** Where days tie, or the fit jumps, no τ gives the very count: the search ends with ln τ known this well. */
const RESOLUTION = 1e-4;

export class Care implements TailModel {
  private readonly chain: SlopeChain;
  private readonly lowest: number;
  private logTau: number;

  constructor(
    private readonly residuals: Residuals,
    private readonly alpha: number,
  ) {
    this.chain = new SlopeChain(residuals, alpha, "expectile");
    this.lowest = log(LEAST_RATIO * alpha);
    this.logTau = log(alpha * (0.25 + alpha));
  }

  advance(refit: boolean): boolean {
    this.chain.load(refit);
    const fitted = !refit || this.fit();
    this.chain.filter();
    return fitted;
  }

  /** Which valley is deepest depends on τ, so a look is repeated at the τ that it led to. */
  private fit(): boolean {
    const [look, before] = [this.chain.lookIsDue, this.logTau];
    return this.findTau(look) && (!look || this.logTau === before || this.findTau(true));
  }

  /** Yesterday's τ stands as long as it gives the right count. Otherwise: steps that double, then bisection. */
  private findTau(look: boolean): boolean {
    const { chain, lowest } = this;
    const wanted = Math.max(1, Math.round(this.alpha * this.residuals.count));
    let [low, high] = [-Infinity, Infinity];
    for (let logTau = this.logTau, step = 0.5 / wanted; ; step *= 2, look = false) {
      if (!chain.fit(exp(logTau), look)) return false;
      this.logTau = logTau;
      const [last, next] = chain.kernel.errorsAt(wanted);
      if (last < 0 && next >= 0) return true;
      const tooFew = last >= 0;
      if (tooFew) low = logTau;
      else high = logTau;
      if (high - low < RESOLUTION || low === HIGHEST || high === lowest) return true;
      logTau = high - low < Infinity ? (low + high) / 2 : logTau + (tooFew ? step : -step);
      logTau = Math.min(Math.max(logTau, lowest), HIGHEST);
    }
  }

  forecast(): Tail {
    const tau = exp(this.logTau);
    return this.chain.forecastAtLevel(1 + tau / ((1 - 2 * tau) * this.alpha), this.logTau === HIGHEST);
  }

  describe(): ReturnType<TailModel["describe"]> {
    return this.chain.describe(1, { tau: exp(this.logTau) });
  }
}
