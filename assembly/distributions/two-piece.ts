// Laws that join two halves at one point: Z = joint − left.scale·X with probability left.mass, else
// joint + right.scale·X, where X ≥ 0 has that half's own law.
import { Var } from "../math/tape";
import { ShockLaw } from "./law";

/** One half: its place in the whole, and the law of its X. */
export abstract class Half {
  mass: f64 = 0.5;
  /** Negative on the left. */
  scale: f64 = 1;
  /** ln(mass/|scale|) */
  logHeight: f64 = 0;
  massVar: Var = changetype<Var>(0);
  /** Positive on both sides. */
  scaleVar: Var = changetype<Var>(0);
  logHeightVar: Var = changetype<Var>(0);
  /** E[X] and E[X²], set by whoever sets the half's parameters. */
  mean: Var = changetype<Var>(0);
  meanSquare: Var = changetype<Var>(0);

  abstract logPdf(x: f64): f64;
  /** E[Xᵏ; X > x] for k = 0, 1, 2. */
  abstract upperMoment(order: i32, x: f64): f64;
  /** E[Xᵏ] for k = 3, 4; infinite where it does not exist. */
  abstract higherMoment(order: i32): f64;
  /** E(x − X)⁺, for x up to the mean of X. */
  abstract shortOf(x: Var): Var;

  place(mass: Var, scale: Var, side: f64): void {
    this.massVar = mass;
    this.scaleVar = scale;
    this.logHeightVar = (mass / scale).log();
    this.mass = mass.value;
    this.scale = side * scale.value;
    this.logHeight = this.logHeightVar.value;
  }
}

export abstract class TwoPiece extends ShockLaw {
  joint: f64 = 0;
  jointVar: Var = changetype<Var>(0);

  constructor(size: i32, public left: Half, public right: Half) {
    super(size);
  }

  /** Shifts and scales the two halves to mean 0 and variance 1. */
  protected standardise(leftMass: Var, leftScale: Var, rightScale: Var): void {
    const left = this.left, right = this.right, rightMass = leftMass.complement();
    const leftPull = leftMass * leftScale, rightPull = rightMass * rightScale;
    const mean = rightPull * right.mean - leftPull * left.mean;
    const meanSquare = leftPull * leftScale * left.meanSquare + rightPull * rightScale * right.meanSquare;
    const sd = (meanSquare - mean.squared()).sqrt();
    this.jointVar = (mean / sd).times(-1);
    this.joint = this.jointVar.value;
    left.place(leftMass, leftScale / sd, -1);
    right.place(rightMass, rightScale / sd, 1);
  }

  /** The same X on both sides, stretched by 1 − λ and 1 + λ, with masses that keep the density continuous. */
  protected standardiseSkewed(lambda: Var): void {
    this.standardise(lambda.complement().times(0.5), lambda.complement(), lambda.plus(1));
  }

  /** Credits the joint and the scales, given the sums of g = d ln f/dz, of g·u and of g·u on the left, for u = z − joint. */
  protected creditPlacement(weight: f64, slopes: f64, moments: f64, leftMoments: f64): void {
    this.jointVar.credit(-weight * slopes);
    this.left.scaleVar.credit((weight * leftMoments) / this.left.scale);
    this.right.scaleVar.credit((-weight * (moments - leftMoments)) / this.right.scale);
  }

  logPdf(z: f64): f64 {
    const half = z <= this.joint ? this.left : this.right;
    return half.logHeight + half.logPdf(abs((z - this.joint) / half.scale));
  }

  lowerMoment(order: i32, z: f64): f64 {
    if (z <= this.joint) return this.beyond(this.left, order, z);
    return (order == 1 ? 0 : 1) - this.beyond(this.right, order, z);
  }

  survival(z: f64): f64 {
    return z > this.joint ? this.beyond(this.right, 0, z) : 1 - this.beyond(this.left, 0, z);
  }

  /** E[Zᵏ] over the part of a half that lies further out than z. */
  private beyond(half: Half, order: i32, z: f64): f64 {
    const m = this.joint, s = half.scale, x = abs((z - m) / s);
    if (order == 0) return half.mass * half.upperMoment(0, x);
    const probability = m == 0 ? 0 : half.upperMoment(0, x);
    if (order == 1) return half.mass * (m * probability + s * half.upperMoment(1, x));
    return half.mass * (m * m * probability + 2 * m * s * half.upperMoment(1, x) + s * s * half.upperMoment(2, x));
  }

  /** E|Z| is twice the mean beyond 0 on either side; on one of them only one half contributes. */
  meanAbs(): Var {
    const half = this.joint > 0 ? this.left : this.right;
    const x = (this.jointVar / half.scaleVar).times(this.joint > 0 ? 1 : -1);
    const excess = x.value > 1e-9 ? half.mean - x + half.shortOf(x) : half.mean - x;
    return (half.massVar * half.scaleVar * excess).times(2);
  }

  /** E(Z − joint)ᵏ */
  private aboutJoint(order: i32): f64 {
    const left = this.left, right = this.right;
    return (
      left.mass * Math.pow(left.scale, order) * left.higherMoment(order) +
      right.mass * Math.pow(right.scale, order) * right.higherMoment(order)
    );
  }

  /** NaN where the third moment does not exist. */
  skewness(): f64 {
    const m = this.joint;
    return this.aboutJoint(3) + 3 * m + m * m * m;
  }

  kurtosis(): f64 {
    const m = this.joint, fourth = this.aboutJoint(4);
    return isFinite(fourth) ? fourth + 4 * m * this.aboutJoint(3) + 6 * m * m + 3 * m * m * m * m : Infinity;
  }
}
