import { F64s } from "../memory";
import { exp2x, log2x } from "../math/elementary";
import { add, div, mul, mulAdd, splat, sub, total } from "../math/simd";
import { Var } from "../math/tape";
import { HalfGamma } from "./half-gamma";
import { Law, Pass } from "./law";
import { PoleLaw, roundedLog, roundedLogSlope } from "./pole";

/** f ∝ |x|^(a − 1)·exp(−|x|^a) */
export class DoubleWeibull extends PoleLaw {
  constructor() {
    super(1);
  }

  prepare(): void {
    changetype<HalfGamma>(this.left).set(this.shape[0], this.shape[0]);
    changetype<HalfGamma>(this.right).set(this.shape[0], this.shape[0]);
    this.standardiseSkewed(Var.of(0));
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const half = changetype<HalfGamma>(this.right), count = pass.count, weight = pass.weight, logs = pass.scratch;
    const a = splat(half.shape), aLessOne = splat(half.shape - 1), rate = splat(1 / (half.scale * half.scale));
    const rounding = splat(pass.rounding * pass.rounding + 1e-200), oneHalf = splat(0.5);
    for (let t = 0; t < count; t += 2) {
      const value = z.pair(t), squared = mulAdd(value, value, rounding);
      logs.setPair(t, mul(oneHalf, log2x(mul(squared, rate))));
      slopes.setPair(t, div(mul(a, value), squared));
    }
    let poleLogs = splat(0), powers = poleLogs, byPower = poleLogs;
    for (let t = 0; t < count; t += 2) {
      const value = z.pair(t), power = exp2x(mul(a, logs.pair(t)));
      slopes.setPair(t, sub(mul(aLessOne, roundedLogSlope(value)), mul(slopes.pair(t), power)));
      poleLogs = add(poleLogs, roundedLog(value));
      powers = add(powers, power);
      byPower = mulAdd(power, logs.pair(t), byPower);
    }
    const sumLogX = total(poleLogs) - count * Math.log(half.scale);
    half.shapeVar.credit(weight * (sumLogX - total(byPower)));
    half.scaleVar.credit((weight * (half.shape * total(powers) - count * (half.shape - 1))) / half.scale);
    half.logHeightVar.credit(weight * count);
    half.logPeakVar.credit(weight * count);
    return count * (half.logHeight + half.logPeak) + (half.shape - 1) * sumLogX - total(powers);
  }
}

export function dweibull(): Law { return new DoubleWeibull(); }
