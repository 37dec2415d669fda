import { Random } from "../math/random";
import { add, first, lanes, second, splat, sub } from "../math/simd";
import { F64s } from "../memory";
import { EXCEEDANCE_STREAM } from "./streams";

/** The t-ratios of the means of circular block resamples of `values`, which must be centred. */
export function resampleRatios(values: F64s, count: i32, blockLength: i32, seed: f64, draws: i32, out: F64s): void {
  // Prefix sums of the values and of their squares, side by side, running on past the end by one block.
  const prefix = F64s.zeros(2 * (count + blockLength + 1));
  for (let t = 0; t < count + blockLength; t++) {
    const value = values[t % count];
    prefix.setPair(2 * t + 2, add(prefix.pair(2 * t), lanes(value, value * value)));
  }
  const random = new Random(seed, EXCEEDANCE_STREAM);
  for (let draw = 0; draw < draws; draw++) out[draw] = drawRatio(prefix, count, blockLength, random);
}

function drawRatio(prefix: F64s, count: i32, blockLength: i32, random: Random): f64 {
  let sums = splat(0);
  for (let left = count; left > 0; left -= blockLength) {
    const start = random.below(count);
    sums = add(sums, sub(prefix.pair(2 * (start + min(blockLength, left))), prefix.pair(2 * start)));
  }
  const n = <f64>count;
  const total = first(sums);
  const spread = max(second(sums) - (total * total) / n, 1e-300); // one value drawn n times has none
  return total / Math.sqrt((spread * n) / (n - 1));
}
