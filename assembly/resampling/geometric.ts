import { log2x } from "../math/elementary";
import { Random } from "../math/random";
import { add, lanes, mul, splat } from "../math/simd";
import { F64s } from "../memory";

const BUFFER = 128;

/** The number of trials up to the first success, drawn by inversion a buffer at a time. */
@final
export class Geometric {
  private readonly buffer: F64s = F64s.zeros(BUFFER);
  private used: i32 = BUFFER;
  private readonly scale: f64;

  /** Draws are cut off at `most`. */
  constructor(private readonly random: Random, success: f64, private readonly most: i32) {
    this.scale = 1 / Math.log1p(-success);
  }

  @inline next(): i32 {
    if (this.used == BUFFER) this.refill();
    return <i32>this.buffer[this.used++];
  }

  private refill(): void {
    const buffer = this.buffer;
    const random = this.random;
    const scale = splat(this.scale);
    const most = splat(<f64>this.most);
    for (let i = 0; i < BUFFER; i += 2) {
      const logs = log2x(lanes(random.uniform(), random.uniform()));
      buffer.setPair(i, f64x2.pmin(add(mul(logs, scale), splat(1)), most));
    }
    this.used = 0;
  }
}
