// A mean, a volatility model and a law together: the likelihood, simulated markets, and forecasts by plain Monte Carlo.
import { LAWS, referenceLaw, roughQuantile } from "./laws.js";
import { generator, mean, sum, times } from "./numerics.js";
import { VOLATILITIES } from "./volatilities.js";

/** Each mean's typical parameters. */
export const MEANS = {
  constant: { mu: 0.05 },
  zero: {},
  ar1: { mu: 0.1, ar1: 0.4 },
  ma1: { mu: -0.1, ma1: 0.4 },
  "ar1-zero": { ar1: -0.3 },
  "ma1-zero": { ma1: -0.3 },
};

const LONGEST_HORIZON = 30;

/** The surprise in a simulated market's measure: about 1 on average, and larger on a day of a large fall. */
const madeUpSurprise = (z, u) =>
  (0.55 + 0.5 * Math.max(-z, 0) + 0.5 * Math.min(z, 0) ** 2) * Math.exp(0.35 * u - 0.35 ** 2 / 2);

export class ReferenceModel {
  constructor(name, meanName = "constant") {
    const [, family, p = 1, q = 1, lawName] = /^(\w+)(?:\((\d+),(\d+)\))?-(\w+)$/.exec(name);
    this.volatility = VOLATILITIES[family];
    this.law = LAWS[lawName];
    this.lawName = lawName;
    const own = this.volatility.typical(Number(p), Number(q));
    const reported = (key) => (key in own ? `law${key[0].toUpperCase()}${key.slice(1)}` : key);
    this.lawKeys = Object.keys(this.law.typical).map((key) => [key, reported(key)]);
    this.ownKeys = [...Object.keys(own), ...Object.keys(this.volatility.hidden ?? {})];
    const shape = Object.fromEntries(this.lawKeys.map(([key, as]) => [as, this.law.typical[key]]));
    /** Every reported parameter, in a fit's order. */
    this.typical = { ...MEANS[meanName], ...own, ...shape };
  }

  /** The volatility model's parameters, and the law. */
  split(parameters) {
    const all = { ...this.volatility.hidden, ...parameters };
    const shape = Object.fromEntries(this.lawKeys.map(([key, as]) => [key, all[as]]));
    return [Object.fromEntries(this.ownKeys.map((key) => [key, all[key]])), referenceLaw(this.lawName, shape)];
  }

  /** Runs the model over a series. `terms` are the days' shares of what estimation maximises. */
  filter(parameters, series) {
    const { returns, [this.volatility.measure]: measure = [] } = series;
    const count = returns.length;
    const days = emptyDays(count, parameters);
    days.y.set(returns);
    days.x.set(measure);
    for (let t = 0; t < count; t++) days.e[t] = returns[t] - days.expectedReturn(t);
    days.meanOf = (news) => mean(days.e.slice(0, count).map(news));
    days.s2 = days.meanOf((e) => e * e);
    days.meanMeasure = mean(measure);

    const [own, law] = this.split(parameters);
    const recursion = this.volatility.recursion(own, days, law);
    for (let t = 0; t <= count; t++) days.h[t] = recursion.variance(t);
    const z = times(count, (t) => days.e[t] / Math.sqrt(days.h[t]));
    const ofReturns = z.map((shock, t) => law.logTerm(shock) - Math.log(days.h[t]) / 2);
    const terms = ofReturns.map((term, t) => term + (recursion.measureLogDensity?.(t, z[t]) ?? 0));
    const next = { mean: days.expectedReturn(count), variance: days.h[count] };
    return { days, law, recursion, z, terms, next, logLikelihood: sum(ofReturns), maximised: sum(terms) };
  }

  /** A market that follows the model at its typical parameters. */
  simulate(count, seed) {
    const random = generator(seed);
    const [own, law] = this.split(this.typical);
    const days = Object.assign(emptyDays(count, this.typical), {
      s2: 1,
      meanMeasure: 1,
      meanOf: (news) => (news(1) + news(-1)) / 2,
    });
    const recursion = this.volatility.recursion(own, days, law);
    const quantile = roughQuantile(law);
    for (let t = 0; t < count; t++) {
      const [z, u] = [quantile(random.uniform()), random.normal()];
      // A range is the root of a variance.
      advance(days, recursion, t, z, madeUpSurprise(z, u) ** (this.volatility.measure === "range" ? 0.5 : 1), u);
    }
    const { measure } = this.volatility;
    return { returns: days.y.slice(0, count), ...(measure && { [measure]: days.x.slice(0, count) }) };
  }

  /**
   * Paths beyond the series' end. For each: the summed return, and the last day's conditional mean
   * and variance. A measure's surprise is that of the past day whose shock had the same rank.
   */
  forecast(parameters, series, horizon, paths, seed) {
    const { days, law, recursion, z } = this.filter(parameters, series);
    const { count } = days;
    const random = generator(seed);
    const ranked = [...z.keys()].sort((a, b) => z[a] - z[b]);
    const atRank = (values) => (p) => values[Math.floor(p * count)];
    const quantile = this.law.empirical ? atRank(ranked.map((t) => z[t])) : roughQuantile(law);
    const ratios = ranked.map((t) => (recursion.expected ? days.x[t] / recursion.expected[t] : 1));
    const meanRatio = mean(ratios);
    const surprise = atRank(ratios.map((ratio) => ratio / meanRatio));

    const [sums, lastMeans, lastVariances] = times(3, () => new Float64Array(paths));
    const last = count + horizon - 1;
    for (let path = 0; path < paths; path++) {
      for (let t = count; t <= last; t++) {
        const rank = random.uniform();
        advance(days, recursion, t, quantile(rank), surprise(rank), recursion.measureLogDensity ? random.normal() : 0);
        sums[path] += days.y[t];
      }
      lastMeans[path] = days.expectedReturn(last);
      lastVariances[path] = days.h[last];
    }
    return { sums, lastMeans, lastVariances };
  }
}

function emptyDays(count, { mu = 0, ar1 = 0, ma1 = 0 }) {
  const [y, e, h, x] = times(4, () => new Float64Array(count + LONGEST_HORIZON));
  const expectedReturn = (t) => (t === 0 ? mu : mu + ar1 * (y[t - 1] - mu) + ma1 * e[t - 1]);
  return { count, y, e, h, x, expectedReturn };
}

function advance(days, recursion, t, z, surprise, u) {
  days.h[t] = recursion.variance(t);
  days.e[t] = Math.sqrt(days.h[t]) * z;
  days.y[t] = days.expectedReturn(t) + days.e[t];
  if (recursion.observe) days.x[t] = recursion.observe(t, z, surprise, u);
}
