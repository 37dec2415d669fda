import type { Spread } from "../wasm/model.js";
import type { PathLimits } from "../wasm/paths.js";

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

// A persistent recursion lets a few paths run at many times any known volatility for months, and they would make the ES
// of a year. So a path's sd may not stay above the larger of these multiples of the window's sd and of the next day's.
const LASTING = { window: 6, next: 3 };

export function pathLimits(spread: Spread, nextVariance: number): PathLimits {
  const [least, most] = sdLimits(spread);
  const lasting = Math.max(LASTING.window * spread.sd, LASTING.next * Math.sqrt(nextVariance));
  return { least, most, lasting: Math.min(lasting, most) };
}
