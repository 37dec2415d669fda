// The resampled mean losses of several models, and the steps that every test on them shares.
import { add, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { F64s } from "../memory";

@final
export class MeanLosses {
  constructor(
    readonly count: i32,
    readonly draws: i32,
    /** `draws`, made even. */
    readonly stride: i32,
    readonly means: F64s,
    /** For each model, the size below which a standard error is only rounding. */
    readonly floors: F64s,
    private readonly all: F64s,
  ) {}

  /** A model's resampled means less its sample mean. */
  @inline deviations(model: i32): F64s {
    return this.all.from(model * this.stride);
  }

  /** The bootstrap standard error of a − b. */
  standardError(a: F64s, b: F64s, floor: f64): f64 {
    let even = splat(0), odd = even;
    let i = 0;
    for (const stride = this.stride; i + 2 < stride; i += 4) {
      even = add(even, square(sub(a.pair(i), b.pair(i))));
      odd = add(odd, square(sub(a.pair(i + 2), b.pair(i + 2))));
    }
    if (i < this.stride) even = add(even, square(sub(a.pair(i), b.pair(i))));
    return max(Math.sqrt(total(add(even, odd)) / <f64>this.draws), floor);
  }

  pairError(i: i32, j: i32): f64 {
    return this.standardError(this.deviations(i), this.deviations(j), max(this.floors[i], this.floors[j]));
  }

  /** Raises each draw's maximum to (a − b)·weight + shift. */
  raise(maxima: F64s, a: F64s, b: F64s, weight: f64, shift: f64): void {
    const weights = splat(weight);
    const shifts = splat(shift);
    for (let i = 0, stride = this.stride; i < stride; i += 2) {
      maxima.setPair(i, f64x2.pmax(maxima.pair(i), mulAdd(sub(a.pair(i), b.pair(i)), weights, shifts)));
    }
  }

  /** Raises each draw's maximum to |a − b|·weight. */
  raiseAbsolute(maxima: F64s, a: F64s, b: F64s, weight: f64): void {
    const weights = splat(weight);
    for (let i = 0, stride = this.stride; i < stride; i += 2) {
      maxima.setPair(i, f64x2.pmax(maxima.pair(i), mul(f64x2.abs(sub(a.pair(i), b.pair(i))), weights)));
    }
  }

  reset(maxima: F64s): void {
    for (let i = 0, stride = this.stride; i < stride; i++) maxima[i] = -Infinity;
  }

  /** The share of draws whose maximum reaches the statistic. */
  pValue(maxima: F64s, statistic: f64): f64 {
    let reached = 0;
    for (let i = 0, draws = this.draws; i < draws; i++) reached += <i32>(maxima[i] >= statistic);
    return <f64>reached / <f64>this.draws;
  }
}

export function gatherMeanLosses(count: i32, draws: i32, stride: i32, means: F64s, floors: F64s, deviations: F64s): usize {
  return changetype<usize>(new MeanLosses(count, draws, stride, means, floors, deviations));
}
