// The asymmetric slope of Engle and Manganelli (2004): Q[t] = β₀ + β₁·y[t − 1]⁺ + β₂·y[t − 1]⁻ + β₃·Q[t − 1].
// For a fixed β₃ the path is linear: Q[t] = β₃ᵗ·Q[0] + Σⱼ bⱼ·Xⱼ[t], with βⱼ = (1 − β₃)·bⱼ.
import { F64s } from "../memory";
import { mul, mulAdd, splat, sub } from "../math/simd";
import { addScaled, affine, dot, filterBackward, filterForward } from "../math/vector";
import { Lowest } from "./lowest";

/** Q[0] is a quantile of this many days. */
const STARTING_DAYS = 300;
/** A shift of each day by up to this much, so that no two tie. */
const JITTER: f64 = 1e-10;
/** The decay of the recent mean size, which the limits of a path follow. */
const RECENT: f64 = 0.9;

/** Every array over days is 0 at the index `count`, for loops over pairs that overrun. */
export abstract class Slope {
  count: i32 = 0;
  /** b₀, b₁, b₂ */
  b: F64s = F64s.zeros(3);
  y: F64s;
  /** y − Q at the current b. */
  errors: F64s;
  /** Minus the loss's derivative by each Q[t]. */
  pulls: F64s;
  /** y less the path's first term. */
  target: F64s;
  lowest: Lowest;
  scratch: F64s;
  private persistence: f64 = 0;
  private start: f64 = 0;
  private gains: F64s;
  private losses: F64s;
  private regressors: F64s;

  constructor(private capacity: i32) {
    this.y = F64s.zeros(capacity);
    this.errors = F64s.zeros(capacity);
    this.pulls = F64s.zeros(capacity);
    this.target = F64s.zeros(capacity);
    this.scratch = F64s.zeros(capacity);
    this.gains = F64s.zeros(capacity);
    this.losses = F64s.zeros(capacity);
    this.regressors = F64s.zeros(3 * (capacity + 2));
    this.lowest = new Lowest(capacity);
  }

  /** Sets b, `errors` and `pulls` for the least loss at this level, and returns that loss; NaN if it was not reached. */
  abstract minimise(level: f64): f64;

  /** The window has moved on by this many days. */
  shift(_days: i32): void {}

  @inline x(j: i32): F64s {
    return this.regressors.from(j * (this.capacity + 2));
  }

  /** Takes in residuals, in units of `size`. The news is a residual plus `offset`. */
  load(residuals: F64s, count: i32, size: f64, offset: f64, level: f64): void {
    const y = this.y, gains = this.gains, losses = this.losses, zero = splat(0), offsets = splat(offset / size);
    this.count = count;
    affine(y, 1 / size, residuals, 0, count);
    for (let t = 0; t < count; t += 2) {
      const news = f64x2.add(y.pair(t), offsets), gain = f64x2.pmax(news, zero);
      gains.setPair(t, gain);
      losses.setPair(t, sub(gain, news));
    }
    for (let t = 0; t < count; t++) y[t] += (JITTER / 2147483648.0) * <f64>(t * t * 1640531527);
    y[count] = 0;
    const days = min(count, STARTING_DAYS), rank = max(<i32>Math.round(level * days), 1);
    this.lowest.neighbours(y, days, rank, this.scratch);
    this.start = this.scratch[0];
  }

  setPersistence(persistence: f64): void {
    const count = this.count, constant = this.x(0), target = this.target;
    this.persistence = persistence;
    target.copy(this.y, count + 1);
    let t = 0;
    for (let power: f64 = 1; t < count && power > 1e-17; power *= persistence, t++) {
      constant[t] = 1 - power;
      target[t] -= power * this.start;
    }
    affine(constant.from(t), 0, target.from(t), 1, count - t);
    for (let j = 1; j < 3; j++) {
      // The tiny intercept keeps a long run without news away from subnormal numbers.
      affine(this.x(j).from(1), 1 - persistence, j == 1 ? this.gains : this.losses, 1e-100, count - 1);
      filterForward(this.x(j), persistence, 0, count);
    }
    for (let j = 0; j < 3; j++) this.x(j)[count] = 0;
  }

  /** out = Σⱼ factorsⱼ·Xⱼ */
  combine(factors: F64s, out: F64s): void {
    const x0 = this.x(0), x1 = this.x(1), x2 = this.x(2), count = this.count;
    const f0 = factors.both(0), f1 = factors.both(1), f2 = factors.both(2);
    for (let t = 0; t < count; t += 2) out.setPair(t, mulAdd(f0, x0.pair(t), mulAdd(f1, x1.pair(t), mul(f2, x2.pair(t)))));
  }

  fillErrors(): void {
    const errors = this.errors, target = this.target, count = this.count;
    this.combine(this.b, errors);
    for (let t = 0; t < count; t += 2) errors.setPair(t, sub(target.pair(t), errors.pair(t)));
  }

  /** The least loss's derivative by β₃: the other coefficients are optimal, so their change adds nothing. */
  slopeByPersistence(): f64 {
    const pulls = this.pulls, days = this.count - 1;
    filterBackward(pulls, this.persistence, this.count);
    return dot(pulls.from(1), this.errors, days) - dot(pulls.from(1), this.y, days);
  }

  /** Writes Q[0] … Q[count]; the last is the forecast. */
  fillPath(b: F64s, persistence: f64, path: F64s): void {
    const rest = 1 - persistence, count = this.count;
    path[0] = this.start;
    affine(path.from(1), rest * b[1], this.gains, rest * b[0], count);
    addScaled(path.from(1), rest * b[2], this.losses, count);
    filterForward(path, persistence, 0, count + 1);
  }

  /**
   * Keeps a path's depth from max(least, leastShare·r) to max(most, mostShare·r), with r the recent mean size of y, and
   * below `utmost`. True if its forecast moved.
   */
  limit(path: F64s, least: f64, leastShare: f64, most: f64, mostShare: f64, utmost: f64): bool {
    const count = this.count, recent = this.scratch, y = this.y, forecast = path[count];
    recent[0] = least / leastShare;
    for (let t = 0; t < count; t += 2) recent.setPair(t + 1, mul(splat(1 - RECENT), f64x2.abs(y.pair(t))));
    filterForward(recent, RECENT, 0, count + 1);
    for (let t = 0; t <= count; t += 2) {
      const highest = f64x2.pmin(mul(splat(-leastShare), recent.pair(t)), splat(-least));
      const deepest = f64x2.pmax(f64x2.pmin(mul(splat(-mostShare), recent.pair(t)), splat(-most)), splat(-utmost));
      path.setPair(t, f64x2.pmax(f64x2.pmin(path.pair(t), highest), deepest));
    }
    return path[count] != forecast;
  }
}
