import { ModelKernel, type ModelData, type Spread } from "../wasm/model.js";
import { type Model, parameterNames } from "./model.js";
import { Minimiser, type Stopping } from "./optimiser/minimiser.js";
import type { Objective } from "./optimiser/objective.js";

// Tolerances are in log-likelihood: 1e-7 is 0.0005 of a standard error.
const EXPLORE: Stopping = { tolerance: 1e-3, maxSteps: 150 };
const REFIT: Stopping = { tolerance: 1e-7 };
const SETTLE: Stopping = { ...REFIT, verify: true };
const POLISH: Stopping = { tolerance: 1e-12, verify: true };

// A kink |z| is rounded to √(z² + ε²). A wide ε finds the neighbourhood; a narrow one costs the true likelihood about ε.
const WIDE_ROUNDING = 0.03;
const REFIT_ROUNDING = 1e-3;
const POLISH_ROUNDINGS = [1e-4, 1e-5];

/**
 * Maximum likelihood for one model on a window that may move. It keeps its optimum and the curvature there, so that a
 * refit takes a few steps. Use inside a `scope`.
 */
export class Estimator implements Objective {
  readonly kernel: ModelKernel;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly best: Minimiser;
  /** Of the current window. */
  spread: Spread = { mean: 0, sd: 0, meanSize: 0, largest: 0 };
  /** The units of the coordinates: of a return, and of the measure. */
  scales: [number, number] = [1, 1];
  readonly kinked: boolean;
  private readonly rival: Minimiser;
  private rounding = 0;

  /** `capacity` is the longest window plus the longest horizon. */
  constructor(
    readonly model: Model,
    data: ModelData,
    capacity: number,
  ) {
    const { mean, volatility, law } = model;
    const bounds = [...mean.bounds, ...volatility.bounds, ...law.bounds];
    this.kernel = new ModelKernel(model, parameterNames(model).length, data, capacity);
    this.lower = Float64Array.from(bounds, ([lower]) => lower);
    this.upper = Float64Array.from(bounds, ([, upper]) => upper);
    this.kinked = Boolean(law.movingKink || (mean.bounds.length > 0 && (law.kinked || volatility.kinked)));
    this.best = new Minimiser(this);
    this.rival = new Minimiser(this);
  }

  get evaluations(): number {
    return this.best.evaluations + this.rival.evaluations;
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    return this.kernel.evaluate(x, this.rounding, gradient);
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

  /** Takes the coordinates' units from the window, unless they are given. Any earlier optimum loses its meaning. */
  setScales(scales?: [number, number]): void {
    const measureScale = (): number => (this.model.volatility.measure && this.kernel.spread("measure").mean) || 1;
    this.scales = scales ?? [this.spread.sd, measureScale()];
    this.kernel.setScales(...this.scales);
  }

  /** The catalogue's starting points. */
  starts(): number[][] {
    const { mean, volatility, law } = this.model;
    const first = mean.starts[0].map((x, i) => (i === 0 && mean.constant ? this.spread.mean / this.scales[0] : x));
    const [usualVolatility] = volatility.starts;
    const [usualLaw, ...otherLaws] = law.starts;
    return [
      ...volatility.starts.map((start) => [...first, ...start, ...usualLaw]),
      ...otherLaws.map((start) => [...first, ...usualVolatility, ...start]),
    ];
  }

  /** Fits the window from scratch; true if the best of the starts converged. */
  search(): boolean {
    const starts = this.starts();
    this.best.startAt(starts[0]);
    for (const start of starts) this.challenge(start);
    return this.best.converged;
  }

  /** Goes on from the last optimum; true if it converged. */
  refit(): boolean {
    return this.descend(this.best, REFIT_ROUNDING, REFIT);
  }

  /** Climbs from another start, and takes what it reaches if that is better. A converged point beats one that is not. */
  challenge(start: ArrayLike<number>, { smoothFirst = true } = {}): void {
    const { best, rival } = this;
    rival.startAt(start);
    this.descend(rival, smoothFirst ? WIDE_ROUNDING : REFIT_ROUNDING, EXPLORE);
    if (this.kinked && smoothFirst) this.descend(rival, REFIT_ROUNDING, EXPLORE);
    if (best.converged && !(rival.value < best.value + 2 * EXPLORE.tolerance && this.isElsewhere())) return;
    this.descend(rival, REFIT_ROUNDING, SETTLE);
    if (rival.converged === best.converged ? rival.value < best.value : rival.converged) best.adopt(rival);
  }

  /** Takes the optimum to the last digits, and removes nearly all the rounding of kinks. */
  polish(): void {
    for (const rounding of this.kinked ? POLISH_ROUNDINGS : [0]) {
      this.rival.adopt(this.best);
      if (this.descend(this.rival, rounding, this.kinked ? REFIT : POLISH)) this.best.adopt(this.rival);
    }
  }

  /** Whether the rival is more than the best point found again. */
  private isElsewhere(): boolean {
    return this.rival.value < this.best.value || this.rival.x.some((x, i) => Math.abs(x - this.best.x[i]) > 0.02);
  }

  private descend(minimiser: Minimiser, rounding: number, stopping: Stopping): boolean {
    this.rounding = this.kinked ? rounding : 0;
    return minimiser.minimise(stopping);
  }
}
