// Parameters that are held at given values. A parameter is no coordinate but a function of several, so holding it is a
// constraint c(x) = 0. Levenberg and Marquardt's method finds a point that meets the constraints, and the method of
// multipliers (Bertsekas 1982) the best such point.
import { dot } from "../common/matrix.js";
import type { Estimator } from "./estimator.js";
import { BoxStep } from "./optimiser/box-step.js";
import type { Box } from "./optimiser/objective.js";

/** A constraint is met if a move of this size in the coordinates would meet it. */
const MET = 1e-7;

export class Holding {
  /** They put each constraint in the unit of the coordinates, at the usual start. */
  private readonly weights: Float64Array;
  private readonly multipliers: Float64Array;
  /** By coordinate: the value that it must have, where it is a held parameter itself. */
  private readonly known: (number | undefined)[];

  /** `targets` are the values of the parameters with these `indices` in the kernel's order. */
  constructor(
    private readonly estimator: Estimator,
    private readonly indices: number[],
    private readonly targets: number[],
    private readonly filters: boolean,
  ) {
    this.weights = new Float64Array(indices.length).fill(1);
    const rows = this.rows(Float64Array.from(estimator.starts()[0]));
    this.weights.set(rows.map((row) => 1 / (Math.sqrt(dot(row, row)) || 1)));
    this.multipliers = new Float64Array(indices.length);
    const distinct = Float64Array.from(estimator.starts()[0], (value, i) => value + 1e-6 * Math.sqrt(i + 2));
    const parameters = estimator.kernel.parametersAt(distinct, filters);
    this.known = Array.from(distinct, (value) => targets[indices.findIndex((index) => parameters[index] === value)]);
  }

  /** A point in the box that meets the constraints, near the start; or the position of one that is not met. */
  nearest(start: ArrayLike<number>, { lower, upper }: Box = this.estimator): { x: Float64Array; unmet?: number } {
    const narrowed = (end: number, i: number): number => Math.min(Math.max(this.known[i] ?? end, lower[i]), upper[i]);
    const box = { lower: lower.map(narrowed), upper: upper.map(narrowed) };
    const step = new BoxStep(box);
    let x = Float64Array.from(start, (value, i) => Math.min(Math.max(value, box.lower[i]), box.upper[i]));
    const size = x.length;
    for (let round = 0, damping = 1e-4; round < 200 && damping < 1e4; round++) {
      const rows = this.rows(x, box);
      const gaps = this.gaps(x);
      const error = dot(gaps, gaps);
      if (!(error > 1e-31)) break;
      const gradient = combined(rows, gaps, size);
      const products = new Float64Array(size * size).map((_, at) =>
        rows.reduce((total, row) => total + row[at % size] * row[Math.floor(at / size)], 0),
      );
      for (damping = Math.max(damping / 30, 1e-13); damping < 1e4; damping *= 10) {
        step.solve(
          x,
          gradient,
          products.map((entry, at) => entry + (at % (size + 1) === 0 ? damping * Math.max(entry, 1e-3) : 0)),
        );
        const trial = this.gaps(step.target);
        if (!(dot(trial, trial) < error)) continue;
        x = step.target.slice();
        break;
      }
    }
    const sizes = Array.from(this.gaps(x), (gap) => (Number.isFinite(gap) ? Math.abs(gap) : Infinity));
    const worst = Math.max(0, ...sizes);
    return worst < MET ? { x } : { x, unmet: sizes.indexOf(worst) };
  }

  /** Puts at 0 each coordinate that the parameters cannot tell from it: a small power hides much in the last digit. */
  snapped(x: Float64Array, { lower, upper }: Box): Float64Array {
    const error = (point: Float64Array): number => Math.max(...this.gaps(point).map(Math.abs));
    const allowed = Math.max(2 * error(x), 1e-14);
    for (const i of x.keys()) {
      if (!(lower[i] === 0 && x[i] > 0 && x[i] < 1e-3)) continue;
      const trial = this.nearest(x, { lower, upper: upper.with(i, 0) }).x;
      if (error(trial) <= allowed) x = trial;
    }
    return x;
  }

