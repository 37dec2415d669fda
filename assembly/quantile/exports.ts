// The asymmetric slope, for the host.
import { F64s } from "../memory";
import { gatherExceedances } from "./exceedances";
import { ExpectileSlope } from "./expectile-slope";
import { QuantileSlope } from "./quantile-slope";
import { Slope } from "./slope";

export function createSlope(expectile: bool, capacity: i32): Slope {
  if (expectile) return new ExpectileSlope(capacity);
  return new QuantileSlope(capacity);
}

/** `days` is how far the window's start has moved. The path starts at the `level`-quantile of the first days. */
export function slopeLoad(slope: Slope, residuals: F64s, count: i32, days: i32, size: f64, offset: f64, level: f64): void {
  slope.shift(days);
  slope.load(residuals, count, size, offset, level);
}

/** The least loss at this β₃. Writes b, then the loss's derivative by β₃. */
export function slopeMinimise(slope: Slope, persistence: f64, level: f64, out: F64s): f64 {
  slope.setPersistence(persistence);
  const loss = slope.minimise(level);
  out.copy(slope.b, 3);
  out[3] = slope.slopeByPersistence();
  return loss;
}

/** The rank-th lowest error of the last fit, and the next. */
export function slopeErrorsAt(slope: Slope, rank: i32, out: F64s): void {
  slope.lowest.neighbours(slope.errors, slope.count, rank, out);
}

export function slopePath(slope: Slope, b: F64s, persistence: f64, path: F64s): void {
  slope.fillPath(b, persistence, path);
}

export function slopeLimit(slope: Slope, path: F64s, least: f64, leastShare: f64, most: f64, mostShare: f64, utmost: f64): bool {
  return slope.limit(path, least, leastShare, most, mostShare, utmost);
}

export function slopeExceedances(slope: Slope, path: F64s, out: F64s): i32 {
  return gatherExceedances(slope.y, path, slope.count, out);
}
