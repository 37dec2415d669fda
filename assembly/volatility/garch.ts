import { F64s } from "../memory";
import { add, first, isNegative, mul, mulAdd, second, splat, square, total, where } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { dot, filterBackward, filterForward, sum, sumAndDot } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { MAX_LAG, Sample } from "./sample";
import { breakStick, Parts, Volatility } from "./volatility";

/**
 * h[t] = ω + Σᵢ (αᵢ + γᵢ·1[e < 0])·e[t − i]² + Σⱼ βⱼ·h[t − j]: Glosten, Jagannathan and Runkle's model, and
 * Bollerslev's GARCH where γ = 0. The coordinates are ω, then a broken stick of the persistence: for each lag α, or
 * α/2 and (α + γ)/2; then each β.
 */
export class Garch extends Volatility {
  protected omega: Var = changetype<Var>(0);
  protected alphas: Vars = Vars.slots(MAX_LAG);
  protected gammas: Vars = Vars.slots(MAX_LAG);
  protected betas: Vars = Vars.slots(MAX_LAG);
  private shares: Vars = Vars.slots(3 * MAX_LAG);
  /** E[z²; z < 0] */
  private lowerShare: f64 = 0.5;

  constructor(sample: Sample, law: Law, private asymmetric: bool, private p: i32, private q: i32) {
    super(1 + (asymmetric ? 2 : 1) * p + q, sample, law);
    this.lags = max(p, q);
  }

  prepare(x: Vars): void {
    const shares = this.shares, count = this.size - 1;
    breakStick(x.from(1), count, shares);
    this.omega = x[0].times(this.sample.scale * this.sample.scale);
    for (let i = 0; i < this.p; i++) {
      this.alphas[i] = this.asymmetric ? shares[2 * i].times(2) : shares[i];
      this.gammas[i] = this.asymmetric ? shares[2 * i + 1].times(2) - this.alphas[i] : Var.of(0);
    }
    for (let j = 0; j < this.q; j++) this.betas[j] = shares[count - this.q + j];
    let persistence: f64 = 0;
    for (let i = 0; i < count; i++) persistence += shares[i].value;
    this.persistence = min(persistence, 1);
  }

  report(out: F64s): void {
    let at = 0;
    out[at++] = this.omega.value;
    for (let i = 0; i < this.p; i++) out[at++] = this.alphas[i].value;
    for (let i = 0; i < this.p && this.asymmetric; i++) out[at++] = this.gammas[i].value;
    for (let j = 0; j < this.q; j++) out[at++] = this.betas[j].value;
  }

  filter(): void {
    const e = this.sample.e, h = this.sample.h, count = this.sample.count, start = this.sample.variance.value;
    const omega = splat(this.omega.value);
    h[0] = this.omega.value;
    for (let i = 0; i < this.p; i++) {
      const alpha = splat(this.alphas[i].value), gamma = splat(this.gammas[i].value), later = h.from(i + 1);
      if (i == 0) for (let t = 0; t < count; t += 2) later.setPair(t, add(omega, news(e.pair(t), alpha, gamma)));
      else for (let t = 0; t < count; t += 2) later.addPair(t, news(e.pair(t), alpha, gamma));
      for (let t = 0; t <= i; t++) h[t] += (this.alphas[i].value + this.gammas[i].value / 2) * start;
    }
    this.sample.regressors.addTo(h);
    for (let j = 1; j <= this.q; j++) h[-j] = start;
    if (this.q == 1) filterForward(h, this.betas[0].value, start, count + 1);
    else for (let t = 0; t <= count; t++) h[t] += this.carried(h, t, -1);
  }

  /** Σⱼ βⱼ·x[t ∓ j] */
  @inline private carried(x: F64s, t: i32, direction: i32): f64 {
    let result: f64 = 0;
    for (let j = this.q; j > 0; j--) result += this.betas[j - 1].value * x[t + direction * j];
    return result;
  }

