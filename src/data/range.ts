// Which high-low ranges to believe, and what stands in for the rest. Each bar is judged by itself and by earlier ones
// only, so that no later row changes a range.
import { log } from "../wasm/elementary.js";

export interface Bars {
  /** Whether heights are levels, whose distance is their difference. That of prices is 100 × the log of their ratio. */
  levels: boolean;
  high: Float64Array;
  low: Float64Array;
  open?: Float64Array;
  /** The bars' own close, which may differ from an adjusted one. */
  close?: Float64Array;
  /** From the previous close to this one. */
  moves: Float64Array;
}

export type RangeFault = "missing" | "inverted" | "flat" | "outside" | "spike" | "bare";

export interface CheckedRanges {
  range: Float64Array;
  /** The bars with each fault, whose ranges are stand-ins. */
  faults: Map<RangeFault, number[]>;
  /** How many ranges above zero were believed. */
  believed: number;
}

/** The weight of the latest bar in the usual range: a half-life of 8 bars. */
const WEIGHT = 0.08;
/** A spike is wider than so many usual ranges plus so many moves. Blue chips in a flash crash are not. */
const SPIKE = { ranges: 8, moves: 3 };
/** Before there is a usual range, a spike is wider than SPIKE.ranges times this share of the price, in percent. */
const FIRST_RANGE = 5;
/** A close may lie outside its bar by this many usual ranges: settlements and rounded prices do. */
const SLACK = 0.5;
/** So many bars in a row with no high or low beyond their open and close were made from those two. */
const BARE_RUN = 6;
/** For a Brownian motion the mean range is twice the mean size of a move, and its slope on that size is about 0.7. */
const BROWNIAN = { rangePerMove: 2, moveShare: 0.35 };
const ENOUGH_BARS = 20;

export function distance(from: number, to: number, levels: boolean): number {
  return levels ? to - from : from > 0 && to > 0 ? 100 * log(to / from) : NaN;
}

export function checkRanges({ levels, high, low, open, close, moves }: Bars): CheckedRanges {
  const firstRange = levels ? Infinity : FIRST_RANGE;
  const spans = high.map((height, t) => distance(low[t], height, levels));
  const strays = high.map((height, t) => {
    if (!close) return NaN;
    return close[t] > height
      ? distance(height, close[t], levels)
      : close[t] >= low[t]
        ? 0
        : distance(close[t], low[t], levels);
  });
  const range = new Float64Array(moves.length);
  const faults = new Map<RangeFault, number[]>();
  let [usual, seen, believed, widths, sizes] = [0, 0, 0, 0, 0];
  // The share of recent bars that hold their close. Adjusted closes beside raw highs and lows keep it low.
  let holding = 0;
  let bareRun = 0;
  for (let t = 0; t < range.length; t++) {
    const width = spans[t];
    const beyond = strays[t];
    const move = Math.abs(moves[t]) || 0;
    const allowance = usual + (seen < 5 ? firstRange / (seen + 1) ** 2 : 0);
    if (close && width > 0) {
      const from = open ? open[t] : close[t - 1];
      bareRun = high[t] === Math.max(from, close[t]) && low[t] === Math.min(from, close[t]) ? bareRun + 1 : 0;
    }
    let fault: RangeFault | undefined;
    if (!Number.isFinite(width)) fault = "missing";
    else if (width < 0) fault = "inverted";
    else if (width === 0) fault = move > 0 ? "flat" : undefined;
    else if (width > SPIKE.ranges * allowance + SPIKE.moves * move) fault = "spike";
    else if (holding > 0.9 && beyond > SLACK * allowance) fault = "outside";
    else if (bareRun >= BARE_RUN) fault = "bare";

    let evidence = width;
    if (fault) {
      (faults.get(fault) ?? faults.set(fault, []).get(fault)!).push(t);
      const implied = move * (believed >= ENOUGH_BARS && sizes > 0 ? widths / sizes : BROWNIAN.rangePerMove);
      range[t] = seen === 0 ? implied : usual + BROWNIAN.moveShare * (implied - usual);
      // Wide bars that go on are a new state of the market, and must come to be believed.
      evidence = fault === "spike" ? Math.max(implied, 3 * usual) : implied;
    } else if (width > 0) {
      range[t] = width;
      believed++;
      widths += width;
      sizes += move;
    }
    // A halt says nothing of the ranges on the days that trade.
    if (evidence > 0) usual += Math.max(WEIGHT, 1 / ++seen) * (evidence - usual);
    if (width > 0 && !Number.isNaN(beyond)) holding += Math.max(WEIGHT / 2, 1 / (t + 1)) * (+(beyond === 0) - holding);
  }
  return { range, faults, believed };
}
