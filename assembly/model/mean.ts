import { F64s } from "../memory";
import { Var, Vars } from "../math/tape";
import { addScaled, affine, dot, filterBackward, filterForward, sum } from "../math/vector";
import { Sample } from "../volatility/sample";

/**
 * y[t] = μ + a·(y[t − 1] − μ) + b·e[t − 1] + e[t], with at most one of a and b. Before the sample y = μ and e = 0.
 * The coordinates are those of μ and a or b that the model has.
 */
@final
export class Mean {
  size: i32;
  private mu: Var = changetype<Var>(0);
  private lag: Var = changetype<Var>(0);

  constructor(private sample: Sample, private constant: bool, private autoregressive: bool, private movingAverage: bool) {
    this.size = <i32>constant + <i32>(autoregressive || movingAverage);
  }

  prepare(x: Vars): void {
    this.mu = this.constant ? x[0].times(this.sample.scale) : Var.of(0);
    this.lag = this.autoregressive || this.movingAverage ? x[this.size - 1] : Var.of(0);
  }

  report(out: F64s): void {
    if (this.constant) out[0] = this.mu.value;
    if (this.autoregressive || this.movingAverage) out[this.size - 1] = this.lag.value;
  }

  /** Fills e, and returns the mean of its squares. */
  fillResiduals(): f64 {
    const y = this.sample.returns, e = this.sample.e, count = this.sample.count, mu = this.mu.value, lag = this.lag.value;
    affine(e, 1, y, this.autoregressive ? -mu * (1 - lag) : -mu, count);
    if (this.autoregressive) {
      e[0] = y[0] - mu;
      addScaled(e.from(1), -lag, y, count - 1);
    }
    if (this.movingAverage) filterForward(e, -lag, 0, count);
    e[count] = 0; // for loops over pairs that overrun
    return dot(e, e, count) / count;
  }

  /** Takes byE, and the derivative by the mean square, back to the parameters. */
  adjoint(byMeanSquare: f64): void {
    if (this.size == 0) return;
    const y = this.sample.returns, e = this.sample.e, byE = this.sample.byE, count = this.sample.count, lag = this.lag.value;
    const throughSquares = (2 * byMeanSquare) / count;
    if (!this.autoregressive && !this.movingAverage) return this.mu.credit(-sum(byE, count) - throughSquares * sum(e, count));
    addScaled(byE, throughSquares, e, count);
    if (this.movingAverage) {
      filterBackward(byE, -lag, count);
      this.lag.credit(-dot(byE.from(1), e, count - 1));
    }
    const total = sum(byE, count);
    this.mu.credit(-total);
    if (this.autoregressive) {
      this.mu.credit(lag * (total - byE[0]));
      this.lag.credit(this.mu.value * (total - byE[0]) - dot(byE.from(1), y, count - 1));
    }
  }

  /** The expected return of the day after one with the return y and the residual e. */
  @inline after(y: f64, e: f64): f64 {
    return this.mu.value + this.lag.value * (this.autoregressive ? y - this.mu.value : e);
  }

  /** The share of a shock that is left in the return `days` later. */
  response(days: i32): f64 {
    if (days == 0) return 1;
    return days == 1 || this.autoregressive ? Math.pow(this.lag.value, days) : 0;
  }
}
