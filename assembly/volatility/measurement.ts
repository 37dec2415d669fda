import { F64s } from "../memory";
import { REGRESSION_SUMS, solveRegression } from "../math/regression";
import { add, div, mul, mulAdd, root, splat, square, sub, total } from "../math/simd";
import { LOG_ROOT_2PI } from "../math/special";
import { Vars } from "../math/tape";
import { addScaled, dot, sum } from "../math/vector";
import { Sample } from "./sample";

export const MEASUREMENT_PARAMETERS = 5;

/**
 * Realized GARCH's measurement equation: y = δ + φ·level + τ₁·z + τ₂·(z² − 1) + u, with normal u of sd σᵤ.
 * Given the levels its parameters follow by least squares, so the optimiser never sees them.
 */
@final
export class Measurement {
  /** δ, φ, τ₁, τ₂ and σᵤ. */
  parameters: F64s = F64s.zeros(MEASUREMENT_PARAMETERS);
  residuals: F64s;
  /** For standard errors the parameters get coordinates too, as offsets from these values in these units. */
  private pinned: bool = false;
  private origin: F64s = F64s.zeros(MEASUREMENT_PARAMETERS);
  private units: F64s = F64s.zeros(MEASUREMENT_PARAMETERS);
  private z: F64s;
  private inverseSds: F64s;

  constructor(private sample: Sample) {
    this.residuals = sample.newArray();
    this.z = sample.newArray();
    this.inverseSds = sample.newArray();
  }

  pin(levelUnit: f64): void {
    this.pinned = true;
    this.origin.copy(this.parameters, MEASUREMENT_PARAMETERS);
    for (let i = 0; i < MEASUREMENT_PARAMETERS; i++) this.units[i] = this.parameters[4] / (i == 1 ? levelUnit : 1);
  }

  /** δ + φ·level + τ(z) */
  @inline fitted(level: v128, z: v128): v128 {
    const b = this.parameters;
    return add(mulAdd(b.both(1), level, b.both(0)), mulAdd(b.both(2), z, mul(b.both(3), sub(square(z), splat(1)))));
  }

  /** Sets the parameters and residuals, and returns the log-likelihood of y. `unit` is a typical size of y. */
  fit(y: F64s, level: F64s, unit: f64, offsets: Vars): f64 {
    const count = this.sample.count, b = this.parameters;
    this.standardise(y, level);
    if (this.pinned) for (let i = 0; i < MEASUREMENT_PARAMETERS; i++) b[i] = this.origin[i] + offsets[i].value * this.units[i];
    else {
      solveRegression(count, b);
      b[0] += b[3]; // the regressor was z², not z² − 1
    }
    const squares = this.fillResiduals(y, level);
    if (!this.pinned) b[4] = sqrt(max(squares / count, 1e-8 * unit * unit)); // a measure can be an exact function of z
    const sd = b[4];
    if (this.pinned) this.creditOffsets(level, squares, offsets);
    return -count * (LOG_ROOT_2PI + Math.log(sd)) - (0.5 * squares) / (sd * sd);
  }

  /** Fills z, and the regression's sums, which cost nothing while the roots and divisions run. */
  private standardise(y: F64s, level: F64s): void {
    const e = this.sample.e, h = this.sample.h, count = this.sample.count, z = this.z, inverseSds = this.inverseSds, one = splat(1);
    let z1 = splat(0), z2 = z1, z3 = z1, z4 = z1, levelZ = z1, levelZ2 = z1, yZ = z1, yZ2 = z1;
    y[count] = 0; // like e[count], so that an overrun adds nothing
    for (let t = 0; t < count; t += 2) {
      const inverseSd = div(one, root(h.pair(t))), shock = mul(e.pair(t), inverseSd), squared = square(shock);
      inverseSds.setPair(t, inverseSd);
      z.setPair(t, shock);
      z1 = add(z1, shock);
      z2 = add(z2, squared);
      z3 = mulAdd(squared, shock, z3);
      z4 = mulAdd(squared, squared, z4);
      levelZ = mulAdd(level.pair(t), shock, levelZ);
      levelZ2 = mulAdd(level.pair(t), squared, levelZ2);
      yZ = mulAdd(y.pair(t), shock, yZ);
      yZ2 = mulAdd(y.pair(t), squared, yZ2);
    }
    const sums = F64s.at(REGRESSION_SUMS);
    sums[1] = total(levelZ);
    sums[2] = total(levelZ2);
    sums[5] = sums[14] = total(z2);
    sums[6] = total(z3);
    sums[7] = total(yZ);
    sums[10] = total(z4);
    sums[11] = total(yZ2);
    sums[13] = total(z1);
    sumLevels(y, level, count, sums);
  }

