/** Estimates carried from each window to the next, through windows on which the fit fails. */
export class CarriedEstimates {
  /** The coordinates to forecast with: the last that converged, or failing that the best found. */
  readonly x: Float64Array;
  /** Whether the latest fit failed, so that there is no optimum to go on from. */
  failed = true;
  /** Whether any fit has converged. */
  fitted = false;

  constructor(start: ArrayLike<number>) {
    this.x = Float64Array.from(start);
  }

  /** Notes how a fit ended. True if its coordinates were taken. */
  update({ x, value }: { x: Float64Array; value: number }, converged: boolean): boolean {
    const taken = converged || (!this.fitted && value < Infinity);
    if (taken) this.x.set(x);
    this.failed = !converged;
    this.fitted ||= converged;
    return taken;
  }
}
