import { F64s } from "../memory";

const BITS = 10;
const SIZE = 1 << BITS;
const ROUNDER: f64 = 6755399441055744; // adding 1.5·2⁵² rounds to an integer, which the low bits then hold

export const STEPS_PER_NAT: f64 = SIZE / Math.LN2;

/** An exp for recursions that wait on it: a table of 2^(i/1024) and a cubic take a third of the usual latency. */
@final
export class ExpTable {
  private powers: F64s = F64s.zeros(SIZE);

  constructor() {
    for (let i = 0; i < SIZE; i++) this.powers[i] = Math.exp(i / STEPS_PER_NAT);
  }

  /** exp(u/STEPS_PER_NAT), for results well within the range of f64. */
  @inline exp(u: f64): f64 {
    const shifted = u + ROUNDER, steps = reinterpret<i64>(shifted), rest = u - (shifted - ROUNDER);
    const power = reinterpret<f64>(reinterpret<i64>(this.powers[<i32>steps & (SIZE - 1)]) + ((steps >> BITS) << 52));
    const c = 1 / STEPS_PER_NAT;
    return power * (1 + c * rest + rest * rest * ((c * c) / 2 + ((c * c * c) / 6) * rest));
  }
}
