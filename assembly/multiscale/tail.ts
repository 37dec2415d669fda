// The multi-scale model's second pass, over one tail. A move towards it, in bases, is Student's t with the scale
// exp(η − 1.2·ξ) and the tail index ξ = 1/ν; the 1.2 leaves the quantile near 3% to η alone. η and ξ are linear in
// the terms. Their coefficients start at a normal prior, and a Kalman filter updates them by each day's score. Only the tail
// counts: of a move short of the threshold, the likelihood knows no more than that.
import { F64s } from "../memory";
import { betaFraction, logGamma } from "../math/special";
import { addScaled, dot } from "../math/vector";
import { mul, mulAdd, splat } from "../math/simd";
import { Average, clamp } from "./average";
import { MultiscaleDay, MultiscaleTerm } from "./terms";

export const LEAST_TAIL_INDEX: f64 = 0.01;
export const MOST_TAIL_INDEX: f64 = 0.4;
export const SCALE_PER_TAIL_INDEX: f64 = 1.2;
/** ξ reads the first terms: jumps do not shrink with volatility, so the tail is heavier in a calm. */
export const SHAPE_TERMS = 2;
/** In bases. About one day in twelve lies beyond it. */
const TAIL_THRESHOLD: f64 = 1.4;
/** What has been learned fades back to the prior with this half-life, in days, so that learning never stops. */
const MEMORY: f64 = 5000;
/** The first days' bases are too rough to learn from. */
const WARM_UP = 20;
const MOST_CORRECTION: f64 = 2;
/** A calendar that has long been useless can still win its place back. */
const LEAST_EVIDENCE: f64 = -4;

/** The columns of the table of a tail. `lasting` is η without the calendar; `longRun`, the η of its mean scale so far. */
export enum MultiscaleTail { eta, xi, lasting, longRun, logLikelihood, byEta, byXi, count }

/** ln f(move), or ln P(below the threshold) for a smaller move. Writes the derivative by the log of the scale. */
function censoredLogLikelihood(move: f64, logScale: f64, nu: f64, byLogScale: F64s): f64 {
  const x = (max(move, TAIL_THRESHOLD) * Math.exp(-logScale)) / sqrt(nu), w = 1 + x * x;
  const logDensity = logGamma((nu + 1) / 2) - logGamma(nu / 2) - 0.5 * Math.log(Math.PI) - 0.5 * (nu + 1) * Math.log(w);
  if (move > TAIL_THRESHOLD) {
    byLogScale[0] = ((nu + 1) * x * x) / w - 1;
    return logDensity - logScale - 0.5 * Math.log(nu);
  }
  const edge = x * Math.exp(logDensity);
  const below = x * x * (nu + 2) > 3
    ? 1 - (edge * betaFraction(nu / 2, 0.5, 1 / w)) / nu
    : 0.5 + edge * betaFraction(0.5, nu / 2, (x * x) / w);
  byLogScale[0] = -edge / below;
  return Math.log(below);
}

/** Writes the log-likelihood of a move and its derivatives to a row of the table, from that row's η and ξ. */
export function multiscaleScore(move: f64, row: F64s): void {
  const STEP: f64 = 1e-4;
  const eta = row[MultiscaleTail.eta], xi = row[MultiscaleTail.xi], further = xi + STEP;
  const byEta = row.from(MultiscaleTail.byEta);
  const ahead = censoredLogLikelihood(move, eta - SCALE_PER_TAIL_INDEX * further, 1 / further, byEta);
  const here = censoredLogLikelihood(move, eta - SCALE_PER_TAIL_INDEX * xi, 1 / xi, byEta);
  row[MultiscaleTail.logLikelihood] = here;
  row[MultiscaleTail.byXi] = (ahead - here) / STEP;
}

/** The normal law of some coefficients, as it is updated by scores whose information is known and constant. */
@final
class Posterior {
  means: F64s;
  private covariance: F64s;
  private stride: i32;
  private gains: F64s;
  private fade: f64 = Math.pow(0.5, 1 / MEMORY);

