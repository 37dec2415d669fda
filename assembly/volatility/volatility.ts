import { F64s } from "../memory";
import { Var, Vars } from "../math/tape";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Sample } from "./sample";

/** What a volatility model is made from. Only some read the orders p and q. */
@final
export class Parts {
  constructor(public sample: Sample, public law: Law, public p: i32, public q: i32) {}
}

/**
 * A model of the conditional variance. An evaluation calls `prepare`, `filter` and, once the law has written its
 * derivatives, `adjoint`. Forecasts then go on from the window's end with `expect` or `step`.
 */
export abstract class Volatility {
  /** Σ of the coefficients that carry a shock from one day to the next; set by `prepare`. */
  persistence: f64 = NaN;
  readsMeasure: bool = false;
  /** How many days back `step` reads. */
  lags: i32 = 1;
  /** For a model that explains its measure too, that part of the joint log-likelihood. */
  measureLikelihood: f64 = 0;

  /** `size` counts the optimiser's coordinates. */
  constructor(public size: i32, protected sample: Sample, protected law: Law) {}

  /** Called when the window has moved; `refit` is false if the parameters are to stay as they are. */
  load(_refit: bool): void {}

  /** Turns the coordinates, which lie in a box and have no unit, into parameters. */
  abstract prepare(x: Vars): void;

  /** After `prepare`, where there are regressors. As it stands, for a recursion in h itself. */
  prepareRegressors(x: Vars): void {
    this.sample.regressors.prepare(x, Var.of(this.sample.scale * this.sample.scale), false);
  }

  /** Writes the parameters, in the order of the model's entry in src/models/volatilities.ts. */
  abstract report(out: F64s): void;

  /** Fills h for every day of the window and for the day after it. */
  abstract filter(): void;

  /** Takes byH back through the recursion: credits the parameters and adds to byE. It may overwrite byH, and run again. */
  abstract adjoint(): void;

  /**
   * May stand in for `filter` where the mean has the term λ·√h or λ·h, which e still lacks: fills h and `premiums`, the
   * √h or h, and corrects e, day by day. False if the model has no such loop; see model/feedback.ts.
   */
  sweep(_lambda: f64, _ofSd: bool, _premiums: F64s): bool {
    return false;
  }

  /** After `sweep`: adds to byH what passes through the same day's residual, whose derivatives by h are `slopes`. */
  sweepBack(_slopes: F64s): void {}

  /** After `filter`: sets `measureLikelihood`. */
  explainMeasure(): void {}

  /** Before `adjoint`: adds the derivatives of `measureLikelihood` to byE and byH. */
  creditMeasure(): void {}

  /** Adds each day's share of `measureLikelihood`, less any constant, times a factor. */
  addMeasureTerms(_out: F64s, _factor: f64): void {}

  /** Gives each parameter that `filter` concentrates out a coordinate after the others, which is 0 at its current value. */
  unconcentrate(): void {}

  /** Takes the parameters of an equation for the measure that the host fits apart. */
  setMeasureEquation(_parameters: F64s): void {}

  /**
   * Writes h[t] of every path from the days before, for t beyond the day after the window. A model with a measure first
   * draws that of day t − 1.
   */
  abstract step(lanes: Lanes, t: i32): void;

  /** Sets h[t] to its expectation at the window's end, likewise. False if only simulation can give that. */
  expect(_t: i32): bool {
    return false;
  }

  /** Called once before `expect` or `step`, with the law that the coming shocks are drawn from. */
  beginForecast(_shocks: Law): void {}
}

/** Shares of a whole, from coordinates in [0, 1] that each take a part of what is left. Any share can be 0, and their sum 1. */
export function breakStick(x: Vars, count: i32, shares: Vars): void {
  let left = Var.of(1);
  for (let i = 0; i < count; i++) {
    shares[i] = left * x[i];
    left = left * x[i].complement();
  }
}
