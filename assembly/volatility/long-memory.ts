import { F64s } from "../memory";
import { Convolution } from "../math/convolution";
import { add, splat } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { addScaled, affine, dot, filterBackward, filterForward, multiply, sum } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { LAGS, LagWeights } from "./lag-weights";
import { absoluteMoment, Power } from "./power";
import { Sample } from "./sample";
import { Parts, Volatility } from "./volatility";

/**
 * level[t] = ω/(1 − β) + Σₖ λₖ·news[t − k], with the weights of LagWeights and the news's mean before the sample.
 *
 * The level is h and the news e² in FIGARCH (Baillie, Bollerslev and Mikkelsen 1996). They are σ^δ and (|e| − γe)^δ in
 * FIAPARCH (Tse 1998). The hyperbolic forms (Davidson 2004) free κ from 1.
 * The coordinates are ω/(1 − β), the position of φ, β and d; then one for γ, and δ, if `powered`; then κ if `hyperbolic`.
 */
export class LongMemory extends Volatility {
  private intercept: Var = changetype<Var>(0);
  private gamma: Var = changetype<Var>(0);
  private x: Vars = changetype<Vars>(0);
  private weights: LagWeights = new LagWeights();
  private meanNews: f64 = 0;
  /** The level on a day whose earlier news all equals the mean. */
  private baseline: f64 = 0;
  private weightSum: f64 = 0;
  private power: Power = changetype<Power>(0);
  private convolution: Convolution = changetype<Convolution>(0);
  /** By day: the news less its mean within the window, and the derivative by it. */
  private news: F64s = changetype<F64s>(0);
  private byNews: F64s = changetype<F64s>(0);
  /** By day, the regressors' effect over 1 − βL, which stands beside ω/(1 − β). */
  private carried: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law, private powered: bool, private hyperbolic: bool) {
    super(4 + (powered ? 2 : 0) + (hyperbolic ? 1 : 0), sample, law);
    this.lags = LAGS;
    this.power = new Power(sample, false);
    this.convolution = new Convolution(sample.capacity, LAGS);
    this.news = sample.newArray();
    this.byNews = sample.newArray();
    this.carried = sample.newArray();
  }

  prepare(x: Vars): void {
    const power = this.power, scale = this.sample.scale;
    let cap = x[2].complement(); // the short-memory part's own persistence is at most 1
    if (this.powered) {
      power.delta = x[5];
      // (1 − γ)^δ has no finite slope at γ = 1 where δ < 1, so γ's coordinate slows down towards both ends.
      this.gamma = x[4].through(x[4].value * (2 - abs(x[4].value)), 2 - 2 * abs(x[4].value));
      power.up = this.gamma.complement().pow(x[5]);
      power.down = this.gamma.plus(1).pow(x[5]);
      cap = cap / (absoluteMoment(this.law, x[5]) * (power.up + power.down)).times(0.5);
    }
    this.x = x;
    this.intercept = this.powered ? x[0] * power.levelUnit() : x[0].times(scale * scale);
    this.weights.set(x[1], x[2], x[3], this.hyperbolic ? x[this.size - 1] : Var.of(1), cap);
  }

  prepareRegressors(x: Vars): void {
    this.sample.regressors.prepare(x, this.powered ? this.power.levelUnit() : Var.of(this.sample.scale * this.sample.scale), false);
  }

  report(out: F64s): void {
    out[0] = this.intercept.value * (1 - this.x[2].value);
    out[1] = this.weights.phi;
    for (let i = 2; i < this.size; i++) out[i] = this.x[i].value;
    if (this.powered) out[4] = this.gamma.value;
  }

  private get level(): F64s {
    return this.powered ? this.power.level : this.sample.h;
  }

  filter(): void {
    const count = this.sample.count, news = this.news;
    if (this.powered) this.power.fillNews(news);
    else multiply(news, this.sample.e, this.sample.e, count);
    this.meanNews = sum(news, count) / count;
    affine(news, 1, news, -this.meanNews, count);
    this.weightSum = sum(this.weights.values, LAGS + 1);
    this.baseline = this.intercept.value + this.weightSum * this.meanNews;
    this.convolution.apply(this.weights.values, news, count);
    affine(this.level, 1, this.convolution.out, this.baseline, count + 1);
    if (this.sample.regressors.size > 0) this.addRegressors();
    if (this.powered) this.power.fillVariances();
  }

  private addRegressors(): void {
    const carried = this.carried, effect = this.sample.regressors.effect, days = this.sample.count + 1, beta = this.x[2].value;
    carried.copy(effect, days);
    filterForward(carried, beta, (carried[-1] = effect[0] / (1 - beta)), days);
    addScaled(this.level, 1, carried, days);
  }

  private creditRegressors(): void {
    const byCarried = this.byNews, count = this.sample.count, beta = this.x[2];
    byCarried.copy(this.sample.byH, count);
    filterBackward(byCarried, beta.value, count);
    byCarried[0] /= 1 - beta.value; // the first day's is effect/(1 − β)
    beta.credit(dot(byCarried, this.carried.from(-1), count));
    this.sample.regressors.credit(byCarried);
  }

  adjoint(): void {
    const sample = this.sample, count = sample.count, byNews = this.byNews;
    if (this.powered) this.power.creditVariances();
    if (sample.regressors.size > 0) this.creditRegressors();
    const byBaseline = sum(sample.byH, count), byWeights = this.convolution.adjoint(sample.byH, byNews);
    this.intercept.credit(byBaseline);
    affine(byWeights, 1, byWeights, byBaseline * this.meanNews, LAGS + 1);
    this.weights.credit(byWeights);

    const throughMean = (byBaseline * this.weightSum - sum(byNews, count)) / count;
    if (this.powered) return this.power.creditNews(byNews, throughMean);
    affine(byNews, 1, byNews, throughMean, count);
    multiply(byNews, byNews, sample.e, count);
    addScaled(sample.byE, 2, byNews, count);
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, count = lanes.count, e = lanes.read(sample.e, t - 1), news = lanes.write(this.news, t - 1);
    const h = lanes.write(sample.h, t), known = splat(this.known(t)), least = splat(this.intercept.value);
    if (this.powered) this.power.newsOf(e, news, count);
    else multiply(news, e, e, count);
    affine(news, 1, news, -this.meanNews, count);
    lanes.convolve(this.news, t, this.weights.values, min(t - sample.count, LAGS), h);
    for (let i = 0; i < count; i += 2) h.setPair(i, f64x2.pmax(least, add(known, h.pair(i))));
    if (this.powered) this.power.variancesOf(h, h, count);
  }

  expect(t: i32): bool {
    if (this.powered) return false;
    const h = this.sample.h;
    let level = this.known(t);
    for (let day = max(this.sample.count, t - LAGS); day < t; day++) level += this.weights.values[t - day] * (h[day] - this.meanNews);
    h[t] = max(level, this.intercept.value);
    return true;
  }

  /** The level of day t, but for the news since the window. */
  private known(t: i32): f64 {
    this.carried[t] = this.sample.regressors.effect[t] + this.x[2].value * this.carried[t - 1];
    return this.carried[t] + this.baseline + (t < this.sample.count + LAGS ? this.convolution.out[t] : 0);
  }
}

export function figarch(parts: Parts): Volatility { return new LongMemory(parts.sample, parts.law, false, false); }
export function hygarch(parts: Parts): Volatility { return new LongMemory(parts.sample, parts.law, false, true); }
export function fiaparch(parts: Parts): Volatility { return new LongMemory(parts.sample, parts.law, true, false); }
export function hyaparch(parts: Parts): Volatility { return new LongMemory(parts.sample, parts.law, true, true); }
