import type { Moments } from "../common/statistics.js";
import type { PoolWindow } from "../wasm/pool.js";
import { mixtureMoments, momentsAbout } from "./moments.js";
import { SimplexNewton, type SimplexObjective } from "./simplex-newton.js";

/** The pool's moment must be at least `value` where `side` is 1, and at most where it is −1. */
export interface Bound {
  moment: "skewness" | "kurtosis";
  value: number;
  side: number;
  /** The unit in which a miss is counted. */
  standardError: number;
}

/** Positive where the bound is missed. */
export function miss({ moment, value, side, standardError }: Bound, pooled: Moments): number {
  return (side * (value - pooled[moment])) / standardError;
}

/** The mean log score that a miss of one standard error costs: so much that the bounds come first. */
const PRICE = 1e4;
/** The solver aims this far inside a bound, and gets within half of that. */
const MARGIN = 2e-8;
/** Added to each weight in the score. After an outcome that one member alone allows, Newton could not raise it from 0. */
const LIFT = 1e-9;

/**
 * The weights that maximise a pool's mean log score less PRICE × the bounds' misses: the best that meet the bounds
 * where any do, and otherwise the nearest. It is the method of multipliers, with no multiplier above PRICE.
 */
export class MomentSolver implements SimplexObjective {
  readonly weights: Float64Array;
  private readonly trial: Float64Array;
  private readonly lifted: Float64Array;
  private readonly newton: SimplexNewton;
  private members: Moments[] = [];
  private bounds: Bound[] = [];
  private loss = Infinity;
  private solved = false;
  /** At `weights`. */
  private multipliers = [0, 0];
  // The state of a descent, and of its last evaluation.
  private anchors = [0, 0];
  private stiffness = 1;
  private score = 0;
  private pooled: Moments = { mean: 0, variance: 1, skewness: 0, kurtosis: 3 };
  private readonly pulls = [0, 0];
  /** By each weight: the derivatives of ln variance, and of each bound's miss. */
  private readonly byVariance: Float64Array;
  private readonly byMiss: Float64Array[];

  constructor(private readonly window: PoolWindow) {
    const vectors = Array.from({ length: 6 }, () => new Float64Array(window.members));
    [this.weights, this.trial, this.lifted, this.byVariance, ...this.byMiss] = vectors;
    this.newton = new SimplexNewton(this, window.members, 1);
  }

  /** `free` are the best weights without bounds. True if the optimality conditions hold. */
  solve(members: Moments[], bounds: Bound[], free: Float64Array): boolean {
    [this.members, this.bounds] = [members, bounds];
    if (this.missAt(free) === 0) {
      this.weights.set(free);
      this.multipliers = [0, 0];
      return true;
    }
    const warm = this.weights.some((weight) => weight > 0);
    [this.loss, this.solved] = [Infinity, false];
    if (warm) this.descendFrom(this.weights, this.multipliers);
    // With equal means, the weights that meet a bound form a convex set, unless the bound is a skewness beyond 0.
    const convex = bounds.every(({ side, value }) => side * value >= 0);
    if (!this.solved || !convex) this.descendFrom(free, [0, 0]);
    if (!this.solved || !convex || this.missAt(this.weights) > 0) {
      const pair = this.nearestPair();
      if (!this.solved || pair.some((weight, i) => weight !== this.weights[i])) this.descendFrom(pair, [PRICE, PRICE]);
    }
    if (this.loss === Infinity) this.weights.set(free);
    return this.solved;
  }

  private missAt(weights: ArrayLike<number>, members = this.members): number {
    const pooled = mixtureMoments(members, weights);
    return this.bounds.reduce((total, bound) => total + Math.max(miss(bound, pooled), 0), 0);
  }

  /** The nearest to the bounds among single members and coarse mixtures of two, where a moment's extremes lie. */
  private nearestPair(): Float64Array {
    const { members } = this;
    const nearest = new Float64Array(members.length);
    let least = Infinity;
    for (let i = 0; i < members.length; i++) {
      for (let j = 0; j <= i; j++) {
        const pair = [members[i], members[j]];
        for (const share of i === j ? [1] : [0.2, 0.5, 0.8]) {
          const total = this.missAt([share, 1 - share], pair);
          if (!(total < least)) continue;
          least = total;
          nearest.fill(0)[i] = share;
          nearest[j] += 1 - share;
        }
      }
    }
    return nearest;
  }

