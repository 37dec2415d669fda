import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { add, div, first, lanes, mul, mulAdd, root, second, splat, square, sub, total } from "../math/simd";
import { pairedDot, PairedCholesky, DayPairs } from "./day-pairs";

/** The matrices Sₜ₊₁ = b·Sₜ + (xₜ₋ₗxₜ₋ₗ′ − mean), from 0, two days at a time. Days before `from` bring no news. */
@final
class News {
  sums: DayPairs = changetype<DayPairs>(0);
  private values: DayPairs = changetype<DayPairs>(0);

  constructor(private columns: F64s, private stride: i32, private size: i32, private mean: F64s, private lag: i32) {
    this.sums = DayPairs.zeros(size * size);
    this.values = DayPairs.zeros(size);
  }

  /** Moves on to the days t and t + 1. */
  advance(t: i32, b: f64, from: i32): void {
    const size = this.size, values = this.values, day = t - 1 - this.lag;
    if (day + 1 < from) return;
    const known = lanes(day < from ? 0 : 1, 1), decays = lanes(b, b * b), carried = lanes(0, b);
    for (let i = 0; i < size; i++) values[i] = this.columns.pair(i * this.stride + day);
    for (let i = 0; i < size; i++) {
      const sums = this.sums.from(i * size), mean = this.mean.from(i * size), value = values[i];
      for (let j = 0; j <= i; j++) {
        const news = mul(known, sub(mul(value, values[j]), mean.both(j)));
        sums[j] = twoSteps(sums.later(j), news, decays, carried);
      }
    }
  }
}

/** From the last value s and two days' news (u, v): b·s + u, and b²·s + b·u + v. */
@inline function twoSteps(last: v128, news: v128, decays: v128, carried: v128): v128 {
  return mulAdd(last, decays, mulAdd(v128.shuffle<f64>(news, news, 0, 0), carried, news));
}

/**
 * The correlations of Qₜ = Q̄ + a·Aₜ + g·Gₜ, where A and G sum the news of two tables with the decay b. That is Engle's
 * DCC if A reads standardised returns, and its asymmetric form if G reads their negative parts. It is a moving average
 * of n days if A reads returns, and G takes them out again n days later. Only two days' matrices exist at a time.
 */
export class Correlation {
  news: News | null = null;
  counterNews: News | null = null;
  a: f64 = 0;
  b: f64 = 0;
  g: f64 = 0;
  q: DayPairs = changetype<DayPairs>(0);
  /** ∂Q/∂b */
  byDecay: DayPairs = changetype<DayPairs>(0);
  factor: PairedCholesky = changetype<PairedCholesky>(0);
  /** zᵢ·√Qᵢᵢ, and the same after solving with Q or its factor. */
  scaled: DayPairs = changetype<DayPairs>(0);
  solved: DayPairs = changetype<DayPairs>(0);
  /** Qᵢᵢ/Lᵢᵢ², whose product is 1/det R. */
  inflations: F64s = changetype<F64s>(0);

  /** `level` is Q̄, and z holds the standardised returns. The size is even. */
  constructor(public z: F64s, public stride: i32, public size: i32, public level: F64s) {
    this.q = DayPairs.zeros(size * size);
    this.byDecay = DayPairs.zeros(size * size);
    this.factor = new PairedCholesky(size);
    this.scaled = DayPairs.zeros(size);
    this.solved = DayPairs.zeros(size);
    this.inflations = F64s.zeros(2 * size);
  }

  restart(a: f64, b: f64, g: f64): void {
    const size = this.size;
    this.a = a;
    this.b = b;
    this.g = g;
    if (this.news) this.news!.sums.clear(size * size);
    if (this.counterNews) this.counterNews!.sums.clear(size * size);
    this.byDecay.clear(size * size);
    for (let k = 0; k < size * size; k++) this.q[k] = this.level.both(k);
  }

  /** Sets Q for the days t and t + 1. With `derive`, ∂Q/∂b too, which sums Q − Q̄ as A sums the news. */
  advance(t: i32, from: i32, derive: bool): void {
    const size = this.size, b = this.b, news = this.news, counterNews = this.counterNews;
    if (!news) return;
    news.advance(t, b, from);
    if (counterNews) counterNews.advance(t, b, from);
    const a = splat(this.a), g = splat(this.g), decays = lanes(b, b * b), carried = lanes(0, b);
    const sums = news.sums, counterSums = counterNews ? counterNews.sums : sums;
    const q = this.q, level = this.level, byDecay = this.byDecay;
    for (let i = 0; i < size; i++) {
      for (let k = i * size, end = k + i; k <= end; k++) {
        const mean = level.both(k), next = mulAdd(a, sums[k], mulAdd(g, counterSums[k], mean));
        if (derive) {
          byDecay[k] = twoSteps(byDecay.later(k), sub(v128.shuffle<f64>(q[k], next, 1, 2), mean), decays, carried);
        }
        q[k] = next;
      }
    }
  }

  /** z′R⁻¹z on both days. Leaves the inflations. */
  distances(t: i32): v128 {
    const size = this.size, factor = this.factor, solved = this.solved;
    if (this.news || t == 0) factor.factorise(this.q);
    for (let i = 0; i < size; i++) {
      const variance = this.q[i * size + i], inflation = mul(variance, square(factor.reciprocals[i]));
      const scaled = mul(this.z.pair(i * this.stride + t), root(variance));
      this.scaled[i] = scaled;
      solved[i] = scaled;
      this.inflations[i] = first(inflation);
      this.inflations[size + i] = second(inflation);
    }
    factor.whiten(solved);
    return pairedDot(solved, solved, size);
  }

