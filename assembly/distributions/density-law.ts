import { F64s } from "../memory";
import { GaussRule, NODES } from "../math/quadrature";
import { tapeMark, unwindTape, Var } from "../math/tape";
import { Pass, ShockLaw } from "./law";
import { TailTable } from "./tail-table";

/**
 * A law that is known by its density alone, which must be smooth except at 0. Its CDF, quantiles and moments follow by
 * quadrature, and its likelihood by plain loops. Any of them may be overridden by something faster.
 */
export abstract class DensityLaw extends ShockLaw {
  private below: TailTable = changetype<TailTable>(0);
  private above: TailTable = changetype<TailTable>(0);

  constructor(size: i32) {
    super(size);
    const rule = new GaussRule();
    this.below = new TailTable(rule, -1);
    this.above = new TailTable(rule, 1);
  }

  /** Keeps what `logPdf` and `slope` need of the values in `shape`, as plain numbers. */
  protected abstract setConstants(): void;

  /** d ln f/dz */
  abstract slope(z: f64): f64;

  /** Moments exist for the orders below this. */
  protected get tailIndex(): f64 {
    return Infinity;
  }

  prepare(): void {
    this.below.clear();
    this.above.clear();
    this.setConstants();
  }

  /** Above 0 it is the whole moment less the upper tail's. */
  lowerMoment(order: i32, z: f64): f64 {
    if (z <= 0) return (order == 1 ? -1 : 1) * this.below.moment(this, order, z);
    return (order == 1 ? 0 : 1) - this.above.moment(this, order, z);
  }

  survival(z: f64): f64 {
    return z > 0 ? this.above.moment(this, 0, z) : 1 - this.below.moment(this, 0, z);
  }

  skewness(): f64 {
    return this.tailIndex > 3 ? this.above.moment(this, 3, 0) - this.below.moment(this, 3, 0) : NaN;
  }

  kurtosis(): f64 {
    return this.tailIndex > 4 ? this.above.moment(this, 4, 0) + this.below.moment(this, 4, 0) : Infinity;
  }

  /** 2·E[|Z|; one side], whose derivative is that of Σ 2·|z|·mass·ln f(z) over the nodes, with the masses held. */
  meanAbs(): Var {
    const table = this.logPdf(-20) < this.logPdf(20) ? this.below : this.above;
    table.clear();
    const value = 2 * table.moment(this, 1, 0), count = table.panels * NODES;
    for (let i = 0; i < count; i++) table.masses[i] *= 2 * abs(table.points[i]);
    return this.weightedLogPdf(table.points, table.masses, count).through(value, 1);
  }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    for (let t = 0; t < pass.count; t++) {
      slopes[t] = this.slope(z[t]);
      pass.scratch[t] = 1;
    }
    const total = this.weightedLogPdf(z, pass.scratch, pass.count);
    total.credit(pass.weight);
    return total.value;
  }

  /** Σ w·ln f(z) as a function of the parameters, differentiated by central differences of the fourth order. */
  protected weightedLogPdf(z: F64s, weights: F64s, count: i32): Var {
    let total = Var.of(this.plainSum(z, weights, count));
    for (let i = 0; i < this.size; i++) {
      const parameter = this.shape[i], centre = parameter.value, step = 1e-4 * max(abs(centre), 0.01), mark = tapeMark();
      let difference: f64 = 0;
      for (let k = -2; k <= 2; k += k == -1 ? 2 : 1) {
        parameter.value = centre + k * step;
        this.setConstants();
        difference += (abs(k) == 1 ? 8.0 * k : -0.5 * k) * this.plainSum(z, weights, count);
      }
      parameter.value = centre;
      unwindTape(mark);
      total = total + parameter.through(0, difference / (12 * step));
    }
    this.setConstants();
    return total;
  }

  private plainSum(z: F64s, weights: F64s, count: i32): f64 {
    let total: f64 = 0;
    for (let i = 0; i < count; i++) if (weights[i] > 0) total += weights[i] * this.logPdf(z[i]);
    return total;
  }
}
