import { F64s } from "../memory";
import { mulAdd, splat, square, sub } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { Sample } from "./sample";
import { Parts, Volatility } from "./volatility";

/** h stays above this share of s². */
const LEAST_SHARE: f64 = 1e-12;

/**
 * Engle and Lee's (1999) component model: h[t] = q[t] + α·(e² − q[t − 1]) + β·(h[t − 1] − q[t − 1]), about the
 * trend q[t] = ω + ρ·q[t − 1] + φ·(e² − h[t − 1]). The coordinates are ω, ρ, (α + β)/ρ, α/(α + β) and φ/β, which
 * gives their conditions 1 ≥ ρ ≥ α + β and β ≥ φ.
 */
export class Cgarch extends Volatility {
  private omega: Var = changetype<Var>(0);
  private alpha: Var = changetype<Var>(0);
  private beta: Var = changetype<Var>(0);
  private rho: Var = changetype<Var>(0);
  private phi: Var = changetype<Var>(0);
  private trend: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law) {
    super(5, sample, law);
    this.trend = sample.newArray();
  }

  prepare(x: Vars): void {
    const transitory = x[1] * x[2];
    this.omega = x[0].times(this.sample.scale * this.sample.scale);
    this.rho = x[1];
    this.alpha = transitory * x[3];
    this.beta = transitory - this.alpha;
    this.phi = this.beta * x[4];
    this.persistence = this.rho.value;
  }

  report(out: F64s): void {
    out[0] = this.omega.value;
    out[1] = this.alpha.value;
    out[2] = this.beta.value;
    out[3] = this.rho.value;
    out[4] = this.phi.value;
  }

  private start(): Var {
    return this.omega + this.rho * this.sample.variance;
  }

  filter(): void {
    this.sample.h[0] = this.trend[0] = this.sample.intercept(this.start(), 0);
    this.run(1, this.sample.count, false);
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, e = lanes.read(sample.e, t - 1), h = lanes.read(sample.h, t - 1), trend = lanes.read(this.trend, t - 1);
    const nextH = lanes.write(sample.h, t), nextTrend = lanes.write(this.trend, t);
    const omega = splat(sample.intercept(this.omega, t)), alpha = splat(this.alpha.value), beta = splat(this.beta.value);
    const rho = splat(this.rho.value), phi = splat(this.phi.value), least = splat(LEAST_SHARE * sample.variance.value);
    for (let i = 0, count = lanes.count; i < count; i += 2) {
      const shock = square(e.pair(i)), q = trend.pair(i), nextQ = mulAdd(phi, sub(shock, h.pair(i)), mulAdd(rho, q, omega));
      nextTrend.setPair(i, nextQ);
      nextH.setPair(i, f64x2.pmax(least, mulAdd(alpha, sub(shock, q), mulAdd(beta, sub(h.pair(i), q), nextQ))));
    }
  }

  expect(t: i32): bool {
    this.run(t, t, true);
    return true;
  }

  /** As a first-order system in the trend q and the gap h − q, which has the shortest chain of operations. */
  private run(from: i32, to: i32, expected: bool): void {
    const e = this.sample.e, h = this.sample.h, trend = this.trend, effect = this.sample.regressors.effect;
    const omega = this.omega.value, alpha = this.alpha.value, beta = this.beta.value, phi = this.phi.value;
    const kept = this.rho.value - phi, least = LEAST_SHARE * this.sample.variance.value;
    for (let t = from, q = trend[from - 1], gap = h[from - 1] - q; t <= to; t++) {
      const shock = expected ? h[t - 1] : e[t - 1] * e[t - 1];
      const nextQ = omega + effect[t] + phi * shock + (kept * q - phi * gap);
      gap = alpha * shock + (beta * gap - alpha * q);
      q = nextQ;
      trend[t] = q;
      h[t] = q + gap > least ? q + gap : least;
    }
  }

  adjoint(): void {
    const sample = this.sample, e = sample.e, h = sample.h, byE = sample.byE, byH = sample.byH, trend = this.trend;
    const alpha = this.alpha.value, beta = this.beta.value, phi = this.phi.value, kept = this.rho.value - phi;
    let byOmega: f64 = 0, byAlpha: f64 = 0, byBeta: f64 = 0, byRho: f64 = 0, byPhi: f64 = 0;
    let byQ: f64 = 0, byGap: f64 = 0; // of the day after
    for (let t = sample.count - 1; t >= 0; t--) {
      const shock = e[t] * e[t], q = trend[t];
      byOmega += byQ;
      byRho += byQ * q;
      byPhi += byQ * (shock - h[t]);
      byAlpha += byGap * (shock - q);
      byBeta += byGap * (h[t] - q);
      byE[t] += 2 * e[t] * (phi * byQ + alpha * byGap);
      const nextByQ = byH[t] + (kept * byQ - alpha * byGap);
      byGap = byH[t] + (beta * byGap - phi * byQ);
      byH[t] = byQ = nextByQ;
    }
    sample.regressors.credit(byH);
    this.omega.credit(byOmega);
    this.alpha.credit(byAlpha);
    this.beta.credit(byBeta);
    this.rho.credit(byRho);
    this.phi.credit(byPhi);
    this.start().credit(byQ);
  }
}

export function cgarch(parts: Parts): Volatility { return new Cgarch(parts.sample, parts.law); }
