import { type ModelData, ModelKernel, type Spread } from "../wasm/model.js";
import { type Model, offsetOf, parameterNames, partsOf } from "./model.js";
import { Minimiser, type Optimum, type Stopping } from "./optimiser/minimiser.js";
import type { Objective } from "./optimiser/objective.js";

// Tolerances are in log-likelihood: 1e-7 is 0.0005 of a standard error.
const ROUGH = 1e-3;
const FOLLOW: Stopping = { tolerance: ROUGH, maxSteps: 8 };
const REFIT: Stopping = { tolerance: 1e-7 };
const SETTLE: Stopping = { ...REFIT, verify: true };
const POLISH: Stopping = { tolerance: 1e-13 };

// A kink |z| is rounded to √(z² + ε²). A wide ε finds the neighbourhood; a narrow one costs the true likelihood about ε.
const WIDE_ROUNDING = 0.03;
const REFIT_ROUNDING = 1e-3;
const POLISH_ROUNDINGS = [1e-4, 1e-5];

/**
 * Where volatility clusters clearly and no return is wild, the likelihood has one hill, and the other starts lie far down
 * its side. A start is climbed unless it is this far below the optimum, in a window with no wild return: one beyond
 * so many sds, or fewer if the law has no parameter to widen its tails with.
 */
export const FAR_BELOW = 30;
const WILD = 12;
const WILD_FOR_FIXED_TAILS = 7;
/**
 * Of the unit-variance t with 3 degrees of freedom. A law that is more peaked has its variance in the far tails, and fits
 * only with an inflated h. Judged with such a law, every start looks far below, so all are climbed.
 */
const T3_QUARTILE = 0.4416;

/** A climb that has come this close to the best may crawl on. */
const WITHIN_REACH = 2;

/** How many lower hills are followed from one window to the next. */
const RUNNERS_UP = 2;

/** All that an estimator carries to its next refit. */
export interface SavedEstimator {
  scales: number[];
  /** The best first. */
  optima: Optimum[];
}

/**
 * Maximum likelihood for one model on a window that may move. It keeps its optimum and the curvature there, so that a
 * refit takes a few steps, and likewise the other local optima that it has met. Use inside a `scope`.
 */
export class Estimator implements Objective {
  readonly kernel: ModelKernel;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly best: Minimiser;
  /** Of the current window. */
  spread: Spread = { mean: 0, sd: 0, meanSize: 0, largest: 0 };
  /** The units of the coordinates: of a return, of the measure, and each regressor's mean and sd. */
  scales = [1, 1];
  /** Added to the objective, to hold parameters. It adds its gradient too. */
  penalty?: (x: Float64Array, gradient: Float64Array) => number;
  evaluations = 0;
  readonly kinked: boolean;
  private runnersUp: Minimiser[] = [];
  private rounding = 0;

  /** `capacity` is the longest window plus the longest horizon. */
  constructor(
    readonly model: Model,
    data: ModelData,
    capacity: number,
  ) {
    const { mean, volatility, law } = model;
    const bounds = partsOf(model).flatMap((part) => part.bounds);
    this.kernel = new ModelKernel(model, parameterNames(model).length, data, capacity);
    this.lower = Float64Array.from(bounds, ([lower]) => lower);
    this.upper = Float64Array.from(bounds, ([, upper]) => upper);
    this.kinked = Boolean(law.movingKink || (mean.bounds.length > 0 && (law.kinked || volatility.kinked)));
    this.best = new Minimiser(this);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    this.evaluations++;
    const value = this.kernel.evaluate(x, this.rounding, gradient);
    return this.penalty ? value + this.penalty(x, gradient) : value;
  }

  /** Moves the window to the days start … end − 1. */
  moveTo(start: number, end: number, refit = true): void {
    this.kernel.setWindow(start, end, refit);
    this.spread = this.kernel.spread("returns");
  }

  /** Whether the window's returns differ by more than rounding. */
  get varies(): boolean {
    return this.spread.sd > 1e-12 * Math.abs(this.spread.mean);
  }

  /** Whether the likelihood may have another hill, however low the starts lie. */
  get suspect(): boolean {
    const { volatility, law } = this.model;
    const wild = law.parameters.length > 0 ? WILD : WILD_FOR_FIXED_TAILS;
    return Boolean(volatility.multimodal) || this.spread.largest > wild * this.spread.sd;
  }

  /** Takes the coordinates' units from the window, unless they are given. Any earlier optimum loses its meaning. */
  setScales(scales?: number[]): void {
    const measureScale = (): number => (this.model.volatility.measure && this.kernel.spread("measure").mean) || 1;
    const units = (): number[] =>
      [...this.model.mean.columns, ...this.model.regressors.columns].flatMap((_, j) => {
        const { mean, sd } = this.kernel.spread(j);
        return [mean, sd];
      });
    this.scales = scales ?? [this.spread.sd, measureScale(), ...units()];
    this.kernel.setScales(this.scales);
    this.runnersUp = [];
  }

  save(): SavedEstimator {
    return { scales: this.scales, optima: [this.best, ...this.runnersUp].map((optimum) => optimum.save()) };
  }

  restore({ scales, optima: [best, ...runnersUp] }: SavedEstimator): void {
    this.setScales(scales);
    this.best.restore(best);
    this.runnersUp = runnersUp.map((optimum) => new Minimiser(this).restore(optimum));
  }

