// Positions held over several days. Each asset's return is mean + scale·e, where e = √h·z and
// h′ = ω + (α + γ·[e < 0])·e² + β·h. All assets take their z from the same row of a table of shocks.
// Four assets go at a time, in single precision: a path's rounding is far below the noise of simulation.
import { F64s, I32s, releaseTo, stackTop } from "../memory";
import { Random } from "../math/random";

/** What the host gives for each asset. */
const enum Term { Omega, Alpha, Gamma, Beta, Variance, MostVariance, Mean, Scale, Weight, Count }
/** Paths that go together, so that their states stay in the nearest cache. */
const CHUNK = 128;

/** An array of f32x4. */
@unmanaged @final
class Quads {
  static zeros(length: i32): Quads { return changetype<Quads>(F64s.zeros(2 * length)); }
  @inline @operator("[]") get(i: i32): v128 { return v128.load(changetype<usize>(this) + (<usize>i << 4)); }
  @inline @operator("[]=") set(i: i32, value: v128): void { v128.store(changetype<usize>(this) + (<usize>i << 4), value); }
  @inline from(i: i32): Quads { return changetype<Quads>(changetype<usize>(this) + (<usize>i << 4)); }
  @inline lane(i: i32, lane: i32): f64 { return load<f32>(changetype<usize>(this) + (<usize>(4 * i + lane) << 2)); }
  @inline setLane(i: i32, lane: i32, value: f64): void { store<f32>(changetype<usize>(this) + (<usize>(4 * i + lane) << 2), <f32>value); }
  @inline total(i: i32): f64 { return this.lane(i, 0) + this.lane(i, 1) + this.lane(i, 2) + this.lane(i, 3); }
}

@inline function mulAdd(a: v128, b: v128, c: v128): v128 { return f32x4.add(f32x4.mul(a, b), c); }

@final
export class HeldPaths {
  shocks: Quads;
  terms: Quads;

  /** With `compounds`, returns are decimals that compound; without, amounts that add. */
  constructor(public assets: i32, public rows: i32, public horizon: i32, public compounds: bool, public seed: f64) {
    const blocks = (assets + 3) >> 2;
    this.shocks = Quads.zeros(blocks * rows);
    this.terms = Quads.zeros(blocks * Term.Count);
  }
}

export function createHeldPaths(assets: i32, rows: i32, horizon: i32, compounds: bool, seed: f64): HeldPaths {
  return new HeldPaths(assets, rows, horizon, compounds, seed);
}

export function heldSetShocks(paths: HeldPaths, columns: F64s, stride: i32, rows: i32): void {
  for (let i = 0; i < paths.assets; i++) {
    const shocks = paths.shocks.from((i >> 2) * paths.rows), column = columns.from(i * stride);
    for (let row = 0; row < rows; row++) shocks.setLane(row, i & 3, column[row]);
  }
}

/**
 * Draws the rows from … to − 1, each times one of the `radii`. Writes each path's return with the positions `held`, and
 * with the weights restored daily and the days `summed`; and if `keeps`, each position's part in `parts`, `count` apart.
 * Gives the mean square of the last day's return about its mean.
 */
export function heldSimulate(
  paths: HeldPaths, given: F64s, from: i32, to: i32, radii: F64s, radiusCount: i32, stream: f64, count: i32,
  held: F64s, summed: F64s, keeps: bool, parts: F64s,
): f64 {
  const mark = stackTop(), assets = paths.assets, horizon = paths.horizon, random = new Random(paths.seed, stream);
  for (let i = 0; i < assets; i++) {
    for (let k = 0; k < Term.Count; k++) paths.terms.setLane((i >> 2) * Term.Count + k, i & 3, given[i * Term.Count + k]);
  }
  const rows = I32s.zeros(horizon * CHUNK), sizes = Quads.zeros(horizon * CHUNK);
  const variances = Quads.zeros(CHUNK), growths = Quads.zeros(CHUNK), latest = Quads.zeros(CHUNK);
  const totals = Quads.zeros(3 * CHUNK), sums = totals.from(CHUNK), lasts = totals.from(2 * CHUNK);
  const zero = f32x4.splat(0), carried = f32x4.splat(paths.compounds ? 1 : 0);
  const ruin = f32x4.splat(paths.compounds ? -1 : -Infinity);
  let squares: f64 = 0;
  for (let first = 0; first < count; first += CHUNK) {
    for (let k = 0; k < horizon * CHUNK; k++) {
      const bits = random.bits();
      rows[k] = from + <i32>(((bits >> 32) * <u64>(to - from)) >> 32);
      sizes[k] = f32x4.splat(<f32>radii[<i32>(((bits & 0xffffffff) * <u64>radiusCount) >> 32)]);
    }
    for (let p = 0; p < 3 * CHUNK; p++) totals[p] = zero;
    const size = min(CHUNK, count - first);
    for (let block = 0; 4 * block < assets; block++) {
      const terms = paths.terms.from(block * Term.Count), shocks = paths.shocks.from(block * paths.rows);
      const omega = terms[Term.Omega], alpha = terms[Term.Alpha], gamma = terms[Term.Gamma], beta = terms[Term.Beta];
      const most = terms[Term.MostVariance], mean = terms[Term.Mean], scale = terms[Term.Scale], weight = terms[Term.Weight];
      for (let p = 0; p < CHUNK; p++) {
        variances[p] = terms[Term.Variance];
        growths[p] = zero;
      }
      for (let day = 0; day < horizon; day++) {
        const drawn = rows.from(day * CHUNK), radius = sizes.from(day * CHUNK);
        for (let p = 0; p < CHUNK; p++) {
          const h = variances[p], e = f32x4.mul(f32x4.sqrt(h), f32x4.mul(shocks[drawn[p]], radius[p]));
          const slope = f32x4.add(alpha, v128.and(f32x4.lt(e, zero), gamma));
          variances[p] = f32x4.pmin(mulAdd(slope, f32x4.mul(e, e), mulAdd(beta, h, omega)), most);
          const r = f32x4.pmax(mulAdd(scale, e, mean), ruin), growth = growths[p];
          growths[p] = mulAdd(f32x4.mul(carried, growth), r, f32x4.add(growth, r));
          sums[p] = mulAdd(weight, r, sums[p]);
          latest[p] = e;
        }
      }
      for (let p = 0; p < CHUNK; p++) {
        growths[p] = f32x4.mul(weight, growths[p]);
        totals[p] = f32x4.add(totals[p], growths[p]);
        lasts[p] = mulAdd(f32x4.mul(weight, scale), latest[p], lasts[p]);
      }
      for (let i = 4 * block; keeps && i < min(4 * block + 4, assets); i++) {
        for (let p = 0; p < size; p++) parts[i * count + first + p] = growths.lane(p, i & 3);
      }
    }
    for (let p = 0; p < size; p++) {
      held[first + p] = totals.total(p);
      summed[first + p] = sums.total(p);
      squares += lasts.total(p) * lasts.total(p);
    }
  }
  releaseTo(mark);
  return squares / count;
}
