// The censored likelihood of Gallant and Nychka's density P(v)²φ(v), for a polynomial P and residuals v that are linear
// in some columns. The normalising constant and the Jacobian are the caller's.
import { exp2x, sumOfLogs } from "../math/elementary";
import { add, choose, div, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { LOG_ROOT_2PI } from "../math/special";
import { F64s } from "../memory";
import { fillMills, tabulateMills } from "./mills";

/** The days that are seen, or those that are censored. */
@final
class Days {
  readonly residuals: F64s;
  /** P(v)² of a day that is seen, and the integral of P²φ above v of one that is censored. */
  readonly masses: F64s;
  /** The log-likelihood's derivative by v. */
  readonly slopes: F64s;
  /** What the power sums are weighted by. */
  readonly weights: F64s;

  constructor(readonly columns: F64s, readonly count: i32, readonly width: i32) {
    this.residuals = F64s.zeros(count);
    this.masses = F64s.zeros(count);
    this.slopes = F64s.zeros(count);
    this.weights = F64s.zeros(count);
  }

  fillResiduals(coefficients: F64s): void {
    const residuals = this.residuals;
    const count = this.count;
    residuals.clear(count + 1);
    for (let j = 0; j < this.width; j++) {
      const column = this.columns.from(j * count);
      const factor = coefficients.both(j);
      for (let t = 0; t < count; t += 2) residuals.addPair(t, mul(column.pair(t), factor));
    }
    residuals[count] = 0;
  }

  addLinearGradient(gradient: F64s): void {
    const slopes = this.slopes;
    const count = this.count;
    slopes[count] = 0;
    for (let j = 0; j < this.width; j++) {
      const column = this.columns.from(j * count);
      let sum = splat(0);
      for (let t = 0; t < count; t += 2) sum = mulAdd(column.pair(t), slopes.pair(t), sum);
      gradient[j] += total(sum);
    }
  }

  /** out[k] = Σ weight·vᵏ for k below `powers` rounded up to a multiple of 4. Uses up the weights. */
  sumPowers(powers: i32, out: F64s): void {
    const weights = this.weights;
    const residuals = this.residuals;
    const count = this.count;
    weights[count] = 0;
    for (let k = 0; k < powers; k += 4) {
      let a = splat(0), b = a, c = a, d = a;
      for (let t = 0; t < count; t += 2) {
        const v = residuals.pair(t);
        let term = weights.pair(t);
        a = add(a, term);
        b = add(b, (term = mul(term, v)));
        c = add(c, (term = mul(term, v)));
        d = add(d, (term = mul(term, v)));
        weights.setPair(t, mul(term, v));
      }
      out[k] = total(a);
      out[k + 1] = total(b);
      out[k + 2] = total(c);
      out[k + 3] = total(d);
    }
  }

  /** Writes a polynomial's value at each residual, four coefficients a pass; they must be padded with zeros. */
  evaluate(coefficients: F64s, terms: i32, out: F64s): void {
    const residuals = this.residuals;
    const count = this.count;
    out.clear(count + 1);
    for (let k = (terms - 1) & ~3; k >= 0; k -= 4) {
      const a = coefficients.both(k), b = coefficients.both(k + 1);
      const c = coefficients.both(k + 2), d = coefficients.both(k + 3);
      for (let t = 0; t < count; t += 2) {
        const v = residuals.pair(t);
        out.setPair(t, mulAdd(mulAdd(mulAdd(mulAdd(out.pair(t), v, d), v, c), v, b), v, a));
      }
    }
  }
}

@final
class Snp {
  private readonly polynomial: F64s;
  private readonly derived: F64s;
  private readonly sums: F64s;
  private readonly ratios: F64s;

  constructor(readonly seen: Days, readonly censored: Days, private readonly order: i32, private readonly mills: F64s) {
    this.polynomial = F64s.zeros(order + 5);
    this.derived = F64s.zeros(2 * order + 5);
    this.ratios = F64s.zeros(censored.count);
    this.sums = F64s.zeros(2 * order + 5);
  }

  logLikelihood(parameters: F64s, gradient: F64s): f64 {
    const width = this.seen.width;
    this.polynomial.copy(parameters.from(width), this.order + 1);
    gradient.clear(width + this.order + 1);
    this.seen.fillResiduals(parameters);
    let value = this.addSeen(gradient.from(width));
    this.seen.addLinearGradient(gradient);
    if (this.censored.count > 0) {
      this.censored.fillResiduals(parameters);
      value += this.addCensored(gradient.from(width));
      this.censored.addLinearGradient(gradient);
    }
    return value;
  }

  /** Σ ln P(v)² − v²/2 */
  private addSeen(gradient: F64s): f64 {
    const days = this.seen;
    const order = this.order;
    const residuals = days.residuals, masses = days.masses, slopes = days.slopes, weights = days.weights;
    this.derived.clear(2 * order + 5);
    for (let k = 0; k < order; k++) this.derived[k] = <f64>(k + 1) * this.polynomial[k + 1];
    days.evaluate(this.polynomial, order + 1, masses);
    days.evaluate(this.derived, order, slopes);

    const two = splat(2);
    let squares = splat(0);
    for (let t = 0, count = days.count; t < count; t += 2) {
      const v = residuals.pair(t);
      const weight = div(two, masses.pair(t));
      squares = mulAdd(v, v, squares);
      weights.setPair(t, weight);
      slopes.setPair(t, sub(mul(slopes.pair(t), weight), v));
      masses.setPair(t, square(masses.pair(t)));
    }
    days.sumPowers(order + 1, this.sums);
    gradient.copy(this.sums, order + 1);
    return sumOfLogs(masses, days.count) - total(squares) / 2;
  }

  /** Σ ln ∫ᵥ P²φ. By parts, Jₘ = ∫ᵥ uᵐφ = vᵐ⁻¹φ(v) + (m − 1)Jₘ₋₂, so the integral is N(1 − Φ(v)) + R(v)φ(v). */
  private addCensored(gradient: F64s): f64 {
    const days = this.censored;
    const order = this.order;
    const polynomial = this.polynomial, rest = this.derived, sums = this.sums;
    rest.clear(2 * order + 5);
    for (let m = 2 * order; m > 0; m--) {
      let squared = 0.0;
      for (let j = max(m - order, 0); j <= min(m, order); j++) squared += polynomial[j] * polynomial[m - j];
      rest[m - 1] = squared + <f64>(m + 1) * rest[m + 1];
    }
    days.evaluate(rest, 2 * order, days.masses);
    days.evaluate(polynomial, order + 1, days.slopes);
    const tails = this.integrate(polynomial[0] * polynomial[0] + rest[1]);

    // rest[m] becomes Σ Jₘ/mass.
    days.sumPowers(2 * order, sums);
    rest[0] = tails;
    for (let m = 1; m <= 2 * order; m++) rest[m] = sums[m - 1] + (m > 1 ? <f64>(m - 1) * rest[m - 2] : 0);
    for (let k = 0; k <= order; k++) {
      for (let j = 0; j <= order; j++) gradient[k] += 2 * polynomial[j] * rest[j + k];
    }
    return sumOfLogs(days.masses, days.count);
  }

  /** Turns R(v) into the masses and P(v) into the slopes; returns Σ (1 − Φ(v))/mass. */
  private integrate(norm: f64): f64 {
    const days = this.censored;
    const residuals = days.residuals, masses = days.masses, slopes = days.slopes, weights = days.weights;
    const count = days.count;
    const ratios = this.ratios;
    fillMills(this.mills, residuals, count, ratios);
    const zero = splat(0), one = splat(1), minusHalf = splat(-0.5), shift = splat(-LOG_ROOT_2PI);
    for (let t = 0; t < count; t += 2) weights.setPair(t, exp2x(mulAdd(square(residuals.pair(t)), minusHalf, shift)));

    const norms = splat(norm);
    let sum = splat(0);
    let last = sum;
    for (let t = 0; t < count; t += 2) {
      const v = residuals.pair(t);
      const density = weights.pair(t);
      const beyond = mul(density, ratios.pair(t));
      const above = choose(f64x2.lt(v, zero), sub(one, beyond), beyond);
      const mass = mulAdd(norms, above, mul(masses.pair(t), density));
      const inverse = div(one, mass);
      const weight = mul(density, inverse);
      masses.setPair(t, mass);
      weights.setPair(t, weight);
      slopes.setPair(t, f64x2.neg(mul(square(slopes.pair(t)), weight)));
      sum = add(sum, last);
      last = mul(above, inverse);
    }
    return total(sum) + (count & 1 ? f64x2.extract_lane(last, 0) : total(last));
  }
}

/** Each group's `width` columns lie one after another. */
export function createSnp(seen: F64s, seenCount: i32, censored: F64s, censoredCount: i32, width: i32, order: i32): usize {
  const mills = censoredCount > 0 ? tabulateMills() : F64s.zeros(0);
  return changetype<usize>(new Snp(new Days(seen, seenCount, width), new Days(censored, censoredCount, width), order, mills));
}

/** The parameters are the columns' coefficients, then P's from the constant up. */
export function snpLogLikelihood(address: usize, parameters: F64s, gradient: F64s): f64 {
  return changetype<Snp>(address).logLikelihood(parameters, gradient);
}

/** The terms of the last `snpLogLikelihood`: the days that are seen, then those that are censored. */
export function snpDailyTerms(address: usize, out: F64s): void {
  const seen = changetype<Snp>(address).seen;
  const censored = changetype<Snp>(address).censored;
  for (let t = 0; t < seen.count; t++) out[t] = Math.log(seen.masses[t]) - (seen.residuals[t] * seen.residuals[t]) / 2;
  for (let t = 0; t < censored.count; t++) out[seen.count + t] = Math.log(censored.masses[t]);
}
