import { F64s } from "../memory";
import { dot, sum } from "./vector";

/** The sums of least squares on three regressors. Row i has Σxᵢxⱼ for j ≥ i, then Σxᵢy; the last has each Σxⱼ, then Σy. */
export const REGRESSION_SUMS = memory.data(16 * 8, 16);

/**
 * Least squares of y on a constant and three regressors; writes the constant, then the three slopes.
 * A regressor that the earlier ones explain gets the slope 0.
 */
export function regress(y: F64s, first: F64s, second: F64s, third: F64s, count: i32, out: F64s): void {
  const sums = F64s.at(REGRESSION_SUMS);
  for (let i = 0; i < 3; i++) {
    const x = pick(i, first, second, third);
    for (let j = i; j < 3; j++) sums[4 * i + j] = dot(x, pick(j, first, second, third), count);
    sums[4 * i + 3] = dot(x, y, count);
    sums[12 + i] = sum(x, count);
  }
  sums[15] = sum(y, count);
  solveRegression(count, out);
}

/** The same from REGRESSION_SUMS, which it overwrites. */
export function solveRegression(count: i32, out: F64s): void {
  const cross = F64s.at(REGRESSION_SUMS), means = cross.from(12), n = <f64>count;
  for (let i = 0; i < 4; i++) means[i] /= n;
  for (let i = 0; i < 3; i++) {
    out[i + 1] = cross[5 * i]; // the size against which a pivot counts as 0
    for (let j = i; j < 4; j++) cross[4 * i + j] -= n * means[i] * means[j];
  }
  for (let i = 0; i < 3; i++) {
    if (!(cross[5 * i] > 1e-11 * out[i + 1])) cross[5 * i] = Infinity;
    for (let j = i + 1; j < 3; j++) {
      const factor = cross[4 * i + j] / cross[5 * i];
      for (let k = j; k < 4; k++) cross[4 * j + k] -= factor * cross[4 * i + k];
    }
  }
  out[0] = means[3];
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
