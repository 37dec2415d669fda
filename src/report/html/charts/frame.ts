// What all charts share. Colours are the style sheet's variables, so that they follow the theme.
import * as Plot from "@observablehq/plot";
import { compact } from "../../format.js";
import type { Day } from "../data/shape.js";

export type Drawing = Element;
export type Moment = Date | number;

export const INK = "var(--ink)";
export const FAINT = "var(--faint)";
export const BLUE = "var(--series-1)";
export const ORANGE = "var(--series-2)";
export const ALARM = "var(--alarm)";

export const STYLE = { fontSize: "11.5px", fontFamily: "inherit", overflow: "visible" };

export function frame(width: number, options: Plot.PlotOptions): Drawing {
  return Plot.plot({
    width,
    height: width < 480 ? 210 : width < 800 ? 240 : 290,
    marginTop: 26,
    marginRight: 14,
    marginBottom: 30,
    marginLeft: 46,
    className: "plot",
    style: STYLE,
    ...options,
  });
}

/** Dates are drawn as they are written, whatever the reader's time zone. */
export function momentOf(day: Day): Moment {
  if (typeof day === "number") return day;
  return new Date(day.length > 10 && !/Z$/.test(day) ? `${day.replace(" ", "T")}Z` : day);
}

export function dayText(day: Day): string {
  return typeof day === "number" ? `Day ${day}` : day;
}

const FEW_DAYS = 12;

export function timeAxis(days: Day[], width: number): Plot.ScaleOptions {
  const common = { label: null, ticks: Math.max(4, Math.floor(width / 110)), tickSize: 4 };
  // Among so few days, the axis's own ticks would be hours, or fractions of a day.
  const step = Math.ceil(days.length / Math.floor(width / 110));
  const few = days.length <= FEW_DAYS && { ticks: days.filter((_, i) => i % step === 0).map(momentOf) };
  if (typeof days[0] === "number")
    return { ...common, ...few, tickFormat: (day: number) => (width < 600 ? String(day) : `day ${day}`) };
  return { ...common, type: "utc", ...(few && days[0].length <= 10 && { ...few, tickFormat: "%Y-%m-%d" }) };
}

export function valueAxis(label: string | null, more: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  return { label, labelArrow: false, grid: true, tickSize: 0, ticks: 6, nice: true, ...more };
}

/** `sign` is "%", or nothing for money. */
export function ticksIn(sign: string): (value: number) => string {
  return (value) => `${compact(value, 6)}${sign}`.replace("-", "−");
}

/** A rule and a note that follow the pointer along the x axis. */
export function hoverNote<Row>(rows: Row[], x: (row: Row) => Moment, title: (row: Row) => string): Plot.Markish {
  return [
    Plot.ruleX(rows, Plot.pointerX({ x, stroke: INK, strokeOpacity: 0.4 })),
    Plot.tip(rows, Plot.pointerX({ x, title, frameAnchor: "top", ...NOTE })),
  ];
}

export const NOTE = { fill: "var(--card)", stroke: "var(--line-strong)", lineWidth: 40, lineHeight: 1.25 };
