// Minimum score combining (Taylor 2020): the weights of the VaRs, and those of the spacings ES − VaR, that together
// have the least score over the weight window.
import { exp } from "../wasm/elementary.js";
import type { BlendScore } from "../wasm/risk-blend.js";
import { meanByRow } from "./average.js";
import type { Scheme } from "./scheme.js";
import { scoredScheme, type ScoredSolver, type ScoredWindows } from "./scored.js";
import { SimplexNewton } from "./simplex-newton.js";
import { windowSums } from "./window-sums.js";

export function minScore(score: BlendScore): Scheme {
  return scoredScheme(score, ["var", "spacing"], (windows) => new MinScoreSolver(windows));
}

/** Days between looks from other starts: the score is not convex. */
const LOOK_EVERY = 25;
const TOLERANCE = 1e-9;
/** The first rounding of the kinks, from yesterday's weights and from afar. */
const [WARM_WIDTH, COLD_WIDTH] = [0.01, 0.1];

/** How much a score changes when a forecast with an ES of −depth changes by its own size. */
const SCALES: Record<BlendScore, (depth: number, alpha: number) => number> = {
  al: () => 1,
  nz: (depth) => Math.sqrt(depth),
  fzg: (depth, alpha) => depth * (alpha + 1 / (1 + exp(depth))),
  as: (depth, alpha) => alpha * depth * depth,
};

class MinScoreSolver implements ScoredSolver {
  readonly weights: Float64Array;
  private readonly trial: Float64Array;
  private readonly newton: SimplexNewton;
  /** The average and each member alone, with their summed scores by row. */
  private readonly rivals: { weights: Float64Array; sums: Float64Array }[];
  private readonly depths: Float64Array;
  private value = Infinity;
  private solved = false;

  constructor(private readonly windows: ScoredWindows) {
    const { members } = windows.record;
    const size = members.length;
    this.weights = new Float64Array(2 * size).fill(1 / size);
    this.trial = this.weights.slice();
    this.newton = new SimplexNewton(windows.blend, size, 2);
    const average = { var: meanByRow(members.map((member) => member.var)), es: meanByRow(members.map(({ es }) => es)) };
    this.rivals = [
      { weights: this.weights.slice(), sums: windows.summedScores(average) },
      ...members.map((member, i) => ({
        weights: this.weights.map((_, j) => Number(j % size === i)),
        sums: windows.summedScores(member),
      })),
    ];
    this.depths = windowSums(average.es.map(Math.abs), windows.length);
  }

  solve(row: number): boolean {
    const { score, record, length } = this.windows;
    const tolerance = TOLERANCE * SCALES[score](this.depths[row] / length, record.alpha);
    [this.value, this.solved] = [Infinity, false];
    if (row > 0) this.descendFrom(this.weights, WARM_WIDTH, tolerance);
    const rivals = this.rivals.filter(({ sums }) => !Number.isNaN(sums[row])).sort((a, b) => a.sums[row] - b.sums[row]);
    const looks = row === 0 ? 8 : row % LOOK_EVERY === 0 || !this.solved ? 2 : 0;
    rivals.forEach(({ weights, sums }, rank) => {
      const value = sums[row] / length;
      if (rank < looks || value < this.value - tolerance) this.descendFrom(weights, COLD_WIDTH, tolerance);
      if (value < this.value) this.adopt(weights, value);
    });
    return this.solved;
  }

  /** Minimises with ever less rounding of the kinks, and keeps the result if it is the best so far. */
  private descendFrom(start: Float64Array, width: number, tolerance: number): void {
    const { newton, trial } = this;
    const { blend } = this.windows;
    trial.set(start);
    let [solved, gap] = [false, 0];
    for (blend.width = width; !solved && blend.width > 1e-9; blend.width /= 4) {
      solved = newton.minimise(trial, tolerance);
      if (!Number.isFinite(newton.value)) return;
      gap = blend.updateMultipliers();
      solved &&= Math.abs(gap) < 10 * tolerance;
    }
    if (newton.value + gap > this.value - tolerance) return;
    this.adopt(trial, newton.value + gap);
    this.solved = solved;
  }

  private adopt(weights: Float64Array, value: number): void {
    this.weights.set(weights);
    this.value = value;
  }
}
