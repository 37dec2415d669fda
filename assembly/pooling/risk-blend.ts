// The mean joint score, over a window, of Q = Σ wᵢ·VaRᵢ and ES = Q + Σ vᵢ·(ESᵢ − VaRᵢ), with its derivatives by w and v.
//
// Each score of evaluation/risk-scores.ts is G₂(ES)·(ES − Q + h/α) − ζ₂(ES) + A(Q, h), with the hinge h = (Q − y)⁺.
// The method of multipliers (Bertsekas 1982) replaces h by the largest μ·(Q − y) − ε·(μ − λ)²/2 over μ in [0, 1]. That
// is smooth, and has the true optimum once each day's multiplier λ has settled.
import { F64s } from "../memory";
import { exp2x, log2x } from "../math/elementary";
import { add, div, mul, mulAdd, root, splat, square, sub, where } from "../math/simd";
import { addScaled, dot, multiply, sum } from "../math/vector";

export enum BlendScoreId { al, nz, fzg, as }
/** Acerbi and Székely's W, halved. */
const HALF_W: f64 = 2;

@final
export class RiskBlend {
  start: i32 = 0;
  count: i32 = 0;
  private multipliers: F64s;
  // By day of the window, at the last evaluation.
  private quantiles: F64s;
  private spacings: F64s;
  private scores: F64s;
  private byQuantile: F64s;
  private bySpacing: F64s;
  private hits: F64s;
  private gaps: F64s;
  /** The second derivatives by Q twice, by Q and the spacing, and by the spacing twice. */
  private bends: F64s;

  /** `columns` is 2·members × days: the VaRs, then the spacings. A day's ε is a multiple of its `reach`. */
  constructor(
    private columns: F64s, private outcomes: F64s, private reach: F64s, private members: i32, private days: i32,
    private alpha: f64, private score: i32,
  ) {
    this.multipliers = F64s.zeros(days);
    this.quantiles = F64s.zeros(days);
    this.spacings = F64s.zeros(days);
    this.scores = F64s.zeros(days);
    this.byQuantile = F64s.zeros(days);
    this.bySpacing = F64s.zeros(days);
    this.hits = F64s.zeros(days);
    this.gaps = F64s.zeros(days);
    this.bends = F64s.zeros(3 * (days + 2));
  }

  @inline private column(i: i32): F64s {
    return this.columns.from(i * this.days + this.start);
  }

  @inline private bend(kind: i32): F64s {
    return this.bends.from(kind * (this.days + 2));
  }

  /** NaN for AL and NZ if some ES is not negative. */
  evaluate(weights: F64s, width: f64, gradient: F64s): f64 {
    const members = this.members, count = this.count;
    this.quantiles.clear(count);
    this.spacings.clear(count);
    for (let i = 0; i < 2 * members; i++) {
      if (weights[i] > 0) addScaled(i < members ? this.quantiles : this.spacings, weights[i], this.column(i), count);
    }
    if (this.score == BlendScoreId.al) this.scoreDays(BlendScoreId.al, width);
    else this.scoreDays(this.score, width);
    for (let i = 0; i < 2 * members; i++) {
      gradient[i] = dot(i < members ? this.byQuantile : this.bySpacing, this.column(i), count) / count;
    }
    return sum(this.scores, count) / count;
  }

