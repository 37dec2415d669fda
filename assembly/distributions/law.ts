import { F64s } from "../memory";
import { div, mul, mulAdd, root, splat, square } from "../math/simd";
import { clearTape, Var, Vars } from "../math/tape";
import { Distribution } from "./distribution";

/** A law's share of one likelihood evaluation: residuals e and variances h in, derivatives by each out. */
@final
export class Pass {
  /** Always even. */
  count: i32 = 0;
  /** Multiplies what the pass credits to the law's parameters. */
  weight: f64 = 1;
  /** The width ε over which a kink is rounded: |z| becomes √(z² + ε²). */
  rounding: f64 = 0;
  z: F64s;
  scratch: F64s;

  constructor(public e: F64s, public h: F64s, public byE: F64s, public byH: F64s, capacity: i32) {
    this.z = F64s.zeros(capacity);
    this.scratch = F64s.zeros(capacity);
  }
}

const MAX_PARAMETERS = 4;

/** The law of z = e/√h: mean 0 and variance 1. */
export abstract class Law extends Distribution {
  /** The parameters. Like every Var, they last only as long as the tape; scalar functions use plain copies. */
  shape: Vars = Vars.slots(MAX_PARAMETERS);

  constructor(public size: i32) {
    super();
  }

  /** Sets `shape` from the optimiser's coordinates. */
  decode(x: Vars): void {
    for (let i = 0; i < this.size; i++) this.shape[i] = x[i];
  }

  /** Derives the law's constants from `shape`. */
  prepare(): void {}

  configure(parameters: F64s): void {
    clearTape();
    for (let i = 0; i < this.size; i++) this.shape[i] = Var.of(parameters[i]);
    this.prepare();
  }

  /** E|z|; only straight after `prepare`. */
  abstract meanAbs(): Var;
  abstract skewness(): f64;
  abstract kurtosis(): f64;

  /** The log density by which an outcome is scored: finite even where the density has a pole or a zero. */
  logScore(z: f64): f64 {
    return this.logPdf(z);
  }

  /** ln f as the likelihood counts it, which rounds a pole. */
  logTerm(z: f64): f64 {
    return this.logPdf(z);
  }

  /** The `logTerm` of each z. */
  logTerms(z: F64s, count: i32, out: F64s): void {
    for (let t = 0; t < count; t++) out[t] = this.logTerm(z[t]);
  }

  /** Returns Σ ln f(e/√h), and writes the derivatives of ln f(e/√h) − ½·ln h. */
  abstract accumulate(pass: Pass): f64;
}

/** A law whose loop runs over the shocks z, not over e and h. */
export abstract class ShockLaw extends Law {
  accumulate(pass: Pass): f64 {
    const e = pass.e, h = pass.h, byE = pass.byE, byH = pass.byH, z = pass.z, count = pass.count;
    const one = splat(1), minusHalf = splat(-0.5);
    for (let t = 0; t < count; t += 2) {
      const inverseSd = div(one, root(h.pair(t)));
      z.setPair(t, mul(e.pair(t), inverseSd));
      byH.setPair(t, inverseSd);
    }
    const result = this.sumLogPdf(pass, z, byE);
    for (let t = 0; t < count; t += 2) {
      const inverseSd = byH.pair(t), slope = byE.pair(t);
      byE.setPair(t, mul(slope, inverseSd));
      byH.setPair(t, mul(mulAdd(slope, z.pair(t), one), mul(minusHalf, square(inverseSd))));
    }
    return result;
  }

  /** Returns Σ ln f(z), writes each d ln f/dz to `slopes`, and credits the parameters. */
  abstract sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64;
}
