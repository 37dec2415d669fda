// Charts of one figure against another.
import * as Plot from "@observablehq/plot";
import { significant } from "../../format.js";
import type { Day } from "../data/shape.js";
import { BLUE, dayText, type Drawing, FAINT, frame, hoverNote, INK, momentOf } from "./frame.js";
import { ticksIn, timeAxis, valueAxis } from "./frame.js";
import type { Path } from "./histories.js";

export interface Curves {
  x: number[];
  paths: Path[];
  labels: { x: string; y: string };
  /** What follows a figure on each axis. */
  signs: { x: string; y: string };
  /** Drawn as a dashed line. */
  level?: number | null;
}

const centred = (label: string): Plot.ScaleOptions => ({ label, labelArrow: false, labelAnchor: "center" });

export function curveChart(width: number, { x, paths, labels, signs, level }: Curves): Drawing {
  const note = (i: number): string =>
    [
      `${labels.x} ${Number(x[i].toPrecision(3))}${signs.x}`,
      ...paths.map(({ name, values }) => `${name} ${significant(values[i])}${signs.y}`),
    ].join("\n");
  return frame(width, {
    marginBottom: 40,
    marginLeft: 52,
    x: { ...centred(labels.x), tickFormat: ticksIn(signs.x), ticks: width / 80 },
    y: valueAxis(labels.y, { tickFormat: ticksIn(signs.y) }),
    marks: [
      level ? Plot.ruleY([level], { stroke: INK, strokeDasharray: "4 3" }) : null,
      paths.map(({ values, colour }) => Plot.line(values, { x, y: values, stroke: colour, strokeWidth: 1.7 })),
      hoverNote([...x.keys()], (i) => x[i], note),
    ],
  });
}

/** Where there are more days than pixels, a column of pixels shows the largest size among its days. */
export function volatilityChart(width: number, days: Day[], returns: number[], sds: number[], sign: string): Drawing {
  const stride = Math.ceil(days.length / (1.5 * width));
  const columns = Array.from({ length: Math.ceil(days.length / stride) }, (_, column) => {
    const part = (values: number[]): number[] => values.slice(column * stride, (column + 1) * stride);
    const day = column * stride + part(sds).indexOf(Math.max(...part(sds)));
    return { day, x: momentOf(days[day]), sd: sds[day], size: Math.max(...part(returns).map(Math.abs)) };
  });
  return frame(width, {
    marginTop: 12,
    ...(!sign && { marginLeft: 72 }),
    x: { ...timeAxis(days, width), inset: 3 },
    y: valueAxis(null, { tickFormat: ticksIn(sign) }),
    marks: [
      Plot.ruleX(columns, { x: "x", y1: 0, y2: "size", stroke: FAINT, strokeOpacity: 0.6, strokeWidth: 0.8 }),
      Plot.lineY(columns, { x: "x", y: "sd", stroke: BLUE, strokeWidth: 1.4 }),
      hoverNote(
        columns,
        ({ x }) => x,
        ({ day, sd }) => `${dayText(days[day])}\nVolatility ${significant(sd)}${sign}`,
      ),
    ],
  });
}

/** The band holds 95% of the autocorrelations of so many independent days. */
export function correlogram(width: number, correlations: number[], days: number): Drawing {
  const margin = 1.96 / Math.sqrt(days);
  const lags = correlations.map((_, i) => i + 1);
  return frame(width, {
    marginBottom: 40,
    x: { ...centred("Lag"), ticks: Math.min(6, lags.length), tickFormat: "d" },
    y: valueAxis("Autocorrelation"),
    marks: [
      Plot.rect([0], { x1: 0, x2: lags.length + 1, y1: -margin, y2: margin, fill: INK, fillOpacity: 0.1 }),
      Plot.ruleY([0], { stroke: INK, strokeOpacity: 0.7 }),
      Plot.ruleX(lags, { x: lags, y1: 0, y2: correlations, stroke: BLUE, strokeWidth: 4 }),
    ],
  });
}
