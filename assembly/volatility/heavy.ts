import { F64s } from "../memory";
import { Random } from "../math/random";
import { affine, filterForward } from "../math/vector";
import { Law } from "../distributions/law";
import { MeasureDriven } from "./measure-driven";
import { Sample } from "./sample";
import { Surprises } from "./surprises";
import { Parts, Volatility } from "./volatility";

/**
 * Shephard and Sheppard's (2010) model. Beyond one day it needs its second equation, for the measure's own expectation:
 * ξ[t] = ω_R + α_R·RM[t − 1] + β_R·ξ[t − 1]. That is GARCH on √RM, which the host fits apart.
 */
export class Heavy extends MeasureDriven {
  /** ω_R, α_R and β_R. */
  private second: F64s = F64s.zeros(3);
  private expected: F64s = changetype<F64s>(0);
  private surprises: Surprises = changetype<Surprises>(0);

  constructor(sample: Sample, law: Law) {
    super(sample, law);
    this.expected = sample.newArray();
    this.surprises = new Surprises(sample);
  }

  setMeasureEquation(parameters: F64s): void {
    this.second.copy(parameters, 3);
  }

  beginForecast(): void {
    const second = this.second, count = this.sample.count, measure = this.sample.measure;
    measure[-1] = this.meanMeasure;
    affine(this.expected, second[1], measure.from(-1), second[0], count + 1);
    filterForward(this.expected, second[2], this.meanMeasure, count + 1);
    this.surprises.collect(this.expected);
  }

  private realise(t: i32, surprise: f64): void {
    const second = this.second, measure = this.expected[t] * surprise;
    this.sample.measure[t] = measure;
    this.expected[t + 1] = second[0] + second[1] * measure + second[2] * this.expected[t];
  }

  observe(t: i32, rank: f64, _random: Random): void {
    this.realise(t, this.surprises.at(rank));
  }

  expect(t: i32): bool {
    this.realise(t - 1, 1);
    this.step(t);
    return true;
  }
}

export function heavy(parts: Parts): Volatility { return new Heavy(parts.sample, parts.law); }
