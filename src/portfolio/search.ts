import type { Bounds } from "../models/coordinates.js";
import { CarriedEstimates } from "../models/optimiser/carried.js";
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
export class Search extends CarriedEstimates implements Objective {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  evaluate: Objective["evaluate"] = () => Infinity;
  private readonly best: Descent;
  private readonly rival: Descent;

  constructor(
    bounds: Bounds[],
    private readonly stopping: Stopping,
    descent: (objective: Objective) => Descent = (objective) => new Minimiser(objective),
  ) {
    super(bounds.map(() => 0));
    this.lower = Float64Array.from(bounds, ([lower]) => lower);
    this.upper = Float64Array.from(bounds, ([, upper]) => upper);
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
    this.update(best, best.converged);
  }
}
