// Two generalised hyperbolic laws: Z = μ + β·W + √W·N, for a standard normal N and a random variance W.
import { F64s } from "../memory";
import { Bessel } from "../math/bessel";
import { log2x } from "../math/elementary";
import { add, div, mul, mulAdd, root, splat, square, sub, total } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { DensityLaw } from "./density-law";
import { Law, Pass } from "./law";
import { MOST_POINTS } from "./tail-table";

/** ln f = level + β·d − α·q − m·ln q² + B(m, α·q/2), with d = z − μ, q² = δ² + d², and the B of math/bessel.ts. */
abstract class Hyperbolic extends DensityLaw {
  protected level: Coefficient = new Coefficient();
  protected order: Coefficient = new Coefficient();
  protected mu: Coefficient = new Coefficient();
  protected beta: Coefficient = new Coefficient();
  protected alphaSquared: Coefficient = new Coefficient();
  protected deltaSquared: Coefficient = new Coefficient();
  private bessel: Bessel = new Bessel();
  private work: F64s = F64s.zeros(MOST_POINTS);

  constructor() {
    super(2);
  }

  private radius(d: f64): f64 {
    return abs(d) < 1e100 ? sqrt(this.deltaSquared.value + d * d) : abs(d);
  }

  logPdf(z: f64): f64 {
    const q = this.radius(z - this.mu.value), alpha = sqrt(this.alphaSquared.value);
    if (!(alpha * q < 1e306)) return -Infinity;
    this.bessel.at(this.order.value, (alpha * q) / 2);
    return this.withoutBessel(z) + this.bessel.value;
  }

  logTerms(z: F64s, count: i32, out: F64s): void {
    const even = count & ~1, mu = splat(this.mu.value), deltaSquared = splat(this.deltaSquared.value);
    for (let t = 0; t < even; t += 2) out.setPair(t, log2x(add(square(sub(z.pair(t), mu)), deltaSquared)));
    const known = this.bessel.interpolate(this.order.value, sqrt(this.alphaSquared.value) / 2, out, even) ? even : 0;
    for (let t = 0; t < count; t++) out[t] = t < known ? this.withoutBessel(z[t]) + out[t] : this.logPdf(z[t]);
  }

  private withoutBessel(z: f64): f64 {
    const d = z - this.mu.value, q = this.radius(d), alpha = sqrt(this.alphaSquared.value), beta = this.beta.value;
    // β·d − α·q, in a form in which nothing cancels where α = |β|.
    const linear = (beta * d - alpha * abs(d)) - (alpha * this.deltaSquared.value) / (q + abs(d));
    return this.level.value + linear - 2 * this.order.value * Math.log(q);
  }

  slope(z: f64): f64 {
    const d = z - this.mu.value, q = this.radius(d), alphaSquared = this.alphaSquared.value;
    this.bessel.at(this.order.value, (sqrt(alphaSquared) * q) / 2);
    return this.beta.value - 2 * d * (this.order.value / (q * q) + (this.bessel.decay * alphaSquared) / 4);
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    for (let t = 0; t < pass.count; t += 2) pass.scratch.setPair(t, splat(1));
    const result = this.sum(z, pass.scratch, pass.count, slopes);
    result.credit(pass.weight);
    return result.value;
  }

  protected weightedLogPdf(z: F64s, weights: F64s, count: i32): Var {
    return this.sum(z, weights, count, this.work);
  }

  private sum(z: F64s, weights: F64s, count: i32, slopes: F64s): Var {
    const bessel = this.bessel, m = this.order.value, alpha = sqrt(this.alphaSquared.value);
    const mu = splat(this.mu.value), beta = splat(this.beta.value), deltaSquared = splat(this.deltaSquared.value);
    let mass = splat(0), logs = mass, linear = mass, distances = mass;
    for (let t = 0; t < count; t += 2) {
      const weight = weights.pair(t), d = sub(z.pair(t), mu), size = f64x2.abs(d), squared = mulAdd(d, d, deltaSquared);
      const u = log2x(squared), excess = div(deltaSquared, add(root(squared), size));
      slopes.setPair(t, u);
      mass = add(mass, weight);
      logs = mulAdd(weight, u, logs);
      distances = mulAdd(weight, d, distances);
      linear = mulAdd(weight, sub(sub(mul(beta, d), mul(splat(alpha), size)), mul(splat(alpha), excess)), linear);
    }
    bessel.sum(m, alpha / 2, slopes, weights, count);

    const minusOrder = splat(-m), rate = splat(-this.alphaSquared.value / 4);
    let slopeSum = splat(0), bySquares = slopeSum, decays = slopeSum;
    for (let t = 0; t < count; t += 2) {
      const weight = weights.pair(t), d = sub(z.pair(t), mu), squared = add(square(d), deltaSquared), decay = slopes.pair(t);
      const bySquare = mulAdd(rate, decay, div(minusOrder, squared)), slope = mulAdd(add(d, d), bySquare, beta);
      slopes.setPair(t, slope);
      slopeSum = mulAdd(weight, slope, slopeSum);
      bySquares = mulAdd(weight, bySquare, bySquares);
      decays = mulAdd(mul(weight, decay), squared, decays);
    }
    const tangent =
      this.level.times(total(mass)) + this.order.times(bessel.byOrder - total(logs)) + this.mu.times(-total(slopeSum)) +
      this.beta.times(total(distances)) + this.alphaSquared.times(-total(decays) / 4) + this.deltaSquared.times(total(bySquares));
    return tangent.through(total(mass) * this.level.value + total(linear) - m * total(logs) + bessel.value, 1);
  }
}

