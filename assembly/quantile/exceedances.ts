// How far returns go beyond a path Q < 0.
import { F64s } from "../memory";

/** Writes the positive y/Q − 1 and returns their number. A day that the path was fitted through is not one. */
export function gatherExceedances(y: F64s, path: F64s, count: i32, out: F64s): i32 {
  let found = 0;
  for (let t = 0; t < count; t++) if (y[t] < path[t] * (1 + 1e-7)) out[found++] = y[t] / path[t] - 1;
  return found;
}

/** Writes Σ ln(1 + η·x) and its derivative by η: all that the generalised Pareto likelihood needs, with η = ξ/b. */
export function paretoSums(x: F64s, count: i32, eta: f64, out: F64s): void {
  let logs: f64 = 0, slope: f64 = 0;
  for (let i = 0; i < count; i++) {
    logs += Math.log1p(eta * x[i]);
    slope += x[i] / (1 + eta * x[i]);
  }
  out[0] = logs;
  out[1] = slope;
}
