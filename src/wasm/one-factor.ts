// The one-factor GAS on a window of residuals; see assembly/quantile/one-factor.ts. Use inside a `scope`.
import type { Pointer } from "./generated.js";
import { advance, allocate, copyOut, kernels, read, write } from "./memory.js";
import type { Residuals } from "./residuals.js";

export class OneFactorKernel {
  private readonly vars: Pointer;
  private readonly x = allocate(4);
  private readonly gradient = allocate(4);

  constructor(
    private readonly residuals: Residuals,
    private readonly alpha: number,
  ) {
    this.vars = allocate(residuals.capacity + 1);
  }

  /** Of the residuals over their mean size. */
  loss(x: Float64Array, width: number, gradient: Float64Array): number {
    const { pointer, count, spread } = this.residuals;
    write(this.x, x);
    const loss = kernels().oneFactorLoss(
      pointer,
      count,
      spread.meanSize,
      this.alpha,
      this.x,
      width,
      this.vars,
      this.gradient,
    );
    read(this.gradient, gradient);
    return loss;
  }

  /** The VaR at the last evaluation, from the window's day `first` to the day after it. */
  path(first: number): Float64Array {
    return copyOut(advance(this.vars, first), this.residuals.count + 1 - first);
  }
}
