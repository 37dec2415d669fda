import { F64s } from "../memory";
import { sumOfLogs } from "../math/elementary";
import { add, div, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { dot, sum } from "../math/vector";
import { MAX_LAG } from "../volatility/sample";

/**
 * Σₜ = λₜ·bb′ + Γₜ with a diagonal Γ, where Woodbury's identity makes a day cost O(N). Given a day's returns, the
 * factor has the variance g = 1/(1/λ + b′Γ⁻¹b) and the mean f = g·b′Γ⁻¹r. Tables hold a row of `size` for each day;
 * the size is even.
 */
export class OneFactor {
  means: F64s = changetype<F64s>(0);
  doubts: F64s = changetype<F64s>(0);
  /** r′Σ⁻¹r, and det Σ/det Γ. */
  distances: F64s = changetype<F64s>(0);
  inflations: F64s = changetype<F64s>(0);
  /** f² + g, and the loss's derivatives by λ and by one day's Γ. */
  news: F64s = changetype<F64s>(0);
  byCommon: F64s = changetype<F64s>(0);
  byOwn: F64s = changetype<F64s>(0);

  /** `common` is λ, with room for MAX_LAG days before the first; `own` is Γ, with a row after the last. */
  constructor(public returns: F64s, public size: i32, days: i32, public common: F64s, public own: F64s) {
    this.means = F64s.zeros(days);
    this.doubts = F64s.zeros(days);
    this.distances = F64s.zeros(days);
    this.inflations = F64s.zeros(days);
    this.news = F64s.zeros(days + MAX_LAG).from(MAX_LAG);
    this.byCommon = F64s.zeros(days + MAX_LAG);
    this.byOwn = F64s.zeros(size);
  }

  @inline observe(t: i32, loadings: F64s): void {
    const r = this.returns.from(t * this.size), own = this.own.from(t * this.size), one = splat(1);
    let precision = splat(0), signal = precision, squares = precision;
    for (let i = 0; i < this.size; i += 2) {
      const inverse = div(one, own.pair(i)), weight = mul(loadings.pair(i), inverse);
      precision = mulAdd(weight, loadings.pair(i), precision);
      signal = mulAdd(weight, r.pair(i), signal);
      squares = mulAdd(square(r.pair(i)), inverse, squares);
    }
    const inflation = 1 + this.common[t] * total(precision), doubt = this.common[t] / inflation;
    const mean = doubt * total(signal);
    this.means[t] = mean;
    this.doubts[t] = doubt;
    this.inflations[t] = inflation;
    this.distances[t] = total(squares) - mean * total(signal);
  }
}

export function createOneFactor(returns: F64s, size: i32, days: i32, common: F64s, own: F64s): OneFactor {
  return new OneFactor(returns, size, days, common, own);
}

/** Each day's ln det Σ and r′Σ⁻¹r. */
export function factorScore(model: OneFactor, loadings: F64s, days: i32, logDeterminants: F64s, distances: F64s): void {
  for (let t = 0; t < days; t++) {
    model.observe(t, loadings);
    logDeterminants[t] = sumOfLogs(model.own.from(t * model.size), model.size) + Math.log(model.inflations[t]);
  }
  distances.copy(model.distances, days);
}

/**
 * Harvey, Ruiz and Sentana's variances: λ follows a GARCH(p,q) in f² + g with a mean and a start of 1, and each Γᵢ a
 * GARCH(1,1) in (rᵢ − bᵢf)² + bᵢ²g from `starts`. The parameters are rows of b, ω, α and β, then the factor's α and β.
 * Gives ½·Σ(ln det Σ + r′Σ⁻¹r).
 */
export function latentFilter(model: OneFactor, parameters: F64s, p: i32, q: i32, starts: F64s, days: i32): f64 {
  const size = model.size, common = model.common, news = model.news;
  const omegas = parameters.from(size), alphas = omegas.from(size), betas = alphas.from(size), lags = betas.from(size);
  const intercept = max(1 - sum(lags, p + q), 0);
  for (let j = 1; j <= MAX_LAG; j++) {
    common[-j] = 1;
    news[-j] = 1;
  }
  for (let i = 0; i < size; i++) model.own[i] = omegas[i] + (alphas[i] + betas[i]) * starts[i];
  for (let t = 0; t < days; t++) {
    let variance = intercept;
    for (let j = 0; j < p; j++) variance += lags[j] * news[t - 1 - j];
    for (let j = 0; j < q; j++) variance += lags[p + j] * common[t - 1 - j];
    common[t] = variance;
    model.observe(t, parameters);
    news[t] = model.means[t] * model.means[t] + model.doubts[t];
    const r = model.returns.from(t * size), own = model.own.from(t * size), f = model.means.both(t), g = model.doubts.both(t);
    for (let i = 0; i < size; i += 2) {
      const b = parameters.pair(i), surprise = mulAdd(square(b), g, square(sub(r.pair(i), mul(b, f))));
      own.setPair(size + i, mulAdd(alphas.pair(i), surprise, mulAdd(betas.pair(i), own.pair(i), omegas.pair(i))));
    }
  }
  return (sumOfLogs(model.own, days * size) + sumOfLogs(model.inflations, days) + sum(model.distances, days)) / 2;
}

/** The gradient of the last `latentFilter`, by its adjoint. */
export function latentGradient(
  model: OneFactor, parameters: F64s, p: i32, q: i32, starts: F64s, days: i32, gradient: F64s,
): void {
  const size = model.size, byCommon = model.byCommon, byOwn = model.byOwn;
  const alphas = parameters.from(2 * size), betas = alphas.from(size), lags = betas.from(size);
  const byOmegas = gradient.from(size), byAlphas = byOmegas.from(size), byBetas = byAlphas.from(size);
  const half = splat(0.5), one = splat(1);
  gradient.clear(4 * size);
  byOwn.clear(size);
  byCommon.from(days).clear(MAX_LAG);
  for (let t = days - 1; t >= 0; t--) {
    const r = model.returns.from(t * size), own = model.own.from(t * size);
    const f = model.means[t], g = model.doubts[t], fs = splat(f), gs = splat(g);
    let pull = splat(0), spread = pull;
    for (let i = 0; i < size; i += 2) {
      const b = parameters.pair(i), later = byOwn.pair(i), residual = sub(r.pair(i), mul(b, fs));
      const bySurprise = mul(later, alphas.pair(i)), weighted = mul(bySurprise, b);
      byOmegas.addPair(i, later);
      byAlphas.addPair(i, mul(later, mulAdd(square(b), gs, square(residual))));
      byBetas.addPair(i, mul(later, own.pair(i)));
      gradient.addPair(i, mul(add(bySurprise, bySurprise), sub(mul(b, gs), mul(residual, fs))));
      pull = mulAdd(weighted, residual, pull);
      spread = mulAdd(weighted, b, spread);
    }
    let byNews: f64 = 0, carried: f64 = 0;
    for (let j = 0; j < p; j++) byNews += lags[j] * byCommon[t + 1 + j];
    for (let j = 0; j < q; j++) carried += lags[p + j] * byCommon[t + 1 + j];
    const byMean = 2 * (f * byNews - total(pull)), common = model.common[t];
    const byPrecision = (g + f * f) / 2 - g * (byMean * f + g * (byNews + total(spread)));
    byCommon[t] = carried + (0.5 - byPrecision / common) / common;
    const byPrecisions = splat(byPrecision), bySignals = splat(byMean * g - f);
    for (let i = 0; i < size; i += 2) {
      const b = parameters.pair(i), x = r.pair(i), inverse = div(one, own.pair(i));
      const shared = mulAdd(byPrecisions, b, mul(bySignals, x)), byInverse = mulAdd(shared, b, mul(half, square(x)));
      gradient.addPair(i, mul(inverse, mulAdd(byPrecisions, b, shared)));
      byOwn.setPair(i, mulAdd(betas.pair(i), byOwn.pair(i), mul(inverse, sub(half, mul(inverse, byInverse)))));
    }
  }
  for (let i = 0; i < size; i++) {
    byOmegas[i] += byOwn[i];
    byAlphas[i] += byOwn[i] * starts[i];
    byBetas[i] += byOwn[i] * starts[i];
  }
  const byLags = byBetas.from(size), byIntercept = sum(byCommon, days);
  for (let j = 0; j < p; j++) byLags[j] = dot(byCommon, model.news.from(-1 - j), days) - byIntercept;
  for (let j = 0; j < q; j++) byLags[p + j] = dot(byCommon, model.common.from(-1 - j), days) - byIntercept;
}

/**
 * The gradient of ½·Σ(ln Γᵢ + uᵢ/Γᵢ) by each asset's ω, α and β, where uᵢ = (rᵢ − bᵢf)² + bᵢ²g, and by its loading through
 * that day's uᵢ alone. With f and g held as the last `latentFilter` left them, the assets do not affect each other.
 */
export function latentOwnGradient(model: OneFactor, parameters: F64s, starts: F64s, days: i32, gradient: F64s): void {
  const size = model.size, one = splat(1), half = splat(0.5);
  for (let i = 0; i < size; i += 2) {
    const b = parameters.pair(i), omega = parameters.pair(size + i);
    const alpha = parameters.pair(2 * size + i), beta = parameters.pair(3 * size + i);
    let variance = starts.pair(i), surprise = variance;
    let ofOmega = splat(0), ofAlpha = ofOmega, ofBeta = ofOmega;
    let byLoading = ofOmega, byOmega = ofOmega, byAlpha = ofOmega, byBeta = ofOmega;
    for (let t = 0; t < days; t++) {
      ofOmega = mulAdd(beta, ofOmega, one);
      ofAlpha = mulAdd(beta, ofAlpha, surprise);
      ofBeta = mulAdd(beta, ofBeta, variance);
      variance = mulAdd(beta, variance, mulAdd(alpha, surprise, omega));
      const f = model.means.both(t), spread = mul(b, model.doubts.both(t));
      const residual = sub(model.returns.pair(t * size + i), mul(b, f)), inverse = div(one, variance);
      surprise = mulAdd(b, spread, square(residual));
      const byVariance = mul(mul(half, inverse), sub(one, mul(surprise, inverse)));
      byLoading = mulAdd(inverse, sub(spread, mul(residual, f)), byLoading);
      byOmega = mulAdd(byVariance, ofOmega, byOmega);
      byAlpha = mulAdd(byVariance, ofAlpha, byAlpha);
      byBeta = mulAdd(byVariance, ofBeta, byBeta);
    }
    gradient.setPair(i, byLoading);
    gradient.setPair(size + i, byOmega);
    gradient.setPair(2 * size + i, byAlpha);
    gradient.setPair(3 * size + i, byBeta);
  }
}

/** For independent columns x with the variances h: adds each day's Σ ln hᵢ and Σ xᵢ²/hᵢ. Tables hold a row for each day. */
export function independentScore(x: F64s, h: F64s, size: i32, days: i32, logDeterminants: F64s, distances: F64s): void {
  for (let t = 0; t < days; t++) {
    let distance = splat(0);
    for (let k = t * size, end = k + size; k < end; k += 2) distance = add(distance, div(square(x.pair(k)), h.pair(k)));
    distances[t] += total(distance);
    logDeterminants[t] += sumOfLogs(h.from(t * size), size);
  }
}