  constructor(private priorMeans: F64s, private priorVariances: F64s, private size: i32, private information: f64) {
    const stride = (size + 1) & ~1;
    this.stride = stride;
    this.means = F64s.zeros(size);
    this.gains = F64s.zeros(size);
    this.covariance = F64s.zeros(size * stride);
    this.means.copy(priorMeans, size);
    for (let i = 0; i < size; i++) this.covariance[i * stride + i] = priorVariances[i];
  }

  /** `score` is the log-likelihood's derivative by the coefficients' product with these terms. */
  update(terms: F64s, score: f64): void {
    const size = this.size, stride = this.stride, gains = this.gains, fade = this.fade;
    for (let i = 0; i < size; i++) gains[i] = dot(this.covariance.from(i * stride), terms, size);
    const damping = 1 / (1 + this.information * dot(gains, terms, size));
    addScaled(this.means, damping * score, gains, size);
    const kept = splat(fade * fade);
    for (let i = 0; i < size; i++) {
      const row = this.covariance.from(i * stride), factor = splat(-this.information * damping * gains[i]);
      for (let j = 0; j < size; j += 2) row.setPair(j, mul(kept, mulAdd(factor, gains.pair(j), row.pair(j))));
      row[i] += (1 - fade * fade) * this.priorVariances[i];
      this.means[i] = this.priorMeans[i] + fade * (this.means[i] - this.priorMeans[i]);
    }
  }
}

/**
 * Fills count + 1 rows of `out`, for the left tail if `side` is −1 and the right if 1. The prior's means and variances
 * are η's and then ξ's. Its trends point away from the tail, so that either tail can take either's prior.
 */
export function multiscaleTail(
  days: F64s, terms: F64s, count: i32, side: f64, means: F64s, variances: F64s, etaInformation: f64, xiInformation: f64, out: F64s,
): void {
  const size = MultiscaleTerm.count, own = F64s.zeros(size), usualScale = new Average(Infinity);
  const scale = new Posterior(means, variances, size, etaInformation);
  const shape = new Posterior(means.from(size), variances.from(size), SHAPE_TERMS, xiInformation);
  // Many series have no calendar. It counts by its posterior probability, whose log odds these are.
  let evidence: f64 = 0;
  for (let t = 0; t <= count; t++) {
    const day = days.from(t * MultiscaleDay.count), row = out.from(t * MultiscaleTail.count), base = day[MultiscaleDay.base];
    if (!(base > 0)) continue;
    own.copy(terms.from(t * size), size);
    for (let k = MultiscaleTerm.trends; k < MultiscaleTerm.trendSizes; k++) own[k] *= -side;
    const lasting = clamp(dot(scale.means, own, MultiscaleTerm.echoes), -MOST_CORRECTION, MOST_CORRECTION);
    usualScale.add(base * Math.exp(lasting));
    const calendar = clamp(dot(scale.means, own, size), -MOST_CORRECTION, MOST_CORRECTION) - lasting;
    const doubted = calendar / (1 + Math.exp(evidence));
    row[MultiscaleTail.eta] = lasting + calendar;
    row[MultiscaleTail.xi] = clamp(dot(shape.means, own, SHAPE_TERMS), LEAST_TAIL_INDEX, MOST_TAIL_INDEX);
    row[MultiscaleTail.lasting] = lasting;
    row[MultiscaleTail.longRun] = Math.log(usualScale.value / base);
    if (t >= WARM_UP && t < count) {
      multiscaleScore((side * day[MultiscaleDay.residual]) / base, row);
      const score = row[MultiscaleTail.byEta];
      scale.update(own, score);
      // One wild day must not decide the shape.
      shape.update(own, clamp(row[MultiscaleTail.byXi], -100, 100));
      shape.means[0] = clamp(shape.means[0], LEAST_TAIL_INDEX, MOST_TAIL_INDEX);
      evidence = max(evidence + lossWithout(calendar, score, etaInformation), LEAST_EVIDENCE);
      row[MultiscaleTail.logLikelihood] -= lossWithout(doubted, score, etaInformation);
    }
    row[MultiscaleTail.eta] -= doubted;
  }
}

/** How much lower the log-likelihood is without this part of η, to second order. */
@inline function lossWithout(part: f64, score: f64, information: f64): f64 {
  return part * (score + 0.5 * information * part);
}
