// Critical values, for reports. jstat is slow to load, so no other file imports it.
import jstat from "jstat";
import { kupiecRatio } from "./backtests/coverage.js";

/** The least and the most violations that Kupiec's test accepts. */
export function acceptedViolations(days: number, alpha: number, level = 0.05): { least: number; most: number } {
  const critical = jstat.chisquare.inv(1 - level, 1);
  const isAccepted = (count: number): boolean =>
    count >= 0 && count <= days && kupiecRatio(count, days, alpha) <= critical;
  let least = Math.round(days * alpha);
  let most = least;
  while (isAccepted(least - 1)) least--;
  while (isAccepted(most + 1)) most++;
  return { least, most };
}
