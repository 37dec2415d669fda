// Charts of named things.
import * as Plot from "@observablehq/plot";
import { BLUE, type Drawing, frame, INK, NOTE, ORANGE, STYLE, ticksIn, valueAxis } from "./frame.js";

export interface HeatCell {
  row: string;
  column: string;
  /** From −1 (full orange) through 0 (blank) to 1 (full blue). */
  heat: number;
  text: string;
  marked?: boolean;
}

const LONGEST_LABEL = 20;
const LETTER_WIDTH = 6.8;

const shortened = (name: string): string =>
  name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
const roomFor = (names: string[]): number =>
  12 + LETTER_WIDTH * Math.max(...names.map((name) => shortened(name).length));

export function heatMap(available: number, rows: string[], columns: string[], cells: HeatCell[]): Drawing {
  const marginLeft = roomFor(rows);
  const cellWidth = Math.min(520, (available - marginLeft) / columns.length);
  const cellHeight = Math.min(rows.length > 15 ? 24 : 32, Math.max(cellWidth, 12));
  const upright = roomFor(columns) - 8 > cellWidth;
  const marginTop = upright ? roomFor(columns) : 24;
  const hasRoom = roomFor(cells.map(({ text }) => text)) - 10 < cellWidth;
  const place = { x: "column", y: "row" };
  const axis = { label: null, tickSize: 0, padding: 0, round: false, tickFormat: shortened };
  return frame(marginLeft + cellWidth * columns.length, {
    height: marginTop + cellHeight * rows.length + 2,
    marginLeft,
    marginTop,
    marginRight: 1,
    marginBottom: 2,
    // Upright names must fit the width of their cell.
    style: { ...STYLE, fontSize: `min(${STYLE.fontSize}, ${cellWidth - 1}px)` },
    x: { ...axis, domain: columns, axis: "top", tickRotate: upright ? -90 : 0 },
    y: { ...axis, domain: rows },
    color: { type: "identity" },
    opacity: { type: "identity" },
    marks: [
      Plot.cell(cells, {
        ...place,
        fill: ({ heat }: HeatCell) => (heat < 0 ? ORANGE : BLUE),
        fillOpacity: ({ heat }: HeatCell) => 0.05 + 0.6 * Math.abs(heat),
        inset: cellWidth > 20 ? 1 : 0.4,
        rx: 2,
      }),
      Plot.cell(
        cells.filter(({ marked }) => marked),
        { ...place, stroke: INK, strokeWidth: 1.5, inset: 1, rx: 2 },
      ),
      hasRoom ? Plot.text(cells, { ...place, text: "text", fill: INK }) : null,
      Plot.tip(
        cells,
        Plot.pointer({ ...place, title: ({ row, column, text }: HeatCell) => `${column}, ${row}: ${text}`, ...NOTE }),
      ),
    ],
  });
}

/** Bars from zero, in the order given; each has its figure on the right. */
export function barChart(
  width: number,
  bars: { name: string; value: number; text: string }[],
  label: string,
  isMoney = false,
): Drawing {
  const names = bars.map(({ name }) => name);
  const marginRight = roomFor(bars.map(({ text }) => text));
  return frame(width, {
    height: 38 + (width < 400 || bars.length > 12 ? 22 : 33) * bars.length,
    marginLeft: roomFor(names),
    marginRight,
    marginTop: 36,
    marginBottom: 2,
    x: valueAxis(label, {
      ticks: width / 130,
      labelAnchor: "center",
      axis: "top",
      ...(isMoney && { tickFormat: ticksIn("") }),
    }),
    y: { domain: names, label: null, tickSize: 0, padding: 0.36, align: 0.5, round: false, tickFormat: shortened },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, { x: "value", y: "name", fill: ({ value }) => (value < 0 ? ORANGE : BLUE), rx: 2 }),
      Plot.ruleX([0], { stroke: INK, strokeOpacity: 0.7 }),
      Plot.text(bars, { y: "name", text: "text", frameAnchor: "right", dx: marginRight - 1, fill: INK }),
    ],
  });
}
