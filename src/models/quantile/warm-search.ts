import type { Residuals } from "../../wasm/residuals.js";
import { CarriedEstimates } from "../optimiser/carried.js";
import { Minimiser, type Stopping } from "../optimiser/minimiser.js";
import type { Objective } from "../optimiser/objective.js";
import { endsWithOutlier } from "./tail-model.js";

const LOOK_EVERY = 10;

/** Goes on from yesterday's optimum, and looks from all its starts now and then, after an outlier, and on failure. */
export class WarmSearch extends CarriedEstimates {
  private readonly best: Minimiser;
  private readonly rival: Minimiser;
  private lastLook = -Infinity;

  constructor(
    private readonly residuals: Residuals,
    objective: Objective,
    private readonly starts: number[][],
    private readonly stopping: Stopping,
  ) {
    super(starts[0]);
    this.best = new Minimiser(objective).startAt(this.x);
    this.rival = new Minimiser(objective);
  }

  /** True if it converged. */
  fit(): boolean {
    const { best, rival, residuals, stopping } = this;
    const day = residuals.start + residuals.count;
    if (!best.minimise(stopping) || day - this.lastLook >= LOOK_EVERY || endsWithOutlier(residuals)) {
      for (const start of this.starts) {
        const converged = rival.startAt(start).minimise(stopping);
        if (converged && (!best.converged || rival.value < best.value - 1e-6)) best.adopt(rival);
      }
      this.lastLook = day;
    }
    this.update(best, best.converged);
    return best.converged;
  }
}
