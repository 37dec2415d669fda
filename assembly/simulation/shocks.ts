import { F64s } from "../memory";
import { add, mulAdd, mul } from "../math/simd";
import { normalCdf } from "../math/special";
import { Law } from "../distributions/law";
import { LEVELS, LEVELS_PER_SD, REACH } from "./levels";

const KNOTS_PER_SD = 4;
const LEVELS_PER_KNOT = LEVELS_PER_SD / KNOTS_PER_SD;
/** One more at each end, for the cubic. */
const KNOTS = 2 * REACH * KNOTS_PER_SD + 3;

@inline function knotScore(knot: i32): f64 {
  return <f64>(knot - 1) / KNOTS_PER_SD - REACH;
}

/** A law's quantile at each level: cubic in the normal score between knots, which start from those of the last law. */
@final
export class Shocks {
  values: F64s = F64s.zeros(LEVELS);
  private knots: F64s = F64s.zeros(KNOTS);
  /** Each knot's nearer tail. */
  private tails: F64s = F64s.zeros(KNOTS);
  /** Lagrange's weights of the four knots around a level, as 4 × LEVELS_PER_KNOT. */
  private shares: F64s = F64s.zeros(4 * LEVELS_PER_KNOT);
  private isWarm: bool = false;

  constructor() {
    for (let knot = 0; knot < KNOTS; knot++) this.tails[knot] = normalCdf(-abs(knotScore(knot)));
    for (let i = 0; i < LEVELS_PER_KNOT; i++) {
      const u = (i + 0.5) / LEVELS_PER_KNOT, shares = this.shares.from(i);
      shares[0] = (-u * (u - 1) * (u - 2)) / 6;
      shares[LEVELS_PER_KNOT] = ((u + 1) * (u - 1) * (u - 2)) / 2;
      shares[2 * LEVELS_PER_KNOT] = (-(u + 1) * u * (u - 2)) / 2;
      shares[3 * LEVELS_PER_KNOT] = ((u + 1) * u * (u - 1)) / 6;
    }
  }

  tabulate(law: Law): void {
    const knots = this.knots, shares = this.shares;
    for (let knot = 0; knot < KNOTS; knot++) knots[knot] = this.quantile(law, knot);
    this.isWarm = true;
    for (let knot = 0; knot + 3 < KNOTS; knot++) {
      const out = this.values.from(knot * LEVELS_PER_KNOT);
      const a = knots.both(knot), b = knots.both(knot + 1), c = knots.both(knot + 2), d = knots.both(knot + 3);
      for (let i = 0; i < LEVELS_PER_KNOT; i += 2) {
        const lower = mulAdd(a, shares.pair(i), mul(b, shares.pair(LEVELS_PER_KNOT + i)));
        out.setPair(i, add(lower, mulAdd(c, shares.pair(2 * LEVELS_PER_KNOT + i), mul(d, shares.pair(3 * LEVELS_PER_KNOT + i)))));
      }
    }
  }

  /** A refit moves a law so little that one Newton step on ln(tail probability) is nearly always enough. */
  private quantile(law: Law, knot: i32): f64 {
    const g = knotScore(knot), target = this.tails[knot], z = this.isWarm ? this.knots[knot] : g;
    if (this.isWarm) {
      const tail = g <= 0 ? law.lowerMoment(0, z) : law.survival(z), excess = Math.log(tail / target);
      const step = excess * tail * Math.exp(-law.logPdf(z));
      if (abs(excess) < 0.01 * (1 + g * g) && abs(step) < 0.03 * (1 + abs(z))) return g <= 0 ? z - step : z + step;
    }
    return law.quantile(g <= 0 ? target : 1 - target, isFinite(z) ? z : g);
  }
}
