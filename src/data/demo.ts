// A simulated market, for trying tailpool without a file.
import { exp, log } from "../wasm/elementary.js";
import { uniforms } from "../wasm/random.js";
import { normalQuantile } from "../wasm/special.js";

export const DEMO_NAME = "simulated market";
export const DEMO_NOTE = "These data are simulated, not a real market.";

const DAYS = 3000;
/** Steps within a day, from which its high and low are taken. */
const STEPS = 12;
const DAY_MS = 86_400_000;

/** Daily bars as CSV: GJR-GARCH variances, with a day's scale and occasional falls that make the tails heavy and skewed. */
export function demoBars(seed = 1): string {
  const normals = uniforms(DAYS * (STEPS + 2), seed).map(normalQuantile);
  const lines = ["date,open,high,low,close"];
  let [drawn, time, variance, level] = [0, Date.UTC(2012, 0, 1), 1, 100 * log(1000)];
  for (let day = 0; day < DAYS; day++) {
    do time += DAY_MS;
    while (new Date(time).getUTCDay() % 6 === 0);
    const scale = exp(0.25 * normals[drawn++] - 0.09);
    const fall = normals[drawn++] < -1.9 ? -1.4 : 0.04;
    const path = [level];
    for (let step = 0; step < STEPS; step++) {
      path.push(
        (level += 0.03 / STEPS + Math.sqrt(variance) * (fall / STEPS + (scale * normals[drawn++]) / Math.sqrt(STEPS))),
      );
    }
    const shock = level - path[0] - 0.03;
    variance = 0.02 + (shock < 0 ? 0.15 : 0.02) * shock * shock + 0.89 * variance;
    const prices = [path[0], Math.max(...path), Math.min(...path), level].map((step) => exp(step / 100).toFixed(2));
    lines.push([new Date(time).toISOString().slice(0, 10), ...prices].join(","));
  }
  return lines.join("\n");
}
