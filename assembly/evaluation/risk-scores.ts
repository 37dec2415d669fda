// Daily scores of VaR (Q) and ES forecasts. Lower is better.
import { exp2x, log2x } from "../math/elementary";
import { add, div, mul, mulAdd, root, splat, square, sub, total } from "../math/simd";
import { F64s } from "../memory";

/** Acerbi and Székely's W: their score is consistent while W·Q < ES. */
const W: f64 = 4;

/** (α − 1[y < Q])(y − Q) */
export function scoreQuantiles(outcomes: F64s, quantiles: F64s, days: i32, alpha: f64, out: F64s): void {
  const above = splat(alpha), below = splat(alpha - 1);
  for (let t = 0; t < days; t += 2) {
    const error = sub(outcomes.pair(t), quantiles.pair(t));
    out.setPair(t, f64x2.pmax(mul(above, error), mul(below, error)));
  }
}

/**
 * Four of Fissler and Ziegel's scores, (I − α)G₁(Q) − I·G₁(y) + G₂(ES)·gap − ζ₂(ES) + a, with I = 1[y < Q] and
 * gap = ES − Q + I(Q − y)/α, of the inputs times `unit`. With low = min(y, Q) the first two terms are
 * (1 − α)G₁(Q) − G₁(low). AL and NZ are NaN on a day whose ES is not negative.
 */
export function scoreShortfalls(
  outcomes: F64s, quantiles: F64s, shortfalls: F64s, days: i32, alpha: f64, unit: f64, al: F64s, nz: F64s, fzg: F64s, acerbi: F64s,
): void {
  const units = splat(unit), alphas = splat(alpha), perAlpha = splat(1 / alpha), rest = splat(1 - alpha);
  const one = splat(1), half = splat(0.5), halfW = splat(W / 2);
  for (let t = 0; t < days; t += 2) {
    const q = mul(units, quantiles.pair(t));
    const es = mul(units, shortfalls.pair(t));
    const low = f64x2.pmin(mul(units, outcomes.pair(t)), q);
    const gap = mulAdd(sub(q, low), perAlpha, sub(es, q));
    const depth = f64x2.neg(es);

    const rootDepth = root(depth);
    const nzScore = add(div(mul(half, gap), rootDepth), rootDepth);
    nz.setPair(t, nzScore);
    // log2x does not check its argument; nz − nz carries the NaN over.
    al.setPair(t, add(add(add(one, div(gap, depth)), log2x(div(depth, rest))), sub(nzScore, nzScore)));

    const growth = exp2x(es);
    const denominator = add(one, growth);
    const tick = sub(mul(rest, q), low);
    fzg.setPair(t, sub(mulAdd(gap, div(growth, denominator), tick), log2x(mul(half, denominator))));

    const quantilePart = mul(halfW, sub(square(low), mul(rest, square(q))));
    acerbi.setPair(t, mulAdd(mul(alphas, es), sub(gap, mul(half, es)), quantilePart));
  }
}

export function meanOfScores(scores: F64s, days: i32): f64 {
  let sum = splat(0);
  for (let t = 0; t + 1 < days; t += 2) sum = add(sum, scores.pair(t));
  return (total(sum) + (days & 1 ? scores[days - 1] : 0)) / <f64>days;
}
