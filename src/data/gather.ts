// Finer rows into days, weeks or months: each with its move, its bar and its realized variance.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { expm1, log1p } from "../wasm/elementary.js";
import { datesOf, type History } from "./history.js";
import { periodOf } from "./period.js";
import { type Bars, distance } from "./range.js";
import { PERCENT_PER_UNIT, PERIODS, type Unit } from "./series.js";
import { DAY, dayNumber, dayOf } from "./table/dates.js";
import type { Table } from "./table/table.js";
import type { Remarks } from "./wording.js";

export type Gathering = "day" | "week" | "month";

const MINUTE = 60_000;
/** Finer returns would measure the bounce between bid and ask. */
const SAMPLING = 5 * MINUTE;
const SUNDAY = 3;

/** The index among the rows of each period's last row. Undefined if the rows are such periods already. */
export function periodEnds(
  table: Table,
  { rows, intraday }: Pick<History, "rows" | "intraday">,
  period: Gathering | undefined,
  { warnings }: Remarks,
): Int32Array | undefined {
  const { stamps } = table;
  if (period === undefined) return undefined;
  if (!stamps)
    throw new TailpoolError(`${option("period")} gathers rows by date, but the file has no dates. Leave it out.`);
  const own = intraday ? "bar" : periodOf(datesOf(table, rows.subarray(0, 250), false))!;
  if (own === period) return undefined;
  if (PERIODS.indexOf(own) > PERIODS.indexOf(period)) {
    throw new TailpoolError(`${option("period", period)} gathers finer rows, but each row is a ${own}. Leave it out.`);
  }
  const stampAt = (t: number): number => stamps[rows[t]];
  const days: number[] = [];
  for (let t = 0; t < rows.length; t++) {
    if (t === rows.length - 1 || dayOf(stampAt(t + 1)) > dayOf(stampAt(t))) days.push(t);
  }
  const keys = days.map((end, k) => {
    const day = dayNumber(stampAt(end));
    // After a closed Saturday, Sunday opens the week; and an evening that trades on through midnight is part of Monday.
    const opensWeek = ((day % 7) + 7) % 7 === SUNDAY && (k === 0 || dayNumber(stampAt(days[k - 1])) < day - 1);
    const goesOn =
      end + 1 < rows.length && millisecondsOf(stampAt(end + 1)) - millisecondsOf(stampAt(end)) <= 240 * MINUTE;
    if (period === "week") return Math.floor((day + (opensWeek ? 1 : 0) - SUNDAY - 1) / 7);
    return period === "month" ? Math.floor(dayOf(stampAt(end)) / 100) : day + (opensWeek && goesOn ? 1 : 0);
  });
  const ends = Int32Array.from(days.filter((_, k) => keys[k] !== keys[k + 1]));
  const sizes = ends.map((end, k) => end - (ends[k - 1] ?? -1));
  const [last, usual] = [sizes[sizes.length - 1], sizes.slice().sort()[sizes.length >> 1]];
  if (last < 0.75 * usual) {
    warnings.push(
      `The last ${period} has ${last} of the usual ${usual} rows. If it is not over yet, leave it out with ${option("to")}.`,
    );
  }
  return ends;
}

function millisecondsOf(stamp: number): number {
  return dayNumber(stamp) * DAY + (stamp % DAY);
}

/** Returns on the scale on which they add up: 100 × log returns, or money. Only simple returns need a logarithm. */
export function additive(returns: Float64Array, unit: Unit, inLogs: boolean): Float64Array {
  const percent = PERCENT_PER_UNIT[unit];
  return returns.map((value) => (inLogs || unit === "money" ? value * percent : 100 * log1p((value * percent) / 100)));
}

/** Each period's return, in the terms of the finer ones: simple returns compound, and others add up. */
export function gatherReturns(returns: Float64Array, ends: Int32Array, unit: Unit, inLogs: boolean): Float64Array {
  if (inLogs || unit === "money") return sums(returns, ends, 0);
  const total = sums(additive(returns, unit, false), ends, 0);
  if (total.some(Number.isNaN)) {
    throw new TailpoolError(`A return is below −100%, so the returns cannot compound. Check ${option("unit")}.`);
  }
  return total.map((value) => (100 * expm1(value / 100)) / PERCENT_PER_UNIT[unit]);
}

/** Over each period, where the first begins at `start`. */
export function sums(values: Float64Array, ends: Int32Array, start: number): Float64Array {
  const totals = new Float64Array(ends.length);
  for (let k = 0, t = start; k < ends.length; k++) for (; t <= ends[k]; t++) totals[k] += values[t];
  return totals;
}

export interface FineRows {
  stamps: Float64Array;
  intraday: boolean;
  /** Additive, from each row's previous close to its own. */
  moves: Float64Array;
  /** Their own highs and lows, if they have some. */
  bars?: Omit<Bars, "moves">;
}

/**
 * The sum of squared moves over each period. Within a day they are taken every five minutes from its open, and the move
 * from the last close to that open counts too, so that the sum measures the variance from close to close.
 */
export function realizedVariances({ stamps, intraday, moves, bars }: FineRows, ends: Int32Array): Float64Array {
  const squares = new Float64Array(moves.length);
  let [opening, pending] = [-Infinity, 0];
  const slot = (t: number): number => Math.floor((stamps[t] - opening) / SAMPLING);
  for (let t = 0; t < moves.length; t++) {
    pending += moves[t];
    if (t === 0 || dayOf(stamps[t]) > dayOf(opening)) {
      opening = stamps[t];
      const sinceOpen = intraday && bars?.open && bars.close ? distance(bars.open[t], bars.close[t], bars.levels) : NaN;
      const isSound = Number.isFinite(sinceOpen) && bars!.low[t] <= bars!.open![t] && bars!.open![t] <= bars!.high[t];
      const overnight = isSound ? pending - sinceOpen : pending;
      squares[t] = overnight ** 2;
      pending -= overnight;
    }
    if (t + 1 < moves.length && dayOf(stamps[t + 1]) === dayOf(opening) && slot(t + 1) === slot(t)) continue;
    squares[t] += pending ** 2;
    pending = 0;
  }
  return sums(squares, ends, 0);
}

/**
 * Each period's bar, as heights above the close before it, so that a split or a dividend within it does no harm.
 * `extremes` has the row that lies furthest out. Without highs and lows, the closes mark out the range.
 */
export function gatherBars({ intraday, moves, bars }: FineRows, ends: Int32Array): Bars & { extremes: Int32Array } {
  const [high, low] = [-Infinity, Infinity].map((bound) => new Float64Array(ends.length).fill(bound));
  const extremes = new Int32Array(ends.length);
  for (let k = 0, t = 0; k < ends.length; k++) {
    let [height, furthest] = [0, -1];
    if (!bars && !intraday) high[k] = low[k] = 0;
    for (; t <= ends[k]; t++) {
      height += moves[t];
      let [up, down] = [0, 0];
      if (bars?.close) {
        up = distance(bars.close[t], bars.high[t], bars.levels);
        down = distance(bars.close[t], bars.low[t], bars.levels);
        if (!(up >= down && up - down < Infinity)) [up, down] = [0, 0];
      }
      high[k] = Math.max(high[k], height + up);
      low[k] = Math.min(low[k], height + down);
      if (up - down > furthest) [furthest, extremes[k]] = [up - down, t];
    }
  }
  return { levels: true, high, low, moves: sums(moves, ends, 0), extremes };
}
