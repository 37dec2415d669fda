import { demoBars } from "../../data/demo.js";
import { readSeries } from "../../data/read-series.js";
import { csvLine } from "../../report/csv.js";
import { roll } from "../../rolling/roll.js";

/** What a simple risk system would have forecast for the demo's market, at 1%, as CSV. */
export function demoForecasts(): string {
  const series = readSeries(demoBars());
  const [{ first, risk }] = [roll(series, { model: "ewma-normal", alpha: 0.01 })].flat();
  const rows = Array.from(series.returns.subarray(first), (outcome, row) =>
    csvLine([series.dates![first + row], outcome, risk[0].var[row], risk[0].es![row]]),
  );
  return [csvLine(["date", "return", "var", "es"]), ...rows].join("");
}
