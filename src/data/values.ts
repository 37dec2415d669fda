// What the numbers themselves say: prices or returns, in which unit, and whether they can be modelled at all.
import { TailpoolError } from "../common/errors.js";
import { mean } from "../common/statistics.js";
import { moveScale } from "./period.js";
import type { Period, Unit } from "./series.js";

const FEWEST_RETURNS = 2;
// Beyond these sizes the fourth moment leaves the range of a double.
const [SMALLEST, LARGEST] = [1e-50, 1e50];

/** The share of negative values among those that are not zero: about a half for returns, none for prices. */
export function negativeShare(values: Float64Array): number {
  let negative = 0;
  let signed = 0;
  for (let t = 0; t < values.length; t++) {
    if (values[t] < 0) negative++;
    if (values[t] !== 0) signed++;
  }
  return signed === 0 ? 0 : negative / signed;
}

/** The mean step over the mean distance from the mean: about 1.4 for returns, near 0 for a level such as a price. */
export function roughness(values: Float64Array): number {
  const centre = mean(values);
  let steps = 0;
  let spread = 0;
  for (let t = 1; t < values.length; t++) {
    steps += Math.abs(values[t] - values[t - 1]);
    spread += Math.abs(values[t] - centre);
  }
  return spread === 0 ? 0 : steps / spread;
}

export function isPlainlyPrices(values: Float64Array): boolean {
  return values.length >= 20 && values.every((value) => value > 0) && roughness(values) < 0.7;
}

/** By the typical size of a move, allowing for the time that one row stands for. */
export function guessUnit(assets: Float64Array[], dates?: readonly string[], period?: Period): Unit {
  return unitOfSize(typicalMove(assets) / moveScale(dates, period));
}

/** For a day, 0.01 is a decimal, 1 a percent, 100 basis points, and 10,000 money. */
export function unitOfSize(size: number): Unit {
  return size < 0.08 ? "decimal" : size < 15 ? "percent" : size < 1500 ? "basis points" : "money";
}

/** The mean size of the returns that are not zero. Several assets vote by median. */
export function typicalMove(assets: Float64Array[]): number {
  const sizes = assets.map((returns) => {
    let total = 0;
    let moves = 0;
    for (let t = 0; t < returns.length; t++) {
      total += Math.abs(returns[t]);
      if (returns[t] !== 0) moves++;
    }
    return total / Math.max(moves, 1);
  });
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

/** Refuses returns that are too few, constant or of an absurd size. `subject` starts the sentence. */
export function checkReturns(returns: Float64Array, subject: string): void {
  if (returns.length < FEWEST_RETURNS) {
    throw new TailpoolError(
      `${subject} has too few rows: it gives ${returns.length} of the ${FEWEST_RETURNS} returns needed to describe ` +
        "a series, and a model needs hundreds. Give a longer history.",
    );
  }
  let low = Infinity;
  let high = -Infinity;
  for (let t = 0; t < returns.length; t++) {
    low = Math.min(low, returns[t]);
    high = Math.max(high, returns[t]);
  }
  const size = Math.max(high, -low);
  if (size < Infinity && high - low <= 1e-11 * size) {
    throw new TailpoolError(
      `${subject} is constant (every return is ${low}), so it has no risk to model. Give a series that varies.`,
    );
  }
  if (!(size > SMALLEST && size < LARGEST)) {
    throw new TailpoolError(`${subject} has a return of size ${size}, which no market has. Check the values.`);
  }
}

/** A VaR in another unit than its returns would pass or fail every backtest. */
export function sizeWarnings(returns: Float64Array, valueAtRisk: Float64Array): string[] {
  const size = (values: Float64Array): number => returns.reduce((total, _, t) => total + Math.abs(values[t]), 0);
  const ratio = size(valueAtRisk) / size(returns);
  if (!Number.isFinite(ratio) || (ratio > 0.2 && ratio < 25)) return [];
  return [`The VaR is ${Number(ratio.toPrecision(2))} times the typical return. Check that both are in the same unit.`];
}
