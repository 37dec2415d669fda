// The asymmetric slope's estimates, carried from each window to the next. The kernel solves exactly for all but β₃,
// which leaves a search in one variable.
import { exp, log, pow } from "../../wasm/elementary.js";
import type { Residuals } from "../../wasm/residuals.js";
import { SlopeKernel } from "../../wasm/slope.js";
import { normalQuantile } from "../../wasm/special.js";
import { type Curve, descend, lowerOf, type Point, scan } from "../optimiser/descent.js";
import { LEAST_SD } from "../plausible.js";
import { MOST_SHAPE } from "./pareto.js";
import { endsWithOutlier, normalTail, type Tail, type TailModel } from "./tail-model.js";

/** x is −ln(1 − β₃). */
type Estimate = Point & { coefficients: number[] };

const MOST_PERSISTENCE = 0.999;
/** Days between scans of all β₃, so that a chain cannot stay in a poor valley. */
const LOOK_EVERY = 20;
/**
 * The path's depth stands for the sd of a normal law. That is kept below the window's largest residual, above the least
 * sd of any model, and above this share of the recent mean size.
 */
const LEAST_RECENT_SD = 0.4;
/** It is also kept below this multiple of the window's mean size, or of the recent one if that is larger. */
const MOST_SD = 4;

export class SlopeChain {
  readonly kernel: SlopeKernel;
  /** Whether the forecast was moved to a limit. */
  private limited = false;
  private size = 1;
  private estimate: Estimate;
  private lastLook = -Infinity;
  private readonly normalDepth: number;

  /** A share `level` of the days is meant to lie below the path. */
  constructor(
    private readonly residuals: Residuals,
    private readonly level: number,
    loss: "quantile" | "expectile",
  ) {
    this.kernel = new SlopeKernel(residuals, loss);
    this.normalDepth = -normalQuantile(level);
    // Until a fit succeeds: the normal quantile of a moving mean size.
    const slope = -this.normalDepth * Math.sqrt(Math.PI / 2);
    this.estimate = { x: 3, value: Infinity, slope: 0, coefficients: [0, slope, slope] };
  }

  get lookIsDue(): boolean {
    return (
      this.residuals.start + this.residuals.count - this.lastLook >= (endsWithOutlier(this.residuals) ? 1 : LOOK_EVERY)
    );
  }

  load(refit: boolean): void {
    const { spread, form, mu } = this.residuals;
    if (refit) this.size = spread.meanSize;
    // With a constant mean the news is the return itself, as in the published model.
    this.kernel.load(this.size, form.lag ? 0 : mu, this.level);
  }

  /** Minimises the loss whose asymmetry is `asymmetry`. If that fails, the estimates stay as they were. */
  fit(asymmetry: number, look = this.lookIsDue): boolean {
    const { kernel, estimate } = this;
    const { start, count } = this.residuals;
    let latest = estimate;
    const curve: Curve<Estimate> = {
      lower: 0,
      upper: -log(1 - MOST_PERSISTENCE),
      tolerance: 1e-10 * count * asymmetry,
      at(x) {
        const { loss, byPersistence, coefficients } = kernel.minimise(1 - exp(-x), asymmetry);
        return (latest = { x, value: loss, slope: byPersistence * exp(-x), coefficients });
      },
    };
    let best = descend(curve, curve.at(estimate.x), 0.01);
    if (look || !Number.isFinite(best.value)) {
      best = lowerOf(best, this.lastLook < 0 ? scan(curve, 120, 8) : scan(curve, 30, 3));
      this.lastLook = start + count;
    }
    // The kernel's errors, and tomorrow's warm start, are those of its latest point.
    if (best !== latest) best = curve.at(best.x);
    if (Number.isFinite(best.value)) this.estimate = best;
    return this.estimate === best;
  }

  /** Draws the path of the estimates, within the limits. */
  filter(): void {
    const { meanSize, largest } = this.residuals.spread;
    const depth = this.normalDepth / this.size;
    this.setPath();
    this.limited = this.kernel.limitPath(
      { fixed: depth * LEAST_SD * meanSize, ofRecent: this.normalDepth * LEAST_RECENT_SD },
      { fixed: depth * MOST_SD * meanSize, ofRecent: this.normalDepth * MOST_SD },
      depth * largest,
    );
  }

  /**
   * VaR and ES as these multiples of the filtered path. One day far beyond the path can make a multiple any size, so
   * each step into the tail is held to the normal law's times that of the heaviest Pareto tail. The path's own upper
   * limit holds for the results too.
   */
  forecast(alpha: number, varMultiple: number, esMultiple: number, limited = false): Tail {
    const next = this.size * this.kernel.next;
    const { nextMean, spread } = this.residuals;
    const normal = normalTail(alpha, 0, 1);
    const heaviest = (-normal.var / this.normalDepth) * pow(this.level / alpha, MOST_SHAPE);
    const multiple = Math.min(varMultiple, heaviest);
    const esRatio = Math.min(esMultiple / varMultiple, normal.es / normal.var / (1 - MOST_SHAPE));
    const valueAtRisk = Math.max(multiple * next, normal.var * spread.largest);
    const es = Math.max(esRatio * valueAtRisk, normal.es * spread.largest);
    const moved = es > esMultiple * next * (1 - 1e-12) || valueAtRisk > varMultiple * next * (1 - 1e-12);
    return { var: nextMean + valueAtRisk, es: nextMean + es, limited: limited || moved || this.limited };
  }

  /**
   * VaR is the path itself. Four coefficients can pass through most of a few tail days, which leaves ES no room: it
   * keeps at least half the distance from VaR that it has under the normal law.
   */
  forecastAtLevel(esMultiple: number, limited = false): Tail {
    const normal = normalTail(Math.min(this.level, 0.1), 0, 1);
    const least = (1 + normal.es / normal.var) / 2;
    return this.forecast(this.level, 1, Math.max(esMultiple, least), limited || esMultiple < least);
  }

  /** The βs of the residuals' recursion, and this multiple of its path as it was fitted, without the limits. */
  describe(multiple: number, more: Record<string, number>): ReturnType<TailModel["describe"]> {
    const rest = exp(-this.estimate.x);
    const [beta0, beta1, beta2] = this.estimate.coefficients.map((coefficient) => coefficient * rest);
    this.setPath();
    const path = this.kernel.path.map((value) => multiple * this.size * value);
    this.filter();
    return { parameters: { beta0: beta0 * this.size, beta1, beta2, beta3: 1 - rest, ...more }, path };
  }

  private setPath(): void {
    this.kernel.setPath(this.estimate.coefficients, 1 - exp(-this.estimate.x));
  }
}
