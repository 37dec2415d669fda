import { F64s } from "../memory";
import { Var, Vars } from "../math/tape";
import { affine, sum } from "../math/vector";
import { Law } from "../distributions/law";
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
    this.omega = x[0] * delta.times(Math.log(this.sample.scale)).exp();
    this.levelBefore = this.sample.variance.pow(delta.times(0.5));
    this.persistence = min(shares[0].value + shares[1].value + shares[2].value, 1);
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
    this.power.fillNews(news, 0, count);
    this.newsBefore = Var.of(sum(news, count) / count);
    affine(news, 1, news, this.omega.value, count);
    this.recurse(level, this.newsBefore, this.levelBefore);
    this.power.fillVariances(0, count);
  }

  adjoint(): void {
    const byLevel = this.sample.byH;
    this.power.creditVariances();
    this.recurseBack(this.power.level, byLevel, this.newsBefore, this.levelBefore);
    this.power.creditNews(byLevel.from(1), this.newsBefore.adjoint / this.sample.count);
  }

  step(t: i32): void {
    const level = this.power.level;
    this.power.fillNews(level.from(1), t - 1, t);
    level[t] += this.omega.value + this.beta.value * level[t - 1];
    this.power.fillVariances(t, t);
  }
}

export function aparch(parts: Parts): Volatility { return new Aparch(parts.sample, parts.law, false); }
export function tgarch(parts: Parts): Volatility { return new Aparch(parts.sample, parts.law, true); }
