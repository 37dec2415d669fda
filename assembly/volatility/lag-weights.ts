import { F64s } from "../memory";
import { Var } from "../math/tape";
import { dot } from "../math/vector";

export const LAGS = 1000;

/**
 * The weights λ₁ … λ₁₀₀₀ of λ(L) = 1 − (1 − φL)·(1 + κ·((1 − L)^d − 1))/(1 − βL).
 *
 * With c = φ − β they are λₖ = gₖ + c·mₖ, where gₖ are the coefficients of κ·(1 − (1 − L)^d), m₁ = 1 and
 * mₖ = β·mₖ₋₁ − gₖ₋₁. So no weight is negative exactly when c lies in an interval, and the optimiser's coordinate is
 * c's position in it.
 */
@final
export class LagWeights {
  /** λₖ at index k. */
  values: F64s = F64s.zeros(LAGS + 1);
  phi: f64 = 0;
  private g: F64s = F64s.zeros(LAGS + 1);
  private m: F64s = F64s.zeros(LAGS + 1);
  private inverses: F64s = F64s.zeros(LAGS + 1);
  private byG: F64s = F64s.zeros(LAGS + 1);
  private byM: F64s = F64s.zeros(LAGS + 1);
  /** The interval's ends, and the lags whose weights are 0 there; lag 0 stands for the cap. */
  private low: f64 = 0;
  private high: f64 = 0;
  private lowLag: i32 = 0;
  private highLag: i32 = 0;
  private beta: Var = changetype<Var>(0);
  private d: Var = changetype<Var>(0);
  private first: Var = changetype<Var>(0);
  private position: Var = changetype<Var>(0);
  private cap: Var = changetype<Var>(0);

  constructor() {
    for (let k = 1; k <= LAGS; k++) this.inverses[k] = 1.0 / k;
  }

  /** `cap` bounds c from above whatever the weights' signs allow. */
  set(position: Var, beta: Var, d: Var, kappa: Var, cap: Var): void {
    const g = this.g, m = this.m, values = this.values, inverses = this.inverses;
    const decay = beta.value, order = 1 + d.value;
    this.first = kappa * d;
    let low = -Infinity, high = cap.value, lowLag = 1, highLag = 0;
    for (let k = 1, gk = this.first.value, mk: f64 = 1; k <= LAGS; k++) {
      g[k] = gk;
      m[k] = mk;
      if (mk > 0 && gk + low * mk < 0) {
        low = -gk / mk;
        lowLag = k;
      } else if (mk < 0 && gk + high * mk < 0) {
        high = -gk / mk;
        highLag = k;
      }
      mk = decay * mk - gk;
      if (abs(mk) < 1e-200) mk = 0;
      gk *= 1 - order * inverses[k + 1];
    }
    const c = low + position.value * (high - low);
    for (let k = 1; k <= LAGS; k += 2) {
      values.setPair(k, f64x2.pmax(f64x2.add(g.pair(k), f64x2.mul(f64x2.splat(c), m.pair(k))), f64x2.splat(0)));
    }
    this.phi = c + decay;
    this.low = low;
    this.high = high;
    this.lowLag = lowLag;
    this.highLag = highLag;
    this.position = position;
    this.beta = beta;
    this.d = d;
    this.cap = cap;
  }

  /** Credits the parameters, given the derivative by each weight. */
  credit(byWeights: F64s): void {
    const g = this.g, m = this.m, byG = this.byG, byM = this.byM, inverses = this.inverses;
    const decay = this.beta.value, order = 1 + this.d.value, c = this.phi - decay, position = this.position.value;
    const byC = dot(byWeights.from(1), m.from(1), LAGS);
    for (let k = 1; k <= LAGS; k += 2) {
      byG.setPair(k, byWeights.pair(k));
      byM.setPair(k, f64x2.mul(f64x2.splat(c), byWeights.pair(k)));
    }
    this.position.credit(byC * (this.high - this.low));
    this.creditEnd(this.lowLag, this.low, byC * (1 - position));
    this.creditEnd(this.highLag, this.high, byC * position);

    let byBeta: f64 = 0, byD: f64 = 0, laterG: f64 = 0, laterM: f64 = 0;
    for (let k = LAGS; k >= 1; k--) {
      const inverse = inverses[k + 1];
      byBeta += laterM * m[k];
      byD -= laterG * g[k] * inverse;
      laterG = byG[k] - laterM + laterG * (1 - order * inverse);
      laterM = byM[k] + decay * laterM;
    }
    this.beta.credit(byBeta);
    this.d.credit(byD);
    this.first.credit(laterG);
  }

  /** An end of the interval is −g/m at its lag. */
  private creditEnd(lag: i32, end: f64, derivative: f64): void {
    if (lag == 0) return this.cap.credit(derivative);
    this.byG[lag] -= derivative / this.m[lag];
    this.byM[lag] -= (derivative * end) / this.m[lag];
  }
}
