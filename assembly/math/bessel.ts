// The Bessel function K of a real order m, as B(m, r) = ln(2·rᵐ·Kₘ(2r)) + 2r. That is ln Γ(m) at r = 0, and grows
// only like ln r. It comes from 2·rᵐ·Kₘ(2r) = ∫ exp(m·s − eˢ − r²·e⁻ˢ) ds.
import { F64s } from "../memory";
import { exp2x } from "./elementary";
import { add, div, first, lanes, mul, mulAdd, second, splat, sub, total } from "./simd";
import { dot } from "./vector";

const MOST_NODES = 64;

@final
export class Bessel {
  /** B and its derivative by m; after `sum`, their weighted sums. */
  value: f64 = 0;
  byOrder: f64 = 0;
  /** Minus the derivative of B − 2r by r². */
  decay: f64 = 0;
  /** Series of `size` terms in (u − centre)/half. */
  private centre: f64 = 0;
  private half: f64 = 0;
  private size: i32 = 0;
  private values: F64s = F64s.zeros(MOST_NODES);
  private byOrders: F64s = F64s.zeros(MOST_NODES);
  private decays: F64s = F64s.zeros(MOST_NODES);
  private moments: F64s = F64s.zeros(2 * MOST_NODES);

  /** The trapezoid rule about the integrand's peak at eˢ = a, which converges exponentially. For m ≥ 1. */
  at(m: f64, r: f64): void {
    const a = m / 2 + (r < 1e100 ? sqrt((m * m) / 4 + r * r) : r), b = r * (r / a);
    const step = 0.72 / sqrt(9 + a + b), once = Math.expm1(step), twice = once * (2 + once), one = splat(1);
    let terms = lanes(1, 0), moments = splat(0), inverses = terms;
    for (let side: f64 = -1; side <= 1; side += 2) {
      // With t = s − ln a: `rise` is e^|t| − 1, and `fall` is e^−|t| − 1.
      let t = lanes(side * step, 2 * side * step), rise = lanes(once, twice);
      for (let round = 0; round < 2000; round++) {
        const fall = div(f64x2.neg(rise), add(one, rise));
        const term = exp2x(mulAdd(splat(m), sub(t, side > 0 ? rise : fall), mul(mul(splat(b), rise), fall)));
        const inverse = mul(term, add(one, side > 0 ? fall : rise));
        terms = add(terms, term);
        moments = mulAdd(term, t, moments);
        inverses = add(inverses, inverse);
        if (!(first(add(term, inverse)) > 1e-16)) break;
        t = add(t, splat(2 * side * step));
        rise = mulAdd(rise, splat(1 + twice), splat(twice));
      }
    }
    const logA = Math.log(a), sum = total(terms);
    this.value = m * logA - (m * m) / (a + b + 2 * r) + Math.log(step * sum);
    this.byOrder = logA + total(moments) / sum;
    this.decay = total(inverses) / (sum * a);
  }

  /** Sums over the points r = factor·exp(u/2), an even number of them, and replaces each u by its `decay`. */
  sum(m: f64, factor: f64, u: F64s, weights: F64s, count: i32): void {
    if (this.expand(m, factor, u, count)) return this.sumSeries(u, weights, count);
    let value: f64 = 0, byOrder: f64 = 0;
    for (let t = 0; t < count; t++) {
      this.at(m, factor * Math.exp(u[t] / 2));
      value += weights[t] * this.value;
      byOrder += weights[t] * this.byOrder;
      u[t] = this.decay;
    }
    this.value = value;
    this.byOrder = byOrder;
  }

  /** Replaces each u of such points by its B, by Clenshaw's recurrence. False, and nothing done, if `at` is as quick. */
  interpolate(m: f64, factor: f64, u: F64s, count: i32): bool {
    if (!this.expand(m, factor, u, count)) return false;
    for (let t = 0; t < count; t += 2) {
      const x = div(sub(u.pair(t), splat(this.centre)), splat(this.half)), twice = add(x, x);
      let later = splat(0), last = later;
      for (let k = this.size - 1; k > 0; k--) {
        const next = mulAdd(twice, last, sub(this.values.both(k), later));
        later = last;
        last = next;
      }
      u.setPair(t, mulAdd(x, last, sub(this.values.both(0), later)));
    }
    return true;
  }

