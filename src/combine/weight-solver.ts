import { sum } from "../common/statistics.js";
import { BoxStep } from "../models/optimiser/box-step.js";
import type { PoolWindow } from "../wasm/pool.js";

/** How far a member's mean density ratio may be from what the optimum requires. */
const TOLERANCE = 1e-9;
const CONFLITTI_TOLERANCE = 1e-6;
const CONFLITTI_ROUNDS = 100_000;

/**
 * The weights that maximise a pool's mean log score S(w), each solve starting from the last.
 *
 * Minimising Σw − S(w) over w ≥ 0 gives Σw = 1 by itself, so only bounds remain. At the optimum a member's ratio
 * ∂S/∂w is 1 if it has weight and at most 1 if not. Newton's method works on the members that have weight or want it.
 */
export class WeightSolver {
  readonly weights: Float64Array;
  private readonly ratios: Float64Array;
  private readonly gradient: Float64Array;
  private readonly curvature: Float64Array;
  private readonly trial: Float64Array;
  /** 0 for the members that a step leaves alone. */
  private readonly upper: Float64Array;
  private readonly step: BoxStep;

  constructor(private readonly window: PoolWindow) {
    const size = window.members;
    this.weights = new Float64Array(size).fill(1 / size);
    this.ratios = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.curvature = new Float64Array(size * size);
    this.trial = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.step = new BoxStep({ lower: new Float64Array(size), upper: this.upper });
  }

  /** True if the optimality conditions hold. Conflitti's update takes over where Newton's method stalls. */
  solve(): boolean {
    const solved = this.newton() || this.conflitti();
    this.normalise();
    return solved;
  }

  /** Conflitti's update alone. It cannot raise a weight from 0, so every member starts with a little. */
  conflitti(): boolean {
    const { weights } = this;
    for (let i = 0; i < weights.length; i++) weights[i] += 1e-3 / weights.length;
    this.normalise(); // a sum above 1 would lower every ratio, and pass for an optimum
    const solved = this.window.conflitti(weights, CONFLITTI_TOLERANCE, CONFLITTI_ROUNDS);
    this.normalise();
    return solved;
  }

  private normalise(): void {
    const { weights } = this;
    const total = sum(weights);
    for (let i = 0; i < weights.length; i++) weights[i] /= total;
  }

  private newton(): boolean {
    const { weights, ratios, gradient, curvature, upper } = this;
    const size = weights.length;
    let value = this.valueAt(weights);
    for (let round = 0; round < 100; round++) {
      let worst = 0;
      for (let i = 0; i < size; i++) {
        gradient[i] = 1 - ratios[i];
        upper[i] = weights[i] > 0 || gradient[i] < 0 ? Infinity : 0;
        if (upper[i] > 0) worst = Math.max(worst, Math.abs(gradient[i]));
      }
      if (worst < TOLERANCE) return true;
      if (worst > 1) {
        // After an outcome that the pool all but ruled out, Newton's steps would only double a tiny weight.
        for (let i = 0; i < size; i++) if (ratios[i] > 2) weights[i] += 1e-3;
        this.window.conflitti(weights, 0, 2);
        value = this.valueAt(weights);
        continue;
      }
      this.window.curvature(upper, curvature);
      for (let i = 0; i < size; i++) curvature[i * size + i] += 1e-10; // members may be identical
      if (Number.isNaN(this.step.solve(weights, gradient, curvature))) return false;
      value = this.searchLine(value);
      if (Number.isNaN(value)) return false;
    }
    return false;
  }

  /** Moves towards the step's target as far as the value falls; returns the new value, or NaN. */
  private searchLine(value: number): number {
    const { weights, trial } = this;
    const { target } = this.step;
    for (let length = 1; length > 1e-6; length /= 2) {
      for (let i = 0; i < weights.length; i++) trial[i] = (1 - length) * weights[i] + length * target[i];
      const reached = this.valueAt(trial);
      if (reached <= value + 1e-14) {
        weights.set(trial);
        return reached;
      }
    }
    return NaN;
  }

  private valueAt(weights: Float64Array): number {
    return sum(weights) - this.window.score(weights, this.ratios);
  }
}