  /** The catalogue's starting points. */
  starts(): number[][] {
    const { mean, regressors, volatility, law } = this.model;
    const [first, ...otherMeans] = mean.starts.map((start) => [
      ...start.map((x, i) => (i === 0 && mean.constant ? this.spread.mean / this.scales[0] : x)),
      ...regressors.starts[0],
    ]);
    const [usualVolatility] = volatility.starts;
    const [usualLaw, ...otherLaws] = law.starts;
    return [
      ...volatility.starts.map((start) => [...first, ...start, ...usualLaw]),
      ...otherLaws.map((start) => [...first, ...usualVolatility, ...start]),
      ...otherMeans.map((start) => [...start, ...usualVolatility, ...usualLaw]),
    ];
  }

  /** Fits the window from scratch; false if it gave up, because the usual start led no lower than the value `useless`. */
  search(useless = Infinity): boolean {
    const [usual, ...others] = this.starts();
    this.best.startAt(usual);
    const first = this.explore(usual, true);
    if (first.converged && first.value > useless) return false;
    this.rank(first);
    this.lookAround(others);
    return true;
  }

  /** Goes on from the last optima; true if the best converged. */
  refit(): boolean {
    const converged = this.descend(this.best, REFIT_ROUNDING, REFIT);
    if (this.runnersUp.length === 0) return converged;
    for (const runnerUp of this.runnersUp.splice(0)) {
      if (this.descend(runnerUp, REFIT_ROUNDING, FOLLOW)) this.rank(runnerUp);
    }
    return this.best.converged;
  }

  /** Climbs from those of the starts that could lead somewhere better. */
  lookAround(starts: number[][]): void {
    const { model } = this;
    const { mean, law } = model;
    const [from, to] = [offsetOf(model, model.regressors), offsetOf(model, law)];
    for (const start of starts) {
      // A start that varies only the volatility is judged with the best mean and law.
      const fair = this.best.x.map((x, i) => (i >= from && i < to ? start[i] : x));
      const variesLaw = law.starts[0].some((usual, i) => start[to + i] !== usual);
      const variesMean = mean.starts[0].some((usual, i) => i >= +mean.constant && start[i] !== usual);
      if (variesMean && this.best.converged) this.challenge(this.best.x.map((x, i) => (i < from ? start[i] : x)));
      else if (!this.best.converged || this.suspect || variesLaw) this.challenge(start);
      else this.challengeUnlessFarBelow(start, fair);
    }
  }

  private challengeUnlessFarBelow(start: number[], fair: Float64Array): void {
    const value = this.valueAt(fair);
    const { law } = this.kernel;
    if (law.cdf(T3_QUARTILE) - law.cdf(-T3_QUARTILE) > 0.5) this.challenge(value < this.valueAt(start) ? fair : start);
    else if (!(value > this.best.value + FAR_BELOW)) this.challenge(fair);
  }

  /** Climbs from a start, and takes what it reaches if that is better. */
  challenge(start: ArrayLike<number>, { smoothFirst = true } = {}): void {
    this.rank(this.explore(start, smoothFirst));
  }

  /** Takes the optimum to the last digits, and removes nearly all the rounding of kinks. */
  polish(): void {
    const finer = new Minimiser(this);
    // A recursion's kinks are slight, and need no steps in between.
    for (const rounding of POLISH_ROUNDINGS.slice(this.kinked && this.model.law.kinked ? 0 : -1)) {
      finer.adopt(this.best);
      if (this.descend(finer, rounding, this.kinked ? REFIT : POLISH)) this.best.adopt(finer);
    }
  }

  private explore(start: ArrayLike<number>, smoothFirst: boolean): Minimiser {
    const rival = new Minimiser(this).startAt(start);
    const toBeat = this.best.converged ? this.best.value + WITHIN_REACH : Infinity;
    const stopping = { tolerance: ROUGH, maxSteps: 12 + 3 * start.length, toBeat };
    if (this.kinked && this.model.law.kinked && smoothFirst) this.descend(rival, WIDE_ROUNDING, stopping);
    this.descend(rival, REFIT_ROUNDING, stopping);
    return rival;
  }

  /** Makes a roughly climbed rival the best, or a runner-up, or drops it. A converged point beats one that is not. */
  private rank(rival: Minimiser): void {
    const { best } = this;
    const margin = areApart(rival, best) ? 2 * ROUGH : -1e-6;
    if (!best.converged || rival.value < best.value + margin) {
      this.descend(rival, REFIT_ROUNDING, SETTLE);
      if (rival.converged === best.converged ? rival.value < best.value : rival.converged) {
        const former = new Minimiser(this);
        former.adopt(best);
        best.adopt(rival);
        rival = former;
      }
    }
    if (!rival.converged || ![best, ...this.runnersUp].every((known) => areApart(rival, known))) return;
    this.runnersUp.push(rival);
    this.runnersUp.sort((a, b) => a.value - b.value).splice(RUNNERS_UP);
  }

  private valueAt(x: ArrayLike<number>): number {
    this.rounding = this.kinked ? REFIT_ROUNDING : 0;
    return this.evaluate(Float64Array.from(x), new Float64Array(x.length));
  }

  private descend(minimiser: Minimiser, rounding: number, stopping: Stopping): boolean {
    this.rounding = this.kinked ? rounding : 0;
    return minimiser.minimise(stopping);
  }
}

/** Whether two optima are more than the same one found twice. */
function areApart(a: Minimiser, b: Minimiser): boolean {
  for (let i = 0; i < a.x.length; i++) if (Math.abs(a.x[i] - b.x[i]) > 0.02) return true;
  return false;
}
