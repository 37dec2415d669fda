// Seeded random numbers.

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

@inline function scramble(bits: u64): u64 {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/** SplitMix64 (Steele, Lea and Flood 2014). Each pair of seed and stream gives its own sequence. */
@final
export class Random {
  private state: u64;

  constructor(seed: f64, stream: f64) {
    this.state = scramble(scramble(<u64>seed + GOLDEN_GAMMA) + <u64>stream);
  }

  @inline bits(): u64 {
    this.state += GOLDEN_GAMMA;
    return scramble(this.state);
  }

  /** Uniform on (0, 1), never at either end. */
  @inline uniform(): f64 {
    return (<f64><i64>(this.bits() >> 12) + 0.5) * 2.220446049250313e-16;
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): f64 {
    while (true) {
      const u = 2 * this.uniform() - 1, v = 2 * this.uniform() - 1, square = u * u + v * v;
      if (square < 1) return u * sqrt((-2 * Math.log(square)) / square);
    }
  }

  /** Uniform on 0 … count − 1. */
  @inline below(count: i32): i32 {
    return <i32>(((this.bits() >> 32) * <u64>count) >> 32);
  }
}
