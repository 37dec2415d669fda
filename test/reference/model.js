// A mean, a volatility model and a law together: the likelihood, simulated markets, and forecasts by plain Monte Carlo.
import { LAWS, referenceLaw, roughQuantile } from "./laws.js";
import { dot, generator, mean, sum, times } from "./numerics.js";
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

const ARMA = {
  "arma(1,1)": { mu: 0.05, ar1: 0.6, ma1: -0.2 },
  "arma(3,0)": { mu: 0.1, ar1: 0.3, ar2: -0.2, ar3: 0.15 },
  "arma(0,2)": { mu: -0.1, ma1: 0.4, ma2: 0.25 },
  "arma(2,3)-zero": { ar1: 0.9, ar2: -0.5, ma1: 0.3, ma2: 0.2, ma3: -0.2 },
};

const LONGEST_HORIZON = 30;

/** The surprise in a simulated market's measure: about 1 on average, and larger on a day of a large fall. */
const madeUpSurprise = (z, u) =>
  (0.55 + 0.5 * Math.max(-z, 0) + 0.5 * Math.min(z, 0) ** 2) * Math.exp(0.35 * u - 0.35 ** 2 / 2);

export class ReferenceModel {
  /** `terms` is the mean's name, or the options of a fit. */
  constructor(name, terms = "constant") {
    const {
      mean: meanName = "constant",
      inMean,
      meanRegressors = [],
      volRegressors = [],
    } = terms.length ? { mean: terms } : terms;
    this.terms = { inMean, meanRegressors, volRegressors };
    const each = (prefix, columns, value) => Object.fromEntries(columns.map((column) => [prefix + column, value]));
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
    this.typical = {
      ...(MEANS[meanName] ?? ARMA[meanName]),
      ...(inMean && { inMean: 0.15 }),
      ...each("mean:", meanRegressors, -0.2),
      ...own,
      ...each("vol:", volRegressors, 0.04),
      ...shape,
    };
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
    const days = emptyDays(count, parameters, this.terms, series.columns);
    days.y.set(returns);
    days.x.set(measure);
    const centre = mean(returns);
    for (let t = 0; t < count; t++) days.e[t] = returns[t] - days.expectedReturn(t);
    days.meanOf = (news) => mean(days.e.slice(0, count).map(news));
    days.s2 = this.terms.inMean ? mean(returns.map((y) => (y - centre) ** 2)) : days.meanOf((e) => e * e);
    days.meanMeasure = mean(measure);

    const [own, law] = this.split(parameters);
    let recursion;
    // With the variance in the mean, a recursion that starts from the mean news needs the residuals of the last pass.
    for (let pass = 0, before = NaN; pass < (this.terms.inMean ? 20 : 1) && days.h[0] !== before; pass++) {
      before = days.h[0];
      recursion = this.volatility.recursion(own, days, law);
      for (let t = 0; t <= count; t++) {
        days.h[t] = recursion.variance(t);
        if (this.terms.inMean && t < count) days.e[t] = returns[t] - days.expectedReturn(t);
      }
    }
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
    const names = [...this.terms.meanRegressors, ...this.terms.volRegressors];
    const columns = Object.fromEntries(names.map((name) => [name, madeUpRegressor(name, count)]));
    const days = Object.assign(emptyDays(count, this.typical, this.terms, columns), {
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
    return {
      returns: days.y.slice(0, count),
      ...(measure && { [measure]: days.x.slice(0, count) }),
      ...(names.length > 0 && { columns }),
    };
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

/** Positive, with a mean near 1 and an autocorrelation near 0.7. */
export function madeUpRegressor(name, count) {
  const random = generator(name.charCodeAt(0));
  let level = 0;
  return new Float64Array(count).map(() => Math.exp((level = 0.8 * level + 0.5 * random.normal()) - 0.35));
}

/** Σ c·x[t − 1] by day: x is its mean before the sample, and returns to it afterwards at its own autocorrelation. */
function effectOf(prefix, names, parameters, columns, count) {
  const effect = new Float64Array(count + LONGEST_HORIZON);
  for (const name of names) {
    const centre = mean(columns[name]);
    const gaps = columns[name].map((value) => value - centre);
    const rate = Math.max(dot(gaps.subarray(1), gaps) / dot(gaps, gaps), 0);
    const gapBefore = (t) => (t === 0 ? 0 : t <= count ? gaps[t - 1] : gaps[count - 1] * rate ** (t - count));
    effect.forEach((_, t) => (effect[t] += parameters[prefix + name] * (centre + gapBefore(t))));
  }
  return effect;
}

function emptyDays(count, parameters, terms, columns) {
  const [y, e, h, x] = times(4, () => new Float64Array(count + LONGEST_HORIZON));
  const { mu = 0, inMean = 0 } = parameters;
  const [ar, ma] = ["ar", "ma"].map((stem) =>
    times(8, (i) => parameters[stem + (i + 1)]).filter((a) => a !== undefined),
  );
  const ofMean = effectOf("mean:", terms.meanRegressors, parameters, columns, count);
  const ofVariance = effectOf("vol:", terms.volRegressors, parameters, columns, count);
  const level = (t) => mu + ofMean[t] + (inMean && inMean * (terms.inMean === "sd" ? Math.sqrt(h[t]) : h[t]));
  const expectedReturn = (t) => {
    let expected = level(t);
    for (let i = 1; i <= ar.length && i <= t; i++) expected += ar[i - 1] * (y[t - i] - level(t - i));
    for (let j = 1; j <= ma.length && j <= t; j++) expected += ma[j - 1] * e[t - j];
    return expected;
  };
  return { count, y, e, h, x, expectedReturn, added: (t) => ofVariance[t] };
}

function advance(days, recursion, t, z, surprise, u) {
  days.h[t] = recursion.variance(t);
  days.e[t] = Math.sqrt(days.h[t]) * z;
  days.y[t] = days.expectedReturn(t) + days.e[t];
  if (recursion.observe) days.x[t] = recursion.observe(t, z, surprise, u);
}
