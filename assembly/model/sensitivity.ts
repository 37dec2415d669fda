import { F64s } from "../memory";
import { addScaled, dot, multiply } from "../math/vector";
import { Likelihood, MAX_PARAMETERS } from "./likelihood";

/**
 * What standard errors need, by central differences along each coordinate: the Hessian from the exact gradient, the
 * reported parameters' Jacobian, and each day's score. A day's term depends on a coordinate through e and h, whose
 * derivatives the law has given, and directly only through the law's own parameters and the measure's likelihood.
 */
@final
export class Sensitivity {
  private x: F64s;
  private byE: F64s;
  private byH: F64s;
  private z: F64s;
  private scratch: F64s;
  /** Coordinates × days. */
  private scores: F64s;

  constructor(private model: Likelihood, x: F64s, private rounding: f64) {
    const sample = model.sample, count = sample.count;
    this.x = F64s.zeros(model.size);
    this.byE = F64s.zeros(count);
    this.byH = F64s.zeros(count);
    this.z = F64s.zeros(count);
    this.scratch = F64s.zeros(max(count, MAX_PARAMETERS));
    this.scores = F64s.zeros(model.size * count);
    this.x.copy(x, model.size);
    sample.rounding = rounding;
    model.filter(x);
    model.ofReturns();
    this.byE.copy(sample.byE, count);
    this.byH.copy(sample.byH, count);
    model.standardise(this.z);
  }

  /** Writes the derivatives by coordinate i of minus the gradient, and of the first `reported` parameters. */
  probe(i: i32, step: f64, curvature: F64s, reported: i32, slopes: F64s): void {
    const model = this.model, scratch = this.scratch, centre = this.x[i];
    curvature.clear(model.size);
    slopes.clear(reported);
    model.sample.rounding = this.rounding;
    for (let side: f64 = -1; side <= 1; side += 2) {
      const factor = side / (2 * step);
      this.x[i] = centre + side * step;
      model.filter(this.x);
      this.addTerms(i, factor);
      model.report(scratch);
      addScaled(slopes, factor, scratch, reported);
      model.ofReturns();
      model.differentiate(scratch);
      addScaled(curvature, -factor, scratch, model.size);
    }
    this.x[i] = centre;
  }

  private addTerms(i: i32, factor: f64): void {
    const model = this.model, sample = model.sample, count = sample.count, scores = this.scores.from(i * count);
    multiply(this.scratch, this.byE, sample.e, count);
    addScaled(scores, factor, this.scratch, count);
    multiply(this.scratch, this.byH, sample.h, count);
    addScaled(scores, factor, this.scratch, count);
    if (i >= model.size - model.law.size) {
      model.law.logTerms(this.z, count, this.scratch);
      addScaled(scores, factor, this.scratch, count);
    }
    model.volatility.addMeasureTerms(scores, factor);
  }

  /** Σ over the days of the product of two probed coordinates' scores. */
  outer(i: i32, j: i32): f64 {
    const count = this.model.sample.count;
    return dot(this.scores.from(i * count), this.scores.from(j * count), count);
  }
}

export function createSensitivity(model: Likelihood, x: F64s, rounding: f64): Sensitivity {
  return new Sensitivity(model, x, rounding);
}

export function sensitivityProbe(sensitivity: Sensitivity, i: i32, step: f64, curvature: F64s, reported: i32, slopes: F64s): void {
  sensitivity.probe(i, step, curvature, reported, slopes);
}

export function sensitivityOuter(sensitivity: Sensitivity, i: i32, j: i32): f64 {
  return sensitivity.outer(i, j);
}
