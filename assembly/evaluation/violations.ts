import { Random } from "../math/random";
import { F64s, I32s } from "../memory";
import { Geometric } from "../resampling/geometric";
import { VIOLATION_STREAM } from "../resampling/streams";

/** Draws the days on which a right VaR is violated, given that there is one: a test is run only then. */
@final
export class ViolationDraws {
  readonly hits: I32s;
  readonly random: Random;
  private readonly gaps: Geometric;
  private readonly logMiss: f64;
  private readonly chanceOfAny: f64;

  constructor(private readonly days: i32, alpha: f64, seed: f64) {
    const random = new Random(seed, VIOLATION_STREAM);
    const logMiss = Math.log1p(-alpha);
    this.hits = I32s.zeros(days);
    this.random = random;
    this.gaps = new Geometric(random, alpha, days);
    this.logMiss = logMiss;
    this.chanceOfAny = -Math.expm1(<f64>days * logMiss);
  }

  /** Fills `hits` and returns their number. */
  next(): i32 {
    const days = this.days;
    const hits = this.hits;
    const gaps = this.gaps;
    let count = 0;
    let day = min(<i32>(Math.log1p(-this.random.uniform() * this.chanceOfAny) / this.logMiss), days - 1);
    for (; day < days; day += gaps.next()) hits[count++] = day;
    return count;
  }
}

export function asIntegers(values: F64s, count: i32): I32s {
  const integers = I32s.zeros(count);
  for (let i = 0; i < count; i++) integers[i] = <i32>values[i];
  return integers;
}
