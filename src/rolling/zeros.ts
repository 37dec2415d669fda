// Returns of exactly zero mislead a likelihood in two ways, so a rolling fit does not see them as they are.
//
// In a long run, as while trading is halted, the variance collapses, and the day of reopening then bends every parameter.
// Those days are left out. Where many are scattered, as for an illiquid asset, a law that can make a sharp peak does so to
// fit them, and its tails come out far too mild. Those are spread over the middle of the distribution.
import { mean } from "../common/statistics.js";
import type { Spread } from "../wasm/model.js";

/** The zeros of a run are left out from the next one on. */
export const LONGEST_RUN = 4;
/** A zero is spread if more than this share of the latest days are zeros. */
const MOST_ZEROS = 0.1;
const DAYS = 250;
/** The zeros go evenly within ± this multiple of the recent mean move, which is about the median move. */
const WIDTH = 0.75;
const DECAY = 0.94;
/** Multiples of it, modulo 1, fill an interval more evenly than random draws. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface ZeroRule {
  leaveOut: boolean;
  spread: boolean;
  /** In place of the usual width. */
  width?: number;
}

/** The mean size of the recent moves, after one more day. A zero is no move. */
export function recentSize(size: number, value: number): number {
  if (value === 0) return size;
  return size > 0 ? DECAY * size + (1 - DECAY) * Math.abs(value) : Math.abs(value);
}

/** The days that a fit sees. What becomes of a day depends on no later day, except within the first `known`. */
export class FittedDays {
  readonly returns: Float64Array;
  /** By given day: how many days before it are kept. By kept day: how many before it are spread. */
  private readonly keptBefore: Int32Array;
  private readonly spreadBefore: Int32Array;

  constructor(given: Float64Array, known: number, { leaveOut, spread, width = WIDTH }: ZeroRule) {
    this.keptBefore = new Int32Array(given.length + 1);
    for (let t = 0, run = 0; t < given.length; t++) {
      run = given[t] === 0 ? run + 1 : 0;
      this.keptBefore[t + 1] = this.keptBefore[t] + (leaveOut && run > LONGEST_RUN ? 0 : 1);
    }
    this.returns = this.kept(given);
    this.spreadBefore = new Int32Array(this.returns.length + 1);
    if (spread) this.spreadZeros(Math.min(this.keptBefore[known], DAYS), width);
  }

  /** A copy of a column without the days left out. */
  kept(values: Float64Array): Float64Array {
    const { keptBefore } = this;
    const kept = new Float64Array(keptBefore[values.length]);
    for (let t = 0; t < values.length; t++) if (keptBefore[t + 1] > keptBefore[t]) kept[keptBefore[t]] = values[t];
    return kept;
  }

  /** Where the given days first … last − 1 lie among the kept ones: at least one day, if need be an earlier one. */
  window(first: number, last: number): { start: number; end: number; isAdjusted: boolean } {
    const end = this.keptBefore[last];
    const start = Math.min(this.keptBefore[first], end - 1);
    return { start, end, isAdjusted: end - start < last - first || this.spreadBefore[end] > this.spreadBefore[start] };
  }

  private spreadZeros(opening: number, width: number): void {
    const { returns, spreadBefore } = this;
    const given = returns.slice();
    const moves = given.subarray(0, opening).filter((value) => value !== 0);
    let zeros = opening - moves.length;
    let size = mean(moves.map(Math.abs)) || 0;
    for (let t = 0, count = 0; t < given.length; t++) {
      if (t >= opening && given[t] === 0) zeros++;
      if (t >= DAYS && given[t - DAYS] === 0) zeros--;
      const isHeap = zeros > Math.max(MOST_ZEROS * Math.min(Math.max(t + 1, opening), DAYS), LONGEST_RUN);
      size = recentSize(size, given[t]);
      if (given[t] === 0 && isHeap) returns[t] = width * size * (2 * ((++count * GOLDEN) % 1) - 1);
      spreadBefore[t + 1] = count;
    }
  }
}

/** The sd to forecast with where too few days are left for a fit: the last one known, or that of those days if it is larger. */
export function sdOfFew({ mean, sd }: Spread, known: number): number {
  return Math.max(Math.sqrt(mean ** 2 + sd ** 2), known);
}
