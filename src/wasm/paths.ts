// Forecasts beyond one day. Use inside a `scope`.
import { AheadAt, type Pointer } from "./generated.js";
import { LawKernel } from "./law.js";
import { allocate, heap, kernels } from "./memory.js";
import type { ModelKernel } from "./model.js";

/** The return on the horizon's last day. */
export interface LastDay {
  mean: number;
  variance: number;
}

/** Room for simulated paths. */
export class Paths {
  /** The law of the return summed over the horizon, by the latest simulation. */
  readonly sums: LawKernel;
  private readonly pointer: Pointer;
  private readonly out = allocate(AheadAt.size);

  constructor(count: number, horizon: number, seed: number) {
    this.pointer = kernels().createPaths(count, horizon, seed);
    this.sums = new LawKernel(kernels().pathsSums(this.pointer));
  }

  /** Starts a forecast from the model's `filter`, and gives the last day if the model has a formula for it. */
  begin(model: ModelKernel, shocks = model.law): LastDay | undefined {
    return kernels().pathsBegin(this.pointer, model.pointer, shocks.pointer, this.out) ? this.lastDay() : undefined;
  }

  /** After `begin`: sets `sums`, and gives the last day as the paths have it. `day` chooses the draws. */
  simulate(model: ModelKernel, day: number, [leastSd, mostSd] = [0, Infinity]): LastDay {
    kernels().pathsSimulate(this.pointer, model.pointer, day, leastSd * leastSd, mostSd * mostSd, this.out);
    return this.lastDay();
  }

  private lastDay(): LastDay {
    const at = this.out >>> 3;
    return { mean: heap()[at + AheadAt.mean], variance: heap()[at + AheadAt.variance] };
  }
}
