// A moving window of returns, less their fitted mean. Use inside a `scope`.
import type { Pointer } from "./generated.js";
import { advance, allocate, copyIn, copyOut, heap, kernels } from "./memory.js";
import type { Spread } from "./model.js";

export interface MeanForm {
  constant: boolean;
  lag?: "ar1" | "ma1";
}

export class Residuals {
  readonly pointer: Pointer;
  /** The index of the window's first return, and how many it has. */
  start = 0;
  count = 0;
  mu = 0;
  lag = 0;
  /** The expected return of the day after the window. */
  nextMean = 0;
  spread: Spread = { mean: 0, sd: 0, meanSize: 0, largest: 0 };
  private readonly source: Pointer;
  private readonly scratch: Pointer;

  constructor(
    private readonly returns: Float64Array,
    readonly form: MeanForm,
    readonly capacity: number,
  ) {
    this.source = copyIn(returns);
    this.pointer = allocate(capacity);
    this.scratch = allocate(capacity + 4);
  }

  /** Covers the returns start … end − 1. The mean keeps its parameters unless `refit`. */
  moveTo(start: number, end: number, refit: boolean): void {
    const { pointer, scratch, form } = this;
    const calls = kernels();
    const window = advance(this.source, start);
    const count = end - start;
    const movingAverage = Number(form.lag === "ma1");
    [this.start, this.count] = [start, count];
    if (refit && form.constant) this.mu = calls.meanOfWindow(window, count);
    if (refit && form.lag) this.lag = calls.fitMeanLag(window, count, this.mu, movingAverage, pointer, scratch);
    calls.filterMean(window, count, this.mu, this.lag, movingAverage, pointer);
    calls.measureSpread(pointer, count, scratch);
    const [mean, sd, meanSize, largest] = copyOut(scratch, 4);
    this.spread = { mean, sd, meanSize, largest };
    const last = movingAverage ? heap()[pointer / 8 + count - 1] : this.returns[end - 1] - this.mu;
    this.nextMean = this.mu + this.lag * last;
  }

  /** How many returns there are, in the window or not. */
  get length(): number {
    return this.returns.length;
  }

  /** Whether the returns differ by more than rounding. */
  get varies(): boolean {
    return this.spread.sd > 1e-12 * (Math.abs(this.mu) + Math.abs(this.spread.mean));
  }

  /** A copy of the latest residuals. */
  last(days: number): Float64Array {
    return copyOut(advance(this.pointer, this.count - days), days);
  }

  /** The window's returns themselves. */
  get window(): Float64Array {
    return this.returns.subarray(this.start, this.start + this.count);
  }
}
