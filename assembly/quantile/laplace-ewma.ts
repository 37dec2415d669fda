// The asymmetric Laplace EWMA of Gerlach, Lu and Huang (2013). With a = e⁺/(1 − p) + e⁻/p and s = σ/k, its recursion
// is s[t + 1] = λ·s[t] + (1 − λ)·a[t] and its density exp(−a/s)/s. s[0] is the mean of a.
import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { choose, div, isNegative, mul, mulAdd, splat, sub } from "../math/simd";
import { affine, dot, filterBackward, filterForward, sum } from "../math/vector";

/** Added to every a, in units of the mean size, so that a long run of zeros leaves s above 0. */
const LEAST_SIZE: f64 = 1e-9;

@final
export class LaplaceEwma {
  sizes: F64s;
  /** The derivative of each a by p. */
  sizeSlopes: F64s;
  byScale: F64s;
  inverses: F64s;

  constructor(capacity: i32) {
    this.sizes = F64s.zeros(capacity);
    this.sizeSlopes = F64s.zeros(capacity);
    this.byScale = F64s.zeros(capacity);
    this.inverses = F64s.zeros(capacity);
  }
}

export function createLaplaceEwma(capacity: i32): LaplaceEwma {
  return new LaplaceEwma(capacity);
}

/** Minus the log-likelihood of e/size. Writes s[0] … s[count] to `scales`, and the derivatives by λ and p. */
export function laplaceEwmaEvaluate(
  work: LaplaceEwma, e: F64s, count: i32, size: f64, lambda: f64, p: f64, scales: F64s, gradient: F64s,
): f64 {
  const sizes = work.sizes, sizeSlopes = work.sizeSlopes, byScale = work.byScale, inverses = work.inverses;
  const above = splat(1 / (1 - p)), below = splat(-1 / p), perSize = splat(1 / size);
  const least = splat(LEAST_SIZE), one = splat(1);
  for (let t = 0; t < count; t += 2) {
    const shock = mul(e.pair(t), perSize), factor = choose(isNegative(shock), below, above);
    sizes.setPair(t, mulAdd(shock, factor, least));
    sizeSlopes.setPair(t, mul(mul(shock, factor), factor));
  }
  scales[0] = sum(sizes, count) / count;
  affine(scales.from(1), 1 - lambda, sizes, 0, count);
  filterForward(scales, lambda, 0, count + 1);
  for (let t = 0; t < count; t += 2) {
    const inverse = div(one, scales.pair(t));
    inverses.setPair(t, inverse);
    byScale.setPair(t, mul(inverse, sub(one, mul(sizes.pair(t), inverse))));
  }
  filterBackward(byScale, lambda, count);
  const later = byScale.from(1), days = count - 1;
  gradient[0] = dot(later, scales, days) - dot(later, sizes, days);
  gradient[1] =
    dot(inverses, sizeSlopes, count) + (1 - lambda) * dot(later, sizeSlopes, days) + (byScale[0] * sum(sizeSlopes, count)) / count;
  return sumOfLogs(scales, count) + dot(sizes, inverses, count);
}
