import { F64s } from "../memory";
import { add, div, mul, mulAdd, splat, total } from "../math/simd";
import { Distribution } from "../distributions/distribution";

/**
 * The law of a weighted sample, without a sort. The bins are even in y/(1 + |y|), where y is the distance from the
 * centre in units of thrice its mean, so they reach any outlier. Each keeps its weight and its share of the mean.
 */
@final
export class Histogram extends Distribution {
  /** Pairs of the weight and the weighted sum below each edge. */
  private below: F64s = changetype<F64s>(0);
  private half: i32;
  private centre: f64 = 0;
  private unit: f64 = 1;
  private lowest: f64 = 0;
  private highest: f64 = 0;
  /** The bin of the last quantile, where the next search starts. */
  private cursor: i32 = 0;

  constructor(count: i32) {
    super();
    this.half = min(max(count >> 3, 128), 1 << 14);
    this.below = F64s.zeros(4 * this.half + 4);
  }

  /** The sample is centre + `values`. `count` is even, and the weights sum to 1. */
  fill(centre: f64, values: F64s, weights: F64s, count: i32): void {
    const below = this.below, bins = 2 * this.half;
    let sizes = splat(0), lowest = values.pair(0), highest = lowest;
    for (let i = 0; i < count; i += 2) {
      sizes = mulAdd(f64x2.abs(values.pair(i)), weights.pair(i), sizes);
      lowest = f64x2.pmin(lowest, values.pair(i));
      highest = f64x2.pmax(highest, values.pair(i));
    }
    this.centre = centre;
    this.unit = 3 * total(sizes);
    this.lowest = min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1));
    this.highest = max(f64x2.extract_lane(highest, 0), f64x2.extract_lane(highest, 1));
    this.cursor = 0;

    below.clear(2 * bins + 2);
    // Adding 2⁵² rounds to an integer, which is then the low word: the number of the bin's upper edge.
    const unit = splat(this.unit), half = splat(this.half), middle = splat(this.half + 0.5), rounder = splat(4503599627370496);
    const firstEdge = splat(1), lastEdge = splat(bins);
    for (let i = 0; i < count; i += 2) {
      const x = values.pair(i), weight = weights.pair(i), moment = mul(x, weight);
      const position = mulAdd(div(x, add(unit, f64x2.abs(x))), half, middle);
      const edges = add(f64x2.pmin(lastEdge, f64x2.pmax(firstEdge, position)), rounder);
      below.addPair(2 * i32x4.extract_lane(edges, 0), v128.shuffle<f64>(weight, moment, 0, 2));
      below.addPair(2 * i32x4.extract_lane(edges, 2), v128.shuffle<f64>(weight, moment, 1, 3));
    }
    let running = splat(0);
    for (let edge = 1; edge <= bins; edge++) below.setPair(2 * edge, (running = add(running, below.pair(2 * edge))));
  }

  /** Less the centre. */
  @inline private edge(number: i32): f64 {
    const steps = <f64>(number - this.half);
    return min(max((this.unit * steps) / (this.half - abs(steps)), this.lowest), this.highest);
  }

  /** Moves the cursor to the bin that holds the p-quantile, and returns the share of its weight below that. */
  private seek(p: f64): f64 {
    const below = this.below, bins = 2 * this.half, target = min(p, below[2 * bins]);
    let bin = this.cursor;
    while (bin > 0 && below[2 * bin] >= target) bin--;
    while (below[2 * bin + 2] < target) bin++;
    this.cursor = bin;
    return (target - below[2 * bin]) / (below[2 * bin + 2] - below[2 * bin]);
  }

  quantile(p: f64, _guess: f64): f64 {
    const share = this.seek(p), low = this.edge(this.cursor);
    return this.centre + low + share * (this.edge(this.cursor + 1) - low);
  }

  shortfall(p: f64, q: f64): f64 {
    this.seek(p);
    const bin = this.cursor, inBin = p - this.below[2 * bin];
    return this.centre + (this.below[2 * bin + 1] + 0.5 * inBin * (this.edge(bin) + q - this.centre)) / p;
  }

  // A histogram serves VaR and ES only.
  logPdf(_z: f64): f64 { return NaN; }
  lowerMoment(_order: i32, _z: f64): f64 { return NaN; }
  survival(_z: f64): f64 { return NaN; }
}
