// A GARCH(1,1) market with Student-t shocks, whose true forecasts are known.
import { incompleteBeta, logGamma, normalQuantile } from "../../src/wasm/special.js";
import { uniforms } from "../../src/wasm/random.js";

/** Student's t scaled to unit variance; the normal law where ν is infinite. */
export function unitLaw(nu) {
  if (nu === Infinity) {
    const logPdf = (z) => -(z * z + Math.log(2 * Math.PI)) / 2;
    const shortfall = (p) => -Math.exp(logPdf(normalQuantile(p))) / p;
    return { logPdf, normalScore: (z) => z, quantile: normalQuantile, shortfall };
  }
  const constant = logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
  const logPdf = (z) => constant - ((nu + 1) / 2) * Math.log1p((z * z) / (nu - 2));
  const tail = (z) => incompleteBeta(nu / 2, 0.5, (nu - 2) / (nu - 2 + z * z)) / 2;
  const quantile = (p) => {
    let [low, high] = [-1000, 0];
    for (let step = 0; step < 60; step++) {
      const middle = (low + high) / 2;
      if (tail(middle) < p) low = middle;
      else high = middle;
    }
    return low;
  };
  const shortfall = (p) => (-Math.exp(logPdf(quantile(p))) * (nu - 2 + quantile(p) ** 2)) / (nu - 1) / p;
  return { logPdf, normalScore: (z) => -Math.sign(z) * normalQuantile(tail(z)), quantile, shortfall };
}

export function normals(count, seed, stream = 0) {
  return uniforms(count, seed, stream).map(normalQuantile);
}

/** `sd` has one more entry than the returns: tomorrow's. */
export function simulateMarket({ days, seed, nu = 5, clusters = true }) {
  const u = uniforms(2 * days, seed, 77);
  const returns = new Float64Array(days);
  const sd = new Float64Array(days + 1).fill(1);
  for (let t = 0; t < days; t++) {
    // Bailey's (1994) polar method, and its limit, Box and Muller's.
    const radius = nu === Infinity ? -2 * Math.log(u[2 * t]) : (nu - 2) * (u[2 * t] ** (-2 / nu) - 1);
    returns[t] = sd[t] * Math.sqrt(radius) * Math.cos(2 * Math.PI * u[2 * t + 1]);
    if (clusters) sd[t + 1] = Math.sqrt(0.02 + 0.08 * returns[t] ** 2 + 0.9 * sd[t] ** 2);
  }
  return { series: { returns, unit: "percent", notes: [], warnings: [] }, sd, nu };
}

/** Forecasts of the market: the true ones, but for what the options change. */
export function forecastsOf(market, options = {}) {
  const {
    name = "true",
    alphas = [0.01, 0.05],
    nu = market.nu,
    sd = market.sd,
    scale = 1,
    esFactor = 1,
    first = 0,
  } = options;
  const law = unitLaw(nu);
  const spread = sd.slice(first).map((value) => scale * value);
  const shocks = market.series.returns.slice(first).map((value, t) => value / spread[t]);
  const times = (factor) => spread.map((value) => factor * value);
  const logScores = shocks.map((z, t) => law.logPdf(z) - Math.log(spread[t]));
  return {
    name,
    series: market.series,
    first,
    horizon: 1,
    window: { length: first, expanding: false },
    risk: alphas.map((alpha) => ({
      alpha,
      var: times(law.quantile(alpha)),
      es: times(esFactor * law.shortfall(alpha)),
    })),
    density: { components: [], logScores, censoredScores: {} },
    normalScores: shocks.map(law.normalScore),
    warnings: [],
  };
}

/** Forecasts with no density. A plain number stands for the same VaR or ES on every day. */
export function bareForecasts(returns, { alpha = 0.01, quantiles, shortfalls, name = "bank", horizon = 1 }) {
  const rows = (given) =>
    typeof given === "number" ? new Float64Array(returns.length + 1).fill(given) : given && Float64Array.from(given);
  const series = { returns: Float64Array.from(returns), unit: "percent", notes: [], warnings: [] };
  const risk = [{ alpha, var: rows(quantiles), es: rows(shortfalls) }];
  return { name, series, first: 0, horizon, window: { length: 0, expanding: false }, risk, warnings: [] };
}
