import { F64s } from "../memory";
import { Var } from "../math/tape";
import { Regressors } from "./regressors";

/** The longest lag of a (p,q) model. Arrays by day reach this far before day 0, and as far beyond their last day. */
export const MAX_LAG = 8;

/** The window that a model is evaluated on, in the caller's unit. Days from `count` on belong to forecasts. */
@final
export class Sample {
  count: i32 = 0;
  /** Typical sizes of a return and of the measure. They only give the optimiser's coordinates their unit. */
  scale: f64 = 1;
  measureScale: f64 = 1;
  /** The width over which kinks are rounded, as a share of a standard deviation. */
  rounding: f64 = 0;
  /** The window's part of the whole series. */
  returns: F64s = changetype<F64s>(0);
  /** s², the mean squared residual: the start of every recursion. */
  variance: Var = changetype<Var>(0);

  /** A realized variance, or a range. */
  measure: F64s = changetype<F64s>(0);
  /** The residuals and their variances, and the log-likelihood's derivatives by each. */
  e: F64s = changetype<F64s>(0);
  h: F64s = changetype<F64s>(0);
  byE: F64s = changetype<F64s>(0);
  byH: F64s = changetype<F64s>(0);

  /** `capacity` is the longest window plus the longest horizon. `regressors` are those of the recursion. */
  constructor(public capacity: i32, public regressors: Regressors) {
    this.measure = this.newArray();
    this.e = this.newArray();
    this.h = this.newArray();
    this.byE = this.newArray();
    this.byH = this.newArray();
  }

  /** A recursion's ω on day t: with the regressors' effect. */
  @inline intercept(omega: Var, t: i32): f64 {
    return omega.value + this.regressors.effect[t];
  }

  newArray(): F64s {
    return F64s.zeros(this.capacity + 2 * MAX_LAG + 2).from(MAX_LAG);
  }

  /** The square of the rounding's width in the unit of returns; never quite 0. */
  get roundingSquared(): f64 {
    const width = max(this.rounding, 1e-30) * this.scale;
    return width * width;
  }
}
