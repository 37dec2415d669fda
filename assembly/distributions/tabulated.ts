import { F64s } from "../memory";
import { normalCdf } from "../math/special";
import { Var } from "../math/tape";
import { Distribution } from "./distribution";
import { Law, Pass } from "./law";

export const TABLE_KNOTS = 70;

/**
 * A simulated law kept as a table of quantiles, uniform between them, so that it can be stored and pooled.
 * The probabilities are 0, then Φ(−3.25), … in steps of 1/16 up to Φ(0), in steps of ¼ up to Φ(3.75), and 1.
 */
export class Tabulated extends Law {
  private probabilities: F64s = F64s.zeros(TABLE_KNOTS);
  private knots: F64s = changetype<F64s>(0);

  constructor() {
    super(TABLE_KNOTS);
    for (let j = 1; j < TABLE_KNOTS - 1; j++) this.probabilities[j] = normalCdf((j - 53) / (j < 53 ? 16.0 : 4.0));
    this.probabilities[TABLE_KNOTS - 1] = 1;
  }

  configure(parameters: F64s): void {
    this.knots = parameters;
  }

  /** Writes the table of a law, in units of `unit`. The first knot gives the first bin the law's own mean there. */
  tabulate(law: Distribution, unit: f64, knots: F64s): void {
    const first = law.quantile(this.probabilities[1], 0);
    knots[0] = (2 * law.shortfall(this.probabilities[1], first) - first) / unit;
    for (let j = 1; j < TABLE_KNOTS; j++) knots[j] = law.quantile(this.probabilities[j], 0) / unit;
  }

  logPdf(z: f64): f64 {
    const knots = this.knots;
    for (let j = 1; j < TABLE_KNOTS && z >= knots[0]; j++) {
      if (z < knots[j]) return Math.log((this.probabilities[j] - this.probabilities[j - 1]) / (knots[j] - knots[j - 1]));
    }
    return -Infinity;
  }

  lowerMoment(order: i32, z: f64): f64 {
    const knots = this.knots;
    let total: f64 = 0;
    for (let j = 1; j < TABLE_KNOTS && z >= knots[j - 1]; j++) {
      const low = knots[j - 1], high = min(z, knots[j]);
      const mass = (this.probabilities[j] - this.probabilities[j - 1]) * (z < knots[j] ? (z - low) / (knots[j] - low) : 1);
      total += mass * (order == 0 ? 1 : order == 1 ? (low + high) / 2 : (low * low + low * high + high * high) / 3);
    }
    return total;
  }

  survival(z: f64): f64 { return 1 - this.lowerMoment(0, z); }

  // A table serves VaR and ES only.
  accumulate(_pass: Pass): f64 { return unreachable(); }
  meanAbs(): Var { return Var.of(NaN); }
  skewness(): f64 { return NaN; }
  kurtosis(): f64 { return NaN; }
}

export function tabulated(): Law { return new Tabulated(); }

export function tabulateLaw(table: Tabulated, law: Distribution, unit: f64, knots: F64s): void {
  table.tabulate(law, unit, knots);
}
