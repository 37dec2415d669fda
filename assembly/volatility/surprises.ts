import { F64s } from "../memory";
import { choose, div, mul, root, splat } from "../math/simd";
import { sortByKey } from "../math/sort";
import { affine, dot, sum } from "../math/vector";
import { atRanks, Lanes } from "../simulation/lanes";
import { Sample } from "./sample";

/**
 * The window's ratios of a measure to its forecast, scaled to mean 1 and ordered by the same day's z. A simulated day
 * takes the ratio at its own shock's rank, which keeps the tie between large moves and large measures.
 */
@final
export class Surprises {
  private ordered: F64s;
  private ratios: F64s;
  private z: F64s;
  private isOrdered: bool = false;

  constructor(private sample: Sample) {
    this.ordered = sample.newArray();
    this.ratios = sample.newArray();
    this.z = sample.newArray();
  }

  collect(forecasts: F64s): void {
    const sample = this.sample, count = sample.count, ratios = this.ratios, zero = splat(0), one = splat(1);
    for (let t = 0; t < count; t += 2) {
      ratios.setPair(t, choose(f64x2.gt(forecasts.pair(t), zero), div(sample.measure.pair(t), forecasts.pair(t)), one));
    }
    const mean = sum(ratios, count) / count;
    affine(ratios, mean > 0 ? 1 / mean : 0, ratios, 0, count);
    this.isOrdered = false;
  }

  variance(): f64 {
    return max(dot(this.ratios, this.ratios, this.sample.count) / this.sample.count - 1, 0);
  }

  /** Writes each path's measure on the day of its latest shock, given the forecast of it. */
  realise(lanes: Lanes, forecasts: F64s, out: F64s): void {
    if (!this.isOrdered) this.order();
    const ordered = this.ordered, days = this.sample.count, draws = lanes.draws, zero = splat(0);
    for (let i = 0, count = lanes.count; i < count; i += 2) {
      out.setPair(i, mul(f64x2.pmax(forecasts.pair(i), zero), atRanks(ordered, days, draws, i)));
    }
  }

  private order(): void {
    const e = this.sample.e, h = this.sample.h, count = this.sample.count, z = this.z;
    for (let t = 0; t < count; t += 2) z.setPair(t, div(e.pair(t), root(h.pair(t))));
    sortByKey(z, this.ratios, count, this.ordered);
    this.isOrdered = true;
  }
}
