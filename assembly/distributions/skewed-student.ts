import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { add, choose, div, isNegative, mul, mulAdd, splat, sub, total, where } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { HalfStudent } from "./half-student";
import { Law, Pass } from "./law";
import { TwoPiece } from "./two-piece";

/** Hansen's (1994) skewed t, with parameters ν and λ. */
export class SkewedStudent extends TwoPiece {
  constructor(size: i32 = 2) {
    super(size, new HalfStudent(), new HalfStudent());
  }

  @inline protected get half(): HalfStudent {
    return changetype<HalfStudent>(this.left);
  }

  /** The likelihood is far closer to quadratic in 1/ν than in ν. */
  decode(x: Vars): void {
    super.decode(x);
    this.shape[0] = x[0].inverse();
  }

  protected lambda(): Var {
    return this.shape[1];
  }

  prepare(): void {
    this.half.set(this.shape[0]);
    changetype<HalfStudent>(this.right).mirror(this.half);
    this.standardiseSkewed(this.lambda());
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const count = pass.count, terms = pass.scratch;
    const one = splat(1), joint = splat(this.joint), factor = splat(-(this.half.nu + 1));
    const leftRate = splat(1 / (this.left.scale * this.left.scale));
    const rightRate = splat(1 / (this.right.scale * this.right.scale));
    let slopeSum = splat(0), moments = slopeSum, leftMoments = slopeSum;
    for (let t = 0; t < count; t += 2) {
      const u = sub(z.pair(t), joint);
      const onLeft = isNegative(u);
      const scaled = mul(u, choose(onLeft, leftRate, rightRate));
      const term = mulAdd(scaled, u, one);
      const slope = div(mul(factor, scaled), term);
      const moment = mul(slope, u);
      terms.setPair(t, term);
      slopes.setPair(t, slope);
      slopeSum = add(slopeSum, slope);
      moments = add(moments, moment);
      leftMoments = add(leftMoments, where(onLeft, moment));
    }
    this.creditPlacement(pass.weight, total(slopeSum), total(moments), total(leftMoments));
    return this.closeSum(pass);
  }

  /** Σ ln f, from the terms 1 + x² in the pass's scratch. */
  protected closeSum(pass: Pass): f64 {
    const half = this.half, logs = sumOfLogs(pass.scratch, pass.count);
    half.logHeightVar.credit(pass.weight * pass.count);
    half.logPeakVar.credit(pass.weight * pass.count);
    half.nuVar.credit(-0.5 * pass.weight * logs);
    return pass.count * (half.logHeight + half.logPeak) - 0.5 * (half.nu + 1) * logs;
  }
}

/** Fernández and Steel's (1998) skewed t, with parameters ν and ξ. Standardised, it is Hansen's with λ = (ξ² − 1)/(ξ² + 1). */
export class FernandezSteel extends SkewedStudent {
  decode(x: Vars): void {
    super.decode(x);
    this.shape[1] = (x[1].plus(1) / x[1].complement()).sqrt();
  }

  protected lambda(): Var {
    const square = this.shape[1].squared();
    return square.plus(-1) / square.plus(1);
  }
}

export function skewt(): Law { return new SkewedStudent(); }
export function fsskewt(): Law { return new FernandezSteel(); }
