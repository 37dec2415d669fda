// While one asset is halted and the others trade, its days cannot be left out of a joint fit. Its zeros would let its
// variance collapse before it reopens, so it is taken to move with the others, by its own recent size.
import { LONGEST_RUN, recentSize } from "../rolling/zeros.js";
import type { Columns } from "../wasm/columns.js";

/** Changes the columns in place. What becomes of a day depends on no later day. */
export function withoutHalts(columns: Columns): Columns {
  const sizes = new Float64Array(columns.length);
  const runs = new Int32Array(columns.length);
  let marketSize = 0;
  for (let t = 0; t < columns[0].length; t++) {
    let market = 0;
    for (let i = 0; i < columns.length; i++) {
      const value = columns[i][t];
      runs[i] = value === 0 ? runs[i] + 1 : 0;
      sizes[i] = recentSize(sizes[i], value);
      if (value !== 0) market += value / sizes[i];
    }
    marketSize = recentSize(marketSize, market);
    if (market === 0) continue;
    for (let i = 0; i < columns.length; i++) {
      if (runs[i] > LONGEST_RUN) columns[i][t] = (sizes[i] * market) / marketSize;
    }
  }
  return columns;
}
