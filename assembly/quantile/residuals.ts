// The residuals of a window about a mean that is fitted by least squares.
import { F64s } from "../memory";
import { addScaled, affine, dot, filterForward, sum } from "../math/vector";

const MOST_LAG: f64 = 0.99;

/** y[t] = μ + a·(y[t − 1] − μ) + b·e[t − 1] + e[t], with a or b zero. Before the window y = μ and e = 0. */
export function filterMean(y: F64s, count: i32, mu: f64, lag: f64, movingAverage: bool, e: F64s): void {
  affine(e, 1, y, movingAverage ? -mu : -mu * (1 - lag), count);
  e[0] = y[0] - mu;
  if (lag == 0) return;
  if (movingAverage) filterForward(e, -lag, 0, count);
  else addScaled(e.from(1), -lag, y, count - 1);
}

export function meanOfWindow(y: F64s, count: i32): f64 {
  return sum(y, count) / count;
}

/** The a or b with the least sum of squares at this μ; b by Gauss and Newton's steps. Overwrites e and `scratch`. */
export function fitMeanLag(y: F64s, count: i32, mu: f64, movingAverage: bool, e: F64s, scratch: F64s): f64 {
  let lag: f64 = 0;
  const rounds = movingAverage ? 50 : 1;
  for (let round = 0; round < rounds; round++) {
    filterMean(y, count, mu, lag, movingAverage, e);
    scratch.copy(e, count - 1);
    if (lag != 0) filterForward(scratch, -lag, 0, count - 1);
    const step = dot(e.from(1), scratch, count - 1) / dot(scratch, scratch, count - 1);
    if (!(abs(step) > 1e-9)) break;
    lag = max(-MOST_LAG, min(lag + step, MOST_LAG));
  }
  return lag;
}
