import { F64s } from "../memory";
import { first, second } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { addScaled, affine, dot, filterBackward, filterForward, sum, sumAndDot } from "../math/vector";
import { Regressors } from "../volatility/regressors";
import { MAX_LAG, Sample } from "../volatility/sample";

/** What the mean takes of the day's own variance. */
export enum InMean { none, sd, variance }

/**
 * y[t] = μ + Σ cⱼ·xⱼ[t − 1] + λ·g(h[t]) + u[t], with u[t] = Σ aᵢ·u[t − i] + Σ bⱼ·e[t − j] + e[t]. Before the sample
 * u = e = 0. The coordinates are those that the model has of: the mean on a usual day; the partial autocorrelations
 * of the a and of the b; λ; and the c.
 */
@final
export class Mean {
  size: i32;
  lambda: Var = changetype<Var>(0);
  /** By day, g(h); whoever solves for it keeps it. */
  premiums: F64s = changetype<F64s>(0);
  private mu: Var = changetype<Var>(0);
  private ar: Vars = Vars.slots(MAX_LAG);
  private ma: Vars = Vars.slots(MAX_LAG);
  /** By day, μ + u: the returns themselves, where the mean has no other terms. */
  private net: F64s = changetype<F64s>(0);
  private hasTerms: bool;
  private residualSum: f64 = 0;

  constructor(
    private sample: Sample, private constant: bool, private p: i32, private q: i32, public inMean: InMean, public regressors: Regressors,
  ) {
    this.size = <i32>constant + p + q + <i32>(inMean != InMean.none) + regressors.size;
    this.hasTerms = inMean != InMean.none || regressors.size > 0;
    if (this.hasTerms) this.net = sample.newArray();
    if (inMean != InMean.none) this.premiums = sample.newArray();
  }

  get hasLags(): bool {
    return this.p + this.q > 0;
  }

  @inline premiumAt(variance: f64): f64 {
    return this.inMean == InMean.sd ? sqrt(variance) : variance;
  }

  prepare(x: Vars): void {
    const scale = this.sample.scale, lags = x.from(<i32>this.constant);
    this.mu = this.constant ? x[0].times(scale) : Var.of(0);
    fromPartials(lags, this.p, -1, this.ar);
    fromPartials(lags.from(this.p), this.q, 1, this.ma);
    if (!this.hasTerms) return;
    const premium = this.premiumAt(scale * scale);
    this.lambda = this.inMean == InMean.none ? Var.of(0) : lags[this.p + this.q].times(scale / premium);
    const usual = this.regressors.prepare(x.from(this.size - this.regressors.size), Var.of(scale), this.constant);
    if (this.constant) this.mu = this.mu - usual - this.lambda.times(premium);
  }

  report(out: F64s): void {
    let at = 0;
    if (this.constant) out[at++] = this.mu.value;
    for (let i = 0; i < this.p; i++) out[at++] = this.ar[i].value;
    for (let j = 0; j < this.q; j++) out[at++] = this.ma[j].value;
    if (this.inMean != InMean.none) out[at++] = this.lambda.value;
    this.regressors.report(out.from(at));
  }

  fillResiduals(): void {
    const e = this.sample.e, count = this.sample.count, mu = this.mu.value, ar = this.ar, ma = this.ma;
    if (this.hasTerms) {
      this.net.copy(this.sample.returns, count);
      if (this.regressors.size > 0) addScaled(this.net, -1, this.regressors.effect, count);
      if (this.inMean != InMean.none) addScaled(this.net, -this.lambda.value, this.premiums, count);
    } else this.net = this.sample.returns;

    const y = this.net;
    let kept: f64 = 1;
    for (let i = 0; i < this.p; i++) kept -= ar[i].value;
    affine(e, 1, y, -mu * kept, count);
    for (let i = 0; i < this.p; i++) addScaled(e.from(i + 1), -ar[i].value, y, count - i - 1);
    for (let t = 0; t < min(this.p, count); t++) {
      e[t] = y[t] - mu;
      for (let i = 0; i < t; i++) e[t] -= ar[i].value * (y[t - 1 - i] - mu);
    }
    if (this.q == 1) filterForward(e, -ma[0].value, 0, count);
    else if (this.q > 1) this.undoMovingAverage(e, 1);
    e[count] = 0; // for loops over pairs that overrun
  }

