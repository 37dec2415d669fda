// The score-driven models of Creal, Koopman and Lucas (2013): h′ = ω + α·s + β·h, with s the scaled score of the law.
// For each law here s = k·(N(e, h) − h), so h′ = ω + a·N + b·h with a = kα and b = β − a, both kept non-negative.
import { F64s } from "../memory";
import { add, div, mul, mulAdd, root, splat, square } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { Laplace } from "../distributions/laplace";
import { Law } from "../distributions/law";
import { Student } from "../distributions/student";
import { Lanes } from "../simulation/lanes";
import { GasNormal } from "./gas-normal";
import { Sample } from "./sample";
import { Parts, Volatility } from "./volatility";

/** The coordinates are those of GARCH(1,1), with a and b for its α and β. */
abstract class Gas extends Volatility {
  protected omega: Var = changetype<Var>(0);
  protected a: Var = changetype<Var>(0);
  protected b: Var = changetype<Var>(0);

  constructor(sample: Sample, law: Law) {
    super(3, sample, law);
  }

  protected abstract get k(): f64;

  prepare(x: Vars): void {
    this.omega = x[0].times(this.sample.scale * this.sample.scale);
    this.a = x[1];
    this.b = x[1].complement() * x[2];
    this.persistence = min(this.a.value + this.b.value, 1);
  }

  report(out: F64s): void {
    out[0] = this.omega.value;
    out[1] = this.a.value / this.k;
    out[2] = this.a.value + this.b.value;
  }

  /** The first variance: the score before the sample is 0. */
  protected start(): Var {
    return this.omega + (this.a + this.b) * this.sample.variance;
  }

  filter(): void {
    this.sample.h[0] = this.sample.intercept(this.start(), 0);
    this.run();
  }

  /** Sets h from day 1 on. */
  protected abstract run(): void;

  /** A score has mean 0. */
  expect(t: i32): bool {
    this.sample.h[t] = this.sample.intercept(this.omega, t) + this.persistence * this.sample.h[t - 1];
    return true;
  }
}

/** N = (ν + 1)·e²·h/((ν − 2)·h + e²) and k = 1 + 3/ν. */
export class GasStudent extends Gas {
  @inline private get nu(): Var {
    return this.law.shape[0];
  }

  protected get k(): f64 {
    return 1 + 3 / this.nu.value;
  }

  protected run(): void {
    const e = this.sample.e, h = this.sample.h, omega = this.omega.value, effect = this.sample.regressors.effect, b = this.b.value;
    const rate = 1 / (this.nu.value - 2), gain = this.a.value * (this.nu.value + 1);
    for (let t = 1, count = this.sample.count, variance = h[0]; t <= count; t++) {
      const shock = rate * e[t - 1] * e[t - 1];
      variance = omega + effect[t] + b * variance + (gain * shock * variance) / (variance + shock);
      h[t] = variance;
    }
  }

  step(lanes: Lanes, t: i32): void {
    const e = lanes.read(this.sample.e, t - 1), h = lanes.read(this.sample.h, t - 1), next = lanes.write(this.sample.h, t);
    const omega = splat(this.sample.intercept(this.omega, t)), b = splat(this.b.value);
    const rate = splat(1 / (this.nu.value - 2)), gain = splat(this.a.value * (this.nu.value + 1));
    for (let i = 0, count = lanes.count; i < count; i += 2) {
      const shock = mul(rate, square(e.pair(i)));
      next.setPair(i, mulAdd(mulAdd(gain, div(shock, add(h.pair(i), shock)), b), h.pair(i), omega));
    }
  }

