// The joint score of a blend of VaR and ES forecasts over a moving window; see assembly/pooling/risk-blend.ts. Use
// inside a `scope`.
import { BlendScoreId, type Pointer } from "./generated.js";
import { allocate, copyIn, kernels, read, write } from "./memory.js";

export const BLEND_SCORES = ["al", "nz", "fzg", "as"] as const;
export type BlendScore = (typeof BLEND_SCORES)[number];

/** The members' forecasts at one tail probability. They may go on beyond the outcomes. */
export interface BlendRecord {
  alpha: number;
  outcomes: Float64Array;
  members: { var: Float64Array; es: Float64Array }[];
}

/** Its weights are those of the members' VaRs, then those of their spacings ES − VaR. */
export class RiskBlend {
  /** Over how much of a day's typical ES the kink at VaR is rounded. The default leaves the score as it is. */
  width = 1e-100;
  private readonly calls = kernels();
  private readonly blend: Pointer;
  private readonly input: Pointer;
  private readonly output: Pointer;

  constructor({ alpha, outcomes, members }: BlendRecord, score: BlendScore) {
    const days = outcomes.length;
    const size = 2 * members.length;
    const columns = new Float64Array(size * days);
    const reach = new Float64Array(days).fill(1e-100);
    members.forEach(({ var: quantiles, es }, i) => {
      for (let day = 0; day < days; day++) {
        columns[i * days + day] = quantiles[day];
        columns[(members.length + i) * days + day] = es[day] - quantiles[day];
        reach[day] += Math.abs(es[day]) / members.length;
      }
    });
    const [table, known, reaches] = [columns, outcomes, reach].map(copyIn);
    const kind = BlendScoreId[score];
    this.blend = this.calls.createRiskBlend(table, known, reaches, members.length, days, alpha, kind);
    this.input = allocate(size);
    this.output = allocate(size * size);
  }

  moveTo(start: number, count: number): void {
    this.calls.blendMoveTo(this.blend, start, count);
  }

  /** The mean score; NaN where there is none. */
  evaluate(weights: Float64Array, gradient: Float64Array): number {
    write(this.input, weights);
    const score = this.calls.blendEvaluate(this.blend, this.input, this.width, this.output);
    read(this.output, gradient);
    return score;
  }

  /** The Hessian at the last evaluation. Only entries among the `chosen` (non-zero) mean anything. */
  curvature(chosen: Float64Array, out: Float64Array): void {
    write(this.input, chosen);
    this.calls.blendCurvature(this.blend, this.input, this.output);
    read(this.output, out);
  }

  /** Centres the rounding on the last evaluation, and returns how much it had taken off that score. */
  updateMultipliers(): number {
    return this.calls.blendUpdateMultipliers(this.blend);
  }
}
