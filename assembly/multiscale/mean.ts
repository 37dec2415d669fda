// A mean that follows the evidence: drift + ρ·(yesterday's return − drift). Each part is exactly zero until its t-ratio
// passes a bar that a stock's noise hardly ever reaches, and is soon taken in full after that.
import { Average, clamp } from "./average";

const BAR: f64 = 4;

/** The share of a gap to keep, by its t-ratio. It is measured by the mean of `count` values with this mean square. */
@inline function kept(gap: f64, mean: f64, meanSquare: f64, count: f64): f64 {
  // A few values may agree by chance, so the first five count for nothing.
  const squaredRatio = (gap * gap * (count - 5)) / max(meanSquare - mean * mean, 1e-12 * mean * mean);
  const doubt = (BAR * BAR) / squaredRatio;
  return squaredRatio > BAR * BAR ? 1 - doubt * doubt : 0;
}

/** The mean and variance of the returns at one half-life. */
@final
class Moments {
  private first: Average;
  private second: Average;

  constructor(halfLife: f64) {
    this.first = new Average(halfLife);
    this.second = new Average(halfLife);
  }

  add(value: f64): void {
    this.first.add(value);
    this.second.add(value * value);
  }

  /** `guess`, moved towards the mean as far as the evidence goes. Autocorrelation inflates the mean's variance. */
  correct(guess: f64, inflation: f64): f64 {
    const mean = this.first.value, gap = mean - guess;
    return guess + gap * kept(gap, mean, this.second.value, 5 + (this.first.count - 5) / inflation);
  }
}

@final
export class EvidentMean {
  drift: f64 = 0;
  autocorrelation: f64 = 0;
  /** Yesterday's return less the drift. */
  deviation: f64 = 0;
  // The quick one follows a bill fund's rate as it changes.
  private slow: Moments = new Moments(500);
  private quick: Moments = new Moments(20);
  private products: Average = new Average(1000);
  private squaredProducts: Average = new Average(1000);
  private squares: Average = new Average(1000);

  @inline get next(): f64 {
    return this.drift + this.autocorrelation * this.deviation;
  }

  /** `scale` was the forecast size of this return. Dividing by it keeps a few wild days from deciding ρ. */
  add(value: f64, scale: f64): void {
    if (scale > 0) {
      const before = clamp(this.deviation / scale, -4, 4), after = clamp((value - this.drift) / scale, -4, 4);
      const product = before * after;
      this.products.add(product);
      this.squaredProducts.add(product * product);
      this.squares.add(before * before);
      const mean = this.products.value;
      const share = kept(mean, mean, this.squaredProducts.value, this.products.count);
      this.autocorrelation = share > 0 ? clamp((share * mean) / this.squares.value, -0.9, 0.9) : 0;
    }
    this.slow.add(value);
    this.quick.add(value);
    const rho = max(this.autocorrelation, 0), inflation = (1 + rho) / (1 - rho);
    this.drift = this.quick.correct(this.slow.correct(0, inflation), inflation);
    this.deviation = value - this.drift;
  }
}
