// Checks a figure against independent draws. The suite makes some 2,000 such checks, and the figure may be simulated
// too, so each allows five of the draws' standard errors.
import { expectWithin } from "../support/expect.js";

export function expectMeanOf(draws, figure, label, slack = 1e-9) {
  let [total, squares] = [0, 0];
  for (const draw of draws) {
    total += draw - draws[0];
    squares += (draw - draws[0]) ** 2;
  }
  const shift = total / draws.length;
  const error = Math.sqrt((squares / draws.length - shift ** 2) / draws.length);
  expectWithin(figure, draws[0] + shift, 5 * error + slack, label);
}

/** A share α of the draws lies below VaR, and ES = VaR − E(VaR − draw)⁺/α. */
export function expectRiskOf(draws, alpha, valueAtRisk, shortfall) {
  expectMeanOf(
    draws.map((draw) => draw < valueAtRisk),
    alpha,
    "the share below VaR",
  );
  expectMeanOf(
    draws.map((draw) => valueAtRisk - Math.max(valueAtRisk - draw, 0) / alpha),
    shortfall,
    `ES at ${alpha}`,
  );
}
