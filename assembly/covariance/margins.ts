import { F64s } from "../memory";
import { Likelihood } from "../model/likelihood";

/**
 * After `modelFilter`, for a model of zero mean: the variances of `days` days from the window's first. The recursion
 * goes on through the returns that follow the window, which therefore have no part in its start.
 */
export function modelCarryOn(model: Likelihood, days: i32, out: F64s): void {
  const sample = model.sample;
  for (let t = sample.count; t + 1 < days; t++) {
    sample.e[t] = sample.returns[t];
    model.volatility.step(t + 1);
  }
  out.copy(sample.h, days);
}
