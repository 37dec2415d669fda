import type { Bounds } from "../models/coordinates.js";
import { Minimiser, type Stopping } from "../models/optimiser/minimiser.js";
import type { Objective } from "../models/optimiser/objective.js";

/** A covariance model's own coordinates, carried from each window to the next with their curvature. */
export class Search implements Objective {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  evaluate: Objective["evaluate"] = () => Infinity;
  /** The coordinates to forecast with: the last that converged, or failing that the best found. */
  readonly x: Float64Array;
  failed = true;
  private fitted = false;
  private readonly best: Minimiser;
  private readonly rival: Minimiser;

  constructor(
    bounds: Bounds[],
    private readonly stopping: Stopping,
  ) {
    this.lower = Float64Array.from(bounds, ([lower]) => lower);
    this.upper = Float64Array.from(bounds, ([, upper]) => upper);
    this.x = new Float64Array(bounds.length);
    this.best = new Minimiser(this);
    this.rival = new Minimiser(this);
  }

  /** Goes on from the last optimum, then tries the starts in turn until there is one that is not `doubtful`. */
  fit(evaluate: Objective["evaluate"], starts: number[][], doubtful: (x: Float64Array) => boolean = () => false): void {
    const { best, rival, stopping } = this;
    this.evaluate = evaluate;
    if (this.failed) best.startAt(starts[0]);
    else best.minimise(stopping);
    for (const start of starts) {
      if (best.converged && !doubtful(best.x)) break;
      rival.startAt(start).minimise(stopping);
      if (rival.converged === best.converged ? rival.value < best.value : rival.converged) best.adopt(rival);
    }
    this.failed = !best.converged;
    if (!this.failed || !this.fitted) this.x.set(best.x);
    this.fitted ||= !this.failed;
  }
}
