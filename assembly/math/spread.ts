import { F64s } from "../memory";
import { add, first, mulAdd, second, splat, sub, total } from "./simd";
import { sum } from "./vector";

/** Writes the mean, and the root mean square, mean size and largest size of the deviations from it. */
export function measureSpread(x: F64s, count: i32, out: F64s): void {
  const mean = sum(x, count) / count, means = splat(mean), signBit = splat(-0.0);
  let sizes = f64x2.replace_lane(splat(0), 0, count & 1 ? abs(x[count - 1] - mean) : 0);
  let largest = sizes, squares = f64x2.mul(sizes, sizes);
  for (let t = 0; t + 2 <= count; t += 2) {
    const size = v128.andnot(sub(x.pair(t), means), signBit);
    squares = mulAdd(size, size, squares);
    sizes = add(sizes, size);
    largest = f64x2.pmax(largest, size);
  }
  out[0] = mean;
  out[1] = sqrt(total(squares) / count);
  out[2] = total(sizes) / count;
  out[3] = max(first(largest), second(largest));
}
