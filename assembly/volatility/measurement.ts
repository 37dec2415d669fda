import { F64s } from "../memory";
import { regress } from "../math/regression";
import { add, div, mul, mulAdd, root, splat, square, sub } from "../math/simd";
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
  private excess: F64s;
  private inverseSds: F64s;

  constructor(private sample: Sample) {
    this.residuals = sample.newArray();
    this.z = sample.newArray();
    this.excess = sample.newArray();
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
    const e = this.sample.e, h = this.sample.h, count = this.sample.count, b = this.parameters;
    const z = this.z, excess = this.excess, inverseSds = this.inverseSds, residuals = this.residuals, one = splat(1);
    for (let t = 0; t < count; t += 2) {
      const inverseSd = div(one, root(h.pair(t))), shock = mul(e.pair(t), inverseSd);
      inverseSds.setPair(t, inverseSd);
      z.setPair(t, shock);
      excess.setPair(t, sub(square(shock), one));
    }
    if (this.pinned) for (let i = 0; i < MEASUREMENT_PARAMETERS; i++) b[i] = this.origin[i] + offsets[i].value * this.units[i];
    else regress(y, level, z, excess, count, b);

    const delta = b.both(0), phi = b.both(1), tau1 = b.both(2), tau2 = b.both(3);
    for (let t = 0; t < count; t += 2) {
      const fitted = add(mulAdd(phi, level.pair(t), delta), mulAdd(tau1, z.pair(t), mul(tau2, excess.pair(t))));
      residuals.setPair(t, sub(y.pair(t), fitted));
    }
    residuals[count] = 0;
    const squares = dot(residuals, residuals, count);
    if (!this.pinned) b[4] = sqrt(max(squares / count, 1e-8 * unit * unit)); // a measure can be an exact function of z
    const sd = b[4];
    if (this.pinned) this.creditOffsets(level, squares, offsets);
    return -count * (LOG_ROOT_2PI + Math.log(sd)) - (0.5 * squares) / (sd * sd);
  }

  private creditOffsets(level: F64s, squares: f64, offsets: Vars): void {
    const u = this.residuals, count = this.sample.count, sd = this.parameters[4], precision = 1 / (sd * sd);
    offsets[0].credit(this.units[0] * precision * sum(u, count));
    offsets[1].credit(this.units[1] * precision * dot(u, level, count));
    offsets[2].credit(this.units[2] * precision * dot(u, this.z, count));
    offsets[3].credit(this.units[3] * precision * dot(u, this.excess, count));
    offsets[4].credit((this.units[4] * (squares * precision - count)) / sd);
  }

  /** Adds the derivatives that pass through z to byE and byH. */
  creditShocks(): void {
    const byE = this.sample.byE, byH = this.sample.byH, count = this.sample.count, b = this.parameters;
    const z = this.z, inverseSds = this.inverseSds, residuals = this.residuals, minusHalf = splat(-0.5);
    const constant = splat(b[2] / (b[4] * b[4])), slope = splat((2 * b[3]) / (b[4] * b[4]));
    for (let t = 0; t < count; t += 2) {
      const byResidual = mul(mul(residuals.pair(t), mulAdd(slope, z.pair(t), constant)), inverseSds.pair(t));
      byE.addPair(t, byResidual);
      byH.addPair(t, mul(mul(byResidual, z.pair(t)), mul(minusHalf, inverseSds.pair(t))));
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