/** A Var, with a copy of its value that outlasts the tape. */
@final
class Coefficient {
  value: f64 = 0;
  private variable: Var = changetype<Var>(0);

  set(variable: Var): void {
    this.variable = variable;
    this.value = variable.value;
  }

  times(factor: f64): Var {
    return this.variable.times(factor);
  }
}

/** Barndorff-Nielsen's (1997) normal inverse Gaussian law, with the shape ζ = δ·√(α² − β²) and the skew ρ = β/α. */
export class NormalInverseGaussian extends Hyperbolic {
  private zeta: f64 = 1;
  private rho: f64 = 0;

  /** The first coordinate is 1/√(1 + ζ), which is 0 for the normal law. */
  decode(x: Vars): void {
    this.shape[0] = x[0].squared().inverse().plus(-1);
    this.shape[1] = x[1];
  }

  protected setConstants(): void {
    const zeta = this.shape[0], rho = this.shape[1], rest = rho.squared().complement(), alpha = zeta.sqrt() / rest;
    const deltaSquared = zeta * rest;
    this.level.set((zeta + deltaSquared.log().times(0.5)).plus(-Math.log(Math.PI)));
    this.order.set(Var.of(1));
    this.mu.set((rho * zeta.sqrt()).times(-1));
    this.beta.set(rho * alpha);
    this.alphaSquared.set(alpha.squared());
    this.deltaSquared.set(deltaSquared);
    this.zeta = zeta.value;
    this.rho = rho.value;
  }

  skewness(): f64 { return (3 * this.rho) / sqrt(this.zeta); }
  kurtosis(): f64 { return 3 + (3 + 12 * this.rho * this.rho) / this.zeta; }
}

/** Aas and Haff's (2006) skewed t, with ν and the skew β·δ. W is inverse gamma, so one tail falls like |z|^(−ν/2). */
export class HyperbolicStudent extends Hyperbolic {
  /** The coordinates are 1/ν and the skew over ν. */
  decode(x: Vars): void {
    this.shape[0] = x[0].inverse();
    this.shape[1] = x[1] / x[0];
  }

  protected setConstants(): void {
    const nu = this.shape[0], skew = this.shape[1], less = nu.plus(-2);
    const deltaSquared = less / (skew.squared().times(2) / (less * nu.plus(-4))).plus(1), beta = skew / deltaSquared.sqrt();
    this.level.set((nu.times(0.5) * deltaSquared.log() - nu.times(0.5).logGamma()).plus(-0.5 * Math.log(Math.PI)));
    this.order.set(nu.plus(1).times(0.5));
    this.mu.set(((beta * deltaSquared) / less).times(-1));
    this.beta.set(beta);
    this.alphaSquared.set(beta.squared());
    this.deltaSquared.set(deltaSquared);
  }

  /** E[W], and its central moments of the orders 2 to 4, which are infinite from the order ν/2 on. */
  private mixing(order: i32): f64 {
    const a = this.order.value - 0.5, mean = this.deltaSquared.value / (2 * a - 2);
    if (order == 1) return mean;
    const factor = order == 2 ? 1 : order == 3 ? 4 / (a - 3) : (3 * (a + 5)) / ((a - 3) * (a - 4));
    return a > order ? (factor * Math.pow(mean, order)) / (a - 2) : Infinity;
  }

  skewness(): f64 {
    const beta = this.beta.value;
    return beta == 0 ? 0 : this.mixing(3) < Infinity ? beta * (beta * beta * this.mixing(3) + 3 * this.mixing(2)) : NaN;
  }

  kurtosis(): f64 {
    const square = this.alphaSquared.value, mean = this.mixing(1), variance = this.mixing(2);
    const skewed = square == 0 ? 0 : square * (square * this.mixing(4) + 6 * (this.mixing(3) + variance * mean));
    return skewed + 3 * (variance + mean * mean);
  }
}

export function nig(): Law { return new NormalInverseGaussian(); }
export function ghskewt(): Law { return new HyperbolicStudent(); }
