import { F64s } from "../memory";
import { add, choose, isNegative, mul, mulAdd, splat, total } from "../math/simd";
import { addScaled, dot } from "../math/vector";
import { Slope } from "./slope";

/** The least asymmetric squares Σ |τ − 1[y < Q]|·(y − Q)², by Newton's method. It is exact once no day changes side. */
@final
export class ExpectileSlope extends Slope {
  private cross: F64s = F64s.zeros(9);
  private pull: F64s = F64s.zeros(3);
  private step: F64s = F64s.zeros(3);

  minimise(tau: f64): f64 {
    const b = this.b, step = this.step;
    let least = Infinity;
    for (let round = 0; round < 200; round++) {
      const loss = this.weigh(tau);
      if (!(loss <= least * (1 + 1e-13))) {
        for (let j = 0; j < 3; j++) b[j] -= step[j] /= 2;
        continue;
      }
      least = loss;
      this.solveStep();
      if (dot(step, this.pull, 3) <= 1e-13 * loss + 1e-20) return loss;
      addScaled(b, 1, step, 3);
    }
    b.clear(3);
    return NaN;
  }

  /** By elimination. The ridge is for news of one sign only, which leaves a coefficient open. */
  private solveStep(): void {
    const cross = this.cross, step = this.step, ridge = 1e-13 * (cross[0] + cross[4] + cross[8]);
    for (let i = 0; i < 3; i++) step[i] = this.pull[i] / 2;
    for (let i = 0; i < 3; i++) {
      cross[4 * i] += ridge;
      for (let j = i + 1; j < 3; j++) {
        const factor = cross[3 * i + j] / cross[4 * i];
        for (let k = j; k < 3; k++) cross[3 * j + k] -= factor * cross[3 * i + k];
        step[j] -= factor * step[i];
      }
    }
    for (let i = 2; i >= 0; i--) step[i] = (step[i] - dot(cross.from(4 * i + 1), step.from(i + 1), 2 - i)) / cross[4 * i];
  }

  /** Returns the loss, and sets the pulls, their sums along each regressor, and the upper triangle of the weighted X′X. */
  private weigh(tau: f64): f64 {
    this.fillErrors();
    const errors = this.errors, pulls = this.pulls, count = this.count, cross = this.cross;
    const x0 = this.x(0), x1 = this.x(1), x2 = this.x(2), above = splat(tau), below = splat(1 - tau);
    let s00 = splat(0), s01 = s00, s02 = s00, s11 = s00, s12 = s00, s22 = s00;
    for (let t = 0; t < count; t += 2) {
      const error = errors.pair(t), weight = choose(isNegative(error), below, above);
      const first = x1.pair(t), second = x2.pair(t), weighted = mul(weight, x0.pair(t)), weightedFirst = mul(weight, first);
      pulls.setPair(t, mul(add(weight, weight), error));
      s00 = mulAdd(weighted, x0.pair(t), s00);
      s01 = mulAdd(weighted, first, s01);
      s02 = mulAdd(weighted, second, s02);
      s11 = mulAdd(weightedFirst, first, s11);
      s12 = mulAdd(weightedFirst, second, s12);
      s22 = mulAdd(mul(weight, second), second, s22);
    }
    cross[0] = total(s00);
    cross[1] = total(s01);
    cross[2] = total(s02);
    cross[4] = total(s11);
    cross[5] = total(s12);
    cross[8] = total(s22);
    for (let j = 0; j < 3; j++) this.pull[j] = dot(pulls, this.x(j), count);
    return dot(pulls, errors, count) / 2;
  }
}
