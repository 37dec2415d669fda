import { add, div, mul, splat, sub, total } from "../math/simd";
import { LOG_ROOT_2PI, normalCdf, normalPdf } from "../math/special";
import { Var } from "../math/tape";
import { Law, Pass } from "./law";

export const NORMAL_MEAN_ABS: f64 = 0.7978845608028654; // √(2/π)

/** E[Nᵏ; N ≤ z] for a standard normal N. */
export function normalLowerMoment(order: i32, z: f64): f64 {
  if (order == 0) return normalCdf(z);
  if (order == 1) return -normalPdf(z);
  return (order - 1) * normalLowerMoment(order - 2, z) - Math.pow(z, order - 1) * normalPdf(z);
}

export class Normal extends Law {
  constructor() {
    super(0);
  }

  logPdf(z: f64): f64 { return -0.5 * z * z - LOG_ROOT_2PI; }
  lowerMoment(order: i32, z: f64): f64 { return normalLowerMoment(order, z); }
  survival(z: f64): f64 { return normalCdf(-z); }
  meanAbs(): Var { return Var.of(NORMAL_MEAN_ABS); }
  skewness(): f64 { return 0; }
  kurtosis(): f64 { return 3; }

  /** Works on e and h directly, to save the square root. */
  accumulate(pass: Pass): f64 {
    const e = pass.e, h = pass.h, byE = pass.byE, byH = pass.byH, count = pass.count;
    const minusOne = splat(-1), half = splat(0.5);
    let squares = splat(0);
    for (let t = 0; t < count; t += 2) {
      const minusInverse = div(minusOne, h.pair(t));
      const slope = mul(e.pair(t), minusInverse);
      const minusSquare = mul(slope, e.pair(t));
      squares = sub(squares, minusSquare);
      byE.setPair(t, slope);
      byH.setPair(t, mul(add(mul(minusSquare, half), half), minusInverse));
    }
    return -0.5 * total(squares) - count * LOG_ROOT_2PI;
  }
}

export function normal(): Law { return new Normal(); }
/** The law of the residuals is fitted as the normal one. */
export function historical(): Law { return new Normal(); }
