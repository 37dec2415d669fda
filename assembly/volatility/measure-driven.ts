import { F64s } from "../memory";
import { mulAdd, splat } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { affine, dot, sum } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Linear } from "./linear";
import { Sample } from "./sample";

/** h[t] = ω + α·RM[t − 1] + β·h[t − 1], for a realized measure RM. The coordinates are ω, α and β. */
export abstract class MeasureDriven extends Linear {
  protected alpha: Var = changetype<Var>(0);
  protected meanMeasure: f64 = 0;
  protected newsBefore: Var = changetype<Var>(0);

  constructor(sample: Sample, law: Law) {
    super(3, sample, law);
    this.readsMeasure = true;
  }

  load(_refit: bool): void {
    this.meanMeasure = sum(this.sample.measure, this.sample.count) / this.sample.count;
  }

  prepare(x: Vars): void {
    const unit = this.sample.scale * this.sample.scale;
    this.omega = x[0].times(unit);
    this.alpha = x[1].times(unit / this.sample.measureScale);
    this.beta = x[2];
    this.newsBefore = this.alpha.times(this.meanMeasure);
    this.persistence = this.beta.value;
  }

  report(out: F64s): void {
    out[0] = this.omega.value;
    out[1] = this.alpha.value;
    out[2] = this.beta.value;
  }

  filter(): void {
    this.drive(this.sample.h, this.sample.measure, this.sample.variance);
  }

  adjoint(): void {
    this.driveBack(this.sample.h, this.sample.measure, this.sample.variance);
  }

  protected drive(level: F64s, measure: F64s, levelBefore: Var): void {
    affine(level.from(1), this.alpha.value, measure, this.omega.value, this.sample.count);
    this.recurse(level, this.newsBefore, levelBefore);
  }

  protected driveBack(level: F64s, measure: F64s, levelBefore: Var): void {
    const byLevel = this.sample.byH;
    this.recurseBack(level, byLevel, this.newsBefore, levelBefore);
    this.alpha.credit(dot(byLevel.from(1), measure, this.sample.count));
  }

  /** Carries a level to day t, once the paths have the measure of the day before. */
  protected carry(lanes: Lanes, t: i32, level: F64s, measure: F64s): void {
    const latest = lanes.read(measure, t - 1), before = lanes.read(level, t - 1), next = lanes.write(level, t);
    const omega = splat(this.sample.intercept(this.omega, t)), alpha = splat(this.alpha.value), beta = splat(this.beta.value);
    for (let i = 0, count = lanes.count; i < count; i += 2) next.setPair(i, mulAdd(alpha, latest.pair(i), mulAdd(beta, before.pair(i), omega)));
  }

  /** Sets h[t] from the expected measure of the day before. */
  protected expectFrom(t: i32, measure: f64): bool {
    const h = this.sample.h;
    h[t] = this.sample.intercept(this.omega, t) + this.alpha.value * measure + this.beta.value * h[t - 1];
    return true;
  }
}