  /** Fills e, and returns the mean of its squares. */
  fillAndMeasure(): f64 {
    this.fillResiduals();
    const sums = sumAndDot(this.sample.e, this.sample.e, this.sample.count);
    this.residualSum = first(sums);
    return second(sums) / this.sample.count;
  }

  /** In place, x[t] −= Σ bⱼ·x[t ∓ j], through the window in either direction. */
  private undoMovingAverage(x: F64s, direction: i32): void {
    const count = this.sample.count, ma = this.ma;
    for (let done = 0, t = direction > 0 ? 0 : count - 1; done < count; done++, t += direction) {
      let value = x[t];
      for (let j = min(this.q, done); j > 0; j--) value -= ma[j - 1].value * x[t - direction * j];
      x[t] = value;
    }
  }

  /**
   * Takes byE, and the derivative by the residuals' mean square, back to the parameters. Where the mean has terms
   * beside μ, it leaves minus the derivative by each day's term in byE.
   */
  adjoint(byMeanSquare: f64): void {
    if (this.size == 0) return;
    const y = this.net, e = this.sample.e, byE = this.sample.byE, count = this.sample.count, ar = this.ar, ma = this.ma;
    const throughSquares = (2 * byMeanSquare) / count;
    if (!this.hasLags && !this.hasTerms) return this.mu.credit(-sum(byE, count) - throughSquares * this.residualSum);
    if (throughSquares != 0) addScaled(byE, throughSquares, e, count);
    if (this.q == 1) filterBackward(byE, -ma[0].value, count);
    else if (this.q > 1) this.undoMovingAverage(byE, -1);
    for (let j = 1; j <= this.q; j++) ma[j - 1].credit(-dot(byE.from(j), e, count - j));
    const total = sum(byE, count);
    this.mu.credit(-total);
    for (let i = 1, later = total; i <= this.p; i++) {
      later -= byE[i - 1];
      this.mu.credit(ar[i - 1].value * later);
      ar[i - 1].credit(this.mu.value * later - dot(byE.from(i), y, count - i));
    }
    if (!this.hasTerms) return;
    for (let t = 0; t < count && this.p > 0; t++) {
      for (let i = 1; i <= this.p && t + i < count; i++) byE[t] -= ar[i - 1].value * byE[t + i];
    }
    this.regressors.credit(byE, -1);
    if (this.inMean != InMean.none) this.lambda.credit(-dot(byE, this.premiums, count));
  }

  /** Writes the expected returns of the days after the window, without λ·g(h). Beyond one day, `extend` the regressors. */
  expect(days: i32, out: F64s): void {
    const e = this.sample.e, count = this.sample.count, mu = this.mu.value;
    for (let day = 0; day < days; day++) {
      let u: f64 = 0;
      for (let i = 1; i <= this.p && i <= count + day; i++) u += this.ar[i - 1].value * (i <= day ? out[day - i] : this.net[count + day - i] - mu);
      for (let j = day + 1; j <= this.q && j <= count + day; j++) u += this.ma[j - 1].value * e[count + day - j];
      out[day] = u;
    }
    for (let day = 0; day < days; day++) out[day] += mu + this.regressors.effect[count + day];
  }

  /** In place, turns the residuals of some days into what they add to the returns of those days. */
  propagate(x: F64s, days: i32): void {
    for (let day = days - 1; day > 0 && this.q > 0; day--) {
      for (let j = 1; j <= min(this.q, day); j++) x[day] += this.ma[j - 1].value * x[day - j];
    }
    for (let day = 1; day < days && this.p > 0; day++) {
      for (let i = 1; i <= min(this.p, day); i++) x[day] += this.ar[i - 1].value * x[day - i];
    }
  }
}

/**
 * Durbin and Levinson's recursion: partial autocorrelations within ±1 give every stationary AR polynomial (`sign` −1),
 * and every invertible MA one (+1).
 */
function fromPartials(partials: Vars, order: i32, sign: f64, out: Vars): void {
  for (let k = 0; k < order; k++) {
    out[k] = partials[k];
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const factor = partials[k].times(sign), low = out[i], high = out[j];
      out[i] = low + factor * high;
      if (i < j) out[j] = high + factor * low;
    }
  }
}
