// Where many returns are exactly zero, as for an illiquid asset, a law that can make a sharp peak does so to fit them, and
// its tails come out far too mild. Such zeros are spread over the middle of the distribution before a fit sees them,
// which leaves the tails where they are.

/** A zero is spread if more than this share of the latest days are zeros. */
const MOST_ZEROS = 0.15;
const DAYS = 250;
/** The zeros go evenly within ± this multiple of the recent mean move, which is about the median move. */
const WIDTH = 0.75;
const DECAY = 0.94;
/** With moves on fewer days than this share, the width shrinks in step, so that the spread does not become the tail. */
const FEW_MOVES = 0.1;
/** Multiples of it, modulo 1, fill an interval more evenly than random draws. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Fitted {
  returns: Float64Array;
  /** Whether any of the days start … end − 1 was changed. */
  hasSpread(start: number, end: number): boolean;
  /** Whether they vary only by that change, so that there is nothing to fit. */
  isOnlySpread(start: number, end: number): boolean;
}

export function asGiven(returns: Float64Array): Fitted {
  return { returns, hasSpread: () => false, isOnlySpread: () => false };
}

/** A day's value depends on no later day, except within the first `known`. */
export function spreadZeros(given: Float64Array, known: number): Fitted {
  const opening = given.subarray(0, Math.min(known, DAYS));
  const moves = opening.filter((value) => value !== 0);
  let zeros = opening.length - moves.length;
  let size = moves.reduce((total, move) => total + Math.abs(move), 0) / Math.max(moves.length, 1);
  const returns = given.slice();
  const spreadBefore = new Int32Array(given.length + 1);
  for (let t = 0, count = 0; t < given.length; t++) {
    if (t >= opening.length && given[t] === 0) zeros++;
    if (t >= DAYS && given[t - DAYS] === 0) zeros--;
    const days = Math.min(Math.max(t + 1, opening.length), DAYS);
    const width = WIDTH * size * Math.min((1 - zeros / days) / FEW_MOVES, 1);
    if (given[t] !== 0) size = size > 0 ? DECAY * size + (1 - DECAY) * Math.abs(given[t]) : Math.abs(given[t]);
    else if (width > 0 && zeros > MOST_ZEROS * days) returns[t] = width * (2 * ((++count * GOLDEN) % 1) - 1);
    spreadBefore[t + 1] = count;
  }
  const hasSpread = (start: number, end: number): boolean => spreadBefore[end] > spreadBefore[start];
  const isOnlySpread = (start: number, end: number): boolean =>
    hasSpread(start, end) && given.subarray(start, end).every((value) => value === 0);
  return { returns, hasSpread, isOnlySpread };
}
