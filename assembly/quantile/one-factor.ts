// Patton, Ziegel and Chen's (2019) one-factor GAS for VaR and ES, and its FZ0 loss. With −VaR = exp(level + κ),
// u = e/VaR and ρ = ES/VaR: κ[t + 1] = β·κ[t] + g·(1{u ≥ 1}·u/ρ − α), and the loss is (u − 1)⁺/(α·ρ) + 1/ρ + ln(−ES) − 1.
import { F64s } from "../memory";

/** Of κ. One 40-sigma day must not send the VaR to 10⁹. */
const MOST_FACTOR: f64 = 2.5;

/**
 * The summed loss of e/size at x = level, ρ, β, g. Writes its gradient, and count + 1 VaRs to `path`. The indicator is a
 * logistic function of this `width` in u, as in the paper's first steps; with a width of 0 the gradient means nothing.
 */
export function oneFactorLoss(e: F64s, count: i32, size: f64, alpha: f64, x: F64s, width: f64, path: F64s, gradient: F64s): f64 {
  const level = x[0], rho = x[1], beta = x[2], g = x[3];
  let kappa: f64 = 0, loss: f64 = 0, excesses: f64 = 0;
  // The derivatives of ln(−VaR) by each coordinate, and the loss's.
  let byLevel: f64 = 1, byRho: f64 = 0, byBeta: f64 = 0, byG: f64 = 0;
  gradient.clear(4);
  for (let t = 0; t < count; t++) {
    path[t] = -size * Math.exp(level + kappa);
    const u = e[t] / path[t];
    let hit: f64 = u >= 1 ? 1 : 0, excess = max(u - 1, 0), hitByU: f64 = 0;
    if (abs(u - 1) < 30 * width) {
      const odds = Math.exp((u - 1) / width);
      hit = odds / (1 + odds);
      excess = width * Math.log1p(odds);
      hitByU = (hit * (1 - hit)) / width;
    }
    excesses += excess;
    loss += level + kappa;
    const lossByLog = 1 - (hit * u) / (alpha * rho);
    gradient[0] += lossByLog * byLevel;
    gradient[1] += lossByLog * byRho;
    gradient[2] += lossByLog * byBeta;
    gradient[3] += lossByLog * byG;

    const forcing = (hit * u) / rho - alpha, next = beta * kappa + g * forcing;
    const free: f64 = abs(next) < MOST_FACTOR ? 1 : 0, carry = beta - (g * u * (hit + hitByU * u)) / rho;
    byLevel = 1 + free * (carry * byLevel - beta);
    byRho = free * (carry * byRho - (g * hit * u) / (rho * rho));
    byBeta = free * (carry * byBeta + kappa);
    byG = free * (carry * byG + forcing);
    kappa = min(max(next, -MOST_FACTOR), MOST_FACTOR);
  }
  path[count] = -size * Math.exp(level + kappa);
  gradient[1] += (count * (rho - 1) - excesses / alpha) / (rho * rho);
  return loss + excesses / (alpha * rho) + count * (1 / rho + Math.log(rho) - 1);
}
