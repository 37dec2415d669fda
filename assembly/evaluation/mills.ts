// Mills's ratio M(x) = (1 − Φ(x))/φ(x) of pairs, from Taylor series about the points of a grid.
import { add, first, mul, mulAdd, second, splat, sub } from "../math/simd";
import { LOG_ROOT_2PI, logNormalCdf } from "../math/special";
import { F64s } from "../memory";

export const MILLS_LIMIT: f64 = 36;
const PER_UNIT = 32;
const TERMS = 8;

export function tabulateMills(): F64s {
  const points = <i32>MILLS_LIMIT * PER_UNIT + 1;
  const table = F64s.zeros(points * TERMS);
  for (let point = 0; point < points; point++) {
    // M′ = xM − 1 gives each coefficient from the two before it.
    const x = <f64>point / PER_UNIT;
    const series = table.from(point * TERMS);
    series[0] = Math.exp(logNormalCdf(-x) + (x * x) / 2 + LOG_ROOT_2PI);
    series[1] = x * series[0] - 1;
    for (let k = 2; k < TERMS; k++) series[k] = (x * series[k - 1] + series[k - 2]) / <f64>k;
  }
  return table;
}

/** For x in [0, MILLS_LIMIT]. */
@inline export function mills2x(table: F64s, x: v128): v128 {
  const point = f64x2.nearest(mul(x, splat(PER_UNIT)));
  const offset = sub(x, mul(point, splat(1.0 / PER_UNIT)));
  const one = table.from(<i32>first(point) * TERMS);
  const other = table.from(<i32>second(point) * TERMS);
  const squared = mul(offset, offset);
  let even = splat(0), odd = even;
  for (let k = TERMS - 2; k >= 0; k -= 2) {
    even = mulAdd(even, squared, v128.shuffle<f64>(one.pair(k), other.pair(k), 0, 2));
    odd = mulAdd(odd, squared, v128.shuffle<f64>(one.pair(k), other.pair(k), 1, 3));
  }
  return add(even, mul(odd, offset));
}
