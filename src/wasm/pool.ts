// The mean log score of a linear pool over a moving window. Use inside a `scope`.
import { exp } from "./elementary.js";
import type { Pointer } from "./generated.js";
import { allocate, heap, kernels, read, write } from "./memory.js";

/** A density this far below the day's best cannot change the optimum, and the floor keeps every ratio finite. */
const LEAST_DENSITY = 1e-30;

export class PoolWindow {
  readonly members: number;
  private readonly calls = kernels();
  private readonly window: Pointer;
  private readonly weights: Pointer;
  private readonly ratios: Pointer;
  private readonly hessian: Pointer;

  /** One array of log densities for each member, all of one length. Each day's are taken relative to its best. */
  constructor(logScores: Float64Array[]) {
    const members = (this.members = logScores.length);
    const days = logScores[0].length;
    const densities = allocate(members * days);
    const memory = heap();
    for (let day = 0; day < days; day++) {
      let best = -Infinity;
      for (let i = 0; i < members; i++) best = Math.max(best, logScores[i][day]);
      for (let i = 0; i < members; i++) {
        memory[densities / 8 + i * days + day] = Math.max(exp(logScores[i][day] - best) || 0, LEAST_DENSITY);
      }
    }
    this.window = this.calls.createPoolWindow(densities, members, days);
    this.weights = allocate(members);
    this.ratios = allocate(members);
    this.hessian = allocate(members * members);
  }

  moveTo(start: number, count: number): void {
    this.calls.poolMoveTo(this.window, start, count);
  }

  /** The mean log score, less a constant. Its gradient goes to `ratios`: each member's mean density over the pool's. */
  score(weights: Float64Array, ratios: Float64Array): number {
    write(this.weights, weights);
    const score = this.calls.poolScore(this.window, this.weights, this.ratios);
    read(this.ratios, ratios);
    return score;
  }

  /** Minus the Hessian at the weights last scored, members × members. Only entries among the `chosen` (non-zero) are set. */
  curvature(chosen: Float64Array, out: Float64Array): void {
    write(this.ratios, chosen);
    this.calls.poolCurvature(this.window, this.ratios, this.hessian);
    const { members } = this;
    const memory = heap();
    for (let i = 0; i < members; i++) {
      if (chosen[i] === 0) continue;
      for (let at = i * members; at < (i + 1) * members; at++) out[at] = memory[(this.hessian >>> 3) + at];
    }
  }

  /** Runs Conflitti's update on the weights; true if it met the tolerance. */
  conflitti(weights: Float64Array, tolerance: number, maxRounds: number): boolean {
    write(this.weights, weights);
    const rounds = this.calls.poolConflitti(this.window, this.weights, this.ratios, tolerance, maxRounds);
    read(this.weights, weights);
    return rounds < maxRounds;
  }
}
