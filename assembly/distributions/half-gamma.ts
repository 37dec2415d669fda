import { logGamma, upperGamma } from "../math/special";
import { Var } from "../math/tape";
import { Half } from "./two-piece";

/** The generalised gamma law: the density is peak·x^(shape − 1)·exp(−x^power). */
@final
export class HalfGamma extends Half {
  shape: f64 = 1;
  power: f64 = 1;
  logPeak: f64 = 0;
  shapeVar: Var = changetype<Var>(0);
  powerVar: Var = changetype<Var>(0);
  logPeakVar: Var = changetype<Var>(0);

  set(shape: Var, power: Var): void {
    const logNorm = (shape / power).logGamma();
    this.shapeVar = shape;
    this.powerVar = power;
    this.logPeakVar = power.log() - logNorm;
    this.shape = shape.value;
    this.power = power.value;
    this.logPeak = this.logPeakVar.value;
    this.mean = ((shape.plus(1) / power).logGamma() - logNorm).exp();
    this.meanSquare = ((shape.plus(2) / power).logGamma() - logNorm).exp();
  }

  logPdf(x: f64): f64 {
    return this.logPeak + (this.shape == 1 ? 0 : (this.shape - 1) * Math.log(x)) - Math.pow(x, this.power);
  }

  upperMoment(order: i32, x: f64): f64 {
    const a = (this.shape + order) / this.power, logGammaA = logGamma(a);
    return (Math.exp(logGammaA + this.logPeak) / this.power) * upperGamma(a, Math.pow(x, this.power), logGammaA);
  }

  higherMoment(order: i32): f64 {
    return this.upperMoment(order, 0);
  }

  /** The exponential's series, integrated twice term by term. */
  shortOf(x: Var): Var {
    const y = x.pow(this.powerVar);
    let term = Var.of(1), series = Var.of(0), exponent = this.shapeVar;
    for (let k: f64 = 1; k < 80 && abs(term.value) > 1e-17; k++) {
      series = series + term / (exponent * exponent.plus(1));
      term = (term * y).times(-1 / k);
      exponent = exponent + this.powerVar;
    }
    return this.logPeakVar.exp() * x.pow(this.shapeVar.plus(1)) * series;
  }
}
