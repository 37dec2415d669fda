import { F64s } from "../memory";
import { sortByKey } from "../math/sort";
import { Var } from "../math/tape";
import { Law, Pass } from "./law";

/** The law of a sample. It has no density, and is not standardised again. */
export class Empirical extends Law {
  sorted: F64s;
  count: i32 = 0;

  constructor(capacity: i32) {
    super(0);
    this.sorted = F64s.zeros(capacity);
  }

  setSample(values: F64s, count: i32): void {
    sortByKey(values, values, count, this.sorted);
    this.count = count;
  }

  logPdf(_z: f64): f64 { return NaN; }
  accumulate(_pass: Pass): f64 { return unreachable(); }
  survival(z: f64): f64 { return 1 - this.lowerMoment(0, z); }
  meanAbs(): Var { return Var.of(this.lowerMoment(1, Infinity) - 2 * this.lowerMoment(1, 0)); }
  skewness(): f64 { return this.centralMoment(3) / Math.pow(this.centralMoment(2), 1.5); }
  kurtosis(): f64 { return this.centralMoment(4) / Math.pow(this.centralMoment(2), 2); }

  lowerMoment(order: i32, z: f64): f64 {
    const sorted = this.sorted;
    let total: f64 = 0;
    for (let i = 0; i < this.count && sorted[i] <= z; i++) {
      total += order == 0 ? 1 : order == 1 ? sorted[i] : sorted[i] * sorted[i];
    }
    return total / this.count;
  }

  private centralMoment(order: i32): f64 {
    const mean = this.lowerMoment(1, Infinity);
    let total: f64 = 0;
    for (let i = 0; i < this.count; i++) total += Math.pow(this.sorted[i] - mean, order);
    return total / this.count;
  }

  /** Linear interpolation between order statistics. */
  quantile(p: f64, _guess: f64): f64 {
    const position = p * (this.count - 1), below = <i32>position, above = min(below + 1, this.count - 1);
    return this.sorted[below] + (position - below) * (this.sorted[above] - this.sorted[below]);
  }

  /** The CDF as the mid-rank of z among the sample and itself, which stays inside (0, 1). */
  transform(z: f64): f64 {
    let rank: f64 = 0.5;
    for (let i = 0; i < this.count && this.sorted[i] <= z; i++) rank += this.sorted[i] < z ? 1 : 0.5;
    return rank / (this.count + 1);
  }
}
