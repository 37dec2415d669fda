// A stretch is rolled in the standard unit of the days before it, and its rows are then put in the caller's unit.
import { moments } from "../common/statistics.js";
import { standardised, unitOf } from "../models/standard-unit.js";
import type { Days } from "./stretch.js";

export class StretchUnit {
  /** Of a return, in the caller's unit. */
  readonly size: number;
  /** Of the days before the stretch. */
  readonly earlierSd: number;
  private readonly from: number;
  private readonly searches: boolean;

  /** A forecaster that searches for nothing keeps the data as they are, and is exact. */
  constructor(returns: Float64Array, { from }: Days, { searches }: { searches: boolean }) {
    const earlier = returns.subarray(0, from);
    [this.from, this.searches] = [from, searches];
    this.size = searches ? unitOf(earlier) : 1;
    this.earlierSd = Math.sqrt(moments(this.returns(earlier)).variance) || 1e-8 / this.size;
  }

  returns(values: Float64Array): Float64Array {
    return this.searches ? standardised(values, this.size) : values;
  }

  /** Some of the days of a side column, in a unit of that column's own. */
  column(whole: Float64Array, values: Float64Array): Float64Array {
    return this.searches ? standardised(values, unitOf(whole.subarray(0, this.from))) : values;
  }
}
