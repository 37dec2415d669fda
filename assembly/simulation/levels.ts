// A simulated shock takes one of a few hundred levels, evenly spaced in its normal score g = Φ⁻¹(F(z)). So the draws are
// the same for every law, and a law enters only through its quantile at each level.
import { F64s, I32s } from "../memory";
import { affine, sum } from "../math/vector";

/** The levels cover scores within this of 0, which leaves out a chance of 2 × 10⁻⁹ a day. */
export const REACH = 6;
export const LEVELS_PER_SD = 64;
export const LEVELS = 2 * REACH * LEVELS_PER_SD;

const GUIDES = 4096;

@inline export function scoreOf(level: i32): f64 {
  return (level + 0.5) / LEVELS_PER_SD - REACH;
}

/** The chances of the levels for a normal score with this mean and variance. */
export function normalChances(mean: f64, variance: f64): F64s {
  const chances = F64s.zeros(LEVELS);
  for (let level = 0; level < LEVELS; level++) {
    const gap = scoreOf(level) - mean;
    chances[level] = Math.exp((-0.5 * gap * gap) / variance);
  }
  affine(chances, 1 / sum(chances, LEVELS), chances, 0, LEVELS);
  return chances;
}

/** A law on the levels, to draw from by inversion. */
@final
export class LevelLaw {
  /** The chance of a lower level. */
  below: F64s = F64s.zeros(LEVELS + 1);
  /** Where the search for each slice of (0, 1) starts (Chen and Asau 1974). */
  private guides: I32s = I32s.zeros(GUIDES);

  constructor(public chances: F64s) {
    const below = this.below;
    for (let level = 1; level < LEVELS; level++) below[level] = below[level - 1] + chances[level - 1];
    below[LEVELS] = Infinity;
    for (let slice = 0, level = 0; slice < GUIDES; slice++) {
      while (below[level + 1] * GUIDES <= slice) level++;
      this.guides[slice] = level;
    }
  }

  @inline levelAt(u: f64): i32 {
    const below = this.below;
    let level = this.guides[<i32>(u * GUIDES)];
    level += <i32>(below[level + 1] <= u);
    while (below[level + 1] <= u) level++;
    return level;
  }
}

// A draw is one word: its level, and above that its rank in (0, 1), which is finer than a level in the law's middle.
const LEVEL_BITS = 10;
const RANK_BITS = 32 - LEVEL_BITS;

@inline export function packDraw(level: i32, rank: f64): i32 {
  return (min(<i32>(rank * <f64>(<i32>1 << RANK_BITS)), (<i32>1 << RANK_BITS) - 1) << LEVEL_BITS) | level;
}

@inline export function levelOf(draw: i32): i32 {
  return draw & ((1 << LEVEL_BITS) - 1);
}

/** The draw's place among `count` ordered values. */
@inline export function placeOf(draw: i32, count: i32): i32 {
  return <i32>((<u64>(<u32>draw >> LEVEL_BITS) * <u64>count) >> RANK_BITS);
}
