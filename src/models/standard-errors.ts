// Standard errors from the Hessian H, from the outer product G of the daily scores, and from the sandwich H⁻¹GH⁻¹ of
// Bollerslev and Wooldridge (1992). They are found in the optimiser's coordinates and carried over by the delta method.
import { dot, inverse } from "../common/matrix.js";
import type { Estimator } from "./estimator.js";
import { parameterNames } from "./model.js";

export const ERROR_KINDS = ["hessian", "opg", "robust"] as const;

/** By kind, one for each parameter in the kernel's order; null where there is none. */
export type StandardErrors = Record<(typeof ERROR_KINDS)[number], (number | null)[]>;

/** A coordinate on a bound is held there, and so is one that the likelihood does not depend on. Spends the estimator. */
export function standardErrors(estimator: Estimator, observations: number): StandardErrors {
  const { kernel, model } = estimator;
  const { x, room } = coordinatesOf(estimator);
  // A kink's curvature is the density of the residuals there, which only a wide rounding can estimate.
  const rounding = estimator.kinked ? 1 / Math.sqrt(observations) : 0;
  const sensitivity = kernel.sensitivity(x, rounding);
  const free = [...x.keys()]
    .filter((i) => room[i] > 1e-10)
    .map((i) => ({ i, ...sensitivity.probe(i, Math.min(1e-5 * Math.max(Math.abs(x[i]), 0.01), room[i])) }))
    .filter(({ i, curvature }) => Math.abs(curvature[i]) > 1e-6);
  const size = free.length;
  const square = (entry: (a: number, b: number) => number): Float64Array =>
    Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
  const outer = square((a, b) => sensitivity.outer(free[a].i, free[b].i));
  const hessianInverse = inverse(
    square((a, b) => (free[a].curvature[free[b].i] + free[b].curvature[free[a].i]) / 2),
    size,
  );
  const outerInverse = inverse(outer, size);

  const times = (matrix: Float64Array, vector: Float64Array): Float64Array =>
    vector.map((_, a) => dot(vector, matrix.subarray(a * size)));
  const errors = (variance: (slopes: Float64Array) => number | undefined): (number | null)[] =>
    parameterNames(model).map((_, k) => {
      const value = variance(Float64Array.from(free, ({ slopes }) => slopes[k])) ?? 0;
      return value > 0 && value < Infinity ? Math.sqrt(value) : null;
    });
  return {
    hessian: errors((slopes) => hessianInverse && dot(slopes, times(hessianInverse, slopes))),
    opg: errors((slopes) => outerInverse && dot(slopes, times(outerInverse, slopes))),
    robust: errors((slopes) => {
      const pulled = hessianInverse && times(hessianInverse, slopes);
      return pulled && dot(pulled, times(outer, pulled));
    }),
  };
}

/** The optimum and each coordinate's distance to its bounds, with those of the concentrated parameters put in. */
function coordinatesOf({ model, kernel, best, lower, upper }: Estimator): { x: Float64Array; room: number[] } {
  const x = [...best.x];
  const room = x.map((value, i) => Math.min(value - lower[i], upper[i] - value));
  if (model.volatility.concentrated) {
    const added = new Array<number>(model.volatility.concentrated);
    const at = model.mean.bounds.length + model.volatility.bounds.length;
    kernel.filter(best.x);
    kernel.unconcentrate();
    x.splice(at, 0, ...added.fill(0));
    room.splice(at, 0, ...added.fill(1));
  }
  return { x: Float64Array.from(x), room };
}
