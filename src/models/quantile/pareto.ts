import { expm1, log, log1p } from "../../wasm/elementary.js";
import { scope } from "../../wasm/memory.js";
import { paretoSums } from "../../wasm/pareto.js";
import { type Curve, descend, type Point } from "../optimiser/descent.js";

/** Below −½ maximum likelihood breaks down, and towards 1 ES grows without bound. */
const LEAST_SHAPE = -0.5;
export const MOST_SHAPE = 0.75;

/**
 * The generalised Pareto law of the exceedances y/Q − 1 of a threshold Q, by maximum likelihood. For a fixed η = ξ/b the best ξ is the mean
 * of ln(1 + η·x) (Grimshaw 1993), which leaves a search in one variable.
 */
export class ParetoTail {
  /** b and ξ. Until a fit succeeds they are typical of daily returns. */
  scale = 0.45;
  shape = 0.05;

  get limited(): boolean {
    return this.shape === MOST_SHAPE;
  }

  /** If it fails, the estimates stay as they were. */
  fit(exceedances: Float64Array): boolean {
    return exceedances.length >= 2 && scope(() => this.maximise(exceedances));
  }

  private maximise(exceedances: Float64Array): boolean {
    const count = exceedances.length;
    const sumsAt = paretoSums(exceedances);
    const largest = exceedances.reduce((a, b) => Math.max(a, b));
    // x = ln(1 + η·largest) ranges over all η that leave every exceedance possible.
    const curve: Curve<Point & { shape: number; scale: number }> = {
      lower: -10,
      upper: 30,
      tolerance: 1e-11 * count,
      at: (x) => {
        const eta = expm1(Math.abs(x) < 1e-6 ? 1e-6 : x) / largest;
        const [logs, byEta] = sumsAt(eta);
        const shape = Math.min(Math.max(logs / count, LEAST_SHAPE), MOST_SHAPE);
        const value = count * log(shape / eta) + (1 + 1 / shape) * logs;
        const slope = ((1 + 1 / shape) * byEta - count / eta) * (eta + 1 / largest);
        return { x, value, slope, shape, scale: shape / eta };
      },
    };
    const start = log1p(Math.max((this.shape / this.scale) * largest, -0.99));
    const best = descend(curve, curve.at(Math.min(start, curve.upper)), 0.05);
    if (!Number.isFinite(best.value)) return false;
    ({ shape: this.shape, scale: this.scale } = best);
    return true;
  }

  /** VaR and ES in thresholds, for this share of the exceedances. It goes beyond (b/ξ)(share^−ξ − 1). */
  multiples(share: number): [number, number] {
    const excess = (this.scale / this.shape) * expm1(-this.shape * log(share));
    return [1 + excess, 1 + (excess + this.scale) / (1 - this.shape)];
  }
}