  @inline logDeterminants(): v128 {
    return lanes(-sumOfLogs(this.inflations, this.size), -sumOfLogs(this.inflations.from(this.size), this.size));
  }

  /**
   * Adds the derivatives of ½(ln det R + z′R⁻¹z) by a, b and g. With x = z·√diag Q and u = Q⁻¹x, twice its derivative
   * by Q is Q⁻¹ − uu′ + diag((uᵢxᵢ − 1)/Qᵢᵢ).
   */
  addGradient(counted: v128, gradient: F64s): void {
    const size = this.size, u = this.solved, inverse = this.factor.lower, byDecay = this.byDecay, q = this.q;
    const sums = this.news!.sums, counterSums = this.counterNews ? this.counterNews!.sums : sums;
    this.factor.invert(u);
    let byA = splat(0), byB = byA, byG = byA;
    for (let i = 0; i < size; i++) {
      const row = i * size, diagonal = row + i, own = u[i];
      // The diagonal counts once, where the rest counts twice.
      const normalising = div(sub(mul(own, this.scaled[i]), splat(1)), q[diagonal]);
      inverse[diagonal] = mul(splat(0.5), add(add(inverse[diagonal], square(own)), normalising));
      for (let j = 0; j <= i; j++) {
        const k = row + j, byQ = sub(inverse[k], mul(own, u[j]));
        byA = mulAdd(byQ, sums[k], byA);
        byB = mulAdd(byQ, byDecay[k], byB);
        byG = mulAdd(byQ, counterSums[k], byG);
      }
    }
    gradient[0] += total(v128.and(counted, byA));
    gradient[1] += total(v128.and(counted, byB));
    gradient[2] += total(v128.and(counted, byG));
  }

  /** R on the first day (0) or the second (1). */
  correlations(day: i32, out: F64s): void {
    const size = this.size, q = changetype<F64s>(this.q).from(day);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const correlation = q[2 * (i * size + j)] / sqrt(q[2 * i * (size + 1)] * q[2 * j * (size + 1)]);
        out[i * size + j] = correlation;
        out[j * size + i] = correlation;
      }
    }
  }

  /** v′Rv on both days. */
  quadraticForm(v: F64s, stride: i32): v128 {
    const size = this.size, scaled = this.scaled;
    let result = splat(0);
    for (let i = 0; i < size; i++) {
      const row = this.q.from(i * size), exposure = v.pair(i * stride), own = div(exposure, root(row[i]));
      scaled[i] = own;
      result = add(result, mulAdd(add(own, own), pairedDot(row, scaled, i), square(exposure)));
    }
    return result;
  }
}

export function createCorrelation(z: F64s, stride: i32, size: i32, level: F64s): Correlation {
  return new Correlation(z, stride, size, level);
}

/** The first call gives A, the second G. */
export function correlationAddNews(model: Correlation, columns: F64s, mean: F64s, lag: i32): void {
  const news = new News(columns, model.stride, model.size, mean, lag);
  if (model.news) model.counterNews = news;
  else model.news = news;
}

/** ½·Σ(ln det R + z′R⁻¹z) over the first `count` days, and its gradient by a, b and g. */
export function correlationEvaluate(model: Correlation, a: f64, b: f64, g: f64, count: i32, gradient: F64s): f64 {
  let value: f64 = 0;
  gradient.clear(3);
  model.restart(a, b, g);
  for (let t = 0; t < count; t += 2) {
    const counted = f64x2.lt(lanes(t, t + 1), splat(count));
    model.advance(t, 0, true);
    const distances = model.distances(t);
    value += total(v128.and(counted, add(distances, model.logDeterminants())));
    model.addGradient(counted, gradient);
  }
  return value / 2;
}

/**
 * Runs over the days from … days − 1. From the day `count` on, it writes v′Rv for the columns of `exposures`, which
 * begin on that day. With `score`, which needs from = 0, it writes ln det R and z′R⁻¹z. `matrices` gets the R
 * of the last `kept` days.
 */
export function correlationRun(
  model: Correlation, a: f64, b: f64, g: f64, from: i32, count: i32, days: i32, exposures: F64s, exposureStride: i32,
  variances: F64s, score: bool, logDeterminants: F64s, distances: F64s, kept: i32, matrices: F64s,
): void {
  model.restart(a, b, g);
  for (let t = from & ~1; t < days; t += 2) {
    model.advance(t, from, false);
    if (t + 1 >= count) variances.setPair(t - count, model.quadraticForm(exposures.from(t - count), exposureStride));
    for (let day = max(t, days - kept); day < min(t + 2, days); day++) {
      model.correlations(day & 1, matrices.from((day - days + kept) * model.size * model.size));
    }
    if (!score) continue;
    distances.setPair(t, model.distances(t));
    logDeterminants.setPair(t, model.logDeterminants());
  }
}

/** Each day's Σₛ₌₁ⁿ weight·decayˢ⁻¹·xₜ₋ₛ², whose weights add up to 1, with `before` for the squares before day 0. */
export function movingVariances(x: F64s, days: i32, length: i32, weight: f64, decay: f64, before: f64, out: F64s): void {
  const leaving = Math.pow(decay, length);
  let variance = before;
  for (let t = 0; t < days; t++) {
    out[t] = variance;
    variance = decay * variance + weight * (x[t] * x[t] - leaving * (t < length ? before : x[t - length] * x[t - length]));
  }
}