  /** Maximises the likelihood from these points, which meet the constraints. */
  search([first, ...others]: Float64Array[], observations: number): void {
    const { estimator, multipliers } = this;
    const { best } = estimator;
    let stiffness = 1000 * observations;
    estimator.penalty = (x, gradient) => {
      const gaps = this.gaps(x);
      const pulls = gaps.map((gap, k) => multipliers[k] + stiffness * gap);
      combined(this.rows(x), pulls, x.length).forEach((slope, i) => (gradient[i] += slope));
      return dot(multipliers, gaps) + (stiffness * dot(gaps, gaps)) / 2;
    };
    best.startAt(first);
    for (const start of [first, ...others]) estimator.challenge(start);
    for (let round = 0, before = Infinity; round < 25; round++) {
      estimator.refit();
      estimator.polish();
      const gaps = this.gaps(best.x);
      const error = Math.sqrt(dot(gaps, gaps));
      gaps.forEach((gap, k) => (multipliers[k] += stiffness * gap));
      if (error < MET / 10) break;
      if (error > before / 10 && stiffness < 1e7 * observations) stiffness *= 10;
      before = error;
    }
    estimator.penalty = undefined;
    const { x, unmet } = this.nearest(best.x);
    const moved = Math.max(...x.map((value, i) => Math.abs(value - best.x[i])));
    best.converged &&= unmet === undefined && moved < 1e-4;
    best.x.set(unmet === undefined ? x : first);
  }

  /** Each constraint's gradient, by differences of the second order that keep to the box, and shorten towards 0. */
  rows(x: Float64Array, box: Box = this.estimator): Float64Array[] {
    const rows = this.indices.map(() => new Float64Array(x.length));
    x.forEach((centre, i) => {
      if (box.lower[i] === box.upper[i]) return;
      const width = Math.max(1e-5 * Math.abs(centre), Math.min(1e-8, Math.abs(centre) / 10 || 1e-8), 1e-14);
      const side = centre - width < box.lower[i] ? 1 : centre + width > box.upper[i] ? -1 : 0;
      const stencil =
        side === 0
          ? [
              [1, 0.5],
              [-1, -0.5],
            ]
          : [
              [0, -1.5 * side],
              [side, 2 * side],
              [2 * side, -0.5 * side],
            ];
      for (const [steps, share] of stencil) {
        this.gaps(x.with(i, centre + steps * width)).forEach((gap, k) => (rows[k][i] += (share * gap) / width));
      }
    });
    return rows;
  }

  /** What the constraints' own curvature adds to row i of the Hessian. */
  bend(x: Float64Array, i: number, step: number): Float64Array {
    const [above, below] = [step, -step].map((move) =>
      combined(this.rows(x.with(i, x[i] + move)), this.multipliers, x.length),
    );
    return above.map((slope, j) => (slope - below[j]) / (2 * step));
  }

  private gaps(x: Float64Array): Float64Array {
    const parameters = this.estimator.kernel.parametersAt(x, this.filters);
    return this.weights.map((weight, k) => weight * (parameters[this.indices[k]] - this.targets[k]));
  }
}

function combined(rows: Float64Array[], factors: Float64Array, size: number): Float64Array {
  return new Float64Array(size).map((_, i) => rows.reduce((total, row, k) => total + factors[k] * row[i], 0));
}

/** An orthonormal basis of the directions in which no row changes, by Gram and Schmidt's process. */
export function freeDirections(rows: Float64Array[], size: number): Float64Array[] {
  const basis: Float64Array[] = [];
  const extend = (vector: Float64Array): void => {
    const length = Math.sqrt(dot(vector, vector));
    for (const known of [...basis, ...basis]) {
      const overlap = dot(vector, known);
      vector = vector.map((value, i) => value - overlap * known[i]);
    }
    const left = Math.sqrt(dot(vector, vector));
    if (left > 1e-5 * length) basis.push(vector.map((value) => value / left));
  };
  rows.forEach(extend);
  const rank = basis.length;
  for (let i = 0; i < size; i++) extend(new Float64Array(size).with(i, 1));
  return basis.slice(rank);
}