  adjoint(): void {
    const sample = this.sample, e = sample.e, h = sample.h, byE = sample.byE, byH = sample.byH;
    const nu = this.nu.value, rate = 1 / (nu - 2), gain = this.a.value * (nu + 1), b = this.b.value;
    let byOmega: f64 = 0, byGain: f64 = 0, byB: f64 = 0, byShocks: f64 = 0;
    let later: f64 = 0; // the derivative by h[t + 1]
    for (let t = sample.count - 1; t >= 0; t--) {
      const shock = rate * e[t] * e[t], share = shock / (h[t] + shock), rest = 1 - share;
      const pull = later * rest * rest * e[t];
      byOmega += later;
      byGain += later * share * h[t];
      byB += later * h[t];
      byShocks += pull * e[t];
      byE[t] += 2 * gain * rate * pull;
      byH[t] = later = byH[t] + later * (b + gain * share * share);
    }
    this.omega.credit(byOmega);
    sample.regressors.credit(byH);
    this.a.credit(byGain * (nu + 1));
    this.b.credit(byB);
    this.nu.credit(byGain * this.a.value - gain * rate * rate * byShocks);
    this.start().credit(later);
  }
}

/** N = √(2h)·|e| and k = 2. */
export class GasLaplace extends Gas {
  /** √2·|e|, rounded, and √h. */
  private sizes: F64s = changetype<F64s>(0);
  private sds: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law) {
    super(sample, law);
    this.sizes = sample.newArray();
    this.sds = sample.newArray();
  }

  protected get k(): f64 {
    return 2;
  }

  protected run(): void {
    const e = this.sample.e, h = this.sample.h, sizes = this.sizes, sds = this.sds, rounding = this.sample.roundingSquared;
    const omega = this.omega.value, effect = this.sample.regressors.effect, a = this.a.value, b = this.b.value;
    for (let t = 0, count = this.sample.count; t < count; t += 2) {
      const squares = f64x2.add(f64x2.mul(e.pair(t), e.pair(t)), f64x2.splat(rounding));
      sizes.setPair(t, f64x2.sqrt(f64x2.add(squares, squares)));
    }
    for (let t = 1, count = this.sample.count, variance = h[0]; t <= count; t++) {
      const sd = sqrt(variance);
      sds[t - 1] = sd;
      variance = omega + effect[t] + b * variance + a * sizes[t - 1] * sd;
      h[t] = variance;
    }
  }

  step(lanes: Lanes, t: i32): void {
    const e = lanes.read(this.sample.e, t - 1), h = lanes.read(this.sample.h, t - 1), next = lanes.write(this.sample.h, t);
    const omega = splat(this.sample.intercept(this.omega, t)), gain = splat(Math.SQRT2 * this.a.value), b = splat(this.b.value);
    for (let i = 0, count = lanes.count; i < count; i += 2) {
      next.setPair(i, mulAdd(mul(gain, f64x2.abs(e.pair(i))), root(h.pair(i)), mulAdd(b, h.pair(i), omega)));
    }
  }

  adjoint(): void {
    const sample = this.sample, e = sample.e, h = sample.h, byE = sample.byE, byH = sample.byH;
    const sizes = this.sizes, sds = this.sds, a = this.a.value, b = this.b.value;
    let byOmega: f64 = 0, byA: f64 = 0, byB: f64 = 0;
    let later: f64 = 0; // the derivative by h[t + 1]
    for (let t = sample.count - 1; t >= 0; t--) {
      const news = sizes[t] * sds[t], scaled = a / news;
      byOmega += later;
      byA += later * news;
      byB += later * h[t];
      byE[t] += later * 2 * e[t] * h[t] * scaled;
      byH[t] = later = byH[t] + later * (b + 0.5 * scaled * sizes[t] * sizes[t]);
    }
    this.omega.credit(byOmega);
    sample.regressors.credit(byH);
    this.a.credit(byA);
    this.b.credit(byB);
    this.start().credit(later);
  }
}

export function gas(parts: Parts): Volatility {
  if (parts.law instanceof Student) return new GasStudent(parts.sample, parts.law);
  if (parts.law instanceof Laplace) return new GasLaplace(parts.sample, parts.law);
  return new GasNormal(parts.sample, parts.law);
}
