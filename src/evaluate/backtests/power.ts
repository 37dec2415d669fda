// Whether a history is long enough for a pass to mean anything.
import { binomialUpperTail, chiSquareTest } from "../p-values.js";
import { kupiecRatio } from "./coverage.js";
import { dispersion, episodicTail, UPPER_SHARE } from "./overlap.js";

/** The chance that the test of the number of violations, at this level, catches a VaR that is broken twice too often. */
export function powerAgainstDouble(days: number, alpha: number, horizon: number, level: number): number {
  const mean = days * alpha;
  const spread = dispersion(alpha, horizon, days);
  const rejects = (count: number): boolean =>
    horizon === 1
      ? chiSquareTest(kupiecRatio(count, days, alpha), 1).pValue < level
      : episodicTail(count, mean, spread) < UPPER_SHARE * level;
  let [accepted, rejected] = [Math.floor(mean), days + 1];
  while (rejected - accepted > 1) {
    const count = Math.floor((accepted + rejected) / 2);
    if (rejects(count)) rejected = count;
    else accepted = count;
  }
  if (horizon === 1 || rejected > days) return binomialUpperTail(rejected, days, 2 * alpha);
  return episodicTail(rejected, 2 * mean, dispersion(2 * alpha, horizon, days));
}
