import { F64s } from "../memory";
import { mulAdd } from "../math/simd";
import { affine, filterForward } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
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

  beginForecast(_shocks: Law): void {
    const second = this.second, count = this.sample.count, measure = this.sample.measure;
    measure[-1] = this.meanMeasure;
    affine(this.expected, second[1], measure.from(-1), second[0], count + 1);
    filterForward(this.expected, second[2], this.meanMeasure, count + 1);
    this.surprises.collect(this.expected);
  }

  step(lanes: Lanes, t: i32): void {
    const expected = lanes.read(this.expected, t - 1), next = lanes.write(this.expected, t), measure = lanes.write(this.sample.measure, t - 1);
    const omega = this.second.both(0), alpha = this.second.both(1), beta = this.second.both(2);
    this.surprises.realise(lanes, expected, measure);
    for (let i = 0, count = lanes.count; i < count; i += 2) next.setPair(i, mulAdd(alpha, measure.pair(i), mulAdd(beta, expected.pair(i), omega)));
    this.carry(lanes, t, this.sample.h, this.sample.measure);
  }

  expect(t: i32): bool {
    const second = this.second, expected = this.expected;
    expected[t] = second[0] + (second[1] + second[2]) * expected[t - 1];
    return this.expectFrom(t, expected[t - 1]);
  }
}

export function heavy(parts: Parts): Volatility { return new Heavy(parts.sample, parts.law); }
