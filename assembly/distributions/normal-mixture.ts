import { F64s } from "../memory";
import { exp2x, sumOfLogs } from "../math/elementary";
import { add, choose, div, isNegative, mul, mulAdd, splat, square, sub, total } from "../math/simd";
import { LOG_ROOT_2PI, normalCdf } from "../math/special";
import { Var, Vars } from "../math/tape";
import { Law, Pass, ShockLaw } from "./law";
import { normalLowerMoment } from "./normal";

/** One normal component, times its weight. */
@final
class Bell {
  weight: f64 = 0;
  mean: f64 = 0;
  sd: f64 = 1;
  weightVar: Var = changetype<Var>(0);
  meanVar: Var = changetype<Var>(0);
  sdVar: Var = changetype<Var>(0);

  set(weight: Var, mean: Var, sd: Var): void {
    this.weight = (this.weightVar = weight).value;
    this.mean = (this.meanVar = mean).value;
    this.sd = (this.sdVar = sd).value;
  }

  get logPeak(): f64 { return Math.log(this.weight / this.sd) - LOG_ROOT_2PI; }
  at(z: f64): f64 { return (z - this.mean) / this.sd; }
  logPdf(z: f64): f64 { return this.logPeak - 0.5 * this.at(z) * this.at(z); }

  lowerMoment(order: i32, z: f64): f64 {
    const n = this.at(z), m = this.mean, s = this.sd, probability = normalCdf(n);
    if (order == 0) return this.weight * probability;
    if (order == 1) return this.weight * (m * probability + s * normalLowerMoment(1, n));
    return this.weight * (m * m * probability + 2 * m * s * normalLowerMoment(1, n) + s * s * normalLowerMoment(2, n));
  }

  upperMean(z: f64): f64 {
    return this.weight * (this.mean * normalCdf(-this.at(z)) - this.sd * normalLowerMoment(1, this.at(z)));
  }

  /** The mean of a folded normal. */
  meanAbs(): Var {
    const n = this.meanVar / this.sdVar, density = n.squared().times(-0.5).plus(-LOG_ROOT_2PI).exp();
    return this.weightVar * (this.meanVar * n.normalCdf().times(2).plus(-1) + (this.sdVar * density).times(2));
  }

  get third(): f64 { return this.weight * this.mean * (this.mean * this.mean + 3 * this.sd * this.sd); }

  get fourth(): f64 {
    const m2 = this.mean * this.mean, s2 = this.sd * this.sd;
    return this.weight * (m2 * m2 + 6 * m2 * s2 + 3 * s2 * s2);
  }

  /** From the sums of r, r·n and r·n², where r is the component's share of each density. */
  credit(weight: f64, shares: f64, firsts: f64, seconds: f64): void {
    this.weightVar.credit((weight * shares) / this.weight);
    this.meanVar.credit((weight * firsts) / this.sd);
    this.sdVar.credit((weight * (seconds - shares)) / this.sd);
  }
}

/** Two normals. The first has the weight p, and its own mean and sd; the second makes the mean 0 and the variance 1. */
export class NormalMixture extends ShockLaw {
  private a: Bell = new Bell();
  private b: Bell = new Bell();

  constructor() {
    super(3);
  }

  /** The coordinates are p, the distance between the means in sds of the second, and the log ratio of the sds. */
  decode(x: Vars): void {
    const p = x[0], q = p.complement(), ratio = x[2].exp();
    const sd = (p * ratio.squared() + q + p * q * x[1].squared()).sqrt();
    this.shape[0] = p;
    this.shape[1] = (q * x[1]) / sd;
    this.shape[2] = ratio / sd;
  }

  prepare(): void {
    const p = this.shape[0], mean = this.shape[1], sd = this.shape[2], q = p.complement();
    const otherMean = ((p * mean) / q).times(-1);
    const otherVariance = (p * (mean.squared() + sd.squared())).complement() / q - otherMean.squared();
    this.a.set(p, mean, sd);
    this.b.set(q, otherMean, otherVariance.sqrt());
  }

  logPdf(z: f64): f64 {
    const first = this.a.logPdf(z), second = this.b.logPdf(z);
    return first == -Infinity ? second : max(first, second) + Math.log1p(Math.exp(-abs(first - second)));
  }

  lowerMoment(order: i32, z: f64): f64 {
    // The mean is 0, so above it the first moment can come from the upper tail, where nothing cancels.
    if (order == 1 && z > 0) return -this.a.upperMean(z) - this.b.upperMean(z);
    return this.a.lowerMoment(order, z) + this.b.lowerMoment(order, z);
  }

  survival(z: f64): f64 { return this.a.weight * normalCdf(-this.a.at(z)) + this.b.weight * normalCdf(-this.b.at(z)); }
  meanAbs(): Var { return this.a.meanAbs() + this.b.meanAbs(); }
  skewness(): f64 { return this.a.third + this.b.third; }
  kurtosis(): f64 { return this.a.fourth + this.b.fourth; }

  sumLogPdf(pass: Pass, z: F64s, slopes: F64s): f64 {
    const a = this.a, b = this.b, count = pass.count, terms = pass.scratch;
    const one = splat(1), minusHalf = splat(-0.5);
    const meanA = splat(a.mean), rateA = splat(1 / a.sd), peakA = splat(a.logPeak);
    const meanB = splat(b.mean), rateB = splat(1 / b.sd), peakB = splat(b.logPeak);
    let larger = splat(0), shares = larger, firstsA = larger, secondsA = larger, firstsB = larger, secondsB = larger;
    for (let t = 0; t < count; t += 2) {
      const nA = mul(sub(z.pair(t), meanA), rateA), nB = mul(sub(z.pair(t), meanB), rateB);
      const logA = mulAdd(square(nA), minusHalf, peakA), logB = mulAdd(square(nB), minusHalf, peakB);
      const most = f64x2.pmax(logA, logB);
      const term = add(one, exp2x(sub(f64x2.pmin(logA, logB), most)));
      const largerShare = div(one, term);
      const share = choose(isNegative(sub(logB, logA)), largerShare, sub(one, largerShare));
      const pullA = mul(share, nA), pullB = mul(sub(one, share), nB);
      terms.setPair(t, term);
      slopes.setPair(t, f64x2.neg(mulAdd(pullA, rateA, mul(pullB, rateB))));
      larger = add(larger, most);
      shares = add(shares, share);
      firstsA = add(firstsA, pullA);
      firstsB = add(firstsB, pullB);
      secondsA = mulAdd(pullA, nA, secondsA);
      secondsB = mulAdd(pullB, nB, secondsB);
    }
    a.credit(pass.weight, total(shares), total(firstsA), total(secondsA));
    b.credit(pass.weight, count - total(shares), total(firstsB), total(secondsB));
    return total(larger) + sumOfLogs(terms, count);
  }
}

export function mixnormal(): Law { return new NormalMixture(); }
