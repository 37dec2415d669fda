import { quantileOfSorted } from "./statistics.js";

/** A stretch of an array, kept in ascending order while both its ends move forward. */
export class SortedWindow {
  private readonly buffer: Float64Array;
  private start = 0;
  private end = 0;

  constructor(private readonly source: Float64Array) {
    this.buffer = new Float64Array(source.length);
  }

  /** The current values, ascending. */
  get values(): Float64Array {
    return this.buffer.subarray(0, this.end - this.start);
  }

  /** Covers source[start … end − 1]. */
  moveTo(start: number, end: number): this {
    if (start >= this.end) {
      [this.start, this.end] = [start, end];
      this.buffer.set(this.source.subarray(start, end));
      this.values.sort();
    }
    for (; this.start < start; this.start++) {
      const at = this.rank(this.source[this.start]);
      this.buffer.copyWithin(at, at + 1, this.end - this.start);
    }
    for (; this.end < end; this.end++) {
      const at = this.rank(this.source[this.end]);
      this.buffer.copyWithin(at + 1, at, this.end - this.start);
      this.buffer[at] = this.source[this.end];
    }
    return this;
  }

  quantile(p: number): number {
    return quantileOfSorted(this.buffer, p, this.end - this.start);
  }

  /** How many values lie below this one. */
  private rank(value: number): number {
    let low = 0;
    let high = this.end - this.start;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.buffer[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
