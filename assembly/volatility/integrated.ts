import { F64s } from "../memory";
import { Var, Vars } from "../math/tape";
import { Law } from "../distributions/law";
import { Garch } from "./garch";
import { Sample } from "./sample";
import { Parts, Volatility } from "./volatility";

/** GARCH(1,1) with α + β = 1. The coordinates are ω and α. */
export class Igarch extends Garch {
  constructor(sample: Sample, law: Law, size: i32 = 2) {
    super(sample, law, false, 1, 1);
    this.size = size;
  }

  prepare(x: Vars): void {
    this.integrate(x[0].times(this.sample.scale * this.sample.scale), x[1]);
  }

  protected integrate(omega: Var, alpha: Var): void {
    this.omega = omega;
    this.alphas[0] = alpha;
    this.gammas[0] = Var.of(0);
    this.betas[0] = alpha.complement();
    this.persistence = 1;
  }
}

const DECAY: f64 = 0.94;

/** RiskMetrics: h[t] = 0.06·e[t − 1]² + 0.94·h[t − 1], with nothing to estimate. */
export class Ewma extends Igarch {
  constructor(sample: Sample, law: Law) {
    super(sample, law, 0);
  }

  prepare(_x: Vars): void {
    // Not quite 0, so that years of constant prices cannot take the variance out of the range of f64.
    this.integrate(Var.of(1e-20 * this.sample.scale * this.sample.scale), Var.of(1 - DECAY));
  }

  report(out: F64s): void {
    out[0] = DECAY;
  }
}

export function igarch(parts: Parts): Volatility { return new Igarch(parts.sample, parts.law); }
export function ewma(parts: Parts): Volatility { return new Ewma(parts.sample, parts.law); }
