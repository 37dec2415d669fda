import { F64s } from "../memory";
import { dot, sum } from "./vector";

const CROSS = memory.data(12 * 8, 16);
const MEANS = memory.data(3 * 8, 16);

/**
 * Least squares of y on a constant and three regressors; writes the constant, then the three slopes.
 * A regressor that the earlier ones explain gets the slope 0.
 */
export function regress(y: F64s, first: F64s, second: F64s, third: F64s, count: i32, out: F64s): void {
  const cross = F64s.at(CROSS); // 3 rows of 4: centred X′X, upper triangle, beside X′y
  const means = F64s.at(MEANS);
  const n = <f64>count;
  const meanY = sum(y, count) / n;
  for (let i = 0; i < 3; i++) means[i] = sum(pick(i, first, second, third), count) / n;
  for (let i = 0; i < 3; i++) {
    const x = pick(i, first, second, third);
    for (let j = i; j < 3; j++) cross[4 * i + j] = dot(x, pick(j, first, second, third), count) - n * means[i] * means[j];
    cross[4 * i + 3] = dot(x, y, count) - n * means[i] * meanY;
    out[i + 1] = cross[5 * i] + n * means[i] * means[i]; // the size against which a pivot counts as 0
  }
  for (let i = 0; i < 3; i++) {
    if (!(cross[5 * i] > 1e-11 * out[i + 1])) cross[5 * i] = Infinity;
    for (let j = i + 1; j < 3; j++) {
      const factor = cross[4 * i + j] / cross[5 * i];
      for (let k = j; k < 4; k++) cross[4 * j + k] -= factor * cross[4 * i + k];
    }
  }
  out[0] = meanY;
  for (let i = 2; i >= 0; i--) {
    let rest = cross[4 * i + 3];
    for (let j = i + 1; j < 3; j++) rest -= cross[4 * i + j] * out[j + 1];
    out[i + 1] = rest / cross[5 * i];
    out[0] -= out[i + 1] * means[i];
  }
}

@inline function pick(i: i32, first: F64s, second: F64s, third: F64s): F64s {
  return i == 0 ? first : i == 1 ? second : third;
}
