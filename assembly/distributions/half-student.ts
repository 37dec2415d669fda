import { betaFraction } from "../math/special";
import { Var } from "../math/tape";
import { Half } from "./two-piece";

const LOG_2_OVER_ROOT_PI: f64 = 0.12078223763524522;

/** X = |T|/√ν for Student's T: the density is peak·(1 + x²)^(−(ν + 1)/2). */
@final
export class HalfStudent extends Half {
  nu: f64 = 0;
  logPeak: f64 = 0;
  nuVar: Var = changetype<Var>(0);
  logPeakVar: Var = changetype<Var>(0);

  set(nu: Var): void {
    const halfNu = nu.times(0.5);
    this.nuVar = nu;
    this.logPeakVar = (halfNu.plus(0.5).logGamma() - halfNu.logGamma()).plus(LOG_2_OVER_ROOT_PI);
    this.nu = nu.value;
    this.logPeak = this.logPeakVar.value;
    this.mean = this.logPeakVar.exp() / nu.plus(-1);
    this.meanSquare = nu.plus(-2).inverse();
  }

  mirror(other: HalfStudent): void {
    this.nu = other.nu;
    this.logPeak = other.logPeak;
    this.nuVar = other.nuVar;
    this.logPeakVar = other.logPeakVar;
    this.mean = other.mean;
    this.meanSquare = other.meanSquare;
  }

  logPdf(x: f64): f64 {
    return this.logPeak - 0.5 * (this.nu + 1) * Math.log(1 + x * x);
  }

  upperMoment(order: i32, x: f64): f64 {
    const nu = this.nu, w = 1 + x * x;
    if (order == 2) return ((nu - 1) * x * this.upperMoment(1, x) + this.upperMoment(0, x)) / (nu - 2);
    const density = Math.exp(this.logPdf(x));
    if (density == 0) return 0;
    if (order == 1) return (density * w) / (nu - 1);
    // P(X > x) = I_{1/w}(ν/2, ½)
    if (x * x * (nu + 2) > 3) return (x * density * betaFraction(nu / 2, 0.5, 1 / w)) / nu;
    return 1 - x * density * betaFraction(0.5, nu / 2, (x * x) / w);
  }

  higherMoment(order: i32): f64 {
    const nu = this.nu;
    if (nu <= order) return Infinity;
    return order == 3 ? (2 * Math.exp(this.logPeak)) / ((nu - 1) * (nu - 3)) : 3 / ((nu - 2) * (nu - 4));
  }

  /** x·P(X ≤ x) − E[X; X ≤ x], with the hypergeometric series of the probability. */
  shortOf(x: Var): Var {
    const w = x.squared().plus(1), ratio = x.squared() / w, power = this.nuVar.plus(1).times(0.5);
    const density = (this.logPeakVar - power * w.log()).exp();
    let term = Var.of(1), series = term;
    for (let k: f64 = 0; k < 80 && term.value > 1e-16; k++) {
      term = (term * ratio * power.plus(k)).times(1 / (k + 1.5));
      series = series + term;
    }
    return x.squared() * density * series - this.mean + (density * w) / this.nuVar.plus(-1);
  }
}
