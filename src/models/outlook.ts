// What a fitted model says of the days ahead. Each function runs the estimator's kernel at its optimum.
import type { LawKernel } from "../wasm/law.js";
import type { ModelData } from "../wasm/model.js";
import { Paths, variancesAfter } from "../wasm/paths.js";
import type { Estimator } from "./estimator.js";
import { modelNamed } from "./model.js";
import { estimate } from "./nested.js";
import { sdLimits } from "./plausible.js";

/** Paths × days behind a path that has no formula, and the most paths. */
const STEPS = 4_000_000;
const MOST_PATHS = 100_000;

/** The curve spans this many sds on either side, in so many steps each. */
const NEWS = { sds: 5, steps: 25 };

export interface NewsImpact {
  /** The variance of the day of the shock. */
  from: number;
  /** That day's residual, and the next day's variance. */
  shocks: number[];
  variances: number[];
}

/** Makes ready for a forecast beyond one day, and gives the law of its shocks. */
export function shocksAhead({ model, kernel, best }: Estimator, { measure }: ModelData): LawKernel {
  const equation = model.volatility.measureEquation;
  if (equation) {
    const apart = estimate(modelNamed(equation, "zero"), { returns: measure!.map(Math.sqrt) });
    kernel.setMeasureEquation(...apart.kernel.filter(apart.best.x).parameters);
  }
  kernel.filter(best.x);
  return model.law.empirical ? kernel.residualLaw() : kernel.law;
}

export function pathOf(
  estimator: Estimator,
  data: ModelData,
  horizon: number,
  seed: number,
): { mean: number[]; variance: number[] } {
  const shocks = shocksAhead(estimator, data);
  const paths = new Paths(Math.min(MOST_PATHS, Math.floor(STEPS / horizon)), horizon, seed);
  paths.begin(estimator.kernel, shocks);
  const { mean, variance } = paths.everyDay(estimator.kernel, sdLimits(estimator.spread));
  return { mean: [...mean], variance: [...variance] };
}

/**
 * Engle and Ng's (1993) curve, from the day in the sample's later half whose variance is nearest to `usual`: that gives
 * every lag and component a value. Null where the news is a measure, not the return.
 */
export function newsImpactOf(estimator: Estimator, variances: Float64Array, usual: number): NewsImpact | null {
  const { model, kernel, best } = estimator;
  if (model.volatility.measure) return null;
  const days = variances.length;
  let day = days - 1;
  for (let t = days >> 1; t < days; t++) if (Math.abs(variances[t] - usual) < Math.abs(variances[day] - usual)) day = t;
  kernel.setWindow(0, day, false);
  const from = kernel.filter(best.x).variance;
  const shocks = Array.from(
    { length: 2 * NEWS.steps + 1 },
    (_, i) => (i / NEWS.steps - 1) * NEWS.sds * Math.sqrt(from),
  );
  const after = [...variancesAfter(kernel, shocks)];
  kernel.setWindow(0, days, false);
  return after.every(Number.isFinite) ? { from, shocks, variances: after } : null;
}
