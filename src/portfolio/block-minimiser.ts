// Minimisation over a box for hundreds of coordinates that fall into small, loosely coupled blocks. A step costs time
// in proportion to their number, where a whole Hessian would cost its cube.
import { dot } from "../common/matrix.js";
import { BoxStep } from "../models/optimiser/box-step.js";
import { makeDefinite } from "../models/optimiser/curvature.js";
import type { Stopping } from "../models/optimiser/minimiser.js";
import { type Box, isHeld, type Objective } from "../models/optimiser/objective.js";

/** Blocks of one size, and a gradient in which they do not affect each other, so that one probe measures them all. */
export interface BlockGroup {
  /** Each block's coordinates. */
  blocks: number[][];
  /** The groups are measured in order, right after the objective was evaluated at the current point. */
  differentiate(x: Float64Array, gradient: Float64Array): void;
}

interface Block {
  coordinates: number[];
  box: Box;
  boxStep: BoxStep;
  curvature: Float64Array;
}

const PROBE = 1e-8;
const REMEMBERED_STEPS = 20;
const STEPS_PER_MEASUREMENT = 5;

/** Projected L-BFGS, which corrects each block's own Newton step by what the last steps showed of their coupling. */
export class BlockMinimiser {
  x: Float64Array;
  value = Infinity;
  converged = false;
  private gradient: Float64Array;
  private readonly blocks: Block[][];
  private history: { step: Float64Array; change: Float64Array; product: number }[] = [];

  constructor(
    private readonly objective: Objective,
    private readonly groups: BlockGroup[],
  ) {
    this.x = new Float64Array(objective.lower.length);
    this.gradient = new Float64Array(this.x.length);
    this.blocks = groups.map(({ blocks }) =>
      blocks.map((coordinates) => {
        const box = { lower: pick(objective.lower, coordinates), upper: pick(objective.upper, coordinates) };
        return { coordinates, box, boxStep: new BoxStep(box), curvature: new Float64Array(coordinates.length ** 2) };
      }),
    );
  }

  startAt(start: ArrayLike<number>): this {
    [this.x, this.value, this.converged] = [this.inside(Float64Array.from(start)), Infinity, false];
    return this;
  }

  adopt({ x, value, converged }: BlockMinimiser): void {
    [this.x, this.value, this.converged] = [x, value, converged];
  }

  minimise({ tolerance, maxSteps = 300 }: Stopping): boolean {
    this.value = this.objective.evaluate(this.x, this.gradient);
    this.history = [];
    this.converged = false;
    for (let steps = 0; steps < maxSteps && Number.isFinite(this.value); steps++) {
      if (steps % STEPS_PER_MEASUREMENT === 0) this.measure();
      const [own, corrected] = [this.newtonStep(this.gradient), this.correctedStep()];
      // The blocks alone miss the flat directions that run through all of them, so both steps must promise little.
      const gain = Math.max(-dot(this.gradient, own), Math.abs(dot(this.gradient, corrected))) / 2;
      if (gain < tolerance) return (this.converged = true);
      if (this.searchLine(corrected)) continue;
      this.history = [];
      if (!this.searchLine(own)) return (this.converged = gain < 100 * tolerance);
    }
    return false;
  }

  private measure(): void {
    const { x, gradient, objective } = this;
    const [here, probed] = [new Float64Array(x.length), new Float64Array(x.length)];
    this.groups.forEach(({ differentiate }, group) => {
      const blocks = this.blocks[group];
      const size = blocks[0].coordinates.length;
      differentiate(x, here);
      for (let k = 0; k < size; k++) {
        const probe = x.slice();
        for (const i of blocks.map(({ coordinates }) => coordinates[k]))
          probe[i] += x[i] + PROBE > objective.upper[i] ? -PROBE : PROBE;
        differentiate(probe, probed);
        for (const { coordinates, curvature } of blocks) {
          const step = probe[coordinates[k]] - x[coordinates[k]];
          coordinates.forEach((i, l) => (curvature[k * size + l] = (probed[i] - here[i]) / step || 0));
        }
      }
      for (const { coordinates, box, curvature } of blocks) {
        makeDefinite(box, pick(x, coordinates), pick(gradient, coordinates), curvature);
      }
    });
  }

  /** Each block's step to the lowest point of its own quadratic within the box. */
  private newtonStep(gradient: Float64Array): Float64Array {
    const step = new Float64Array(gradient.length);
    for (const { coordinates, boxStep, curvature } of this.blocks.flat()) {
      boxStep.solve(pick(this.x, coordinates), pick(gradient, coordinates), curvature);
      coordinates.forEach((i, k) => (step[i] = boxStep.target[k] - this.x[i]));
    }
    return step;
  }

  /** Nocedal's two loops, over the coordinates that no bound holds. */
  private correctedStep(): Float64Array {
    const { x, gradient, history, objective } = this;
    const free = x.map((_, i) => Number(!isHeld(objective, x, gradient, i)));
    const rest = gradient.slice();
    const weights = history.toReversed().map(({ step, change, product }) => {
      const weight = dot(step, rest, free) / product;
      for (let i = 0; i < x.length; i++) rest[i] -= free[i] * weight * change[i];
      return weight;
    });
    const move = this.newtonStep(rest);
    for (const { step, change, product } of history) {
      const weight = weights.pop()! + dot(change, move, free) / product;
      for (let i = 0; i < x.length; i++) move[i] -= free[i] * weight * step[i];
    }
    return move;
  }

  /** Backtracks along the move, bent to the box, until Armijo's condition holds. */
  private searchLine(move: Float64Array): boolean {
    const gradient = new Float64Array(move.length);
    for (let length = 1; length > 1e-4; length *= 0.3) {
      const x = this.inside(this.x.map((value, i) => value + length * move[i]));
      const step = x.map((value, i) => value - this.x[i]);
      const slope = dot(this.gradient, step);
      if (!(slope < 0)) continue;
      const value = this.objective.evaluate(x, gradient);
      if (!(value <= this.value + 1e-4 * slope)) continue;
      const change = gradient.map((value, i) => value - this.gradient[i]);
      const product = dot(step, change);
      if (product > 0) this.history = [...this.history, { step, change, product }].slice(-REMEMBERED_STEPS);
      [this.x, this.value, this.gradient] = [x, value, gradient];
      return true;
    }
    return false;
  }

  /** A coordinate that misses its bound only by rounding is put on it. */
  private inside(x: Float64Array): Float64Array {
    const { lower, upper } = this.objective;
    return x.map((value, i) => (value < lower[i] + 1e-15 ? lower[i] : value > upper[i] - 1e-15 ? upper[i] : value));
  }
}

function pick(values: Float64Array, coordinates: number[]): Float64Array {
  return new Float64Array(coordinates.map((i) => values[i]));
}
