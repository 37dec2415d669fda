// The positions scaled each day, so that one method's VaR is a given limit. Every forecast scales with them.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { sum } from "../common/statistics.js";
import { PERCENT_PER_UNIT, type Series, type Unit } from "../data/series.js";
import { counted, quoted } from "../data/wording.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { startingAt } from "../rolling/rows.js";
import { type Book, weightsOn } from "./book.js";
import { MOST_LEVERAGE } from "./positions.js";
import { rescaled } from "./rescale.js";

/** The loss in the unit of returns. A number that would be 100% or more in that unit is an amount of money. */
export function limitOf(given: number | string, unit: Unit, value: number | undefined): number {
  const isPercent = typeof given === "string" && given.trim().endsWith("%");
  const size = Math.abs(Number(String(given).replace(/%\s*$/, "")));
  const refuse = (cause: string): never => {
    throw new TailpoolError(`${option("varLimit")} is ${quoted(given)}, ${cause}`);
  };
  if (!(size > 0 && size < Infinity)) refuse("which is no loss. Give a percentage such as 2%, or an amount of money.");
  if (unit === "money") return isPercent ? refuse("but the returns are amounts of money. Give an amount.") : size;
  const whole = 100 / PERCENT_PER_UNIT[unit];
  const isAmount = !isPercent && size >= whole;
  if (isAmount && value === undefined)
    refuse(`an amount of money. Give ${option("value")} too, or a percentage such as 2%.`);
  const limit = isAmount ? (whole * size) / value! : isPercent ? (whole * size) / 100 : size;
  return limit < whole ? limit : refuse("which is all that the portfolio is worth. Give a smaller loss.");
}

export interface Limited {
  forecasts: Forecasts[];
  /** By day, and on the day after the last. Before the method's first forecast they are that day's. */
  factors: Float64Array;
  warnings: string[];
}

/** The limit is on the `method`'s first tail probability. All forecasts then begin when it does. */
export function withinLimit(
  all: Forecasts[],
  method: Forecasts,
  limit: number,
  book: Book,
  tails: readonly number[],
): Limited {
  const { first, risk, series: given } = method;
  let capped = 0;
  const own = risk[0].var.map((atRisk, row) => {
    const gross = sum(weightsOn(book, first + row).map(Math.abs));
    if (gross === 0) return 1;
    const most = given.unit === "money" && atRisk < 0 ? Infinity : MOST_LEVERAGE / gross;
    if (-atRisk * most >= limit) return limit / -atRisk;
    capped++;
    return most;
  });
  const factors = new Float64Array(first + own.length).fill(own[0]);
  factors.set(own, first);
  const scaled = (values: Float64Array): Float64Array => values.map((value, day) => value * factors[day]);
  const series: Series = { ...given, returns: scaled(given.returns), ...(given.held && { held: scaled(given.held) }) };
  const forecasts = all.map((forecast) => {
    const rows = startingAt(forecast, Math.max(first, forecast.first));
    return { ...rescaled(rows, factors.subarray(rows.first), series, tails), series };
  });
  const warning = `On ${counted(capped, "day")} the VaR stays below its limit, since the positions stop at ${MOST_LEVERAGE} times the value.`;
  return { forecasts, factors, warnings: capped > 0 ? [warning] : [] };
}
