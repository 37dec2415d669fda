// The forecast of the day before, for the terminal and the report alike.
import type { NextRisk } from "../evaluate/result.js";
import { startingAt } from "../rolling/rows.js";
import { changeInValue } from "../study/position.js";
import type { Study } from "../study/result.js";
import { headline } from "./headline.js";

/** For each tail probability. Converted as the headline is, so that the two differ only by what the last row taught. */
export function forecastBefore({ result, forecasts }: Study): (NextRisk | null)[] {
  const leading = forecasts.findIndex(({ name }) => name === result.recommended);
  return result.methods[leading].risk.map(({ next, nextSimple }, level) => {
    if (!next) return null;
    const rows = startingAt(forecasts[leading], forecasts[leading].series.returns.length - 1);
    const before = { var: rows.risk[level].var[0], es: rows.risk[level].es?.[0] ?? null };
    return headline({ next: before, nextSimple: nextSimple && changeInValue(rows, level, before) }, result);
  });
}
