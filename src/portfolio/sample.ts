// What a covariance model is fitted to and run over: one window, and the days up to the next fit.
import { mean } from "../common/statistics.js";
import type { Columns } from "../wasm/columns.js";

export type PortfolioMean = "zero" | "constant";

/**
 * Added to every variance that no GARCH keeps positive, as a share of the asset's variance over the window. It keeps a
 * matrix positive definite where a short memory, or assets that move as one, would leave it singular.
 */
export const FLOOR = 1e-8;

export interface Sample {
  /** The window's first day, counted from the first window's. */
  start: number;
  /** The number of days in the window. */
  count: number;
  /** (return − mean)/scale, over the window and the days to forecast. The last day is unknown, and 0. */
  columns: Columns;
  /** Each asset's mean and root mean square over the window. */
  means: Float64Array;
  scales: Float64Array;
  /** Weight × scale, on the days to forecast. */
  exposures: Columns;
  /** Whether the likelihood is wanted. */
  scored: boolean;
  /** Whether the covariance matrix of every day to forecast is wanted, and not just the last. */
  daily?: boolean;
}

/** `known` holds the window's returns and those of all but the last day to forecast; `weights`, those days' weights. */
export function sampleOf(
  known: Columns,
  weights: Columns,
  { start, kind, scored }: { start: number; kind: PortfolioMean; scored: boolean },
): Sample {
  const days = known[0].length + 1;
  const count = days - weights[0].length;
  const means = Float64Array.from(known, (returns) => (kind === "zero" ? 0 : mean(returns.subarray(0, count))));
  const squares = means.map((centre, i) => meanSquare(known[i], count, centre));
  // An asset that did not move in the window still needs a unit.
  const typical = mean(squares) || FLOOR;
  const scales = squares.map((square) => Math.sqrt(square > 1e-24 * typical ? square : typical));
  const columns = known.map((returns, i) => {
    const column = new Float64Array(days);
    for (let t = 0; t < returns.length; t++) column[t] = (returns[t] - means[i]) / scales[i];
    return column;
  });
  const exposures = weights.map((column, i) => column.map((weight) => weight * scales[i]));
  return { start, count, columns, means, scales, exposures, scored };
}

export function meanSquare(values: Float64Array, count: number, centre = 0): number {
  let total = 0;
  for (let t = 0; t < count; t++) total += (values[t] - centre) * (values[t] - centre);
  return total / count;
}
