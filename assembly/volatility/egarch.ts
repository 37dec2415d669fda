import { F64s } from "../memory";
import { exp2x } from "../math/elementary";
import { ExpTable, STEPS_PER_NAT } from "../math/exp-table";
import { div, mul, mulAdd, root, splat, sub } from "../math/simd";
import { Var, Vars } from "../math/tape";
import { addScaled, dot, sum } from "../math/vector";
import { Law } from "../distributions/law";
import { Lanes } from "../simulation/lanes";
import { MAX_LAG, Sample } from "./sample";
import { breakStick, Parts, Volatility } from "./volatility";

/** ln h stays within this of ln s², so that a wild shock cannot overflow. The derivative there is 0. */
const REACH: f64 = 30;

/**
 * Nelson's (1991) model: ln h[t] = ω + Σᵢ (αᵢ·(|z[t − i]| − E|z|) + γᵢ·z[t − i]) + Σⱼ βⱼ·ln h[t − j].
 * The coordinates are ω about the scale's own log variance, Σα, the later α, each γ, and a broken stick of the β.
 */
export class Egarch extends Volatility {
  private omega: Var = changetype<Var>(0);
  private meanAbs: Var = changetype<Var>(0);
  private start: Var = changetype<Var>(0);
  private alphas: Vars = Vars.slots(MAX_LAG);
  private gammas: Vars = changetype<Vars>(0);
  private table: ExpTable = new ExpTable();
  private betas: Vars = Vars.slots(MAX_LAG);
  /** By day: ln h, 1/√h, z, |z| (rounded), and the derivative of |z| by e. */
  private logs: F64s = changetype<F64s>(0);
  private inverseSds: F64s = changetype<F64s>(0);
  private z: F64s = changetype<F64s>(0);
  private absZ: F64s = changetype<F64s>(0);
  private absSlopes: F64s = changetype<F64s>(0);

  constructor(sample: Sample, law: Law, private p: i32, private q: i32) {
    super(1 + 2 * p + q, sample, law);
    this.lags = max(p, q);
    this.logs = sample.newArray();
    this.inverseSds = sample.newArray();
    this.z = sample.newArray();
    this.absZ = sample.newArray();
    this.absSlopes = sample.newArray();
  }

  prepare(x: Vars): void {
    let alpha = x[1], persistence = Var.of(0);
    for (let i = 1; i < this.p; i++) alpha = alpha - (this.alphas[i] = x[1 + i]);
    this.alphas[0] = alpha;
    this.gammas = x.from(1 + this.p);
    breakStick(x.from(1 + 2 * this.p), this.q, this.betas);
    for (let j = 0; j < this.q; j++) persistence = persistence + this.betas[j];
    this.omega = x[0] + persistence.complement().times(2 * Math.log(this.sample.scale));
    this.persistence = min(persistence.value, 1);
    this.start = this.sample.variance.log();
    this.meanAbs = this.law.meanAbs();
  }

  prepareRegressors(x: Vars): void {
    this.omega = this.omega - this.sample.regressors.prepare(x, Var.of(1), true);
  }

  report(out: F64s): void {
    out[0] = this.omega.value;
    for (let i = 0; i < this.p; i++) out[1 + i] = this.alphas[i].value;
    for (let i = 0; i < this.p; i++) out[1 + this.p + i] = this.gammas[i].value;
    for (let j = 0; j < this.q; j++) out[1 + 2 * this.p + j] = this.betas[j].value;
  }

  filter(): void {
    for (let lag = 1; lag <= MAX_LAG; lag++) {
      this.logs[-lag] = this.start.value;
      this.absZ[-lag] = this.meanAbs.value;
    }
    this.inverseSds[-1] = 1;
    this.sample.e[-1] = 0;
    this.run();
  }

  step(lanes: Lanes, t: i32): void {
    const sample = this.sample, count = lanes.count, logs = lanes.write(this.logs, t), h = lanes.write(sample.h, t);
    const e = lanes.read(sample.e, t - 1), before = lanes.read(sample.h, t - 1), latest = lanes.write(this.z, t - 1);
    const omega = splat(sample.intercept(this.omega, t)), meanAbs = splat(this.meanAbs.value);
    for (let i = 0; i < count; i += 2) {
      latest.setPair(i, div(e.pair(i), root(before.pair(i))));
      logs.setPair(i, omega);
    }
    for (let lag = 0; lag < this.p; lag++) {
      const z = lanes.read(this.z, t - 1 - lag), alpha = splat(this.alphas[lag].value), gamma = splat(this.gammas[lag].value);
      for (let i = 0; i < count; i += 2) logs.addPair(i, mulAdd(alpha, sub(f64x2.abs(z.pair(i)), meanAbs), mul(gamma, z.pair(i))));
    }
    for (let lag = 0; lag < this.q; lag++) addScaled(logs, this.betas[lag].value, lanes.read(this.logs, t - 1 - lag), count);
    const least = splat(this.start.value - REACH), most = splat(this.start.value + REACH);
    for (let i = 0; i < count; i += 2) {
      logs.setPair(i, f64x2.pmax(least, f64x2.pmin(most, logs.pair(i))));
      h.setPair(i, exp2x(logs.pair(i)));
    }
  }

