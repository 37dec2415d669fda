import { F64s } from "../memory";
import { log2x, sumOfLogs } from "../math/elementary";
import { add, div, mul, mulAdd, root, splat, sub, total } from "../math/simd";
import { LOG_ROOT_2PI, normalCdf } from "../math/special";
import { Var } from "../math/tape";
import { Law, Pass, ShockLaw } from "./law";

/** The inverse hyperbolic sine law, Johnson's S_U: centre + spread·z = sinh(λ + δ·N) for a standard normal N. */
export class InverseHyperbolicSine extends ShockLaw {
  private lambda: f64 = 0;
  private delta: f64 = 1;
  private centre: f64 = 0;
  private spread: f64 = 1;
  private centreVar: Var = changetype<Var>(0);
  private spreadVar: Var = changetype<Var>(0);

  constructor() {
    super(2);
  }

  prepare(): void {
    const omega = this.shape[1].squared().exp(), rise = this.shape[0].exp(), fall = rise.inverse();
    const coshTwice = (rise.squared() + fall.squared()).times(0.5);
    this.centreVar = (omega.sqrt() * (rise - fall)).times(0.5);
    this.spreadVar = (omega.plus(-1) * (omega * coshTwice).plus(1)).times(0.5).sqrt();
    this.lambda = this.shape[0].value;
    this.delta = this.shape[1].value;
    this.centre = this.centreVar.value;
    this.spread = this.spreadVar.value;
  }

  private normalAt(z: f64): f64 {
    return (Math.asinh(this.centre + this.spread * z) - this.lambda) / this.delta;
  }

  logPdf(z: f64): f64 {
    const y = this.centre + this.spread * z, n = this.normalAt(z);
    return Math.log(this.spread / (this.delta * sqrt(y * y + 1))) - 0.5 * n * n - LOG_ROOT_2PI;
  }

  survival(z: f64): f64 {
    return normalCdf(-this.normalAt(z));
  }

  /** E[exp(m·(λ + δN)); N ≤ n], or over N ≥ n if `side` is −1. */
  private partialExp(m: f64, n: f64, side: f64 = 1): f64 {
    return Math.exp(m * this.lambda + 0.5 * m * m * this.delta * this.delta) * normalCdf(side * (n - m * this.delta));
  }

  lowerMoment(order: i32, z: f64): f64 {
    const n = this.normalAt(z), c = this.centre;
    // The mean is 0, so the first moment can come from the smaller tail, where nothing cancels.
    const side: f64 = order == 1 && n > 0 ? -1 : 1, probability = normalCdf(side * n);
    if (order == 0) return probability;
    const first = (this.partialExp(1, n, side) - this.partialExp(-1, n, side)) / 2;
    if (order == 1) return (side * (first - c * probability)) / this.spread;
    const second = (this.partialExp(2, n) + this.partialExp(-2, n)) / 4 - probability / 2;
    return (second - 2 * c * first + c * c * probability) / (this.spread * this.spread);
  }

  /** −2·E[Z; Z ≤ 0]. The integrand is 0 at the limit, so the limit's own derivative drops out. */
  meanAbs(): Var {
    const lambda = this.shape[0], delta = this.shape[1], n = Var.of(this.normalAt(0)), lift = delta.squared().times(0.5);
    const twiceFirst = (lift + lambda).exp() * (n - delta).normalCdf() - (lift - lambda).exp() * (n + delta).normalCdf();
    return ((this.centreVar * n.normalCdf()).times(2) - twiceFirst) / this.spreadVar;
  }

  skewness(): f64 {
    const w = Math.exp(this.delta * this.delta), lambda = this.lambda;
    const shape = w * (w + 2) * Math.sinh(3 * lambda) + 3 * Math.sinh(lambda);
    return (sqrt(w) * (w - 1) * (w - 1) * shape) / (4 * Math.pow(this.spread, 3));
  }

  kurtosis(): f64 {
    const w = Math.exp(this.delta * this.delta), w2 = w * w, lambda = this.lambda;
    const shape =
      w2 * (w2 * w2 + 2 * w2 * w + 3 * w2 - 3) * Math.cosh(4 * lambda) + 4 * w2 * (w + 2) * Math.cosh(2 * lambda) + 6 * w + 3;
    return ((w - 1) * (w - 1) * shape) / (8 * Math.pow(this.spread, 4));
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const count = pass.count, weight = pass.weight, terms = pass.scratch, delta = this.delta;
    const one = splat(1), signBit = splat(-0.0), centre = splat(this.centre), spread = splat(this.spread);
    const lambda = splat(this.lambda), precision = splat(1 / (delta * delta));
    let gaps = splat(0), squares = gaps, byCentre = gaps, bySpread = gaps;
    for (let t = 0; t < count; t += 2) {
      const y = mulAdd(spread, z.pair(t), centre), term = mulAdd(y, y, one), radius = root(term);
      const gap = sub(v128.xor(log2x(add(v128.andnot(y, signBit), radius)), v128.and(y, signBit)), lambda);
      const byY = v128.xor(div(mulAdd(mul(gap, precision), radius, y), term), signBit);
      terms.setPair(t, term);
      slopes.setPair(t, mul(byY, spread));
      gaps = add(gaps, gap);
      squares = mulAdd(gap, gap, squares);
      byCentre = add(byCentre, byY);
      bySpread = mulAdd(byY, z.pair(t), bySpread);
    }
    const normalSquares = total(squares) / (delta * delta);
    this.centreVar.credit(weight * total(byCentre));
    this.spreadVar.credit(weight * (total(bySpread) + count / this.spread));
    this.shape[0].credit((weight * total(gaps)) / (delta * delta));
    this.shape[1].credit((weight * (normalSquares - count)) / delta);
    return count * (Math.log(this.spread / delta) - LOG_ROOT_2PI) - 0.5 * (sumOfLogs(terms, count) + normalSquares);
  }
}

export function ihs(): Law { return new InverseHyperbolicSine(); }
