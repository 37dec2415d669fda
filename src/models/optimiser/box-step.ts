import { choleskyInPlace, solveCholesky } from "../../common/matrix.js";
import { type Box, isHeld } from "./objective.js";

/** Minimises the quadratic model g′d + ½·d′Bd over the box, by the primal active-set method. */
export class BoxStep {
  /** The minimiser x + d. A coordinate on a bound equals it exactly. */
  readonly target: Float64Array;
  private readonly size: number;
  private readonly held: Uint8Array;
  private readonly free: Int32Array;
  /** The model's gradient g + Bd. */
  private readonly slope: Float64Array;
  private readonly move: Float64Array;
  private readonly factor: Float64Array;

  constructor(private readonly box: Box) {
    const size = (this.size = box.lower.length);
    this.target = new Float64Array(size);
    this.held = new Uint8Array(size);
    this.free = new Int32Array(size);
    this.slope = new Float64Array(size);
    this.move = new Float64Array(size);
    this.factor = new Float64Array(size * size);
  }

  /** Sets `target` and returns the decrease that the model predicts there; NaN if B is not positive definite. */
  solve(x: Float64Array, gradient: Float64Array, curvature: Float64Array): number {
    const { size, target, held, slope, box } = this;
    for (let i = 0; i < size; i++) {
      target[i] = x[i];
      slope[i] = gradient[i];
      held[i] = isHeld(box, x, gradient, i) ? 1 : 0;
    }
    for (let round = 0; round < 4 * size + 4; round++) {
      const count = this.newtonOnFreeCoordinates(curvature);
      if (count < 0) return NaN;
      if (this.advanceToFirstBound(count, curvature)) continue;
      if (!this.releaseOneCoordinate(curvature)) break;
    }
    let gain = 0;
    for (let i = 0; i < size; i++) gain -= 0.5 * (gradient[i] + slope[i]) * (target[i] - x[i]);
    return gain;
  }

  /** Fills `free` and `move`; returns how many coordinates are free, or −1 if their curvature is not definite. */
  private newtonOnFreeCoordinates(curvature: Float64Array): number {
    const { size, held, free, factor, move, slope } = this;
    let count = 0;
    for (let i = 0; i < size; i++) if (!held[i]) free[count++] = i;
    for (let a = 0; a < count; a++) {
      move[a] = -slope[free[a]];
      for (let b = 0; b <= a; b++) factor[a * count + b] = curvature[free[a] * size + free[b]];
    }
    if (!choleskyInPlace(factor, count)) return -1;
    solveCholesky(factor, count, move);
    return count;
  }

  /** Takes `move` as far as the box allows; true if a bound stopped it. */
  private advanceToFirstBound(count: number, curvature: Float64Array): boolean {
    const { size, target, free, move, slope } = this;
    const { lower, upper } = this.box;
    let length = 1;
    let blocker = -1;
    for (let a = 0; a < count; a++) {
      const room = (move[a] < 0 ? lower[free[a]] : upper[free[a]]) - target[free[a]];
      if (Math.abs(room) < length * Math.abs(move[a])) {
        length = Math.abs(room / move[a]);
        blocker = a;
      }
    }
    for (let a = 0; a < count; a++) {
      const distance = length * move[a];
      target[free[a]] += distance;
      for (let i = 0, row = free[a] * size; i < size; i++) slope[i] += curvature[row + i] * distance;
    }
    if (blocker < 0) return false;
    target[free[blocker]] = move[blocker] < 0 ? lower[free[blocker]] : upper[free[blocker]];
    this.held[free[blocker]] = 1;
    return true;
  }

  /** Frees the held coordinate that gains most by leaving its bound; false if none gains. */
  private releaseOneCoordinate(curvature: Float64Array): boolean {
    const { size, target, held, slope, box } = this;
    let best = -1;
    let bestGain = 1e-20;
    for (let i = 0; i < size; i++) {
      if (!held[i] || isHeld(box, target, slope, i)) continue;
      const gain = (slope[i] * slope[i]) / curvature[i * size + i];
      if (gain > bestGain) {
        best = i;
        bestGain = gain;
      }
    }
    if (best >= 0) held[best] = 0;
    return best >= 0;
  }
}
