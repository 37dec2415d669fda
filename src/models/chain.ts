import { Estimator, type SavedEstimator } from "./estimator.js";
import type { Model } from "./model.js";
import { CarriedEstimates } from "./optimiser/carried.js";
import type { ModelData } from "../wasm/model.js";

/** Days between looks from another start, so that a chain cannot stay on a poor local optimum. */
const LOOK_EVERY = 20;
/** All starts look when an outlier enters or leaves: the refit gains, or the maximum jumps by, this much log-likelihood. */
const UPSET_GAIN = 2;
const UPSET_JUMP = 7;
/** The coordinates' units are taken anew once the window's sd has changed by this factor. */
const DRIFT = 4;

export interface SavedChain {
  estimator: SavedEstimator;
  estimates: Pick<CarriedEstimates, "x" | "failed" | "fitted">;
  counts: [lastLook: number, looks: number, observations: number];
}

/** One model's estimates, carried from each window to the next. Use inside a `scope`. */
export class Chain {
  readonly estimator: Estimator;
  readonly estimates: CarriedEstimates;
  /** Whether a fit that goes on from the last also tries other starts. */
  looksAround = true;
  private lastLook = 0;
  private looks = 0;
  private observations = 0;

  /** `fallbackScale` is a typical size of returns, for a window in which they do not vary. */
  constructor(model: Model, data: ModelData, capacity: number, fallbackScale: number) {
    this.estimator = new Estimator(model, data, capacity);
    this.estimator.setScales([fallbackScale, 1]);
    this.estimates = new CarriedEstimates(this.estimator.starts()[0]);
  }

  /** Moves to the days start … end − 1, and fits them if `refit`. */
  advance(start: number, end: number, refit: boolean): void {
    const { estimator, estimates } = this;
    estimator.moveTo(start, end, refit);
    if (!refit) return;
    const scales = estimator.scales;
    const drift = estimator.spread.sd / scales[0];
    const warm = !estimates.failed && drift < DRIFT && drift > 1 / DRIFT;
    const converged = estimator.varies && ((warm && this.continueFit(end, end - start)) || this.fitAfresh(end));
    if (!estimates.update(estimator.best, converged)) estimator.setScales(scales);
    this.observations = end - start;
  }

  save(): SavedChain {
    const { x, failed, fitted } = this.estimates;
    return {
      estimator: this.estimator.save(),
      estimates: { x: x.slice(), failed, fitted },
      counts: [this.lastLook, this.looks, this.observations],
    };
  }

  /** The next `advance` must refit. */
  restore({ estimator, estimates: { x, ...verdicts }, counts }: SavedChain): void {
    this.estimator.restore(estimator);
    Object.assign(this.estimates, verdicts).x.set(x);
    [this.lastLook, this.looks, this.observations] = counts;
  }

  private continueFit(day: number, observations: number): boolean {
    const { estimator } = this;
    const { best } = estimator;
    const expected = (best.value * observations) / this.observations;
    if (!estimator.refit()) return false;
    if (!this.looksAround) return true;
    const jump = estimator.model.volatility.outlierJump ?? UPSET_JUMP;
    const upset = best.improvement > UPSET_GAIN || Math.abs(best.value - expected) > jump;
    if (upset || day - this.lastLook >= LOOK_EVERY) {
      const starts = estimator.starts();
      estimator.lookAround(upset ? starts : [starts[++this.looks % starts.length]]);
      this.lastLook = day;
    }
    return true;
  }

  private fitAfresh(day: number): boolean {
    const { estimator } = this;
    estimator.setScales();
    this.lastLook = day;
    estimator.search();
    if (this.estimates.fitted) estimator.challenge(this.estimates.x, { smoothFirst: false });
    return estimator.best.converged;
  }
}
