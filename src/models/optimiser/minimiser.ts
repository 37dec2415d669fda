import { BoxStep } from "./box-step.js";
import { measureCurvature, updateCurvature } from "./curvature.js";
import type { Objective } from "./objective.js";

export interface Stopping {
  /** Converged means that a Newton step within the bounds promises less than this. */
  tolerance: number;
  /** Whether that promise must rest on a freshly measured Hessian. */
  verify?: boolean;
  maxSteps?: number;
  /** A value known from elsewhere. A descent that only crawls towards it gives up. */
  toBeat?: number;
}

/** A promise below this also counts as converged once no step along it helps: the rest is rounding or a kink. */
const STALLED_TOLERANCE = 1e-5;
/** Updates drift; after this many steps the curvature is measured again. */
const STEPS_PER_MEASUREMENT = 25;
/** Crawling: so many steps in a row had to be shortened, and each closed less than this share of the gap. */
const CRAWL = { steps: 3, share: 0.05 };

/** All that a minimiser carries from one call to the next. */
export type Optimum = Pick<Minimiser, "x" | "curvature" | "hasCurvature" | "value" | "converged">;

/**
 * Quasi-Newton minimisation over a box, with bounds that are reached exactly. It keeps its point and its curvature,
 * so that after a small change of the objective `minimise` needs only a few more steps, and allocates nothing.
 */
export class Minimiser {
  readonly x: Float64Array;
  value = Infinity;
  converged = false;
  /** By how much the last call lowered the value. */
  improvement = 0;

  private readonly gradient: Float64Array;
  readonly curvature: Float64Array;
  hasCurvature = false;
  private readonly boxStep: BoxStep;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private readonly step: Float64Array;
  private readonly change: Float64Array;

  constructor(private readonly objective: Objective) {
    const size = objective.lower.length;
    this.x = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.curvature = new Float64Array(size * size);
    this.boxStep = new BoxStep(objective);
    this.trial = new Float64Array(size);
    this.trialGradient = new Float64Array(size);
    this.step = new Float64Array(size);
    this.change = new Float64Array(size);
  }

  /** Moves to the nearest point of the box and forgets the curvature. */
  startAt(start: ArrayLike<number>): this {
    const { lower, upper } = this.objective;
    for (let i = 0; i < this.x.length; i++) this.x[i] = Math.min(Math.max(start[i], lower[i]), upper[i]);
    this.hasCurvature = false;
    this.converged = false;
    this.value = Infinity;
    return this;
  }

  /** Takes over the point, curvature and verdict of another minimiser of the same size. */
  adopt(other: Minimiser): void {
    this.restore(other);
  }

  restore(other: Optimum): this {
    this.x.set(other.x);
    this.curvature.set(other.curvature);
    this.hasCurvature = other.hasCurvature;
    this.value = other.value;
    this.converged = other.converged;
    return this;
  }

  save(): Optimum {
    const { x, curvature, hasCurvature, value, converged } = this;
    return { x: x.slice(), curvature: curvature.slice(), hasCurvature, value, converged };
  }

  /** Descends from the current point; returns `converged`. */
  minimise(stopping: Stopping): boolean {
    const before = (this.value = this.evaluate(this.x, this.gradient));
    this.converged = before < Infinity && this.descend(stopping);
    this.improvement = before - this.value;
    return this.converged;
  }

  private descend({ tolerance, verify = false, maxSteps = 300, toBeat = Infinity }: Stopping): boolean {
    let measuredHere = !this.hasCurvature && this.measure();
    let claimed = Infinity;
    let crawled = 0;
    for (let steps = 1; steps <= maxSteps; steps++) {
      const gain = this.boxStep.solve(this.x, this.gradient, this.curvature);
      if (gain < tolerance) {
        // At a kink the measured Hessian always promises more; it is enough that following it gained nothing.
        if (measuredHere || !verify || claimed - this.value < STALLED_TOLERANCE) return true;
        claimed = this.value;
      }
      const before = this.value;
      const length = gain >= tolerance ? this.searchLine() : 0;
      if (length > 0) {
        crawled = length < 1 && before - this.value < CRAWL.share * (this.value - toBeat) ? crawled + 1 : 0;
        if (crawled === CRAWL.steps) return false;
        measuredHere = steps % STEPS_PER_MEASUREMENT === 0 && this.measure();
      } else if (measuredHere) {
        return gain < STALLED_TOLERANCE;
      } else {
        measuredHere = this.measure();
      }
    }
    return false;
  }

  private measure(): true {
    measureCurvature(this.objective, this.x, this.gradient, this.curvature);
    return (this.hasCurvature = true);
  }

  /** Backtracks from the model's minimiser until Armijo's condition holds, and moves there. Gives the step's length, or 0. */
  private searchLine(): number {
    const { x, gradient, trial, trialGradient, step, change } = this;
    const { target } = this.boxStep;
    const size = x.length;
    let slope = 0;
    for (let i = 0; i < size; i++) slope += gradient[i] * (target[i] - x[i]);
    // A decrease smaller than the value's own rounding error cannot be seen, only trusted.
    const noise = 1e-14 * (Math.abs(this.value) + 1000);

    for (let length = 1, tries = 0; tries < 25; tries++) {
      for (let i = 0; i < size; i++) trial[i] = length === 1 ? target[i] : x[i] + length * (target[i] - x[i]);
      const value = this.evaluate(trial, trialGradient);
      const rise = value - this.value;
      if (rise <= 1e-4 * length * slope + (length === 1 ? noise : 0)) {
        for (let i = 0; i < size; i++) {
          step[i] = trial[i] - x[i];
          change[i] = trialGradient[i] - gradient[i];
          x[i] = trial[i];
          gradient[i] = trialGradient[i];
        }
        updateCurvature(this.curvature, step, change, trial);
        this.value = value;
        return length;
      }
      const lowestOfParabola = (-slope * length) / (2 * (rise - slope * length));
      length *= Math.min(Math.max(lowestOfParabola, 0.1), 0.5);
      if (-slope * length < noise) break;
    }
    return 0;
  }

  /** The objective, or +∞ where it or its gradient is not finite. */
  private evaluate(x: Float64Array, gradient: Float64Array): number {
    const value = this.objective.evaluate(x, gradient);
    let check = value;
    for (let i = 0; i < gradient.length; i++) check += gradient[i];
    return Number.isFinite(check) ? value : Infinity;
  }
}
