// Forecasts beyond one day. Use inside a `scope`.
import { AheadAt, type Pointer } from "./generated.js";
import { LawKernel } from "./law.js";
import { allocate, copyIn, copyOut, heap, kernels } from "./memory.js";
import type { ModelKernel } from "./model.js";

/** The return on the horizon's last day. */
export interface LastDay {
  mean: number;
  variance: number;
}

/** Of a simulated day's sd. After the first month `lasting` takes the place of `most`. */
export interface PathLimits {
  least: number;
  most: number;
  lasting: number;
}

const NO_LIMITS: PathLimits = { least: 0, most: Infinity, lasting: Infinity };

/** Room for simulated paths. */
export class Paths {
  /** The law of the return summed over the horizon, by the latest simulation. */
  readonly sums: LawKernel;
  private readonly pointer: Pointer;
  private readonly out = allocate(AheadAt.size);

  constructor(
    count: number,
    private readonly horizon: number,
    seed: number,
  ) {
    this.pointer = kernels().createPaths(count, horizon, seed);
    this.sums = new LawKernel(kernels().pathsSums(this.pointer));
  }

  /** Starts a forecast from the model's `filter`, and gives the last day if the model has a formula for it. */
  begin(model: ModelKernel, shocks = model.law): LastDay | undefined {
    return kernels().pathsBegin(this.pointer, model.pointer, shocks.pointer, this.out) ? this.lastDay() : undefined;
  }

  /** After `begin`: sets `sums`, and gives the last day as the paths have it. `day` chooses the draws. */
  simulate(model: ModelKernel, day: number, { least, most, lasting } = NO_LIMITS): LastDay {
    kernels().pathsSimulate(this.pointer, model.pointer, day, least * least, most * most, lasting * lasting, this.out);
    return this.lastDay();
  }

  /** After `begin`: each day's expected return and h. Where there is no formula, they are those of the paths. */
  everyDay(model: ModelKernel, [leastSd, mostSd]: [number, number]): { mean: Float64Array; variance: Float64Array } {
    const { horizon } = this;
    const [mean, variance] = [allocate(horizon), allocate(horizon)];
    kernels().pathsEveryDay(this.pointer, model.pointer, leastSd * leastSd, mostSd * mostSd, mean, variance);
    return { mean: copyOut(mean, horizon), variance: copyOut(variance, horizon) };
  }

  private lastDay(): LastDay {
    const at = this.out >>> 3;
    return { mean: heap()[at + AheadAt.mean], variance: heap()[at + AheadAt.variance] };
  }
}

/** After the model's `filter`: independent paths of equal weight, one after another. */
export function plainPaths(
  model: ModelKernel,
  shocks: LawKernel,
  { paths, days, seed }: { paths: number; days: number; seed: number },
): { returns: Float64Array; variances: Float64Array } {
  const [returns, variances] = [allocate(paths * days), allocate(paths * days)];
  kernels().modelSimulate(model.pointer, shocks.pointer, paths, days, seed, returns, variances);
  return { returns: copyOut(returns, paths * days), variances: copyOut(variances, paths * days) };
}

/** After the `filter` of a model that reads no measure: the variance that would follow each residual of the next day. */
export function variancesAfter(model: ModelKernel, residuals: number[]): Float64Array {
  const values = copyIn(residuals);
  kernels().modelNewsImpact(model.pointer, values, residuals.length);
  return copyOut(values, residuals.length);
}