  adjoint(): void {
    const sample = this.sample, e = sample.e, byE = sample.byE, byH = sample.byH, count = sample.count;
    const start = sample.variance;
    for (let t = 0; t < MAX_LAG + 2; t += 2) byH.setPair(count + t, splat(0));
    if (this.q == 1) filterBackward(byH, this.betas[0].value, count);
    else for (let t = count - 1; t >= 0; t--) byH[t] += this.carried(byH, t, 1);

    const sums = sumAndDot(byH, sample.h.from(-1), count);
    this.omega.credit(first(sums));
    sample.regressors.credit(byH);
    for (let j = 0; j < this.q; j++) {
      this.betas[j].credit(j == 0 ? second(sums) : dot(byH, sample.h.from(-1 - j), count));
      start.credit(this.betas[j].value * sum(byH, j + 1));
    }
    for (let i = 0; i < this.p; i++) {
      const alpha = this.alphas[i], gamma = this.gammas[i], later = byH.from(i + 1);
      const twiceAlpha = splat(2 * alpha.value), twiceGamma = splat(2 * gamma.value);
      let byAlpha = splat(0), byGamma = byAlpha;
      for (let t = 0; t < count; t += 2) {
        const residual = e.pair(t), below = isNegative(residual), pull = mul(later.pair(t), residual);
        const byCoefficient = mul(pull, residual);
        byAlpha = add(byAlpha, byCoefficient);
        byGamma = add(byGamma, where(below, byCoefficient));
        byE.setPair(t, mulAdd(pull, add(twiceAlpha, where(below, twiceGamma)), byE.pair(t)));
      }
      const byStart = sum(byH, i + 1);
      alpha.credit(total(byAlpha) + byStart * start.value);
      gamma.credit(total(byGamma) + (byStart * start.value) / 2);
      start.credit(byStart * (alpha.value + gamma.value / 2));
    }
  }

  sweep(lambda: f64, ofSd: bool, premiums: F64s): bool {
    if (this.p != 1 || this.q != 1) return false;
    const sample = this.sample, e = sample.e, h = sample.h, effect = sample.regressors.effect, start = sample.variance.value;
    const omega = this.omega.value, alpha = this.alphas[0].value, beta = this.betas[0].value, quarterGamma = this.gammas[0].value / 4;
    let variance = omega + effect[0] + (alpha + 2 * quarterGamma + beta) * start;
    h[-1] = start;
    for (let t = 0, count = sample.count; t < count; t++) {
      const premium = ofSd ? sqrt(variance) : variance, residual = e[t] - lambda * premium, twiceFall = residual - abs(residual);
      h[t] = variance;
      e[t] = residual;
      premiums[t] = premium;
      variance = omega + effect[t + 1] + beta * variance + alpha * residual * residual;
      if (this.asymmetric) variance += quarterGamma * twiceFall * twiceFall;
    }
    h[sample.count] = variance;
    return true;
  }

  sweepBack(slopes: F64s): void {
    const e = this.sample.e, byE = this.sample.byE, byH = this.sample.byH;
    const twiceAlpha = 2 * this.alphas[0].value, gamma = this.gammas[0].value, beta = this.betas[0].value;
    for (let t = this.sample.count - 1, later: f64 = 0; t >= 0; t--) {
      const own = byH[t] + slopes[t] * byE[t], echo = slopes[t] * (twiceAlpha * e[t] + gamma * (e[t] - abs(e[t])));
      byH[t] = own + later * echo;
      later = own + later * (beta + echo);
    }
  }

  beginForecast(_shocks: Law): void {
    if (this.asymmetric) this.lowerShare = this.law.lowerMoment(2, 0);
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, next = lanes.write(sample.h, t), omega = splat(sample.intercept(this.omega, t)), zero = splat(0);
    for (let lag = 0; lag < this.lags; lag++) {
      const e = lanes.read(sample.e, t - 1 - lag), h = lanes.read(sample.h, t - 1 - lag);
      const alpha = lag < this.p ? splat(this.alphas[lag].value) : zero, gamma = lag < this.p ? splat(this.gammas[lag].value) : zero;
      const beta = lag < this.q ? splat(this.betas[lag].value) : zero;
      for (let i = 0, count = lanes.count; i < count; i += 2) {
        next.setPair(i, add(mulAdd(beta, h.pair(i), lag == 0 ? omega : next.pair(i)), news(e.pair(i), alpha, gamma)));
      }
    }
  }

  expect(t: i32): bool {
    const e = this.sample.e, h = this.sample.h;
    let variance = this.sample.intercept(this.omega, t) + this.carried(h, t, -1);
    for (let i = 0, day = t - 1; i < this.p; i++, day--) {
      const alpha = this.alphas[i].value, gamma = this.gammas[i].value;
      if (day >= this.sample.count) variance += (alpha + gamma * this.lowerShare) * h[day];
      else variance += f64x2.extract_lane(news(e.both(day), splat(alpha), splat(gamma)), 0);
    }
    h[t] = variance;
    return true;
  }
}

@inline function news(e: v128, alpha: v128, gamma: v128): v128 {
  return mul(add(alpha, where(isNegative(e), gamma)), square(e));
}

export function garch(parts: Parts): Volatility { return new Garch(parts.sample, parts.law, false, parts.p, parts.q); }
export function gjr(parts: Parts): Volatility { return new Garch(parts.sample, parts.law, true, parts.p, parts.q); }
