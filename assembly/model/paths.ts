// Forecasts beyond one day.
import { F64s, I32s } from "../memory";
import { Random } from "../math/random";
import { normalCdf, normalQuantile } from "../math/special";
import { Empirical } from "../distributions/empirical";
import { Law } from "../distributions/law";
import { Likelihood } from "./likelihood";

/** Knots of a law's quantile function, evenly spaced in the normal score: ±4.75 covers a million paths. */
const KNOTS = 77;
const KNOT_STEP: f64 = 0.125;
const CENTRE_KNOT = (KNOTS - 1) / 2;

/**
 * Simulates the days after a model's window by Latin hypercube sampling: each day's shocks are the same evenly spaced
 * quantiles of the law, in another order.
 */
@final
export class Paths {
  /** The law of the sum over the horizon; set by `simulate`. */
  sums: Empirical;
  /** The expected variance of each day of the horizon. */
  variances: F64s;
  private shocks: F64s;
  private totals: F64s;
  /** Each shock's place among the knots. */
  private positions: F64s;
  private knots: F64s = F64s.zeros(KNOTS);
  /** For each day a permutation of the paths, and where this forecast starts to read it. */
  private orders: I32s;
  private offsets: I32s;

  constructor(private count: i32, private horizon: i32, private seed: f64) {
    const positions = F64s.zeros(count), orders = I32s.zeros(count * horizon), random = new Random(seed, 0);
    for (let i = 0; i < count; i++) positions[i] = normalQuantile((i + 0.5) / count) / KNOT_STEP + CENTRE_KNOT;
    for (let day = 0; day < horizon; day++) {
      const order = orders.from(day * count);
      for (let i = 0; i < count; i++) {
        const j = random.below(i + 1);
        order[i] = order[j];
        order[j] = i;
      }
    }
    this.positions = positions;
    this.orders = orders;
    this.offsets = I32s.zeros(horizon);
    this.sums = new Empirical(count);
    this.variances = F64s.zeros(horizon);
    this.shocks = F64s.zeros(count);
    this.totals = F64s.zeros(count);
  }

  /** Fills `shocks` by cubic interpolation between exact quantiles. The outermost two are the means of their strata. */
  private stratify(law: Law): void {
    const count = this.count, knots = this.knots, shocks = this.shocks, positions = this.positions;
    if (law instanceof Empirical) {
      const sample = changetype<Empirical>(law);
      for (let i = 0; i < count; i++) shocks[i] = sample.sorted[<i32>(((i + 0.5) * sample.count) / count)];
      return;
    }
    const first = <i32>positions[0] - 1;
    for (let j = first, guess: f64 = -3; j < KNOTS - first; j++) {
      knots[j] = law.quantile(normalCdf((j - CENTRE_KNOT) * KNOT_STEP), guess);
      guess = j > first ? 2 * knots[j] - knots[j - 1] : knots[j];
    }
    for (let i = 1; i < count - 1; i++) {
      const j = <i32>positions[i], u = positions[i] - j;
      const bendBelow = knots[j - 1] - 2 * knots[j] + knots[j + 1], bendAbove = knots[j] - 2 * knots[j + 1] + knots[j + 2];
      shocks[i] = knots[j] + u * (knots[j + 1] - knots[j]) - ((u * (1 - u)) / 6) * ((2 - u) * bendBelow + (1 + u) * bendAbove);
    }
    shocks[0] = count * law.lowerMoment(1, law.quantile(1.0 / count, shocks[1]));
    shocks[count - 1] = -count * law.lowerMoment(1, law.quantile(1 - 1.0 / count, shocks[count - 2]));
  }

  /**
   * Call after the model's `filter`. Shocks come from `law`, and `stream` makes the draws of this forecast its own.
   * Each day's variance is kept from `least` to `most`: some recursions in logs have no finite mean.
   */
  simulate(model: Likelihood, law: Law, stream: f64, least: f64, most: f64): void {
    const sample = model.sample, volatility = model.volatility, mean = model.mean, e = sample.e, h = sample.h;
    const count = this.count, horizon = this.horizon, origin = sample.count, variances = this.variances;
    const offsets = this.offsets, orders = this.orders, shocks = this.shocks, random = new Random(this.seed, stream);
    const firstMean = mean.after(sample.returns[origin - 1], e[origin - 1]), inverseCount = 1.0 / count;
    this.stratify(law);
    for (let day = 0; day < horizon; day++) offsets[day] = random.below(count);
    variances.clear(horizon);
    volatility.beginForecast();

    for (let path = 0; path < count; path++) {
      let total: f64 = 0, expected = firstMean;
      for (let day = 0; day < horizon; day++) {
        const t = origin + day, turned = path + offsets[day];
        const stratum = orders[day * count + (turned < count ? turned : turned - count)];
        if (day > 0) volatility.step(t);
        const variance = h[t] < most ? (h[t] > least ? h[t] : least) : most, residual = sqrt(variance) * shocks[stratum];
        e[t] = residual;
        if (volatility.readsMeasure && day + 1 < horizon) volatility.observe(t, (stratum + 0.5) * inverseCount, random);
        variances[day] += variance * inverseCount;
        total += expected + residual;
        expected = mean.after(expected + residual, residual);
      }
      this.totals[path] = total;
    }
    this.sums.setSample(this.totals, count);
  }

  /** Puts the exact expected variances in place of the simulated ones, where the model has them. */
  useExactVariances(model: Likelihood): void {
    const origin = model.sample.count;
    for (let day = 1; day < this.horizon && model.volatility.expect(origin + day); day++) {
      this.variances[day] = model.sample.h[origin + day];
    }
  }

  /** The variance of the horizon's last return, which holds what is left of the earlier shocks. */
  lastDayVariance(model: Likelihood): f64 {
    let variance: f64 = 0;
    for (let day = 0; day < this.horizon; day++) {
      const response = model.mean.response(this.horizon - 1 - day);
      variance += response * response * this.variances[day];
    }
    return variance;
  }
}
