// The draws of every path and day, and each path's weight. They depend on no model.
import { F64s, I32s, releaseTo, stackTop } from "../memory";
import { Random } from "../math/random";
import { addScaled, affine, dot, sum } from "../math/vector";
import { LevelLaw, LEVELS, normalChances, packDraw, scoreOf } from "./levels";

// Three paths in four are drawn towards losses. Over the whole horizon their scores drift down by DRIFT sds, are spread
// wider, and hold FALLS more large falls and RISES more large rises, which feed a variance too.
const PLAIN_SHARE: f64 = 0.25;
const DRIFT: f64 = 1.4;
const WIDENING: f64 = 0.5;
const FALLS: f64 = 0.3;
const RISES: f64 = 0.1;
const JUMP_SCORE: f64 = 3;

const GOLDEN_SECTION: u32 = 0x9e3779b9;
const PER_WORD: f64 = 1.0 / 4294967296.0;

/**
 * Importance sampling from a defensive mixture (Hesterberg 1995), stratified by array-RQMC (L'Ecuyer, Lécot and Tuffin
 * 2008): each day the paths are put in the order of their sums so far, under a typical GJR model, and take the points of
 * a randomly shifted golden-ratio sequence in turn. Paths that are alike thus get shocks that are evenly spread.
 * The typical model affects only the error's size: each path has the right law whatever the order.
 */
@final
export class Design {
  /** Days × `stride`. */
  draws: I32s;
  /** They sum to 1. A path that only fills up the last pair has none. */
  weights: F64s;
  stride: i32;
  plain: LevelLaw = new LevelLaw(normalChances(0, 1));
  private tilted: LevelLaw;
  /** By level: the tilted chance over the plain one, and the typical model's shock. */
  private ratios: F64s = F64s.zeros(LEVELS);
  private typicalShocks: F64s = F64s.zeros(LEVELS);

  constructor(private count: i32, private horizon: i32) {
    const days = <f64>horizon, chances = F64s.zeros(LEVELS), stride = (count + 1) & ~1;
    const variance = 1 / (1 - WIDENING / sqrt(days + 1));
    addScaled(chances, 1 - (FALLS + RISES) / days, normalChances((-DRIFT * variance) / sqrt(days), variance), LEVELS);
    addScaled(chances, FALLS / days, normalChances(-JUMP_SCORE, 0.8), LEVELS);
    addScaled(chances, RISES / days, normalChances(JUMP_SCORE, 0.8), LEVELS);
    this.tilted = new LevelLaw(chances);
    this.stride = stride;
    this.draws = I32s.zeros(stride * horizon);
    this.weights = F64s.zeros(stride);
    for (let level = 0; level < LEVELS; level++) {
      const g = scoreOf(level);
      this.ratios[level] = chances[level] / this.plain.chances[level];
      this.typicalShocks[level] = g * (0.86 + g * (0.045 * g - 0.025)); // near a skewed t with 7 degrees of freedom
    }
  }

  draw(random: Random): void {
    const count = this.count, weights = this.weights, plainCount = <i32>(PLAIN_SHARE * count);
    this.drawFrom(this.plain, 0, plainCount, random);
    this.drawFrom(this.tilted, plainCount, count - plainCount, random);
    for (let path = 0; path < count; path++) weights[path] = 1 / (plainCount + (count - plainCount) * weights[path]);
    // What the weights lack of 1 is shared out by their squares, which leaves the light paths of the tail alone.
    const lack = (1 - sum(weights, count)) / dot(weights, weights, count);
    for (let path = 0; path < count; path++) weights[path] *= max(1 + lack * weights[path], 0);
    affine(weights, 1 / sum(weights, count), weights, 0, count);
  }

  /** Leaves each path's likelihood ratio in `weights`. */
  private drawFrom(law: LevelLaw, first: i32, count: i32, random: Random): void {
    const mark = stackTop(), plain = this.plain, ratios = this.ratios, typicalShocks = this.typicalShocks;
    const products = this.weights.from(first), sums = F64s.zeros(count), variances = F64s.zeros(count);
    const buckets = I32s.zeros(count), starts = I32s.zeros(count + 1);
    const stretches = F64s.zeros(LEVELS);
    for (let level = 0; level < LEVELS; level++) stretches[level] = plain.chances[level] / law.chances[level];
    for (let path = 0; path < count; path++) products[path] = variances[path] = 1;
    for (let day = 0; day < this.horizon; day++) {
      const draws = this.draws.from(day * this.stride + first), shift = <u32>random.bits(), width = 2 * sqrt(day + 1.0);
      // A counting sort into as many buckets as paths orders them well enough.
      memory.fill(changetype<usize>(starts), 0, (<usize>count + 1) << 2);
      for (let path = 0; path < count; path++) {
        const bucket = <i32>(0.5 * (count - 1) * (1 + sums[path] / (width + abs(sums[path]))));
        buckets[path] = bucket;
        starts[bucket + 1] += 1;
      }
      for (let bucket = 1, total = 0; bucket < count; bucket++) starts[bucket] = total += starts[bucket];
      for (let path = 0; path < count; path++) {
        const place = starts[buckets[path]];
        starts[buckets[path]] = place + 1;
        const u = (<f64>(shift + <u32>place * GOLDEN_SECTION) + 0.5) * PER_WORD, level = law.levelAt(u);
        draws[path] = packDraw(level, plain.below[level] + (u - law.below[level]) * stretches[level]);
        products[path] *= ratios[level];
        const e = sqrt(variances[path]) * typicalShocks[level], fall = e - abs(e);
        sums[path] += e;
        variances[path] = 0.02 + 0.03 * (e * e + fall * fall) + 0.885 * variances[path];
      }
    }
    releaseTo(mark);
  }
}
