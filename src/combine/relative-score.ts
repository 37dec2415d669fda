// Relative score combining (Taylor 2020): weights in proportion to exp(−θ × a member's summed score), with the θ ≥ 0
// whose combination has the least score. At 0 it is the average, and far from 0 the best member.
import { type Curve, type Point, splitAndBound } from "../models/optimiser/descent.js";
import { exp, expm1, log1p } from "../wasm/elementary.js";
import type { BlendScore } from "../wasm/risk-blend.js";
import type { Scheme } from "./scheme.js";
import { scoredScheme, type ScoredSolver, type ScoredWindows } from "./scored.js";
import { exponentialWeights, gapsToBest } from "./window-sums.js";

export function relativeScore(score: BlendScore): Scheme {
  return scoredScheme(score, ["risk"], (windows) => new ThetaSolver(windows));
}

/** At θ × gap beyond this, a member's weight is lost in rounding. */
const DECISIVE = 36;

class ThetaSolver implements ScoredSolver {
  readonly weights: Float64Array;
  theta = 0;
  private readonly gradient: Float64Array;
  private readonly sums: Float64Array[];

  constructor(private readonly windows: ScoredWindows) {
    const { members } = windows.record;
    this.weights = new Float64Array(2 * members.length);
    this.gradient = new Float64Array(2 * members.length);
    this.sums = members.map(windows.summedScores);
  }

  /** The score has a kink in θ wherever a day becomes a violation, and so many narrow valleys. */
  solve(row: number): boolean {
    const sums = this.sums.map((byRow) => byRow[row]);
    const gaps = gapsToBest(sums);
    // Members that differ by rounding alone are tied.
    const distinct = gaps.filter((gap, i) => gap > 1e-11 * Math.abs(sums[i]) && gap < Infinity);
    const [widest, closest] = distinct.length > 0 ? [Math.max(...distinct), Math.min(...distinct)] : [1, Infinity];
    const curve: Curve<Point> = {
      lower: 0,
      upper: log1p((DECISIVE * widest) / closest),
      tolerance: (1e-8 * widest) / this.windows.length,
      at: (x) => {
        const { value, slope } = this.evaluate(gaps, expm1(x) / widest);
        return { x, value, slope: (slope * exp(x)) / widest };
      },
    };
    const best = splitAndBound(curve, Math.ceil(curve.upper) || 1);
    const solved = Number.isFinite(best.value);
    this.theta = solved ? expm1(best.x) / widest : 0;
    this.setWeights(gaps, this.theta);
    return solved;
  }

  private setWeights(gaps: number[], theta: number): void {
    const weights = exponentialWeights(gaps, theta);
    this.weights.set(weights);
    this.weights.set(weights, weights.length);
  }

  /** A weight's derivative by θ is weight × (the weighted mean gap − its own). */
  private evaluate(gaps: number[], theta: number): { value: number; slope: number } {
    const { weights, gradient } = this;
    this.setWeights(gaps, theta);
    const value = this.windows.blend.evaluate(weights, gradient);
    const weighted = (term: (i: number) => number): number =>
      gaps.reduce((total, _, i) => (weights[i] > 0 ? total + weights[i] * term(i) : total), 0);
    const meanGap = weighted((i) => gaps[i]);
    return { value, slope: weighted((i) => (meanGap - gaps[i]) * (gradient[i] + gradient[gaps.length + i])) };
  }
}
