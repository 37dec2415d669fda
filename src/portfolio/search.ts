import type { Bounds } from "../models/coordinates.js";
import { Minimiser, type Stopping } from "../models/optimiser/minimiser.js";
import type { Objective } from "../models/optimiser/objective.js";

/** What both minimisers offer. */
interface Descent {
  x: Float64Array;
  value: number;
  converged: boolean;
  startAt(start: ArrayLike<number>): this;
  adopt(other: this): void;
  minimise(stopping: Stopping): boolean;
}

/** A covariance model's own coordinates, carried from each window to the next. */
export class Search implements Objective {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  evaluate: Objective["evaluate"] = () => Infinity;
  /** The coordinates to forecast with: the last that converged, or failing that the best found. */
  readonly x: Float64Array;
  failed = true;
  private fitted = false;
  private readonly best: Descent;
  private readonly rival: Descent;

  constructor(
    bounds: Bounds[],
    private readonly stopping: Stopping,
    descent: (objective: Objective) => Descent = (objective) => new Minimiser(objective),
  ) {
    this.lower = Float64Array.from(bounds, ([lower]) => lower);
    this.upper = Float64Array.from(bounds, ([, upper]) => upper);
    this.x = new Float64Array(bounds.length);
    this.best = descent(this);
    this.rival = descent(this);
  }

  /** Goes on from the last optimum, then tries the starts in turn until there is one that is not `doubtful`. */
  fit(
    evaluate: Objective["evaluate"],
    starts: Iterable<number[]>,
    doubtful: (x: Float64Array) => boolean = () => false,
  ): void {
    const { best, rival, stopping } = this;
    this.evaluate = evaluate;
    const settled = (): boolean => best.converged && !doubtful(best.x);
    let hasPoint = !this.failed;
    if (hasPoint) best.minimise(stopping);
    for (const start of hasPoint && settled() ? [] : starts) {
      rival.startAt(start).minimise(stopping);
      if (!hasPoint || (rival.converged === best.converged ? rival.value < best.value : rival.converged))
        best.adopt(rival);
      hasPoint = true;
      if (settled()) break;
    }
    this.failed = !best.converged;
    if (!this.failed || !this.fitted) this.x.set(best.x);
    this.fitted ||= !this.failed;
  }
}
