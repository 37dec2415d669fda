// Block bootstraps of many columns' means at once. A centred column sums to zero, so its prefix sums are periodic, and
// any block, wrapped or not, is the difference of two of them.
import { Random } from "../math/random";
import { add, first, second, splat, sub } from "../math/simd";
import { F64s, I32s } from "../memory";
import { Geometric } from "./geometric";
import { BLOCK_STREAM } from "./streams";

/** Columns are tabulated eight abreast: a day is then one cache line, and a draw's sums stay in registers. */
const TILE = 8;
/** About so many edges of blocks are drawn before the tiles are visited. */
export const RESAMPLE_BATCH = 32768;

/** A table for the prefix sums of `count` columns, aligned to cache lines. */
export function allocatePrefixTable(days: i32, count: i32): F64s {
  const tiles = (count + TILE - 1) / TILE;
  return changetype<F64s>((changetype<usize>(F64s.zeros((tiles * days + 1) * TILE)) + 63) & ~63);
}

/** Enters column `index`, less its mean and over the number of days. */
export function tabulatePrefixSums(column: F64s, days: i32, mean: f64, table: F64s, index: i32): void {
  const target = table.from((index / TILE) * days * TILE + (index % TILE));
  const share = 1 / <f64>days;
  let total = 0.0;
  for (let t = 0; t < days; t++) {
    target[t * TILE] = total * share;
    total += column[t] - mean;
  }
}

/** Blocks wrap around, with geometric lengths (Politis and Romano 1994) if `stationary`, else with a fixed one. */
@final
export class Blocks {
  private readonly random: Random;
  private readonly lengths: Geometric;
  private readonly fixedLength: i32;

  constructor(private readonly days: i32, blockLength: f64, stationary: bool, seed: f64) {
    const random = new Random(seed, BLOCK_STREAM);
    this.random = random;
    this.lengths = new Geometric(random, 1 / blockLength, days);
    this.fixedLength = stationary ? 0 : <i32>Math.round(blockLength);
  }

  /** Appends one draw's blocks, each as the places in a tile of its start and its end; returns the new length. */
  draw(edges: I32s, used: i32): i32 {
    const random = this.random, lengths = this.lengths, fixedLength = this.fixedLength, days = this.days;
    for (let left = days; left > 0; used += 2) {
      const length = min(fixedLength ? fixedLength : lengths.next(), left);
      const start = random.below(days);
      const end = start + length;
      edges[used] = start * TILE;
      edges[used + 1] = select(end - days, end, end >= days) * TILE;
      left -= length;
    }
    return used;
  }
}

export function createBlocks(days: i32, blockLength: f64, stationary: bool, seed: f64): Blocks {
  return new Blocks(days, blockLength, stationary, seed);
}

/**
 * Fills `batch` with up to `most` draws, and returns how many. Each is the place where it ends, then its edges. A 0
 * follows the last. It needs room for RESAMPLE_BATCH + 2·days + 2 entries.
 */
export function drawBatch(blocks: Blocks, most: i32, batch: I32s): i32 {
  let count = 0, at = 0;
  for (; at < RESAMPLE_BATCH && count < most; count++) {
    const end = blocks.draw(batch, at + 1);
    batch[at] = end;
    at = end;
  }
  batch[at] = 0;
  return count;
}

/** Writes each resampled mean less the sample's to out[column × stride + draw]; `out` must have room for whole tiles. */
export function resampleMeans(table: F64s, days: i32, count: i32, batch: I32s, stride: i32, out: F64s): void {
  for (let column = 0; column < count; column += TILE) {
    for (let at = 0, draw = 0; batch[at] > 0; at = batch[at], draw++) {
      sumBlocks(table.from(column * days), batch, at + 1, batch[at], out.from(column * stride + draw), stride);
    }
  }
}

function sumBlocks(tile: F64s, edges: I32s, from: i32, to: i32, out: F64s, stride: i32): void {
  let a = splat(0), b = a, c = a, d = a;
  for (let i = from; i < to; i += 2) {
    const start = changetype<usize>(tile.from(edges[i]));
    const end = changetype<usize>(tile.from(edges[i + 1]));
    a = add(a, sub(v128.load(end), v128.load(start)));
    b = add(b, sub(v128.load(end, 16), v128.load(start, 16)));
    c = add(c, sub(v128.load(end, 32), v128.load(start, 32)));
    d = add(d, sub(v128.load(end, 48), v128.load(start, 48)));
  }
  scatter(out, 0, stride, a);
  scatter(out, 2, stride, b);
  scatter(out, 4, stride, c);
  scatter(out, 6, stride, d);
}

@inline function scatter(out: F64s, column: i32, stride: i32, pair: v128): void {
  out[column * stride] = first(pair);
  out[(column + 1) * stride] = second(pair);
}
