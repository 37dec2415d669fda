import { F64s } from "../memory";
import { add, mul, mulAdd, splat, square } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { affine, sum } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Linear } from "./linear";
import { absoluteMoment, Power } from "./power";
import { Sample } from "./sample";
import { breakStick, Parts, Volatility } from "./volatility";

/**
 * Ding, Granger and Engle's (1993) model: σ[t]^δ = ω + α·(|e| − γe)^δ + β·σ[t − 1]^δ. With δ fixed at 1 it is
 * Zakoian's (1994): σ[t] = ω + (α + γ·1[e < 0])·|e| + β·σ[t − 1].
 * The coordinates are those of GJR, in which the likelihood is far better behaved than in α and γ, and then δ.
 */
export class Aparch extends Linear {
  private power: Power = changetype<Power>(0);
  private shares: Vars = Vars.slots(3);
  private newsBefore: Var = changetype<Var>(0);
  private levelBefore: Var = changetype<Var>(0);
  /** With δ = 1, σ′ = ω + c(z)·σ. These are E[c] and E[c²], or NaN where the shocks are not the law's own. */
  private meanFactor: f64 = NaN;
  private meanSquaredFactor: f64 = NaN;

  constructor(sample: Sample, law: Law, private zakoian: bool) {
    super(zakoian ? 4 : 5, sample, law);
    this.power = new Power(sample, zakoian);
  }

  prepare(x: Vars): void {
    const power = this.power, shares = this.shares, delta = this.zakoian ? Var.of(1) : x[4];
    const halfMoment = (this.zakoian ? this.law.meanAbs() : absoluteMoment(this.law, delta)).times(0.5);
    breakStick(x.from(1), 3, shares);
    power.delta = delta;
    power.up = shares[0] / halfMoment;
    power.down = shares[1] / halfMoment;
    this.beta = shares[2];
    this.omega = x[0] * power.levelUnit();
    this.levelBefore = this.sample.variance.pow(delta.times(0.5));
    this.persistence = min(shares[0].value + shares[1].value + shares[2].value, 1);
  }

  prepareRegressors(x: Vars): void {
    this.sample.regressors.prepare(x, this.power.levelUnit(), false);
  }

  report(out: F64s): void {
    const delta = this.power.delta.value;
    const rise = Math.pow(this.power.up.value, 1 / delta), fall = Math.pow(this.power.down.value, 1 / delta);
    out[0] = this.omega.value;
    out[1] = this.zakoian ? rise : Math.pow((rise + fall) / 2, delta);
    out[2] = this.zakoian ? fall - rise : rise + fall == 0 ? 0 : (fall - rise) / (fall + rise);
    out[3] = this.beta.value;
    if (!this.zakoian) out[4] = delta;
  }

  filter(): void {
    const count = this.sample.count, level = this.power.level, news = level.from(1);
    this.power.fillNews(news);
    this.newsBefore = Var.of(sum(news, count) / count);
    affine(news, 1, news, this.omega.value, count);
    this.recurse(level, this.newsBefore, this.levelBefore);
    this.power.fillVariances();
  }

  adjoint(): void {
    const byLevel = this.sample.byH;
    this.power.creditVariances();
    this.recurseBack(this.power.level, byLevel, this.newsBefore, this.levelBefore);
    this.power.creditNews(byLevel.from(1), byLevel[0] / this.sample.count);
  }

  step(lanes: Lanes, t: i32): void {
    const power = this.power, count = lanes.count, omega = splat(this.sample.intercept(this.omega, t)), beta = splat(this.beta.value);
    const e = lanes.read(this.sample.e, t - 1), before = lanes.read(power.level, t - 1);
    const level = lanes.write(power.level, t), h = lanes.write(this.sample.h, t);
    if (this.zakoian) {
      const up = splat(power.up.value), minusDown = splat(-power.down.value);
      for (let i = 0; i < count; i += 2) {
        const sd = add(mulAdd(beta, before.pair(i), omega), f64x2.pmax(mul(up, e.pair(i)), mul(minusDown, e.pair(i))));
        level.setPair(i, sd);
        h.setPair(i, square(sd));
      }
    } else {
      power.newsOf(e, level, count);
      for (let i = 0; i < count; i += 2) level.addPair(i, mulAdd(beta, before.pair(i), omega));
      power.variancesOf(level, h, count);
    }
  }

  beginForecast(shocks: Law): void {
    this.meanFactor = NaN;
    if (!this.zakoian || shocks != this.law) return;
    const up = this.power.up.value, down = this.power.down.value, beta = this.beta.value;
    const meanNews = -(up + down) * shocks.lowerMoment(1, 0), lowerShare = shocks.lowerMoment(2, 0);
    this.meanFactor = beta + meanNews;
    this.meanSquaredFactor = beta * (beta + 2 * meanNews) + down * down * lowerShare + up * up * (1 - lowerShare);
  }

  expect(t: i32): bool {
    if (isNaN(this.meanFactor)) return false;
    const h = this.sample.h, level = this.power.level, omega = this.sample.intercept(this.omega, t), carried = this.meanFactor * level[t - 1];
    level[t] = omega + carried;
    h[t] = omega * (omega + 2 * carried) + this.meanSquaredFactor * h[t - 1];
    return true;
  }
}

export function aparch(parts: Parts): Volatility { return new Aparch(parts.sample, parts.law, false); }
export function tgarch(parts: Parts): Volatility { return new Aparch(parts.sample, parts.law, true); }
