import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { add, div, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { LOG_ROOT_2PI } from "../math/special";
import { Var, Vars } from "../math/tape";
import { Law, Pass, ShockLaw } from "./law";
import { NORMAL_MEAN_ABS, normalLowerMoment } from "./normal";

/**
 * The largest skewness at which the density is nowhere negative, for an excess kurtosis k in (0, 4): the least
 * 6·(1 + k·H₄/24)/H₃ over z² > 3. There y = z² solves k·(y³ − 3y² + 9y + 9) = 72·(y − 1).
 */
function largestSkewness(excess: Var): Var {
  const k = excess.value;
  let y = sqrt(72 / k) + 3;
  for (let round = 0; round < 100; round++) {
    const step = (k * (((y - 3) * y + 9) * y + 9) - 72 * (y - 1)) / (k * ((3 * y - 6) * y + 9) - 72);
    y -= step;
    if (step < 1e-14 * y) break;
  }
  const h3 = sqrt(y) * (y - 3), h4 = (y - 6) * y + 3;
  return excess.times(h4 / (4 * h3)).plus(6 / h3);
}

export function gramCharlierLimit(excess: f64): f64 {
  return largestSkewness(Var.of(excess)).value;
}

/** f = φ(z)·(1 + skewness·H₃(z)/6 + excess·H₄(z)/24), with Hermite's polynomials H. */
export class GramCharlier extends ShockLaw {
  private third: f64 = 0;
  private fourth: f64 = 0;

  constructor() {
    super(2);
  }

  /** The first coordinate is the skewness as a share of the largest that keeps the density positive. */
  decode(x: Vars): void {
    this.shape[0] = x[0] * largestSkewness(x[1]);
    this.shape[1] = x[1];
  }

  prepare(): void {
    this.third = this.shape[0].value / 6;
    this.fourth = this.shape[1].value / 24;
  }

  logPdf(z: f64): f64 {
    const y = z * z;
    if (y > 1e100) return -0.5 * y; // the polynomial would overflow, and is lost in rounding
    return Math.log(1 + this.third * z * (y - 3) + this.fourth * ((y - 6) * y + 3)) - 0.5 * y - LOG_ROOT_2PI;
  }

  lowerMoment(order: i32, z: f64): f64 { return expansionMoment(order, z, this.third, this.fourth); }
  survival(z: f64): f64 { return expansionMoment(0, -z, -this.third, this.fourth); }
  meanAbs(): Var { return this.shape[1].times(-NORMAL_MEAN_ABS / 24).plus(NORMAL_MEAN_ABS); }
  skewness(): f64 { return 6 * this.third; }
  kurtosis(): f64 { return 3 + 24 * this.fourth; }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const count = pass.count, terms = pass.scratch;
    const one = splat(1), three = splat(3), third = splat(this.third), fourth = splat(this.fourth);
    const thirdSlope = splat(3 * this.third), fourthSlope = splat(4 * this.fourth);
    let squares = splat(0), byThird = squares, byFourth = squares;
    for (let t = 0; t < count; t += 2) {
      const value = z.pair(t), y = square(value);
      const h2 = sub(y, one), h3 = mul(value, sub(y, three)), h4 = sub(mul(value, h3), mul(three, h2));
      const term = mulAdd(fourth, h4, mulAdd(third, h3, one)), inverse = div(one, term);
      terms.setPair(t, term);
      slopes.setPair(t, sub(mul(mulAdd(thirdSlope, h2, mul(fourthSlope, h3)), inverse), value));
      squares = add(squares, y);
      byThird = mulAdd(h3, inverse, byThird);
      byFourth = mulAdd(h4, inverse, byFourth);
    }
    this.shape[0].credit((pass.weight * total(byThird)) / 6);
    this.shape[1].credit((pass.weight * total(byFourth)) / 24);
    return sumOfLogs(terms, count) - 0.5 * total(squares) - count * LOG_ROOT_2PI;
  }
}

/** E[Zᵏ; Z ≤ z], by parts from ∫Hₙφ = −Hₙ₋₁φ. */
function expansionMoment(order: i32, z: f64, third: f64, fourth: f64): f64 {
  z = max(-40.0, min(z, 40.0)); // φ is 0 from there on
  const h2 = z * z - 1, h3 = z * (h2 - 2);
  const once = third * h2 + fourth * h3, twice = third * z + fourth * h2, thrice = third + fourth * z;
  const correction = order == 0 ? once : order == 1 ? z * once + twice : z * z * once + 2 * z * twice + 2 * thrice;
  return normalLowerMoment(order, z) + normalLowerMoment(1, z) * correction;
}

export function gramcharlier(): Law { return new GramCharlier(); }
