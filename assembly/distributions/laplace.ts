import { F64s } from "../memory";
import { add, div, hoisted, mul, mulAdd, root, splat, total } from "../math/simd";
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

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const count = pass.count, rounding = splat(pass.rounding * pass.rounding + 1e-300), factor = hoisted(-Math.SQRT2);
    let sizes = splat(0);
    for (let t = 0; t < count; t += 2) {
      const size = root(mulAdd(z.pair(t), z.pair(t), rounding));
      slopes.setPair(t, div(mul(factor, z.pair(t)), size));
      sizes = add(sizes, size);
    }
    return -Math.SQRT2 * total(sizes) - 0.5 * Math.LN2 * count;
  }
}
