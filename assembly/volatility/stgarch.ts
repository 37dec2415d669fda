import { F64s } from "../memory";
import { exp2x } from "../math/elementary";
import { add, div, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { addScaled } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Linear } from "./linear";
import { Sample } from "./sample";
import { breakStick, Parts, Volatility } from "./volatility";

/**
 * González-Rivera's (1998) smooth transition: h[t] = ω + (α + γ·F(e))·e² + β·h[t − 1], with F(e) = 1/(1 + exp(φe)) − ½.
 * The coordinates are those of GJR, which is the limit of a steep transition, and then the transition's width 1/φ.
 */
export class Stgarch extends Linear {
  private alpha: Var = changetype<Var>(0);
  private gamma: Var = changetype<Var>(0);
  private phi: Var = changetype<Var>(0);
  private newsBefore: Var = changetype<Var>(0);
  private shares: Vars = Vars.slots(3);
  private transitions: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law) {
    super(5, sample, law);
    this.transitions = sample.newArray();
  }

  prepare(x: Vars): void {
    const shares = this.shares, scale = this.sample.scale;
    breakStick(x.from(1), 3, shares);
    this.omega = x[0].times(scale * scale);
    this.alpha = shares[0] + shares[1];
    this.gamma = (shares[1] - shares[0]).times(2);
    this.beta = shares[2];
    this.phi = x[4].times(scale).inverse();
    this.newsBefore = this.alpha * this.sample.variance;
    this.persistence = min(this.alpha.value + this.beta.value, 1);
  }

  report(out: F64s): void {
    out[0] = this.omega.value;
    out[1] = this.alpha.value;
    out[2] = this.gamma.value;
    out[3] = this.beta.value;
    out[4] = this.phi.value;
  }

  /** Writes ω + news for `count` residuals, and their transitions. */
  private fillNews(e: F64s, transitions: F64s, later: F64s, count: i32, intercept: f64): void {
    const one = splat(1), half = splat(0.5), flat = splat(50), omega = splat(intercept);
    const alpha = splat(this.alpha.value), gamma = splat(this.gamma.value), phi = splat(this.phi.value);
    for (let t = 0; t < count; t += 2) {
      const transition = sub(div(one, add(one, exp2x(f64x2.pmin(mul(phi, e.pair(t)), flat)))), half);
      transitions.setPair(t, transition);
      later.setPair(t, mulAdd(mulAdd(gamma, transition, alpha), square(e.pair(t)), omega));
    }
  }

  filter(): void {
    this.fillNews(this.sample.e, this.transitions, this.sample.h.from(1), this.sample.count, this.omega.value);
    this.recurse(this.sample.h, this.newsBefore, this.sample.variance);
  }

  adjoint(): void {
    const sample = this.sample, e = sample.e, byE = sample.byE, later = sample.byH.from(1), transitions = this.transitions;
    const quarter = splat(0.25), twiceAlpha = splat(2 * this.alpha.value), twiceGamma = splat(2 * this.gamma.value);
    const steepness = splat(this.gamma.value * this.phi.value);
    this.recurseBack(sample.h, sample.byH, this.newsBefore, sample.variance);
    let byAlpha = splat(0), byGamma = byAlpha, byPhi = byAlpha;
    for (let t = 0; t < sample.count; t += 2) {
      const transition = transitions.pair(t), pull = mul(later.pair(t), e.pair(t)), byCoefficient = mul(pull, e.pair(t));
      const byArgument = mul(byCoefficient, sub(square(transition), quarter)); // F′ = F² − ¼
      byAlpha = add(byAlpha, byCoefficient);
      byGamma = mulAdd(byCoefficient, transition, byGamma);
      byPhi = mulAdd(byArgument, e.pair(t), byPhi);
      byE.addPair(t, mulAdd(pull, mulAdd(twiceGamma, transition, twiceAlpha), mul(byArgument, steepness)));
    }
    this.alpha.credit(total(byAlpha));
    this.gamma.credit(total(byGamma));
    this.phi.credit(this.gamma.value * total(byPhi));
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, h = lanes.write(sample.h, t);
    this.fillNews(lanes.read(sample.e, t - 1), lanes.write(this.transitions, t - 1), h, lanes.count, sample.intercept(this.omega, t));
    addScaled(h, this.beta.value, lanes.read(sample.h, t - 1), lanes.count);
  }
}

export function stgarch(parts: Parts): Volatility { return new Stgarch(parts.sample, parts.law); }
