/** A distribution on the real line, with what follows from its density, CDF and partial moments. */
export abstract class Distribution {
  abstract logPdf(z: f64): f64;
  /** E[Zᵏ; Z ≤ z] for the orders k = 0 (the CDF), 1 and 2. */
  abstract lowerMoment(order: i32, z: f64): f64;
  /** P(Z > z), to full relative accuracy. */
  abstract survival(z: f64): f64;

  /** Solves ln(tail probability) = ln p by Newton's method inside a bracket. The spread of Z should be about 1. */
  quantile(p: f64, guess: f64): f64 {
    const side: f64 = p <= 0.5 ? 1 : -1;
    const target = p <= 0.5 ? p : 1 - p;
    let low = -Infinity, high = Infinity, z = guess;
    let lastStep = Infinity;
    for (let round = 0; round < 300; round++) {
      const tail = side > 0 ? this.lowerMoment(0, z) : this.survival(z);
      const excess = side * Math.log(tail / target);
      if (excess == 0) return z;
      if (excess > 0) high = z;
      else low = z;
      const step = excess * tail * Math.exp(-this.logPdf(z));
      // Newton's error is about the square of the last one.
      if (abs(excess) < 1e-7 && abs(step) < 1e-6 * (1 + abs(z))) return z - step;
      const reach = 2 * (1 + abs(z));
      const bracketed = high - low < Infinity;
      const trusted = z - step > low && z - step < high && abs(step) <= (bracketed ? 0.5 * lastStep : reach);
      const next = trusted ? z - step : bracketed ? (low + high) / 2 : z - copysign(reach, excess);
      if (next == low || next == high) break;
      lastStep = abs(next - z);
      z = next;
    }
    return z;
  }

  /** The mean of the worst share p, given its quantile q: q − E(q − Z)⁺/p, which holds at atoms too. */
  shortfall(p: f64, q: f64): f64 {
    const missing = p <= 0.5 ? p - this.lowerMoment(0, q) : this.survival(q) - (1 - p);
    return (this.lowerMoment(1, q) + q * missing) / p;
  }
}
