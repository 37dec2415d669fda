import { F64s, I32s } from "../memory";
import { add, isNegative, mul, splat, where } from "../math/simd";
import { dot } from "../math/vector";
import { Slope } from "./slope";

const MOST_EXCHANGES = 500;
/** Where a fourth day lies on the path to within rounding, exchanges can go round without gain. */
const MOST_IDLE_EXCHANGES = 12;
/** In a basis, for a coefficient that is held at its value in place of a day. */
const HELD = -1;

/**
 * The least tick loss Σ (α − 1[y < Q])(y − Q), exactly. The optimal path passes through three days, the basis. Each
 * round lets one of them go and takes in the day at which the loss stops falling, as in Barrodale and Roberts (1974).
 * The basis is kept from one call to the next, when it is mostly still the best.
 */
@final
export class QuantileSlope extends Slope {
  private basis: I32s = I32s.zeros(3);
  private rows: F64s = F64s.zeros(9);
  private inverse: F64s = F64s.zeros(9);
  private sides: F64s = F64s.zeros(3);
  /** The pull on each basis day that balances those of all other days. At the optimum it lies in [α − 1, α]. */
  private balances: F64s = F64s.zeros(3);

  constructor(capacity: i32) {
    super(capacity);
    this.holdAll();
  }

  shift(days: i32): void {
    for (let k = 0; k < 3; k++) {
      if (this.basis[k] <= days) return this.holdAll();
      this.basis[k] -= days;
    }
  }

  minimise(alpha: f64): f64 {
    const basis = this.basis, balances = this.balances;
    let least = Infinity, idle = 0;
    for (let round = 0; round < MOST_EXCHANGES; round++) {
      this.passThroughBasis();
      this.weigh(alpha);
      let leaving = -1, descent = 1e-9;
      for (let k = 0; k < 3; k++) {
        const excess = basis[k] == HELD ? abs(balances[k]) : max(balances[k] - alpha, alpha - 1 - balances[k]);
        if (excess > descent) {
          leaving = k;
          descent = excess;
        }
      }
      const loss = dot(this.pulls, this.errors, this.count);
      idle = loss < least ? 0 : idle + 1;
      least = min(loss, least);
      if (leaving < 0 || idle > MOST_IDLE_EXCHANGES) {
        for (let k = 0; k < 3; k++) if (basis[k] != HELD) this.pulls[basis[k]] = balances[k];
        return loss;
      }
      if (!this.exchange(leaving, descent)) break;
    }
    this.holdAll();
    this.b.clear(3);
    return NaN;
  }

  private holdAll(): void {
    for (let k = 0; k < 3; k++) this.basis[k] = HELD;
  }

  private passThroughBasis(): void {
    const basis = this.basis, b = this.b, sides = this.sides;
    for (let k = 0; k < 3; k++) {
      for (let j = 0; j < 3; j++) this.rows[3 * k + j] = basis[k] == HELD ? <f64>i32(j == k) : this.x(j)[basis[k]];
      sides[k] = basis[k] == HELD ? b[k] : this.target[basis[k]];
    }
    if (!invert(this.rows, this.inverse)) {
      this.holdAll();
      return this.passThroughBasis();
    }
    for (let j = 0; j < 3; j++) b[j] = dot(this.inverse.from(3 * j), sides, 3);
    this.fillErrors();
  }

  private weigh(alpha: f64): void {
    const errors = this.errors, pulls = this.pulls, count = this.count, basis = this.basis;
    const alphas = splat(alpha), minusOne = splat(-1);
    for (let t = 0; t < count; t += 2) pulls.setPair(t, add(alphas, where(isNegative(errors.pair(t)), minusOne)));
    for (let k = 0; k < 3; k++) if (basis[k] != HELD) errors[basis[k]] = pulls[basis[k]] = 0;
    this.balances.clear(3);
    for (let j = 0; j < 3; j++) {
      const pull = dot(pulls, this.x(j), count);
      for (let k = 0; k < 3; k++) this.balances[k] -= pull * this.inverse[3 * j + k];
    }
  }

  /** The loss falls at the rate `descent`, and each day that the path crosses takes its own speed off that rate. */
  private exchange(leaving: i32, descent: f64): bool {
    const errors = this.errors, speeds = this.scratch, lowest = this.lowest, count = this.count, zero = splat(0);
    for (let j = 0; j < 3; j++) this.sides[j] = this.inverse[3 * j + leaving] * (this.balances[leaving] > 0 ? -1 : 1);
    this.combine(this.sides, speeds);
    lowest.reset(descent * (1 - 1e-9));
    for (let t = 0; t < count; t += 2) {
      const speed = speeds.pair(t), product = mul(errors.pair(t), speed);
      const soon = f64x2.lt(product, mul(splat(lowest.bar), mul(speed, speed)));
      if (!v128.any_true(v128.and(f64x2.gt(product, zero), soon))) continue;
      for (let day = t; day < t + 2; day++) {
        if (errors[day] * speeds[day] > 0) lowest.offer(day, errors[day] / speeds[day], abs(speeds[day]));
      }
    }
    this.basis[leaving] = lowest.top;
    return lowest.bar < Infinity;
  }
}

/** Inverts a 3 × 3 matrix by cofactors; false if it is all but singular. */
function invert(m: F64s, out: F64s): bool {
  let magnitude: f64 = 0, determinant: f64 = 0;
  for (let i = 0; i < 3; i++) {
    const a = m.from(3 * ((i + 1) % 3)), b = m.from(3 * ((i + 2) % 3));
    for (let j = 0; j < 3; j++) {
      const plus = a[(j + 1) % 3] * b[(j + 2) % 3], minus = a[(j + 2) % 3] * b[(j + 1) % 3];
      out[3 * j + i] = plus - minus;
      if (i == 0) {
        determinant += m[j] * (plus - minus);
        magnitude += abs(m[j]) * (abs(plus) + abs(minus));
      }
    }
  }
  for (let i = 0; i < 9; i++) out[i] /= determinant;
  return abs(determinant) > 1e-13 * magnitude;
}