  /**
   * Makes the Chebyshev series of the three functions over the range of u, if that is less work than the points. They
   * are analytic in u within π·(1 + 1/m) of the real line, so a few nodes give them in full.
   */
  private expand(m: f64, factor: f64, u: F64s, count: i32): bool {
    let least = u.pair(0), most = least;
    for (let t = 2; t < count; t += 2) {
      least = f64x2.pmin(least, u.pair(t));
      most = f64x2.pmax(most, u.pair(t));
    }
    const low = min(first(least), second(least)), high = max(first(most), second(most));
    const half = (high - low) / 2 + 1e-3, needed = 2 + 31 / Math.asinh((Math.PI * (1 + 1 / m)) / half);
    if (!(needed < min(MOST_NODES, count / 2))) return false;
    const centre = (low + high) / 2, size = <i32>needed & ~1, values = this.values, byOrders = this.byOrders, decays = this.decays;
    this.centre = centre;
    this.half = half;
    this.size = size;
    values.clear(size);
    byOrders.clear(size);
    decays.clear(size);
    for (let j = 0; j < size; j++) {
      const x = Math.cos((Math.PI * (j + 0.5)) / size);
      this.at(m, factor * Math.exp((centre + half * x) / 2));
      for (let k = 0, before = (2 * x) / size, polynomial: f64 = 2.0 / size; k < size; k++) {
        const share = k == 0 ? polynomial / 2 : polynomial, next = 2 * x * polynomial - before;
        values[k] += share * this.value;
        byOrders[k] += share * this.byOrder;
        decays[k] += share * this.decay;
        before = polynomial;
        polynomial = next;
      }
    }
    return true;
  }

  /** The sums need only Σ w·Tₖ over the points. */
  private sumSeries(u: F64s, weights: F64s, count: i32): void {
    const centre = this.centre, half = this.half, size = this.size, decays = this.decays, moments = this.moments;
    moments.clear(2 * size);
    // Two pairs at a time, since each is one long chain. A last pair without a partner is its own, at no weight.
    for (let t = 0; t < count; t += 4) {
      const s = min(t + 2, count - 2), weight = weights.pair(t), otherWeight = s > t ? weights.pair(s) : splat(0);
      const twice = mul(sub(u.pair(t), splat(centre)), splat(2 / half)), otherTwice = mul(sub(u.pair(s), splat(centre)), splat(2 / half));
      let even = splat(1), odd = mul(twice, splat(0.5)), decay = splat(0);
      let otherEven = even, otherOdd = mul(otherTwice, splat(0.5)), otherDecay = decay;
      for (let k = 0; k < size; k += 2) {
        const coefficients = decays.from(k), sums = moments.from(2 * k), forEven = coefficients.both(0), forOdd = coefficients.both(1);
        decay = add(decay, mulAdd(forEven, even, mul(forOdd, odd)));
        otherDecay = add(otherDecay, mulAdd(forEven, otherEven, mul(forOdd, otherOdd)));
        sums.addPair(0, mulAdd(weight, even, mul(otherWeight, otherEven)));
        sums.addPair(2, mulAdd(weight, odd, mul(otherWeight, otherOdd)));
        even = sub(mul(twice, odd), even);
        odd = sub(mul(twice, even), odd);
        otherEven = sub(mul(otherTwice, otherOdd), otherEven);
        otherOdd = sub(mul(otherTwice, otherEven), otherOdd);
      }
      u.setPair(t, decay);
      u.setPair(s, otherDecay);
    }
    for (let k = 0; k < size; k++) moments[k] = total(moments.pair(2 * k));
    this.value = dot(this.values, moments, size);
    this.byOrder = dot(this.byOrders, moments, size);
  }
}
