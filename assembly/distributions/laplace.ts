import { add, div, mul, mulAdd, root, splat, square, total } from "../math/simd";
import { Var } from "../math/tape";
import { Law, Pass } from "./law";

/** f(z) = exp(−√2·|z|)/√2 */
export class Laplace extends Law {
  constructor() {
    super(0);
  }

  logPdf(z: f64): f64 { return -Math.SQRT2 * abs(z) - 0.5 * Math.LN2; }
  survival(z: f64): f64 { return this.lowerMoment(0, -z); }
  meanAbs(): Var { return Var.of(Math.SQRT1_2); }
  skewness(): f64 { return 0; }
  kurtosis(): f64 { return 6; }

  lowerMoment(order: i32, z: f64): f64 {
    const x = abs(z), tail = 0.5 * Math.exp(-Math.SQRT2 * x);
    if (order == 1) return -tail * (x + Math.SQRT1_2);
    const beyond = order == 0 ? tail : tail * (x * x + Math.SQRT2 * x + 1);
    return z <= 0 ? beyond : 1 - beyond;
  }

  /** Works on e and h directly, with one root a day: the rounded |z| is w/√(w·h), for w = e² + ε²·h. */
  accumulate(pass: Pass): f64 {
    const e = pass.e, h = pass.h, byE = pass.byE, byH = pass.byH, count = pass.count;
    const rounding = splat(pass.rounding * pass.rounding + 1e-60);
    const one = splat(1), minusHalf = splat(-0.5), factor = splat(-Math.SQRT2);
    let sizes = splat(0);
    for (let t = 0; t < count; t += 2) {
      const residual = e.pair(t), variance = h.pair(t), w = mulAdd(rounding, variance, square(residual));
      const inverseRoot = div(one, root(mul(w, variance)));
      const size = mul(w, inverseRoot), slope = mul(mul(factor, residual), inverseRoot);
      byE.setPair(t, slope);
      byH.setPair(t, mul(mulAdd(mul(slope, residual), minusHalf, minusHalf), mul(size, inverseRoot)));
      sizes = add(sizes, size);
    }
    return -Math.SQRT2 * total(sizes) - 0.5 * Math.LN2 * count;
  }
}

export function laplace(): Law { return new Laplace(); }
