import { F64s } from "../memory";
import { regress } from "../math/regression";
import { add, mul, mulAdd, splat, square, sub } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { affine, dot, multiply, sum } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Sample } from "./sample";
import { Surprises } from "./surprises";
import { Parts, Volatility } from "./volatility";

const WEEK = 5;
const MONTH = 22;

/**
 * Corsi's (2009) cascade on the high-low range R: R̂[t] = b₀ + b₁·R[t − 1] + b₂·(the last week's mean) + b₃·(the last
 * month's), by least squares on the days that have a month behind them. Then h = δ₀ + δ₁·R̂², whose δ are the coordinates.
 */
export class Har extends Volatility {
  private constant: Var = changetype<Var>(0);
  private slope: Var = changetype<Var>(0);
  private coefficients: F64s = F64s.zeros(4);
  private weekly: F64s = changetype<F64s>(0);
  private monthly: F64s = changetype<F64s>(0);
  private expected: F64s = changetype<F64s>(0);
  private squares: F64s = changetype<F64s>(0);
  private surprises: Surprises = changetype<Surprises>(0);
  private surpriseVariance: f64 = 0;
  /** ψₖ, the share of a surprise in the range that is left in R̂ after k days. */
  private responses: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law) {
    super(2, sample, law);
    this.readsMeasure = true;
    this.lags = MONTH + 1;
    this.responses = sample.newArray();
    this.weekly = sample.newArray();
    this.monthly = sample.newArray();
    this.expected = sample.newArray();
    this.squares = sample.newArray();
    this.surprises = new Surprises(sample);
  }

  load(refit: bool): void {
    const range = this.sample.measure, count = this.sample.count, weekly = this.weekly, monthly = this.monthly;
    const mean = sum(range, count) / count;
    range[-1] = weekly[0] = monthly[0] = mean; // the range before the sample
    for (let t = 1, week = mean, month = mean; t <= count; t++) {
      weekly[t] = week += (range[t - 1] - (t > WEEK ? range[t - 1 - WEEK] : mean)) * (1.0 / WEEK);
      monthly[t] = month += (range[t - 1] - (t > MONTH ? range[t - 1 - MONTH] : mean)) * (1.0 / MONTH);
    }
    if (refit) {
      regress(range.from(MONTH), range.from(MONTH - 1), weekly.from(MONTH), monthly.from(MONTH), count - MONTH, this.coefficients);
    }
    for (let t = 0; t <= count; t++) this.forecastRange(t);
    multiply(this.squares, this.expected, this.expected, count + 1);
  }

  @inline private forecastRange(t: i32): void {
    const b = this.coefficients;
    this.expected[t] = b[0] + b[1] * this.sample.measure[t - 1] + b[2] * this.weekly[t] + b[3] * this.monthly[t];
  }

  setMeasureEquation(parameters: F64s): void {
    this.coefficients.copy(parameters, 4);
    this.load(false);
  }

  prepare(x: Vars): void {
    const unit = this.sample.scale * this.sample.scale, b = this.coefficients;
    this.constant = x[0].times(unit);
    this.slope = x[1].times(unit / (this.sample.measureScale * this.sample.measureScale));
    this.persistence = b[1] + b[2] + b[3];
  }

  report(out: F64s): void {
    out[0] = this.constant.value;
    out[1] = this.slope.value;
    out.from(2).copy(this.coefficients, 4);
  }

  filter(): void {
    affine(this.sample.h, this.slope.value, this.squares, this.constant.value, this.sample.count + 1);
    this.sample.regressors.addTo(this.sample.h);
  }

  adjoint(): void {
    this.sample.regressors.credit(this.sample.byH);
    this.constant.credit(sum(this.sample.byH, this.sample.count));
    this.slope.credit(dot(this.sample.byH, this.squares, this.sample.count));
  }

  beginForecast(_shocks: Law): void {
    this.surprises.collect(this.expected);
    this.surpriseVariance = this.surprises.variance();
    this.responses[0] = 1;
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, count = lanes.count, b = this.coefficients, range = lanes.write(sample.measure, t - 1);
    this.surprises.realise(lanes, lanes.read(this.expected, t - 1), range);
    const weekly = this.slide(lanes, t, this.weekly, WEEK), monthly = this.slide(lanes, t, this.monthly, MONTH);
    const expected = lanes.write(this.expected, t), h = lanes.write(sample.h, t);
    const b0 = b.both(0), b1 = b.both(1), b2 = b.both(2), b3 = b.both(3), constant = splat(sample.intercept(this.constant, t)), slope = splat(this.slope.value);
    for (let i = 0; i < count; i += 2) {
      const forecast = add(mulAdd(b1, range.pair(i), b0), mulAdd(b2, weekly.pair(i), mul(b3, monthly.pair(i))));
      expected.setPair(i, forecast);
      h.setPair(i, mulAdd(slope, square(forecast), constant));
    }
  }

  /** Moves the mean range of so many days on to day t. */
  private slide(lanes: Lanes, t: i32, means: F64s, days: i32): F64s {
    const newest = lanes.read(this.sample.measure, t - 1), oldest = lanes.read(this.sample.measure, t - 1 - days);
    const before = lanes.read(means, t - 1), next = lanes.write(means, t), share = splat(1.0 / days);
    for (let i = 0, count = lanes.count; i < count; i += 2) next.setPair(i, mulAdd(share, sub(newest.pair(i), oldest.pair(i)), before.pair(i)));
    return next;
  }

  /** R̂ is its mean plus Σ ψₖ·R̂[t − k]·(surprise − 1), whose terms are uncorrelated. That gives E[R̂²]. */
  expect(t: i32): bool {
    const range = this.sample.measure, b = this.coefficients, psi = this.responses, ahead = t - this.sample.count;
    range[t - 1] = max(this.expected[t - 1], 0);
    this.weekly[t] = this.weekly[t - 1] + (range[t - 1] - range[t - 1 - WEEK]) * (1.0 / WEEK);
    this.monthly[t] = this.monthly[t - 1] + (range[t - 1] - range[t - 1 - MONTH]) * (1.0 / MONTH);
    this.forecastRange(t);
    const week = min(ahead, WEEK), month = min(ahead, MONTH);
    psi[ahead] = b[1] * psi[ahead - 1] + (b[2] * sum(psi.from(ahead - week), week)) / WEEK + (b[3] * sum(psi.from(ahead - month), month)) / MONTH;
    let spread: f64 = 0;
    for (let k = 1; k <= ahead; k++) spread += psi[k] * psi[k] * this.squares[t - k];
    this.squares[t] = this.expected[t] * this.expected[t] + this.surpriseVariance * spread;
    this.sample.h[t] = this.sample.intercept(this.constant, t) + this.slope.value * this.squares[t];
    return true;
  }
}

export function har(parts: Parts): Volatility { return new Har(parts.sample, parts.law); }
