import type { Spread } from "../wasm/model.js";

// After a month without trades, or a 40-sigma day, a recursion can forecast a variance of nearly 0 or of 10⁹. A day's sd
// is kept above this share of the window's mean absolute deviation, and below this multiple of its largest.
export const LEAST_SD = 0.1;
export const MOST_SD = 3;

export function plausibleSd(sd: number, { meanSize, largest }: Pick<Spread, "meanSize" | "largest">): number {
  return sd < MOST_SD * largest ? Math.max(sd, LEAST_SD * meanSize) : MOST_SD * largest;
}
