import { F64s } from "../memory";
import { first, second } from "../math/simd";
import { Var } from "../math/tape";
import { filterBackward, filterForward, sumAndDot } from "../math/vector";
import { Volatility } from "./volatility";

/**
 * Models of the form level[t] = ω + news[t − 1] + β·level[t − 1], whose news does not depend on the level.
 * The level is the variance itself, or a power or the log of it.
 */
export abstract class Linear extends Volatility {
  protected omega: Var = changetype<Var>(0);
  protected beta: Var = changetype<Var>(0);

  /** Runs the recursion. On entry level[t] holds ω + news[t − 1] for t ≥ 1. */
  protected recurse(level: F64s, newsBefore: Var, levelBefore: Var): void {
    level[-1] = levelBefore.value;
    level[0] = this.omega.value + newsBefore.value;
    this.sample.regressors.addTo(level);
    filterForward(level, this.beta.value, levelBefore.value, this.sample.count + 1);
  }

  /** Its adjoint. On return byLevel[t + 1] is the derivative by news[t]. */
  protected recurseBack(level: F64s, byLevel: F64s, newsBefore: Var, levelBefore: Var): void {
    const count = this.sample.count;
    filterBackward(byLevel, this.beta.value, count);
    byLevel.setPair(count, f64x2.splat(0));
    const sums = sumAndDot(byLevel, level.from(-1), count);
    this.omega.credit(first(sums));
    this.sample.regressors.credit(byLevel);
    this.beta.credit(second(sums));
    newsBefore.credit(byLevel[0]);
    levelBefore.credit(this.beta.value * byLevel[0]);
  }
}
