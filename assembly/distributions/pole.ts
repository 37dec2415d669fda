// What the double Weibull and double gamma laws share: a factor |z|^(shape − 1), which is a pole or a zero at 0.
//
// Taken literally it gives the likelihood a spike or a wall at every observation, and is not finite on a day whose
// residual is 0. The likelihood therefore rounds it over a fixed width, in a way whose effects on the estimates cancel to
// first order. Scores use the true density, but no closer to 0 than NEAREST.
import { F64s } from "../memory";
import { add, div, mul, root, splat, square, sub } from "../math/simd";
import { log2x } from "../math/elementary";
import { tapeMark, unwindTape } from "../math/tape";
import { HalfGamma } from "./half-gamma";
import { Pass } from "./law";
import { TwoPiece } from "./two-piece";

const WIDTH: f64 = 0.04;
const NEAREST: f64 = 1e-4;

export abstract class PoleLaw extends TwoPiece {
  /** One z twice over, crediting nothing. */
  private single: Pass = new Pass(F64s.zeros(2), F64s.zeros(2), F64s.zeros(2), F64s.zeros(2), 2);

  constructor(size: i32) {
    super(size, new HalfGamma(), new HalfGamma());
    this.single.count = 2;
    this.single.weight = 0;
  }

  logTerm(z: f64): f64 {
    const single = this.single, mark = tapeMark();
    single.z.setPair(0, splat(z));
    const twice = this.sumLogPdf(single, single.z, single.byE);
    unwindTape(mark);
    return twice / 2;
  }

  logScore(z: f64): f64 {
    return this.logPdf(abs(z) > NEAREST ? z : z > 0 ? NEAREST : -NEAREST);
  }
}

/** z² + ε² */
@inline function narrow(z: v128): v128 { return add(square(z), splat(WIDTH * WIDTH)); }
/** z² + 4ε² */
@inline function wide(z: v128): v128 { return add(square(z), splat(4 * WIDTH * WIDTH)); }

/** For ln|z|: ln((z² + ε²)/√(z² + 4ε²)), whose integral is that of ln|z|. */
@inline export function roundedLog(z: v128): v128 {
  return mul(splat(0.5), log2x(div(square(narrow(z)), wide(z))));
}

@inline export function roundedLogSlope(z: v128): v128 {
  return div(mul(z, sub(add(wide(z), wide(z)), narrow(z))), mul(narrow(z), wide(z)));
}

/** 1/√(z² + ε²); the functions below take it as `inverse`. */
@inline export function inverseRadius(z: v128): v128 {
  return div(splat(1), root(narrow(z)));
}

/** For the sign of z; within O(ε⁴) of it away from 0. */
@inline export function roundedSign(z: v128, inverse: v128): v128 {
  return mul(mul(z, add(square(z), splat(1.5 * WIDTH * WIDTH))), mul(inverse, square(inverse)));
}

@inline export function roundedSignSlope(inverse: v128): v128 {
  return mul(mul(splat(1.5 * WIDTH * WIDTH * WIDTH * WIDTH), inverse), square(square(inverse)));
}
