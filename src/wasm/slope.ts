// The asymmetric slope on a window of residuals; see assembly/quantile/slope.ts. Use inside a `scope`.
import type { Pointer } from "./generated.js";
import { allocate, copyOut, heap, kernels, write } from "./memory.js";
import type { Residuals } from "./residuals.js";

export interface SlopeFit {
  /** NaN if the least loss was not reached. */
  loss: number;
  byPersistence: number;
  /** β₀, β₁ and β₂, over 1 − β₃. */
  coefficients: number[];
}

/** The larger of a fixed depth and a multiple of the recent mean size. */
export interface Depth {
  fixed: number;
  ofRecent: number;
}

/** All its figures are in units of the `size` last loaded. */
export class SlopeKernel {
  private readonly calls = kernels();
  private readonly slope: Pointer;
  private readonly pathPointer: Pointer;
  private readonly exceedances: Pointer;
  private readonly figures = allocate(4);
  private start = 0;

  constructor(
    private readonly residuals: Residuals,
    loss: "quantile" | "expectile",
  ) {
    this.slope = this.calls.createSlope(Number(loss === "expectile"), residuals.capacity);
    this.pathPointer = allocate(residuals.capacity + 1);
    this.exceedances = allocate(residuals.capacity);
  }

  /** Takes in the current window. The news is a residual plus `offset`; the path starts at a `level`-quantile. */
  load(size: number, offset: number, level: number): void {
    const { pointer, count, start } = this.residuals;
    this.calls.slopeLoad(this.slope, pointer, count, start - this.start, size, offset, level);
    this.start = start;
  }

  minimise(persistence: number, level: number): SlopeFit {
    const loss = this.calls.slopeMinimise(this.slope, persistence, level, this.figures);
    return { loss, byPersistence: this.figure(3), coefficients: [this.figure(0), this.figure(1), this.figure(2)] };
  }

  /** The rank-th lowest y − Q of the last `minimise`, counting from 1, and the next. */
  errorsAt(rank: number): [number, number] {
    this.calls.slopeErrorsAt(this.slope, rank, this.figures);
    return [this.figure(0), this.figure(1)];
  }

  setPath(coefficients: number[], persistence: number): void {
    write(this.figures, coefficients);
    this.calls.slopePath(this.slope, this.figures, persistence, this.pathPointer);
  }

  /** Keeps the path's depth from `least` to `most`, and below `utmost`. True if `next` moved. */
  limitPath(least: Depth, most: Depth, utmost: number): boolean {
    const { slope, pathPointer } = this;
    return Boolean(
      this.calls.slopeLimit(slope, pathPointer, least.fixed, least.ofRecent, most.fixed, most.ofRecent, utmost),
    );
  }

  get path(): Float64Array {
    return copyOut(this.pathPointer, this.residuals.count);
  }

  /** The path on the day after the window. */
  get next(): number {
    return heap()[this.pathPointer / 8 + this.residuals.count];
  }

  /** The positive y/Q − 1. */
  gatherExceedances(): Float64Array {
    const count = this.calls.slopeExceedances(this.slope, this.pathPointer, this.exceedances);
    return copyOut(this.exceedances, count);
  }

  private figure(index: number): number {
    return heap()[(this.figures >>> 3) + index];
  }
}
