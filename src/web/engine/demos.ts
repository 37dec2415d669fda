// Simulated files for the jobs that the demo's bars do not suit. They also show how such a file is laid out.
import { demoBars } from "../../data/demo.js";
import { readSeries } from "../../data/read-series.js";
import { csvLine } from "../../report/csv.js";
import { roll } from "../../rolling/roll.js";
import { exp } from "../../wasm/elementary.js";

/** Each asset's loading on a simulated market, and the size of its own shocks. */
const ASSETS: Record<string, [number, number]> = {
  Banks: [1.2, 0.6],
  Energy: [0.9, 1],
  Health: [0.7, 0.5],
  Technology: [1.3, 0.8],
  Utilities: [0.5, 0.5],
  Bonds: [-0.15, 0.25],
};

/** A wide table of prices. */
export function demoAssets(): string {
  const market = readSeries(demoBars(2));
  const prices = Object.values(ASSETS).map(([loading, size], i) => {
    let level = 0;
    return readSeries(demoBars(i + 3)).returns.map(
      (shock, day) => 100 * exp((level += loading * market.returns[day] + size * shock) / 100),
    );
  });
  const rows = market.dates!.map((date, day) => [date, ...prices.map((column) => Number(column[day].toPrecision(6)))]);
  return [["date", ...Object.keys(ASSETS)], ...rows].map(csvLine).join("");
}

/** What a simple risk system would have forecast for the demo's market, at 1%. */
export function demoForecasts(): string {
  const series = readSeries(demoBars());
  const [{ first, risk }] = [roll(series, { model: "ewma-normal", alpha: 0.01 })].flat();
  const rows = Array.from(series.returns.subarray(first), (outcome, row) => [
    series.dates![first + row],
    ...[outcome, risk[0].var[row], risk[0].es![row]].map((value) => Number(value.toFixed(4))),
  ]);
  return [["date", "return", "var", "es"], ...rows].map(csvLine).join("");
}