  /**
   * The chain from one day's exp to the next sets the pace, so it is kept short: the first lags stay in registers, and
   * the recursion runs on u = −½·ln h in the units of the exp's table. The roots and divisions run while it waits.
   */
  private run(): void {
    const e = this.sample.e, h = this.sample.h, logs = this.logs, inverseSds = this.inverseSds;
    const z = this.z, absZ = this.absZ, absSlopes = this.absSlopes, rounding = this.sample.roundingSquared, table = this.table;
    const unit = -0.5 * STEPS_PER_NAT, beta = this.betas[0].value, hasMore = this.p > 1 || this.q > 1 || this.sample.regressors.size > 0;
    const alpha = unit * this.alphas[0].value, gamma = unit * this.gammas[0].value;
    const centre = unit * this.start.value, effect = this.sample.regressors.effect;
    let intercept = unit * this.omega.value;
    for (let i = 0; i < this.p; i++) intercept -= unit * this.alphas[i].value * this.meanAbs.value;

    let added = this.meanAbs.value * this.meanAbs.value; // before the sample, e = 0 and |z| = E|z|
    for (let t = 0, count = this.sample.count, u = unit * logs[-1], inverseSd = inverseSds[-1]; t <= count; t++) {
      const shock = e[t - 1], size = sqrt(shock * shock + added);
      added = rounding;
      z[t - 1] = shock * inverseSd;
      absZ[t - 1] = size * inverseSd;
      absSlopes[t - 1] = (shock / size) * inverseSd;
      const known = (hasMore ? intercept + unit * (this.laterLags(t) + effect[t]) : intercept) + beta * u;
      u = known + (alpha * size + gamma * shock) * inverseSd;
      if (!(abs(u - centre) < -unit * REACH)) u = centre + copysign(unit * REACH, u - centre);
      inverseSd = table.exp(u);
      logs[t] = u * (1 / unit);
      inverseSds[t] = inverseSd;
      h[t] = 1 / (inverseSd * inverseSd);
    }
  }

  private laterLags(t: i32): f64 {
    let result: f64 = 0;
    for (let i = 1; i < this.p; i++) result += this.alphas[i].value * this.absZ[t - 1 - i] + this.gammas[i].value * this.z[t - 1 - i];
    for (let j = 1; j < this.q; j++) result += this.betas[j].value * this.logs[t - 1 - j];
    return result;
  }

  adjoint(): void {
    const sample = this.sample, count = sample.count, byLog = sample.byH, logs = this.logs, z = this.z, absZ = this.absZ;
    const alpha = this.alphas[0].value, gamma = this.gammas[0].value, beta = this.betas[0].value;
    const centre = this.start.value, h = sample.h, higherOrder = this.p > 1 || this.q > 1;
    for (let t = 0; t < MAX_LAG + 2; t += 2) byLog.setPair(count + t, splat(0));
    for (let t = count - 1, later: f64 = 0; t >= 0; t--) {
      const own = byLog[t] * h[t] + (higherOrder ? this.throughLaterLags(t) : 0);
      later = own + later * (beta - 0.5 * (alpha * absZ[t] + gamma * z[t]));
      if (!(abs(logs[t] - centre) < REACH - 1e-9)) {
        this.start.credit(later);
        later = 0;
      }
      byLog[t] = later;
    }
    this.omega.credit(sum(byLog, count));
    sample.regressors.credit(byLog);
    for (let j = 0; j < this.q; j++) {
      this.betas[j].credit(dot(byLog, logs.from(-1 - j), count));
      this.start.credit(this.betas[j].value * sum(byLog, j + 1));
    }
    for (let i = 0; i < this.p; i++) this.creditNews(i, byLog.from(i + 1));
  }

  private throughLaterLags(t: i32): f64 {
    const byLog = this.sample.byH.from(t + 1);
    let result: f64 = 0;
    for (let i = 1; i < this.p; i++) result -= 0.5 * byLog[i] * (this.alphas[i].value * this.absZ[t] + this.gammas[i].value * this.z[t]);
    for (let j = 1; j < this.q; j++) result += this.betas[j].value * byLog[j];
    return result;
  }

  private creditNews(lag: i32, later: F64s): void {
    const byE = this.sample.byE, count = this.sample.count, absSlopes = this.absSlopes, inverseSds = this.inverseSds;
    const alpha = this.alphas[lag], gamma = this.gammas[lag], laterSum = sum(later, count);
    alpha.credit(dot(later, this.absZ, count) - laterSum * this.meanAbs.value);
    gamma.credit(dot(later, this.z, count));
    this.meanAbs.credit(-alpha.value * laterSum);
    const alphas = splat(alpha.value), gammas = splat(gamma.value);
    for (let t = 0; t < count; t += 2) {
      byE.addPair(t, mul(later.pair(t), mulAdd(alphas, absSlopes.pair(t), mul(gammas, inverseSds.pair(t)))));
    }
  }
}

export function egarch(parts: Parts): Volatility { return new Egarch(parts.sample, parts.law, parts.p, parts.q); }