  /** Returns the sum of their squares. */
  private fillResiduals(y: F64s, level: F64s): f64 {
    const count = this.sample.count, b = this.parameters, z = this.z, residuals = this.residuals;
    const constant = splat(b[0] - b[3]), phi = b.both(1), tau1 = b.both(2), tau2 = b.both(3);
    let squares = splat(0), last = squares;
    for (let t = 0; t < count; t += 2) {
      const residual = sub(sub(y.pair(t), mulAdd(phi, level.pair(t), constant)), mul(mulAdd(tau2, z.pair(t), tau1), z.pair(t)));
      residuals.setPair(t, residual);
      squares = add(squares, last);
      last = square(residual);
    }
    residuals[count] = 0;
    return total(squares) + (count & 1 ? f64x2.extract_lane(last, 0) : total(last));
  }

  private creditOffsets(level: F64s, squares: f64, offsets: Vars): void {
    const u = this.residuals, count = this.sample.count, sd = this.parameters[4], precision = 1 / (sd * sd);
    offsets[0].credit(this.units[0] * precision * sum(u, count));
    offsets[1].credit(this.units[1] * precision * dot(u, level, count));
    offsets[2].credit(this.units[2] * precision * dot(u, this.z, count));
    let byExcess: f64 = 0;
    for (let t = 0; t < count; t++) byExcess += u[t] * (this.z[t] * this.z[t] - 1);
    offsets[3].credit(this.units[3] * precision * byExcess);
    offsets[4].credit((this.units[4] * (squares * precision - count)) / sd);
  }

  /** Adds the derivatives that pass through z to byE and byH, and those by the level if that is h itself. */
  @inline credit(levelIsH: bool): void {
    const byE = this.sample.byE, byH = this.sample.byH, count = this.sample.count, b = this.parameters;
    const z = this.z, inverseSds = this.inverseSds, residuals = this.residuals, minusHalf = splat(-0.5), precision = 1 / (b[4] * b[4]);
    const phi = splat(b[1] * precision), constant = splat(b[2] * precision), slope = splat(2 * b[3] * precision);
    for (let t = 0; t < count; t += 2) {
      const byResidual = mul(mul(residuals.pair(t), mulAdd(slope, z.pair(t), constant)), inverseSds.pair(t));
      const byVariance = mulAdd(mul(byResidual, z.pair(t)), mul(minusHalf, inverseSds.pair(t)), byH.pair(t));
      byE.addPair(t, byResidual);
      byH.setPair(t, levelIsH ? mulAdd(phi, residuals.pair(t), byVariance) : byVariance);
    }
  }

  creditLevels(byLevel: F64s): void {
    const b = this.parameters;
    addScaled(byLevel, b[1] / (b[4] * b[4]), this.residuals, this.sample.count);
  }

  /** Adds each day's share of `fit`, less its constant, times a factor. */
  addLogDensities(out: F64s, factor: f64): void {
    const sd = this.parameters[4], logSd = Math.log(sd), u = this.residuals;
    for (let t = 0; t < this.sample.count; t++) out[t] -= factor * (logSd + (0.5 * u[t] * u[t]) / (sd * sd));
  }
}

/** The regression's sums that have no z. */
function sumLevels(y: F64s, level: F64s, count: i32, sums: F64s): void {
  let levels = splat(0), squares = levels, products = levels, ys = levels;
  for (let t = 0; t + 2 <= count; t += 2) {
    levels = add(levels, level.pair(t));
    squares = mulAdd(level.pair(t), level.pair(t), squares);
    products = mulAdd(level.pair(t), y.pair(t), products);
    ys = add(ys, y.pair(t));
  }
  const lastLevel = count & 1 ? level[count - 1] : 0, lastY = count & 1 ? y[count - 1] : 0;
  sums[0] = total(squares) + lastLevel * lastLevel;
  sums[3] = total(products) + lastLevel * lastY;
  sums[12] = total(levels) + lastLevel;
  sums[15] = total(ys) + lastY;
}
