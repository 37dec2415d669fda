import { add, div, mul, mulAdd, splat, square, total } from "../math/simd";
import { Var } from "../math/tape";
import { Law, Pass } from "./law";
import { SkewedStudent } from "./skewed-student";

/** Student's t with ν degrees of freedom, scaled to unit variance. */
export class Student extends SkewedStudent {
  constructor() {
    super(1);
  }

  protected lambda(): Var {
    return Var.of(0);
  }

  /** Works on e and h directly, with one division a day: 1 + x² = w/h for w = h + e²/(ν − 2). */
  accumulate(pass: Pass): f64 {
    const e = pass.e, h = pass.h, byE = pass.byE, byH = pass.byH, terms = pass.scratch, count = pass.count;
    const nu = this.half.nu;
    const one = splat(1), minusHalf = splat(-0.5), rate = splat(1 / (nu - 2)), factor = splat(-(nu + 1) / (nu - 2));
    let moments = splat(0);
    for (let t = 0; t < count; t += 2) {
      const residual = e.pair(t), variance = h.pair(t);
      const w = mulAdd(square(residual), rate, variance);
      const inverseBoth = div(one, mul(variance, w));
      const inverseH = mul(w, inverseBoth);
      const slope = mul(mul(mul(factor, residual), variance), inverseBoth);
      const moment = mul(slope, residual);
      terms.setPair(t, mul(w, inverseH));
      byE.setPair(t, slope);
      byH.setPair(t, mul(mulAdd(moment, minusHalf, minusHalf), inverseH));
      moments = add(moments, moment);
    }
    this.creditPlacement(pass.weight, 0, total(moments), 0);
    return this.closeSum(pass);
  }
}

export function t(): Law { return new Student(); }
