// Mills's ratio M(x) = (1 − Φ(x))/φ(x) of pairs, from Taylor series about the points of a grid.
import { mul, mulAdd, splat, sub } from "../math/simd";
import { LOG_ROOT_2PI, logNormalCdf } from "../math/special";
import { F64s } from "../memory";

const LIMIT: f64 = 36;
const PER_UNIT = 32;
const TERMS = 8;

export function tabulateMills(): F64s {
  const points = <i32>LIMIT * PER_UNIT + 1;
  const table = F64s.zeros(points * TERMS);
  for (let point = 0; point < points; point++) {
    // M′ = xM − 1 gives each coefficient from the two before it.
    const x = <f64>point / PER_UNIT;
    const terms = table.from(point * TERMS);
    terms[0] = Math.exp(logNormalCdf(-x) + (x * x) / 2 + LOG_ROOT_2PI);
    terms[1] = x * terms[0] - 1;
    for (let k = 2; k < TERMS; k++) terms[k] = (x * terms[k - 1] + terms[k - 2]) / <f64>k;
  }
  return table;
}

/** Adding 1.5·2⁵² rounds to an integer and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;

/** out = M(|x|), with |x| cut off where the normal density is about to underflow. */
export function fillMills(table: F64s, x: F64s, count: i32, out: F64s): void {
  const limit = splat(LIMIT), perUnit = splat(PER_UNIT), spacing = splat(1.0 / PER_UNIT), rounder = splat(ROUNDER);
  for (let t = 0; t < count; t += 2) {
    const size = f64x2.pmin(limit, f64x2.abs(x.pair(t)));
    const point = mulAdd(size, perUnit, rounder);
    const offset = sub(size, mul(sub(point, rounder), spacing));
    const squared = mul(offset, offset);
    const one = series(table.from(i32x4.extract_lane(point, 0) * TERMS), v128.shuffle<f64>(squared, squared, 0, 0));
    const other = series(table.from(i32x4.extract_lane(point, 2) * TERMS), v128.shuffle<f64>(squared, squared, 1, 1));
    out.setPair(t, mulAdd(v128.shuffle<f64>(one, other, 1, 3), offset, v128.shuffle<f64>(one, other, 0, 2)));
  }
}

/** The even terms in one lane and the odd ones, over the offset, in the other. */
@inline function series(terms: F64s, squared: v128): v128 {
  return mulAdd(mulAdd(mulAdd(terms.pair(6), squared, terms.pair(4)), squared, terms.pair(2)), squared, terms.pair(0));
}
