import type { Spread } from "../wasm/model.js";

// After a spell of tiny returns, or a 40-sigma day, a recursion can forecast a variance of nearly 0 or of 10⁹. A day's sd
// is kept above this share of the window's mean absolute deviation, and below this multiple of its largest.
export const LEAST_SD = 0.2;
const MOST_SD = 3;

type Sizes = Pick<Spread, "meanSize" | "largest">;

export function sdLimits({ meanSize, largest }: Sizes): [number, number] {
  return [LEAST_SD * meanSize, MOST_SD * largest];
}

export function plausibleSd(sd: number, sizes: Sizes): number {
  const [least, most] = sdLimits(sizes);
  return sd < most ? Math.max(sd, least) : most;
}