  @inline private scoreDays(score: i32, width: f64): void {
    const quantiles = this.quantiles, spacings = this.spacings, scores = this.scores, count = this.count;
    const byQuantile = this.byQuantile, bySpacing = this.bySpacing, hits = this.hits, gaps = this.gaps;
    const outcomes = this.outcomes.from(this.start), reach = this.reach.from(this.start), multipliers = this.multipliers.from(this.start);
    const quantileBends = this.bend(0), crossBends = this.bend(1), spacingBends = this.bend(2);
    const alpha = splat(this.alpha), perAlpha = splat(1 / this.alpha), perRest = splat(1 / (1 - this.alpha)), widths = splat(width);
    const zero = splat(0), one = splat(1), half = splat(0.5), halfW = splat(HALF_W);
    for (let t = 0; t < count; t += 2) {
      const q = quantiles.pair(t), spacing = spacings.pair(t), es = add(q, spacing), beyond = sub(q, outcomes.pair(t));
      const epsilon = mul(widths, reach.pair(t)), stiffness = div(one, epsilon), wanted = mulAdd(beyond, stiffness, multipliers.pair(t));
      const hit = f64x2.pmin(f64x2.pmax(wanted, zero), one);
      const hinge = sub(mul(hit, beyond), mul(mul(half, epsilon), square(sub(hit, multipliers.pair(t)))));
      const hingeBend = where(f64x2.eq(hit, wanted), stiffness);

      // G₂ and its two derivatives; A − ζ₂; and A's derivatives by h, by Q, and by Q twice, less the hinge's own.
      let g: v128, g1: v128, rest: v128;
      let g2 = zero, byHinge = zero, byQ = zero, byQTwice = zero;
      if (score == BlendScoreId.al) {
        g = div(one, f64x2.neg(es));
        g1 = square(g);
        g2 = mul(add(g, g), g1);
        // log2x does not check its argument; the mask is a NaN.
        rest = v128.or(add(one, log2x(mul(f64x2.neg(es), perRest))), f64x2.ge(es, zero));
      } else if (score == BlendScoreId.nz) {
        rest = root(f64x2.neg(es));
        g = div(half, rest);
        g1 = mul(add(g, g), square(g));
        g2 = mul(mul(g1, square(g)), splat(6));
      } else if (score == BlendScoreId.fzg) {
        const growth = exp2x(es);
        g = div(growth, add(one, growth));
        g1 = mul(g, sub(one, g));
        g2 = mul(g1, sub(one, add(g, g)));
        byHinge = one;
        byQ = f64x2.neg(alpha);
        rest = sub(mulAdd(byQ, q, hinge), log2x(mul(half, add(one, growth))));
      } else {
        g = mul(alpha, es);
        g1 = alpha;
        byHinge = mul(halfW, sub(beyond, add(q, q)));
        byQ = mul(halfW, sub(mul(add(alpha, alpha), q), hinge));
        byQTwice = mul(add(halfW, halfW), sub(alpha, hit));
        rest = mulAdd(byHinge, hinge, mul(alpha, sub(mul(halfW, square(q)), mul(half, square(es)))));
      }

      const gap = mulAdd(hinge, perAlpha, spacing), price = mulAdd(g, perAlpha, byHinge);
      const byEs = mul(g1, gap), esBend = mulAdd(g2, gap, g1), crossBend = mul(g1, sub(mul(hit, perAlpha), one));
      scores.setPair(t, mulAdd(g, gap, rest));
      bySpacing.setPair(t, byEs);
      byQuantile.setPair(t, add(mulAdd(price, hit, sub(byQ, g)), byEs));
      spacingBends.setPair(t, esBend);
      crossBends.setPair(t, add(crossBend, esBend));
      quantileBends.setPair(t, add(mulAdd(price, hingeBend, byQTwice), add(add(crossBend, crossBend), esBend)));
      hits.setPair(t, hit);
      gaps.setPair(t, mul(price, sub(f64x2.pmax(beyond, zero), hinge)));
    }
  }

  /** The Hessian at the last evaluation, filled in only among the `chosen` weights. */
  curvature(chosen: F64s, out: F64s): void {
    const members = this.members, size = 2 * members, count = this.count, weighted = this.scores;
    for (let i = 0; i < size; i++) {
      if (chosen[i] == 0) continue;
      for (let j = 0, prepared = -1; j <= i; j++) {
        if (chosen[j] == 0) continue;
        const kind = i32(i >= members) + i32(j >= members);
        if (kind != prepared) multiply(weighted, this.bend(kind), this.column(i), count);
        prepared = kind;
        out[i * size + j] = out[j * size + i] = dot(weighted, this.column(j), count) / count;
      }
    }
  }

  /** Takes the last evaluation's μ as the multipliers, and returns how far its score lay below the true one. */
  updateMultipliers(): f64 {
    this.multipliers.from(this.start).copy(this.hits, this.count);
    return sum(this.gaps, this.count) / this.count;
  }
}

export function createRiskBlend(
  columns: F64s, outcomes: F64s, reach: F64s, members: i32, days: i32, alpha: f64, score: i32,
): RiskBlend {
  return new RiskBlend(columns, outcomes, reach, members, days, alpha, score);
}

export function blendMoveTo(blend: RiskBlend, start: i32, count: i32): void {
  blend.start = start;
  blend.count = count;
}

export function blendEvaluate(blend: RiskBlend, weights: F64s, width: f64, gradient: F64s): f64 {
  return blend.evaluate(weights, width, gradient);
}

export function blendCurvature(blend: RiskBlend, chosen: F64s, out: F64s): void {
  blend.curvature(chosen, out);
}

export function blendUpdateMultipliers(blend: RiskBlend): f64 {
  return blend.updateMultipliers();
}
