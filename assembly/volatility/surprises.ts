import { F64s } from "../memory";
import { sortByKey } from "../math/sort";
import { affine, sum } from "../math/vector";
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

  constructor(private sample: Sample) {
    this.ordered = sample.newArray();
    this.ratios = sample.newArray();
    this.z = sample.newArray();
  }

  collect(forecasts: F64s): void {
    const sample = this.sample, count = sample.count;
    for (let t = 0; t < count; t++) {
      this.z[t] = sample.e[t] / sqrt(sample.h[t]);
      this.ratios[t] = forecasts[t] > 0 ? sample.measure[t] / forecasts[t] : 1;
    }
    sortByKey(this.z, this.ratios, count, this.ordered);
    const mean = sum(this.ordered, count) / count;
    affine(this.ordered, mean > 0 ? 1 / mean : 0, this.ordered, 0, count);
  }

  @inline at(rank: f64): f64 {
    return this.ordered[<i32>(rank * this.sample.count)];
  }
}
