import { F64s } from "../memory";
import { exp2x, log2x } from "../math/elementary";
import { add, choose, div, isNegative, mul, mulAdd, splat, sub, total, where } from "../math/simd";
import { Var } from "../math/tape";
import { HalfGamma } from "./half-gamma";
import { Law, Pass } from "./law";
import { TwoPiece } from "./two-piece";

/** The generalised error law, f ∝ exp(−|x|^ν). With a second parameter λ it is skewed (Theodossiou 2015). */
export class Ged extends TwoPiece {
  constructor(skewed: bool) {
    super(skewed ? 2 : 1, new HalfGamma(), new HalfGamma());
  }

  prepare(): void {
    changetype<HalfGamma>(this.left).set(Var.of(1), this.shape[0]);
    changetype<HalfGamma>(this.right).set(Var.of(1), this.shape[0]);
    this.standardiseSkewed(this.size == 2 ? this.shape[1] : Var.of(0));
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const half = changetype<HalfGamma>(this.left), count = pass.count, logs = pass.scratch;
    const joint = splat(this.joint), halfPower = splat(0.5 * half.power), factor = splat(-half.power);
    const leftRate = splat(1 / (half.scale * half.scale)), rightRate = splat(1 / (this.right.scale * this.right.scale));
    // The kink is rounded in units of x = u/scale, by a width that makes it about ε in z whatever ν is.
    const width = pass.rounding / half.scale, rounding = splat(width * width + 1e-300);
    for (let t = 0; t < count; t += 2) {
      const u = sub(z.pair(t), joint);
      const scaled = mul(u, choose(isNegative(u), leftRate, rightRate));
      const squared = mulAdd(scaled, u, rounding);
      logs.setPair(t, log2x(squared));
      slopes.setPair(t, div(mul(factor, scaled), squared));
    }
    let powers = splat(0), byPower = powers, slopeSum = powers, moments = powers, leftMoments = powers;
    for (let t = 0; t < count; t += 2) {
      const u = sub(z.pair(t), joint);
      const power = exp2x(mul(halfPower, logs.pair(t)));
      const slope = mul(slopes.pair(t), power);
      const moment = mul(slope, u);
      slopes.setPair(t, slope);
      powers = add(powers, power);
      byPower = mulAdd(power, logs.pair(t), byPower);
      slopeSum = add(slopeSum, slope);
      moments = add(moments, moment);
      leftMoments = add(leftMoments, where(isNegative(u), moment));
    }
    const weight = pass.weight;
    this.creditPlacement(weight, total(slopeSum), total(moments), total(leftMoments));
    // The width follows the left scale. By Euler's identity, −ν·Σ powers = Σ moments + width·∂/∂width.
    half.scaleVar.credit((weight * (-half.power * total(powers) - total(moments))) / half.scale);
    half.powerVar.credit(-0.5 * weight * total(byPower));
    half.logHeightVar.credit(weight * count);
    half.logPeakVar.credit(weight * count);
    return count * (half.logHeight + half.logPeak) - total(powers);
  }
}

export function ged(): Law { return new Ged(false); }
export function skewged(): Law { return new Ged(true); }
