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

export interface PathOptions {
  /** The day of the forecast, which chooses the draws. */
  day: number;
  /** The law of the shocks, if not the model's own. */
  shocks?: LawKernel;
  /** The least and the largest sd of a simulated day. */
  limits?: [number, number];
}

/** Room for simulated paths. Each method goes on from the state that the model's `filter` left. */
export class Paths {
  /** The law of the return summed over the horizon, by the latest simulation. */
  readonly sums: LawKernel;
  private readonly pointer: Pointer;
  private readonly out = allocate(AheadAt.size);

  constructor(count: number, horizon: number, seed: number) {
    this.pointer = kernels().createPaths(count, horizon, seed);
    this.sums = new LawKernel(kernels().pathsSums(this.pointer));
  }

  /** By the model's formula, if it has one. */
  expect(model: ModelKernel, shocks = model.law): LastDay | undefined {
    return kernels().pathsExpect(this.pointer, model.pointer, shocks.pointer, this.out) ? this.lastDay() : undefined;
  }

  /** Sets `sums`, and gives the last day as the paths have it. */
  simulate(model: ModelKernel, { day, shocks = model.law, limits = [0, Infinity] }: PathOptions): LastDay {
    const [least, most] = limits;
    kernels().pathsSimulate(this.pointer, model.pointer, shocks.pointer, day, least * least, most * most, this.out);
    return this.lastDay();
  }

  private lastDay(): LastDay {
    const at = this.out >>> 3;
    return { mean: heap()[at + AheadAt.mean], variance: heap()[at + AheadAt.variance] };
  }
}
