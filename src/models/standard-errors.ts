// Standard errors from the Hessian H, from the outer product G of the daily scores, and from the sandwich H⁻¹GH⁻¹ of
// Bollerslev and Wooldridge (1992). They are found in the optimiser's coordinates and carried over by the delta method.
import { inverse } from "../common/matrix.js";
import type { Estimator } from "./estimator.js";
import { freeDirections, type Holding } from "./holding.js";
import { offsetOf, parameterNames } from "./model.js";

export const ERROR_KINDS = ["hessian", "opg", "robust"] as const;

/** By kind, one for each parameter in the kernel's order; null where there is none. */
export type StandardErrors = Record<(typeof ERROR_KINDS)[number], (number | null)[]>;

/** A coordinate on a bound is held there, and so is one that the likelihood does not depend on. Spends the estimator. */
export function standardErrors(estimator: Estimator, observations: number, holding?: Holding): StandardErrors {
  const { kernel, model } = estimator;
  const { x, room } = coordinatesOf(estimator);
  // A kink's curvature is the density of the residuals there, which only a wide rounding can estimate.
  const rounding = estimator.kinked ? 1 / Math.sqrt(observations) : 0;
  const sensitivity = kernel.sensitivity(x, rounding);
  const stepOf = (i: number): number => Math.min(1e-5 * Math.max(Math.abs(x[i]), 0.01), room[i]);
  const probed = [...x.keys()]
    .filter((i) => room[i] > 1e-10)
    .map((i) => ({ i, ...sensitivity.probe(i, stepOf(i)) }))
    .filter(({ i, curvature }) => Math.abs(curvature[i]) > 1e-6);
  let hessian = probed.map((a) => probed.map((b) => (a.curvature[b.i] + b.curvature[a.i]) / 2));
  let outer = probed.map((a) => probed.map((b) => sensitivity.outer(a.i, b.i)));
  let gradients = parameterNames(model).map((_, k) => probed.map(({ slopes }) => slopes[k]));
  if (holding) {
    // Only the directions that keep the held parameters count, and along them the constraints bend the likelihood.
    const among = (row: Float64Array): Float64Array => Float64Array.from(probed, ({ i }) => row[i]);
    const directions = freeDirections(holding.rows(x).map(among), probed.length).map((direction) => [...direction]);
    const within = (matrix: number[][]): number[][] =>
      directions.map((direction) => times(directions, times(matrix, direction)));
    const bends = probed.map(({ i }) => among(holding.bend(x, i, Math.min(100 * stepOf(i), room[i]))));
    hessian = within(hessian.map((row, a) => row.map((entry, b) => entry + (bends[a][b] + bends[b][a]) / 2)));
    outer = within(outer);
    gradients = gradients.map((slopes) => {
      const left = times(directions, slopes);
      return dot(left, left) > 1e-12 * dot(slopes, slopes) ? left : left.fill(0);
    });
  }
  const [hessianInverse, outerInverse] = [hessian, outer].map(inverted);
  const errors = (variance: (slopes: number[]) => number | undefined): (number | null)[] =>
    gradients.map((slopes) => {
      const value = variance(slopes) ?? 0;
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

// The matrices are small and short-lived, so plain arrays of rows are the fastest.
const dot = (x: number[], y: number[]): number => x.reduce((total, value, i) => total + value * y[i], 0);
const times = (matrix: number[][], vector: number[]): number[] => matrix.map((row) => dot(vector, row));

function inverted(matrix: number[][]): number[][] | undefined {
  const flat = inverse(new Float64Array(matrix.flat()), matrix.length);
  return flat && matrix.map((row, a) => row.map((_, b) => flat[a * row.length + b]));
}

/** The optimum and each coordinate's distance to its bounds, with those of the concentrated parameters put in. */
function coordinatesOf({ model, kernel, best, lower, upper }: Estimator): { x: Float64Array; room: number[] } {
  const x = [...best.x];
  const room = x.map((value, i) => Math.min(value - lower[i], upper[i] - value));
  if (model.volatility.concentrated) {
    const added = new Array<number>(model.volatility.concentrated);
    const at = offsetOf(model, model.law);
    kernel.filter(best.x);
    kernel.unconcentrate();
    x.splice(at, 0, ...added.fill(0));
    room.splice(at, 0, ...added.fill(1));
  }
  return { x: Float64Array.from(x), room };
}
