// The multi-scale model beyond one day. The scale grows with the root of the days, but moves from today's towards the
// series' long-run one, and the tail grows heavier, as volatility itself becomes uncertain.
import { pow } from "../../wasm/elementary.js";

/** How a tail changes with the horizon h. */
export interface FarTail {
  /** d: today's scale keeps the weight (1 + (h − 1)/13)^−d, in logs. */
  reversion: number;
  /** What is added to ξ at a very long horizon; half of it after 13 more days. */
  heavier: number;
}

const DAYS = 13;

export type Target = "sum" | "lastDay";

/** The weight of today's scale, and what is added to ξ. */
export function tailAhead(
  { reversion, heavier }: FarTail,
  horizon: number,
  of: Target,
): { today: number; added: number } {
  const stretch = 1 + (horizon - 1) / DAYS;
  const ofSum = pow(stretch, -reversion);
  // The sum's weight is about the mean of its days', so the last day's is the slope of h × that.
  const today = of === "sum" ? ofSum : ofSum * (1 - reversion * (1 - 1 / stretch));
  return { today, added: heavier * (1 - 1 / stretch) };
}

/** With this autocorrelation: how much of tomorrow's deviation from the drift the return holds, and its sd in shocks. */
export function autoregression(rho: number, horizon: number, of: Target): { carry: number; sd: number } {
  let [carry, variance] = [1, 1];
  for (let day = 1; day < horizon; day++) {
    carry = rho * carry + (of === "sum" ? 1 : 0);
    variance += carry * carry;
  }
  return { carry, sd: Math.sqrt(variance) };
}
