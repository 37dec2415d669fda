// Real bars, and the series that defeat other packages.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readSeries } from "../../src/index.js";
import { uniforms } from "../../src/wasm/random.js";
import { normals, simulateMarket } from "../evaluate/market.js";

export const BARS = fileURLToPath(new URL("../../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url));

/** The S&P 500's returns from the index `first` on, with their ranges. */
export function market(first, days) {
  const series = readSeries(readFileSync(BARS));
  const cut = (values) => values.slice(first, first + days);
  return { ...series, returns: cut(series.returns), range: cut(series.range), dates: cut(series.dates) };
}

export const inUnit = (returns, unit = "percent") => ({
  returns: Float64Array.from(returns),
  unit,
  notes: [],
  warnings: [],
});

export function hardSeries(days, event) {
  const garch = (seed, nu = 6) => simulateMarket({ days, seed, nu }).series.returns;
  const coins = uniforms(days, 5, 1);
  let variance = 1;
  return {
    "a peg": garch(1).map((value) => 1e-5 * value),
    "a peg that breaks": normals(days, 2).map((value, t) => (t === event ? -40 : value)),
    "a 40-sigma gain": normals(days, 3).map((value, t) => (t === event ? 40 : value)),
    "half zeros": garch(4).map((value, t) => (coins[t] < 0.5 ? 0 : value)),
    "a month of constant prices": garch(5).map((value, t) => (t >= event && t < event + 22 ? 0 : value)),
    "whole ticks": garch(6).map((value) => Math.round(value)),
    "persistence at 1": normals(days, 7).map((z) => {
      const value = Math.sqrt(variance) * z;
      variance = 0.01 + 0.1 * value * value + 0.9 * variance;
      return value;
    }),
    "white noise": normals(days, 8),
    "t with 2.5 degrees": garch(9, 2.5),
  };
}
