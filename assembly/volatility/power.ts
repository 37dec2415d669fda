// What the models of σ^δ share: news of the form c·|e|^δ, with one c for each sign, and the way back to the variance.
import { F64s } from "../memory";
import { exp2x, log2x } from "../math/elementary";
import { add, choose, div, isNegative, mul, mulAdd, root, splat, square, sub, total, where } from "../math/simd";
import { Var } from "../math/tape";
import { Law } from "../distributions/law";
import { NORMAL_MEAN_ABS } from "../distributions/normal";
import { Sample } from "./sample";

/**
 * E|z|^δ. Exact for the normal law, and for any law at δ = 1 and 2; elsewhere the log of its ratio to the normal's is
 * taken to be a parabola in δ. It serves only to bound the persistence.
 */
export function absoluteMoment(law: Law, delta: Var): Var {
  const logNormal = (delta.times(0.5 * Math.LN2) + delta.plus(1).times(0.5).logGamma()).plus(-0.5 * Math.log(Math.PI));
  const logRatio = law.meanAbs().times(1 / NORMAL_MEAN_ABS).log();
  return (logNormal + delta * delta.times(-1).plus(2) * logRatio).exp();
}

@final
export class Power {
  delta: Var = changetype<Var>(0);
  /** The coefficients of rises and of falls. */
  up: Var = changetype<Var>(0);
  down: Var = changetype<Var>(0);
  /** σ^δ by day. */
  level: F64s;
  /** |e|^δ, rounded to e²·(e² + ε²)^(δ/2 − 1): smooth, and 0 at 0 on either side. */
  private sizes: F64s;
  private logSquares: F64s;
  private logLevels: F64s;

  /** With `unit`, δ is fixed at 1, which needs no logs. */
  constructor(private sample: Sample, private unit: bool) {
    this.level = sample.newArray();
    this.sizes = sample.newArray();
    this.logSquares = sample.newArray();
    this.logLevels = sample.newArray();
  }

  /** A typical σ^δ. */
  levelUnit(): Var {
    return this.delta.times(Math.log(this.sample.scale)).exp();
  }

  /** Writes the news of the window's days, and may overrun by one. */
  fillNews(news: F64s): void {
    const count = this.sample.count, e = this.sample.e, sizes = this.sizes, logs = this.logSquares;
    const rounding = splat(this.sample.roundingSquared), exponent = splat(this.delta.value / 2 - 1);
    const up = splat(this.up.value), down = splat(this.down.value);
    if (this.unit) {
      for (let t = 0; t < count; t += 2) sizes.setPair(t, div(square(e.pair(t)), root(add(square(e.pair(t)), rounding))));
    } else {
      for (let t = 0; t < count; t += 2) logs.setPair(t, log2x(add(square(e.pair(t)), rounding)));
      for (let t = 0; t < count; t += 2) sizes.setPair(t, mul(square(e.pair(t)), exp2x(mul(exponent, logs.pair(t)))));
    }
    for (let t = 0; t < count; t += 2) news.setPair(t, mul(choose(isNegative(e.pair(t)), down, up), sizes.pair(t)));
  }

  /** The news of `count` residuals, with nothing rounded. */
  newsOf(e: F64s, news: F64s, count: i32): void {
    const up = splat(this.up.value), down = splat(this.down.value), delta = splat(this.delta.value), tiny = splat(1e-300);
    for (let i = 0; i < count; i += 2) {
      const size = exp2x(mul(delta, log2x(add(f64x2.abs(e.pair(i)), tiny))));
      news.setPair(i, mul(choose(isNegative(e.pair(i)), down, up), size));
    }
  }

  /** h = level^(2/δ), for `count` levels. */
  variancesOf(levels: F64s, h: F64s, count: i32): void {
    const exponent = splat(2 / this.delta.value);
    for (let i = 0; i < count; i += 2) h.setPair(i, exp2x(mul(exponent, log2x(levels.pair(i)))));
  }

  /** The adjoint of `fillNews` over the window, where the derivative by each day's news is byNews + `shared`. */
  creditNews(byNews: F64s, shared: f64): void {
    const sample = this.sample, e = sample.e, byE = sample.byE, count = sample.count, sizes = this.sizes, logs = this.logSquares;
    const rounding = splat(sample.roundingSquared), delta = splat(this.delta.value), common = splat(shared);
    const up = splat(this.up.value), down = splat(this.down.value), tiny = splat(1e-300);
    let byBoth = splat(0), byDown = byBoth, byDelta = byBoth;
    for (let t = 0; t < count; t += 2) {
      const residual = e.pair(t), squared = square(residual), below = isNegative(residual);
      const byCoefficient = mul(add(byNews.pair(t), common), sizes.pair(t));
      const byLogNews = mul(byCoefficient, choose(below, down, up));
      // d ln(size)/de = (δe² + 2ε²)/(e·(e² + ε²))
      const slope = div(mul(residual, mulAdd(delta, squared, add(rounding, rounding))), mulAdd(squared, add(squared, rounding), tiny));
      byE.addPair(t, mul(byLogNews, slope));
      byBoth = add(byBoth, byCoefficient);
      byDown = add(byDown, where(below, byCoefficient));
      byDelta = mulAdd(byLogNews, logs.pair(t), byDelta);
    }
    this.up.credit(total(sub(byBoth, byDown)));
    this.down.credit(total(byDown));
    this.delta.credit(total(byDelta) / 2);
  }

  /** Sets h = level^(2/δ) for the window's days and the next. */
  fillVariances(): void {
    const count = this.sample.count, h = this.sample.h, level = this.level, logs = this.logLevels, exponent = splat(2 / this.delta.value);
    if (this.unit) {
      for (let t = 0; t <= count; t += 2) h.setPair(t, square(level.pair(t)));
    } else {
      for (let t = 0; t <= count; t += 2) logs.setPair(t, log2x(level.pair(t)));
      for (let t = 0; t <= count; t += 2) h.setPair(t, exp2x(mul(exponent, logs.pair(t))));
    }
  }

  /** Its adjoint: turns byH into the derivatives by the level. */
  creditVariances(): void {
    const h = this.sample.h, byH = this.sample.byH, count = this.sample.count, level = this.level, logs = this.logLevels;
    const delta = this.delta.value, exponent = splat(2 / delta);
    let byExponent = splat(0);
    byH[count] = 0;
    for (let t = 0; t < count; t += 2) {
      const byLog = mul(byH.pair(t), h.pair(t));
      byExponent = mulAdd(byLog, logs.pair(t), byExponent);
      byH.setPair(t, div(mul(byLog, exponent), level.pair(t)));
    }
    this.delta.credit((-2 * total(byExponent)) / (delta * delta));
  }
}
