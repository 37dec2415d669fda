// Simulates positions that are held over several days. Use inside a `scope`.
import { type Columns, copyColumnsIn, even } from "./columns.js";
import type { Pointer } from "./generated.js";
import { advance, allocate, copyIn, copyOut, kernels, scope } from "./memory.js";

/** h′ = ω + (α + γ·[e < 0])·e² + β·h */
export interface Recursion {
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
}

/** Its return is mean + scale·e, and e has the `variance` on the first day. */
export interface Position extends Recursion {
  variance: number;
  mostVariance: number;
  mean: number;
  scale: number;
  weight: number;
}

export interface Draws {
  /** The rows of shocks to draw from, and the factors of which one multiplies each row drawn. */
  from: number;
  to: number;
  radii: ArrayLike<number>;
  stream: number;
  count: number;
  /** Whether each position's part is wanted. */
  keeps: boolean;
}

export interface HeldReturns {
  held: Float64Array;
  /** On the same paths, the sum of the days' returns with the weights restored daily. */
  summed: Float64Array;
  lastDaySd: number;
  parts?: Columns;
}

const TERMS = ["omega", "alpha", "gamma", "beta", "variance", "mostVariance", "mean", "scale", "weight"] as const;

export class HeldPaths {
  private readonly pointer: Pointer;

  /** `rows` is the most that a table of shocks will have. */
  constructor(assets: number, rows: number, horizon: number, compounds: boolean, seed: number) {
    this.pointer = kernels().createHeldPaths(assets, rows, horizon, Number(compounds), seed);
  }

  setShocks(columns: Columns): void {
    const rows = columns[0].length;
    scope(() => kernels().heldSetShocks(this.pointer, copyColumnsIn(columns), even(rows), rows));
  }

  simulate(positions: Position[], { from, to, radii, stream, count, keeps }: Draws): HeldReturns {
    return scope(() => {
      const terms = copyIn(positions.flatMap((position) => TERMS.map((term) => position[term])));
      const [held, summed, parts] = [allocate(count), allocate(count), allocate(keeps ? count * positions.length : 0)];
      const draws = [from, to, copyIn(radii), radii.length, stream, count] as const;
      const square = kernels().heldSimulate(this.pointer, terms, ...draws, held, summed, Number(keeps), parts);
      return {
        held: copyOut(held, count),
        summed: copyOut(summed, count),
        lastDaySd: Math.sqrt(square),
        ...(keeps && { parts: positions.map((_, i) => copyOut(advance(parts, i * count), count)) }),
      };
    });
  }
}
