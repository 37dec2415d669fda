// Seeded series for tests, made without the code under test.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const BARS_FILE = fileURLToPath(
  new URL("../../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url),
);

/** Real percent log returns of the S&P 500, with Parkinson's variance as a realized measure. */
export function realMarket(from, to) {
  const rows = readFileSync(BARS_FILE, "utf8")
    .trim()
    .split("\n")
    .slice(1 + from, 2 + to)
    .map((line) => line.split(","));
  return {
    dates: rows.slice(1).map((row) => row[0]),
    returns: rows.slice(1).map((row, day) => 100 * Math.log(row[4] / rows[day][4])),
    realized: rows.slice(1).map((row) => (100 * Math.log(row[2] / row[3])) ** 2 / (4 * Math.LN2)),
  };
}

/** Uniform and normal draws from Lehmer's generator. */
export function draws(seed) {
  let state = (seed * 7919) % 2_147_483_647;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  /** Student's t by Bailey's method, not standardised. */
  const student = (nu) => Math.sqrt(nu * (uniform() ** (-2 / nu) - 1)) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal, student };
}

export function garchReturns(days, shock, { omega = 0.05, alpha = 0.08, beta = 0.87 } = {}) {
  let variance = 1;
  return Array.from({ length: days }, () => {
    const value = Math.sqrt(variance) * shock();
    variance = omega + alpha * value * value + beta * variance;
    return value;
  });
}
