// The log score of a linear pool over a window, Σₜ ln Σᵢ wᵢ·P[t, i], with its derivatives.
import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { addScaled, dot, multiply } from "../math/vector";

@final
export class PoolWindow {
  start: i32 = 0;
  count: i32 = 0;
  /** 1/Σᵢ wᵢ·P[t, i] by day. */
  inverses: F64s;
  scratch: F64s;

  /** `densities` is members × days. */
  constructor(private densities: F64s, public members: i32, private days: i32) {
    this.inverses = F64s.zeros(days);
    this.scratch = F64s.zeros(days);
  }

  @inline column(member: i32): F64s {
    return this.densities.from(member * this.days + this.start);
  }

  /** Sets `inverses`, and writes each member's mean of P/pool: at the optimum it is 1 where there is weight, and no more elsewhere. */
  weigh(weights: F64s, ratios: F64s): void {
    const count = this.count, inverses = this.inverses, one = f64x2.splat(1);
    inverses.clear(count);
    for (let i = 0; i < this.members; i++) if (weights[i] > 0) addScaled(inverses, weights[i], this.column(i), count);
    for (let t = 0; t < count; t += 2) inverses.setPair(t, f64x2.div(one, inverses.pair(t)));
    for (let i = 0; i < this.members; i++) ratios[i] = dot(inverses, this.column(i), count) / count;
  }
}

export function createPoolWindow(densities: F64s, members: i32, days: i32): PoolWindow {
  return new PoolWindow(densities, members, days);
}

export function poolMoveTo(window: PoolWindow, start: i32, count: i32): void {
  window.start = start;
  window.count = count;
}

/** The mean log score, and the ratios, which are its gradient. */
export function poolScore(window: PoolWindow, weights: F64s, ratios: F64s): f64 {
  window.weigh(weights, ratios);
  return -sumOfLogs(window.inverses, window.count) / window.count;
}

/** Minus the Hessian at the weights last scored, members × members, filled in only among the `chosen` members. */
export function poolCurvature(window: PoolWindow, chosen: F64s, out: F64s): void {
  const members = window.members, count = window.count, scratch = window.scratch;
  for (let i = 0; i < members; i++) {
    if (chosen[i] == 0) continue;
    multiply(scratch, window.inverses, window.column(i), count);
    multiply(scratch, scratch, window.inverses, count);
    for (let j = 0; j <= i; j++) {
      if (chosen[j] != 0) out[i * members + j] = out[j * members + i] = dot(scratch, window.column(j), count) / count;
    }
  }
}

/**
 * The update of Conflitti, De Mol and Giannone (2015), wᵢ ← wᵢ·ratioᵢ, until no ratio exceeds 1 by `tolerance`, which
 * bounds how far the mean score is from its maximum. It never lowers the score. Returns the rounds taken.
 */
export function poolConflitti(window: PoolWindow, weights: F64s, ratios: F64s, tolerance: f64, maxRounds: i32): i32 {
  for (let round = 0; round < maxRounds; round++) {
    window.weigh(weights, ratios);
    let largest: f64 = 0;
    for (let i = 0; i < window.members; i++) largest = max(largest, ratios[i]);
    if (largest < 1 + tolerance) return round;
    // The floor lets a weight come back, and keeps the arithmetic away from subnormal numbers.
    for (let i = 0; i < window.members; i++) weights[i] = max(weights[i] * ratios[i], 1e-15);
  }
  return maxRounds;
}
