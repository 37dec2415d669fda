import { F64s } from "../memory";
import { div, mulAdd, root, splat, square, sub, total } from "../math/simd";
import { Var } from "../math/tape";
import { affine, dot, multiply, sum } from "../math/vector";
import { Sample } from "../volatility/sample";
import { Volatility } from "../volatility/volatility";
import { InMean, Mean } from "./mean";

const MOST_ROUNDS = 120;

/**
 * With the variance in the mean, a day's residual depends on its variance, and the next variance on that residual. A
 * model may solve this day by day, in its `sweep`. For the others the mean and the recursion take turns over the whole
 * window until nothing changes, and so do their adjoints; a round gains one or two digits on daily returns.
 */
@final
export class Feedback {
  /** By day: how the mean moves with h, with its sign turned. */
  private slopes: F64s;
  private isSwept: bool = false;

  constructor(private sample: Sample, private mean: Mean, private volatility: Volatility) {
    this.slopes = sample.newArray();
  }

  /** s², the recursion's start, is the variance of the returns, since the residuals depend on it. */
  start(): Var {
    const count = this.sample.count, gaps = this.slopes;
    affine(gaps, 1, this.sample.returns, -sum(this.sample.returns, count) / count, count);
    return Var.of(dot(gaps, gaps, count) / count);
  }

  /** Fills e and h. If they do not settle, h is NaN. */
  filter(): void {
    const mean = this.mean, volatility = this.volatility, count = this.sample.count;
    mean.premiums.clear(count + 2);
    if (!mean.hasLags) {
      mean.fillResiduals();
      this.isSwept = volatility.sweep(mean.lambda.value, mean.inMean == InMean.sd, mean.premiums);
      if (this.isSwept) return;
    }
    affine(mean.premiums, 0, mean.premiums, mean.premiumAt(this.sample.variance.value), count);
    for (let round = 0, before = Infinity; round < MOST_ROUNDS; round++) {
      mean.fillResiduals();
      volatility.filter();
      const change = this.takePremiums();
      // A small change that no longer shrinks is rounding.
      if (change < 1e-27 * count || (change < 1e-18 * count && change >= before)) return;
      if (!isFinite(change)) break;
      before = change;
    }
    this.sample.h[0] = this.sample.h[count] = NaN;
  }

  /** Sets each g(h), and returns the sum of squares by which that moves z. */
  private takePremiums(): f64 {
    const h = this.sample.h, premiums = this.mean.premiums, ofSd = this.mean.inMean == InMean.sd, lambda = this.mean.lambda.value;
    let changes = splat(0);
    for (let t = 0, count = this.sample.count; t < count; t += 2) {
      const variance = h.pair(t), premium = ofSd ? root(variance) : variance;
      changes = f64x2.add(changes, div(square(sub(premium, premiums.pair(t))), variance));
      premiums.setPair(t, premium);
    }
    return lambda * lambda * total(changes);
  }

  /** Takes byE and byH back to the parameters of the mean and of the recursion. */
  adjoint(): void {
    const sample = this.sample, mean = this.mean, volatility = this.volatility, count = sample.count, slopes = this.slopes;
    const lambda = mean.lambda.value, premiums = mean.premiums;
    for (let t = 0; t < count; t += 2) slopes.setPair(t, mean.inMean == InMean.sd ? div(splat(-lambda / 2), premiums.pair(t)) : splat(-lambda));
    if (this.isSwept) volatility.sweepBack(slopes);
    const negligible = 1e-23 * this.size(sample.byH);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      volatility.adjoint();
      mean.adjoint(0);
      if (this.isSwept) return;
      multiply(sample.byH, sample.byE, slopes, count);
      if (!(this.size(sample.byH) > negligible)) return;
      sample.byE.clear(count);
    }
    mean.lambda.credit(NaN);
  }

  /** Σ (derivative by ln h)² */
  private size(byH: F64s): f64 {
    const h = this.sample.h, count = this.sample.count;
    let squares = splat(0);
    byH[count] = 0;
    for (let t = 0; t < count; t += 2) {
      const byLog = f64x2.mul(byH.pair(t), h.pair(t));
      squares = mulAdd(byLog, byLog, squares);
    }
    return total(squares);
  }
}
