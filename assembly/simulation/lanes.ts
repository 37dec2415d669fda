import { F64s, I32s } from "../memory";
import { Random } from "../math/random";
import { add, mul, mulAdd } from "../math/simd";
import { addScaled } from "../math/vector";
import { LevelLaw, levelOf, placeOf, scoreOf } from "./levels";

const MOST_TRACKS = 12;

/** What some paths make of one array by day: a ring of rows. */
@final
class Track {
  /** The days before this are the window's, and the same on every path. */
  firstOwn: i32 = i32.MAX_VALUE;

  constructor(public byDay: F64s, public rows: F64s) {}
}

/**
 * Some paths that go on from a window side by side. Any of a model's arrays by day has a row here for each day, with an
 * element for each path, so a recursion reads as it does in the window: `write(h, t)` from `read(e, t − 1)`.
 */
@final
export class Lanes {
  /** The number of paths: even, and at most `capacity`. */
  count: i32 = 0;
  /** Each path's draw on the day of its latest shock. Like `noise`, only where the shocks are simulated. */
  draws: I32s = changetype<I32s>(0);
  private random: Random = changetype<Random>(0);
  private normal: LevelLaw = changetype<LevelLaw>(0);
  private tracks: StaticArray<Track> = new StaticArray<Track>(MOST_TRACKS);
  private size: i32 = 0;
  private depth: i32;

  /** `lags` is how many days back a step reads. */
  constructor(private capacity: i32, lags: i32) {
    this.depth = 1 << (32 - clz(lags));
  }

  setNoise(normal: LevelLaw, random: Random): void {
    this.normal = normal;
    this.random = random;
  }

  /** Puts `count` new paths at the window's end. */
  restart(count: i32): void {
    this.count = count;
    for (let i = 0; i < this.size; i++) this.tracks[i].firstOwn = i32.MAX_VALUE;
  }

  read(byDay: F64s, t: i32): F64s {
    const track = this.trackOf(byDay), row = this.rowOf(track, t);
    if (t < track.firstOwn) {
      const shared = byDay.both(t), count = this.count;
      for (let i = 0; i < count; i += 2) row.setPair(i, shared);
    }
    return row;
  }

  write(byDay: F64s, t: i32): F64s {
    const track = this.trackOf(byDay);
    track.firstOwn = min(track.firstOwn, t);
    return this.rowOf(track, t);
  }

  /** out = Σ weights[k]·byDay[t − k] over k = 1 … lags, all of them days that the paths have written. */
  convolve(byDay: F64s, t: i32, weights: F64s, lags: i32, out: F64s): void {
    const track = this.trackOf(byDay), count = this.count;
    let k = 1;
    out.clear(count);
    for (; k + 3 <= lags; k += 4) {
      const a = this.rowOf(track, t - k), b = this.rowOf(track, t - k - 1), c = this.rowOf(track, t - k - 2), d = this.rowOf(track, t - k - 3);
      const forA = weights.both(k), forB = weights.both(k + 1), forC = weights.both(k + 2), forD = weights.both(k + 3);
      for (let i = 0; i < count; i += 2) {
        out.addPair(i, add(mulAdd(forA, a.pair(i), mul(forB, b.pair(i))), mulAdd(forC, c.pair(i), mul(forD, d.pair(i)))));
      }
    }
    for (; k <= lags; k++) addScaled(out, weights[k], this.rowOf(track, t - k), count);
  }

  /** Two standard normal draws, independent of all else. */
  @inline noise(): v128 {
    const normal = this.normal, random = this.random;
    return f64x2(scoreOf(normal.levelAt(random.uniform())), scoreOf(normal.levelAt(random.uniform())));
  }

  @inline private rowOf(track: Track, t: i32): F64s {
    return track.rows.from((t & (this.depth - 1)) * this.capacity);
  }

  @inline private trackOf(byDay: F64s): Track {
    let i = 0;
    while (i < this.size && this.tracks[i].byDay != byDay) i++;
    if (i == this.size) this.tracks[this.size++] = new Track(byDay, changetype<F64s>(__alloc(<usize>(this.depth * this.capacity) << 3)));
    return this.tracks[i];
  }
}

/** A table's values at the levels of the draws i and i + 1. */
@inline export function atLevels(table: F64s, draws: I32s, i: i32): v128 {
  return gather(table, levelOf(draws[i]), levelOf(draws[i + 1]));
}

/** Those of `count` ordered values that have the ranks of the draws i and i + 1. */
@inline export function atRanks(ordered: F64s, count: i32, draws: I32s, i: i32): v128 {
  return gather(ordered, placeOf(draws[i], count), placeOf(draws[i + 1], count));
}

@inline function gather(values: F64s, first: i32, second: i32): v128 {
  return v128.load64_lane(changetype<usize>(values.from(second)), v128.load64_zero(changetype<usize>(values.from(first))), 1);
}
