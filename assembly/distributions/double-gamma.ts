import { F64s } from "../memory";
import { add, div, mul, mulAdd, root, splat, sub, total } from "../math/simd";
import { Var } from "../math/tape";
import { HalfGamma } from "./half-gamma";
import { Law, Pass } from "./law";
import { inverseRadius, PoleLaw, roundedLog, roundedLogSlope, roundedSign, roundedSignSlope } from "./pole";

/** A gamma law of shape α₁ below zero and, with probability p, one of shape α₂ above. */
export class DoubleGamma extends PoleLaw {
  constructor() {
    super(3);
  }

  prepare(): void {
    const below = this.shape[0], above = this.shape[1], p = this.shape[2];
    changetype<HalfGamma>(this.left).set(below, Var.of(1));
    changetype<HalfGamma>(this.right).set(above, Var.of(1));
    // These scales balance the halves, so that they meet at the mean.
    this.standardise(p.complement(), p * above, p.complement() * below);
    this.joint = 0;
  }

  /** On each side ln f = level + (α − 1)·ln|z| − rate·|z|. The step between the sides is rounded like the pole. */
  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const left = changetype<HalfGamma>(this.left), right = changetype<HalfGamma>(this.right), count = pass.count;
    const leftLevel = levelOf(left), rightLevel = levelOf(right);
    const leftRate = left.scaleVar.inverse(), rightRate = right.scaleVar.inverse();
    // Each coefficient is a mean over the sides, plus the sign of z times a step.
    const level = (rightLevel + leftLevel).times(0.5), levelStep = (rightLevel - leftLevel).times(0.5);
    const order = (right.shapeVar + left.shapeVar).times(0.5).plus(-1), orderStep = (right.shapeVar - left.shapeVar).times(0.5);
    const rate = (rightRate + leftRate).times(0.5), rateStep = (rightRate - leftRate).times(0.5);

    const rounding = splat(pass.rounding * pass.rounding + 1e-200);
    let signs = splat(0), logs = signs, signedLogs = signs, sizes = signs, values = signs;
    for (let t = 0; t < count; t += 2) {
      const value = z.pair(t), inverse = inverseRadius(value), sign = roundedSign(value, inverse), log = roundedLog(value);
      const size = root(mulAdd(value, value, rounding));
      const bySign = mul(mulAdd(splat(orderStep.value), log, splat(levelStep.value)), roundedSignSlope(inverse));
      const byLog = mul(mulAdd(splat(orderStep.value), sign, splat(order.value)), roundedLogSlope(value));
      slopes.setPair(t, sub(add(bySign, byLog), mulAdd(splat(rate.value), div(value, size), splat(rateStep.value))));
      signs = add(signs, sign);
      logs = add(logs, log);
      signedLogs = mulAdd(sign, log, signedLogs);
      sizes = add(sizes, size);
      values = add(values, value);
    }
    const result =
      level.times(count) + levelStep.times(total(signs)) + order.times(total(logs)) + orderStep.times(total(signedLogs)) -
      rate.times(total(sizes)) - rateStep.times(total(values));
    result.credit(pass.weight);
    return result.value;
  }
}

function levelOf(half: HalfGamma): Var {
  return half.logHeightVar + half.logPeakVar - half.shapeVar.plus(-1) * half.scaleVar.log();
}

export function dgamma(): Law { return new DoubleGamma(); }
