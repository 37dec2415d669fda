import { exp } from "../wasm/elementary.js";

/** The sum of each run of `length` values; NaN for a run with a value that is not finite. */
export function windowSums(values: Float64Array, length: number): Float64Array {
  const sums = new Float64Array(values.length - length + 1);
  // A run is the end of one block and the start of the next. Nothing is subtracted, so a huge value leaves no trace.
  for (let first = 0; first < sums.length; first += length) {
    for (let t = first + length - 1, total = 0; t >= first; t--) {
      total += values[t];
      if (t < sums.length) sums[t] = total;
    }
    for (let t = first + 1, total = 0; t < Math.min(first + length, sums.length); t++) {
      sums[t] += total += values[t + length - 1];
    }
  }
  return sums.map((total) => (Number.isFinite(total) ? total : NaN));
}

/** How far each loss lies above the least; ∞ for a NaN, and 0 throughout if all are. */
export function gapsToBest(losses: number[]): number[] {
  const best = Math.min(...losses.filter((loss) => !Number.isNaN(loss)));
  return losses.map((loss) => (best === Infinity ? 0 : Number.isNaN(loss) ? Infinity : loss - best));
}

/** Weights in proportion to exp(−θ·gap). */
export function exponentialWeights(gaps: number[], theta: number): number[] {
  const terms = gaps.map((gap) => (gap === Infinity ? 0 : exp(-theta * gap)));
  const total = terms.reduce((a, b) => a + b);
  return terms.map((term) => term / total);
}
