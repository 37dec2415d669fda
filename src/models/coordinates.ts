// The optimiser works on coordinates that have no unit and lie in a box. A kernel turns them into parameters.

/** What a mean, a volatility model and a law each say about their own coordinates. */
export interface Part {
  name: string;
  /** As reported, in the kernel's order. */
  parameters: string[];
  bounds: Bounds[];
  /** The first is the usual one. */
  starts: number[][];
  /** The special cases of this part, each with the map from its coordinates to the same point in these. */
  nests?: Record<string, (x: number[]) => number[]>;
  /** Whether it is dear to search. A model's special cases then start from the model's own estimate of it. */
  dear?: boolean;
  /** Whether the likelihood has kinks in the mean's parameters. */
  kinked?: boolean;
}

export type Bounds = [lower: number, upper: number];

export const SHARE: Bounds = [0, 1];

/** Shares with a sum of at most 1, from coordinates that each take a part of what is left. */
export function sharesOf(stick: number[]): number[] {
  let left = 1;
  return stick.map((part) => {
    const share = left * part;
    left -= share;
    return share;
  });
}

/** The inverse of `sharesOf`. */
export function stickOf(shares: number[]): number[] {
  let left = 1;
  return shares.map((share) => {
    const part = left > 0 ? share / left : 0;
    left -= share;
    return part;
  });
}

/** Turns a gradient by the shares of a broken stick into that by its coordinates. */
export function throughStick(stick: ArrayLike<number>, gradient: Float64Array): void {
  const lefts = [1];
  for (let i = 1; i < stick.length; i++) lefts.push(lefts[i - 1] * (1 - stick[i - 1]));
  for (let i = stick.length - 1, byLeft = 0; i >= 0; i--) {
    const byShare = gradient[i];
    gradient[i] = lefts[i] * (byShare - byLeft);
    byLeft = stick[i] * byShare + (1 - stick[i]) * byLeft;
  }
}