  /** Keeps the result if it is the best so far. */
  private descendFrom(start: Float64Array, multipliers: number[]): void {
    const { trial, bounds, pulls } = this;
    trial.set(start);
    this.anchors = multipliers;
    let solved = false;
    // A multiplier at PRICE says nothing of the true one, so the bound is held stiffly from the start.
    const least = multipliers.includes(PRICE) ? 1e5 : 1;
    for (this.stiffness = least; !solved && this.stiffness <= 1e13; this.stiffness *= 10) {
      solved = this.newton.minimise(trial, 1e-12);
      this.anchors = pulls.slice();
      solved &&= bounds.every((bound, k) => {
        const excess = miss(bound, this.pooled) + MARGIN;
        return excess > MARGIN / 2 ? pulls[k] === PRICE : -excess * pulls[k] < 1e-9;
      });
    }
    const loss = PRICE * this.missAt(trial) - this.score;
    if (!(loss < this.loss + (solved && !this.solved ? 1e-8 : -1e-8))) return;
    [this.loss, this.solved, this.multipliers] = [loss, solved, this.anchors];
    this.weights.set(trial);
  }

  evaluate(weights: Float64Array, gradient: Float64Array): number {
    const { members, bounds, byVariance, byMiss, anchors, stiffness, pulls } = this;
    for (let i = 0; i < weights.length; i++) this.lifted[i] = weights[i] + LIFT;
    this.score = this.window.score(this.lifted, gradient);
    const { mean, variance, skewness, kurtosis } = (this.pooled = mixtureMoments(members, weights));
    const sd = Math.sqrt(variance);
    let value = -this.score;
    pulls.fill(0);
    bounds.forEach((bound, k) => {
      const excess = miss(bound, this.pooled) + MARGIN;
      pulls[k] = Math.min(Math.max(anchors[k] + stiffness * excess, 0), PRICE);
      value += pulls[k] * excess - (pulls[k] - anchors[k]) ** 2 / (2 * stiffness);
    });
    for (let i = 0; i < members.length; i++) {
      const about = momentsAbout(members[i], mean);
      const shift = about[0] / sd;
      byVariance[i] = about[1] / variance;
      gradient[i] = -gradient[i];
      for (let k = 0; k < bounds.length; k++) {
        const slope =
          bounds[k].moment === "skewness"
            ? about[2] / (variance * sd) - 3 * shift - 1.5 * skewness * byVariance[i]
            : about[3] / (variance * variance) - 4 * skewness * shift - 2 * kurtosis * byVariance[i];
        byMiss[k][i] = (-bounds[k].side * slope) / bounds[k].standardError;
        gradient[i] += pulls[k] * byMiss[k][i];
      }
    }
    return value;
  }

  /** A moment is m/variance^power. Its curvature here leaves out the small part that differences in the means add. */
  curvature(chosen: Float64Array, out: Float64Array): void {
    const { byVariance, pulls } = this;
    const size = chosen.length;
    this.window.curvature(chosen, out);
    this.bounds.forEach(({ moment, side, standardError }, k) => {
      const [byMiss, pull] = [this.byMiss[k], pulls[k]];
      const power = moment === "skewness" ? 1.5 : 2;
      const level = (-side * this.pooled[moment]) / standardError;
      const stiffness = pull > 0 && pull < PRICE ? this.stiffness : 0;
      for (let i = 0; i < size; i++) {
        if (chosen[i] === 0) continue;
        for (let j = 0; j < size; j++) {
          const bend = byMiss[i] * byVariance[j] + byVariance[i] * (byMiss[j] + (power - 1) * level * byVariance[j]);
          out[i * size + j] += stiffness * byMiss[i] * byMiss[j] - pull * power * bend;
        }
      }
    });
  }
}
