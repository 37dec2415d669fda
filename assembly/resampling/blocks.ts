// Block bootstraps of many columns' means at once. A centred column sums to zero, so its prefix sums are periodic, and
// any block, wrapped or not, is the difference of two of them.
import { Random } from "../math/random";
import { add, first, second, splat, sub } from "../math/simd";
import { F64s, I32s } from "../memory";
import { Geometric } from "./geometric";
import { BLOCK_STREAM } from "./streams";

/** Columns are tabulated eight abreast: a day is then one cache line, and a draw's sums stay in registers. */
const TILE = 8;
/** So many blocks are drawn before the tiles are visited. */
const BATCH = 16384;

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

/**
 * Writes each resampled mean less the sample's to out[column × stride + draw]; `out` must have room for whole tiles.
 * Blocks wrap around, with geometric lengths (Politis and Romano 1994) if `stationary`, else with a fixed one.
 */
export function resampleMeans(
  table: F64s, days: i32, count: i32, blockLength: f64, stationary: bool, seed: f64, draws: i32, stride: i32, out: F64s,
): void {
  const random = new Random(seed, BLOCK_STREAM);
  const lengths = new Geometric(random, 1 / blockLength, days);
  const fixedLength = stationary ? 0 : <i32>Math.round(blockLength);
  const edges = I32s.zeros(2 * (BATCH + days));
  const ends = I32s.zeros(BATCH + 1);

  for (let done = 0; done < draws; ) {
    let batch = 0;
    for (; ends[batch] < 2 * BATCH && done + batch < draws; batch++) {
      ends[batch + 1] = drawBlocks(random, lengths, fixedLength, days, edges, ends[batch]);
    }
    for (let column = 0; column < count; column += TILE) {
      for (let i = 0; i < batch; i++) {
        sumBlocks(table.from(column * days), edges, ends[i], ends[i + 1], out.from(column * stride + done + i), stride);
      }
    }
    done += batch;
  }
}

/** Appends one draw's blocks, each as the places in a tile of its start and its end; returns the new length. */
function drawBlocks(random: Random, lengths: Geometric, fixedLength: i32, days: i32, edges: I32s, used: i32): i32 {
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
