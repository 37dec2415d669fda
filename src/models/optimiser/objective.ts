export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A smooth function to minimise over a box. Its coordinates should be of order 1. */
export interface Objective extends Box {
  /** The value at x, with its gradient written to `gradient`. Anything but a finite value rules x out. */
  evaluate(x: Float64Array, gradient: Float64Array): number;
}

/** Whether coordinate i sits on a bound that the gradient presses it against. */
export function isHeld({ lower, upper }: Box, x: Float64Array, gradient: Float64Array, i: number): boolean {
  return (x[i] <= lower[i] && gradient[i] >= 0) || (x[i] >= upper[i] && gradient[i] <= 0);
}
