import { F64s } from "../memory";
import { exp2x, log2x } from "../math/elementary";
import { add, div, mul, mulAdd, root, splat, square, where } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { multiply } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { MeasureDriven } from "./measure-driven";
import { Measurement, MEASUREMENT_PARAMETERS } from "./measurement";
import { Sample } from "./sample";
import { Parts, Volatility } from "./volatility";

/** Hansen, Huang and Shek's (2012) realized GARCH in levels: the measurement equation explains RM by h. */
export class Rgarch extends MeasureDriven {
  protected measurement: Measurement = changetype<Measurement>(0);
  protected offsets: Vars = changetype<Vars>(0);

  constructor(sample: Sample, law: Law) {
    super(sample, law);
    this.measurement = new Measurement(sample);
  }

  addMeasureTerms(out: F64s, factor: f64): void {
    this.measurement.addLogDensities(out, factor);
  }

  unconcentrate(): void {
    this.measurement.pin(this.levelUnit);
    this.size += MEASUREMENT_PARAMETERS;
  }

  protected get levelUnit(): f64 {
    return this.sample.scale * this.sample.scale;
  }

  /**
   * ω is in units of s², where the recursion starts. With a small α a large φ magnifies any gap between s² and ω/(1 − β),
   * so the likelihood has a narrow ridge. In this unit the ridge stays where it is when μ or the window moves.
   */
  prepare(x: Vars): void {
    super.prepare(x);
    this.omega = x[0] * this.sample.variance;
    this.offsets = x.from(3);
  }

  report(out: F64s): void {
    super.report(out);
    out.from(3).copy(this.measurement.parameters, MEASUREMENT_PARAMETERS);
  }

  explainMeasure(): void {
    this.explain(this.sample.measure, this.sample.h, this.sample.measureScale);
  }

  protected explain(measure: F64s, level: F64s, unit: f64): void {
    this.measureLikelihood = this.measurement.fit(measure, level, unit, this.offsets);
    this.persistence = this.beta.value + this.alpha.value * this.measurement.parameters[1];
  }

  creditMeasure(): void {
    this.measurement.credit(true);
  }

  /** A normal u would often make the measure negative. It is drawn lognormal, with the equation's mean and variance. */
  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, e = lanes.read(sample.e, t - 1), h = lanes.read(sample.h, t - 1), measure = lanes.write(sample.measure, t - 1);
    const sd = this.measurement.parameters.both(4), zero = splat(0), one = splat(1), minusHalf = splat(-0.5);
    for (let i = 0, count = lanes.count; i < count; i += 2) {
      const mean = this.measurement.fitted(h.pair(i), div(e.pair(i), root(h.pair(i))));
      const logVariance = log2x(add(one, square(div(sd, mean))));
      const surprise = exp2x(mulAdd(root(logVariance), lanes.noise(), mul(minusHalf, logVariance)));
      measure.setPair(i, where(f64x2.gt(mean, zero), mul(mean, surprise)));
    }
    this.carry(lanes, t, sample.h, sample.measure);
  }

  expect(t: i32): bool {
    const b = this.measurement.parameters;
    return this.expectFrom(t, max(b[0] + b[1] * this.sample.h[t - 1], 0));
  }
}

/** Their log-linear form: the same two equations in ln h and ln RM. A measure of 0 counts as the window's least other one. */
export class LogRgarch extends Rgarch {
  private logs: F64s = changetype<F64s>(0);
  private logMeasure: F64s = changetype<F64s>(0);
  private logStart: Var = changetype<Var>(0);
  /** Whether the measure's derivatives by ln h are still to be added. */
  private owesLevels: bool = false;

  constructor(sample: Sample, law: Law) {
    super(sample, law);
    this.logs = sample.newArray();
    this.logMeasure = sample.newArray();
  }

  protected get levelUnit(): f64 {
    return 1;
  }

  load(refit: bool): void {
    super.load(refit);
    const measure = this.sample.measure, count = this.sample.count;
    let least = this.meanMeasure > 0 ? this.meanMeasure : this.sample.measureScale;
    for (let t = 0; t < count; t++) if (measure[t] < least && measure[t] > 0) least = measure[t];
    for (let t = 0; t < count; t += 2) this.logMeasure.setPair(t, log2x(f64x2.pmax(measure.pair(t), f64x2.splat(least))));
    this.meanMeasure = max(this.meanMeasure, least);
  }

  /** The first coordinate is ω about the logs of the scales. */
  prepare(x: Vars): void {
    const sample = this.sample;
    this.alpha = x[1];
    this.beta = x[2];
    this.omega = x[0] + x[2].complement().times(2 * Math.log(sample.scale)) - x[1].times(Math.log(sample.measureScale));
    this.newsBefore = this.alpha.times(Math.log(this.meanMeasure));
    this.logStart = sample.variance.log();
    this.offsets = x.from(3);
  }

  prepareRegressors(x: Vars): void {
    this.omega = this.omega - this.sample.regressors.prepare(x, Var.of(1), true);
  }

  filter(): void {
    const h = this.sample.h, logs = this.logs;
    this.drive(logs, this.logMeasure, this.logStart);
    for (let t = 0; t <= this.sample.count; t += 2) h.setPair(t, exp2x(logs.pair(t)));
  }

  explainMeasure(): void {
    this.explain(this.logMeasure, this.logs, 1);
  }

  creditMeasure(): void {
    this.measurement.credit(false);
    this.owesLevels = true;
  }

  adjoint(): void {
    const byH = this.sample.byH;
    multiply(byH, byH, this.sample.h, this.sample.count);
    if (this.owesLevels) this.measurement.creditLevels(byH);
    this.owesLevels = false;
    this.driveBack(this.logs, this.logMeasure, this.logStart);
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, count = lanes.count, e = lanes.read(sample.e, t - 1), h = lanes.read(sample.h, t - 1);
    const before = lanes.read(this.logs, t - 1), measure = lanes.write(this.logMeasure, t - 1);
    // z² in an exponent has no mean under a heavy tail: beyond 6 the leverage function is held flat.
    const sd = this.measurement.parameters.both(4), least = splat(-6), most = splat(6);
    for (let i = 0; i < count; i += 2) {
      const z = f64x2.pmax(least, f64x2.pmin(most, div(e.pair(i), root(h.pair(i)))));
      measure.setPair(i, mulAdd(sd, lanes.noise(), this.measurement.fitted(before.pair(i), z)));
    }
    this.carry(lanes, t, this.logs, this.logMeasure);
    const logs = lanes.read(this.logs, t), next = lanes.write(sample.h, t);
    for (let i = 0; i < count; i += 2) next.setPair(i, exp2x(logs.pair(i)));
  }

  expect(_t: i32): bool {
    return false;
  }
}

export function rgarch(parts: Parts): Volatility { return new Rgarch(parts.sample, parts.law); }
export function logrgarch(parts: Parts): Volatility { return new LogRgarch(parts.sample, parts.law); }
