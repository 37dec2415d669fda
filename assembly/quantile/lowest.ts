import { F64s, I32s } from "../memory";

/** Of the entries offered, the fewest with the lowest keys whose weights reach a need. A heap, highest key first. */
@final
export class Lowest {
  /** The highest key kept once the need is met, and ∞ before. Only lower keys are worth offering. */
  bar: f64 = Infinity;
  private heap: I32s;
  private keys: F64s;
  private weights: F64s;
  private size: i32 = 0;
  private surplus: f64 = 0;

  constructor(capacity: i32) {
    this.heap = I32s.zeros(capacity);
    this.keys = F64s.zeros(capacity);
    this.weights = F64s.zeros(capacity);
  }

  reset(need: f64): void {
    this.size = 0;
    this.surplus = -need;
    this.bar = Infinity;
  }

  /** The entry whose key is the bar. */
  @inline get top(): i32 {
    return this.heap[0];
  }

  offer(entry: i32, key: f64, weight: f64): void {
    if (!(key < this.bar)) return;
    const heap = this.heap, keys = this.keys;
    keys[entry] = key;
    this.weights[entry] = weight;
    this.surplus += weight;
    let at = this.size++;
    for (; at > 0 && keys[heap[(at - 1) >> 1]] < key; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
    while (this.size > 1 && this.surplus >= this.weights[this.top]) this.dropTop();
    if (this.surplus >= 0) this.bar = keys[this.top];
  }

  /** Writes the rank-th lowest of the values, counting from 1, and the one after it. */
  neighbours(values: F64s, count: i32, rank: i32, out: F64s): void {
    this.reset(rank + 1);
    for (let t = 0; t < count; t++) if (values[t] < this.bar) this.offer(t, values[t], 1);
    out[1] = values[this.top];
    this.dropTop();
    out[0] = values[this.top];
  }

  private dropTop(): void {
    const heap = this.heap, keys = this.keys, size = --this.size, moving = heap[size];
    this.surplus -= this.weights[this.top];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[heap[child + 1]] > keys[heap[child]]) child++;
      if (keys[heap[child]] <= keys[moving]) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moving;
  }
}
