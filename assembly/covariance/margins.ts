import { F64s, releaseTo, stackTop } from "../memory";
import { Likelihood } from "../model/likelihood";
import { Lanes } from "../simulation/lanes";

/**
 * After `modelFilter`, for a model of zero mean: the variances of `days` days from the window's first. The recursion
 * goes on through the returns that follow the window, which therefore have no part in its start.
 */
export function modelCarryOn(model: Likelihood, days: i32, out: F64s): void {
  const sample = model.sample, mark = stackTop(), lanes = new Lanes(2, model.volatility.lags);
  out.copy(sample.h, min(days, sample.count + 1));
  lanes.restart(2);
  for (let t = sample.count; t + 1 < days; t++) {
    lanes.write(sample.e, t).setPair(0, sample.returns.both(t));
    model.volatility.step(lanes, t + 1);
    out[t + 1] = lanes.read(sample.h, t + 1)[0];
  }
  releaseTo(mark);
}
