// CARE (Taylor 2008): the asymmetric slope as a τ-expectile m, with τ such that a share alpha of the window lies below
// it. VaR = m and ES = (1 + τ/((1 − 2τ)·α))·m.
import type { Residuals } from "../../wasm/residuals.js";
import { SlopeChain } from "./slope-chain.js";
import type { Tail, TailModel } from "./tail-model.js";

/** Of ln τ. At τ = ½ the expectile is the mean, which says nothing of ES. */
const [LOWEST, HIGHEST] = [Math.log(1e-9), Math.log(0.45)];
/** Where days tie, or the fit jumps, no τ gives the very count: the search ends with ln τ known this well. */
const RESOLUTION = 1e-4;

export class Care implements TailModel {
  private readonly chain: SlopeChain;
  private logTau: number;

  constructor(
    private readonly residuals: Residuals,
    private readonly alpha: number,
  ) {
    this.chain = new SlopeChain(residuals, alpha, "expectile");
    this.logTau = Math.log(alpha * (0.25 + alpha));
  }

  advance(refit: boolean): boolean {
    this.chain.load(refit);
    const fitted = !refit || this.fit();
    this.chain.settle();
    return fitted;
  }

  /** Yesterday's τ stands as long as it gives the right count. Otherwise: steps that double, then bisection. */
  private fit(): boolean {
    const { chain } = this;
    const wanted = Math.max(1, Math.round(this.alpha * this.residuals.count));
    let [low, high] = [-Infinity, Infinity];
    for (let logTau = this.logTau, step = 0.5 / wanted; ; step *= 2) {
      if (!chain.fit(Math.exp(logTau))) return false;
      this.logTau = logTau;
      const [last, next] = chain.kernel.errorsAt(wanted);
      if (last < 0 && next >= 0) return true;
      const tooFew = last >= 0;
      if (tooFew) low = logTau;
      else high = logTau;
      if (high - low < RESOLUTION || low === HIGHEST || high === LOWEST) return true;
      logTau = high - low < Infinity ? (low + high) / 2 : logTau + (tooFew ? step : -step);
      logTau = Math.min(Math.max(logTau, LOWEST), HIGHEST);
    }
  }

  forecast(): Tail {
    const tau = Math.exp(this.logTau);
    const atBound = this.logTau === LOWEST || this.logTau === HIGHEST;
    return this.chain.forecast(1, 1 + tau / ((1 - 2 * tau) * this.alpha), atBound);
  }

  describe(): ReturnType<TailModel["describe"]> {
    return this.chain.describe(1, { tau: Math.exp(this.logTau) });
  }
}
