// The asymmetric Laplace EWMA on a window of residuals; see assembly/quantile/laplace-ewma.ts. Use inside a `scope`.
import type { Pointer } from "./generated.js";
import { advance, allocate, copyOut, kernels, read } from "./memory.js";
import type { Residuals } from "./residuals.js";

export class LaplaceEwmaKernel {
  private readonly work: Pointer;
  private readonly path: Pointer;
  private readonly gradient = allocate(2);

  constructor(private readonly residuals: Residuals) {
    this.work = kernels().createLaplaceEwma(residuals.capacity);
    this.path = allocate(residuals.capacity + 1);
  }

  /** Minus the log-likelihood of the residuals over their mean size, with its derivatives by λ and p. */
  evaluate(lambda: number, p: number, gradient: Float64Array): number {
    const { pointer, count, spread } = this.residuals;
    const { work, path } = this;
    const value = kernels().laplaceEwmaEvaluate(work, pointer, count, spread.meanSize, lambda, p, path, this.gradient);
    read(this.gradient, gradient);
    return value;
  }

  /** σ/k at the last evaluation, from the window's day `first` to the day after it. */
  scales(first: number): Float64Array {
    const { count, spread } = this.residuals;
    return copyOut(advance(this.path, first), count + 1 - first).map((scale) => scale * spread.meanSize);
  }
}
