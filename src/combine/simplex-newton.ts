import { BoxStep } from "../models/optimiser/box-step.js";

export interface SimplexObjective {
  /** The value, with its gradient. Anything but a finite value rules the weights out. */
  evaluate(weights: Float64Array, gradient: Float64Array): number;
  /** The Hessian at the last evaluation, among the `chosen` (non-zero) weights. It need not be definite. */
  curvature(chosen: Float64Array, out: Float64Array): void;
}

/**
 * Newton's method over sets of weights that are each non-negative and sum to 1. A set's largest weight, its pivot,
 * takes up what the others gain or lose, so that only bounds remain.
 */
export class SimplexNewton {
  /** At the weights reached. */
  value = NaN;
  private readonly size: number;
  private readonly pivots: Int32Array;
  private readonly gradient: Float64Array;
  private readonly hessian: Float64Array;
  private readonly chosen: Float64Array;
  // The same problem in the weights other than the pivots.
  private readonly others: Float64Array;
  private readonly slopes: Float64Array;
  private readonly curvature: Float64Array;
  private readonly upper: Float64Array;
  private readonly step: BoxStep;
  private readonly move: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly objective: SimplexObjective,
    private readonly members: number,
    sets: number,
  ) {
    const size = (this.size = members * sets);
    const vectors = Array.from({ length: 7 }, () => new Float64Array(size));
    [this.gradient, this.chosen, this.others, this.slopes, this.upper, this.move, this.trial] = vectors;
    [this.hessian, this.curvature] = [0, 1].map(() => new Float64Array(size * size));
    this.pivots = new Int32Array(size);
    this.step = new BoxStep({ lower: new Float64Array(size), upper: this.upper });
  }

  /** Moves the weights downhill; true once a step promises less than `tolerance`. They are the last evaluated. */
  minimise(weights: Float64Array, tolerance: number): boolean {
    const { objective, gradient } = this;
    this.value = objective.evaluate(weights, gradient);
    for (let round = 0; round < 100 && Number.isFinite(this.value); round++) {
      if (!this.reduce(weights)) return true;
      const gain = this.solveStep();
      const noise = 1e-14 * Math.abs(this.value);
      if (gain < tolerance + noise) return true;
      if (Number.isNaN(gain)) return false;
      if (this.searchLine(weights)) continue;
      objective.evaluate(weights, gradient);
      return gain < 1000 * (tolerance + noise);
    }
    return false;
  }

  /** False if all weight lies on the pivots, and no other member wants any. */
  private reduce(weights: Float64Array): boolean {
    const { size, members, pivots, gradient, chosen, others, slopes, upper } = this;
    let open = false;
    for (let first = 0; first < size; first += members) {
      let pivot = first;
      for (let i = first; i < first + members; i++) if (weights[i] > weights[pivot]) pivot = i;
      for (let i = first; i < first + members; i++) {
        pivots[i] = pivot;
        slopes[i] = gradient[i] - gradient[pivot];
        chosen[i] = Number(weights[i] > 0 || slopes[i] < 0);
        upper[i] = i === pivot ? 0 : chosen[i];
        others[i] = i === pivot ? 0 : weights[i];
        open ||= upper[i] > 0;
      }
    }
    return open;
  }

  /** The gain that the step promises, with the least ridge that makes the curvature definite. */
  private solveStep(): number {
    const { size, pivots, hessian, curvature, slopes, upper } = this;
    this.objective.curvature(this.chosen, hessian);
    curvature.fill(0);
    let scale = 1e-200;
    for (let i = 0; i < size; i++) {
      if (upper[i] === 0) continue;
      const [row, pivotRow] = [i * size, pivots[i] * size];
      for (let j = 0; j < size; j++) {
        if (upper[j] === 0) continue;
        curvature[row + j] =
          hessian[row + j] - hessian[row + pivots[j]] - hessian[pivotRow + j] + hessian[pivotRow + pivots[j]];
      }
      scale = Math.max(scale, Math.abs(slopes[i]), Math.abs(curvature[row + i]));
    }
    for (let ridge = 1e-12; ridge < 1e4; ridge *= 8) {
      for (let i = 0; i < size; i++) curvature[i * size + i] += ridge * scale;
      const gain = this.step.solve(this.others, slopes, curvature);
      if (!Number.isNaN(gain)) return gain;
    }
    return NaN;
  }

  /** Backtracks to where the tangents meet, which finds a kink quickly, until the value falls enough. */
  private searchLine(weights: Float64Array): boolean {
    const { size, pivots, move, trial, gradient } = this;
    move.fill(0);
    for (let i = 0; i < size; i++) {
      const change = this.step.target[i] - this.others[i];
      move[i] += change;
      move[pivots[i]] -= change;
    }
    let length = 1;
    for (let i = 0; i < size; i++) if (weights[i] + length * move[i] < 0) length = -weights[i] / move[i];
    const slope = this.slopeAlongMove();
    for (let tries = 0; tries < 30; tries++) {
      for (let i = 0; i < size; i++) {
        const weight = weights[i] + length * move[i];
        trial[i] = weight > 1e-15 ? Math.min(weight, 1) : 0;
      }
      const value = this.objective.evaluate(trial, gradient);
      const rise = value - this.value;
      if (rise <= 1e-4 * length * slope) {
        weights.set(trial);
        this.value = value;
        return true;
      }
      const climb = this.slopeAlongMove();
      const meeting = (climb - rise / length) / (climb - slope);
      length *= meeting > 0 && meeting < 1 ? Math.min(Math.max(meeting, 0.01), 0.9) : 0.3;
    }
    return false;
  }

  private slopeAlongMove(): number {
    let slope = 0;
    for (let i = 0; i < this.size; i++) slope += this.gradient[i] * this.move[i];
    return slope;
  }
}
