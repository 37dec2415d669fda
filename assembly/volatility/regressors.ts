import { F64s } from "../memory";
import { Var, Vars } from "../math/tape";
import { addScaled, affine, dot, sum } from "../math/vector";

export const MAX_REGRESSORS = 8;

/** Σ cⱼ·xⱼ[t − 1], a term of the mean or of a recursion. Before the window each x is its mean in the window. */
@final
export class Regressors {
  /** The sum, by day; all zeros where there are no regressors. */
  effect: F64s;
  /** Each column's mean and then its sd, which only give the coordinates their unit. */
  units: F64s;
  private coefficients: Vars;
  private lagged: F64s;
  private count: i32 = 0;

  constructor(public size: i32, private capacity: i32) {
    this.effect = F64s.zeros(capacity + 2);
    this.units = F64s.zeros(2 * size);
    this.coefficients = Vars.slots(size);
    this.lagged = F64s.zeros(size * (capacity + 2));
  }

  @inline private column(j: i32): F64s {
    return this.lagged.from(j * (this.capacity + 2));
  }

  /** Takes a window of `count` days from each column of a table. */
  load(table: F64s, stride: i32, count: i32): void {
    this.count = count;
    for (let j = 0; j < this.size; j++) {
      const column = this.column(j);
      column.from(1).copy(table.from(j * stride), count);
      column[0] = sum(column.from(1), count) / count;
    }
  }

  /**
   * Sets the coefficients and the effect. A coordinate of 1 adds `unit` for a value of typical size, or for one sd if
   * `centred`. Returns the effect at the columns' means: a caller that centres takes it off its constant.
   */
  prepare(x: Vars, unit: Var, centred: bool): Var {
    let usual = Var.of(0);
    for (let j = 0; j < this.size; j++) {
      const mean = this.units[2 * j], sd = this.units[2 * j + 1];
      const size = centred && sd > 1e-6 * abs(mean) ? sd : Math.hypot(mean, sd);
      const coefficient = (this.coefficients[j] = (x[j] * unit).times(size > 0 ? 1 / size : 1));
      usual = usual + coefficient.times(mean);
      if (j == 0) affine(this.effect, coefficient.value, this.column(j), 0, this.count + 1);
      else addScaled(this.effect, coefficient.value, this.column(j), this.count + 1);
    }
    return usual;
  }

  report(out: F64s): void {
    for (let j = 0; j < this.size; j++) out[j] = this.coefficients[j].value;
  }

  /** Adds the effect to the window's days and the next. */
  @inline addTo(level: F64s): void {
    if (this.size > 0) addScaled(level, 1, this.effect, this.count + 1);
  }

  /** Takes the derivative by each day's effect, times a sign, back to the coefficients. */
  @inline credit(byEffect: F64s, sign: f64 = 1): void {
    for (let j = 0; j < this.size; j++) this.coefficients[j].credit(sign * dot(byEffect, this.column(j), this.count));
  }

  /** Carries the effect through a horizon. Each column returns to its mean at the rate of its first autocorrelation. */
  extend(horizon: i32): void {
    const count = this.count, ahead = this.effect.from(count);
    if (this.size > 0) ahead.from(1).clear(horizon - 1);
    for (let j = 0; j < this.size; j++) {
      const x = this.column(j), mean = x[0];
      let squares: f64 = 0, products: f64 = 0;
      for (let t = 1; t <= count; t++) {
        squares += (x[t] - mean) * (x[t] - mean);
        products += (x[t] - mean) * (x[t - 1] - mean);
      }
      const rate = products > 0 ? products / squares : 0;
      for (let day = 1, gap = x[count] - mean; day < horizon; day++) ahead[day] += this.coefficients[j].value * (mean + (gap *= rate));
    }
  }
}
