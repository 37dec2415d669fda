// Charts over time.
import * as Plot from "@observablehq/plot";
import { significant } from "../../format.js";
import type { Day } from "../data/shape.js";
import { ALARM, BLUE, dayText, type Drawing, FAINT, frame, hoverNote, INK, momentOf, NOTE } from "./frame.js";
import { ticksIn, timeAxis, valueAxis } from "./frame.js";

export interface RiskHistory {
  days: Day[];
  /** What follows a figure: "%", or nothing for money. */
  sign: string;
  outcomes: number[];
  var?: number[];
  es?: number[];
  violations?: number[];
}

export interface Path {
  name: string;
  values: number[];
  /** Without one, a path is part of the grey background. */
  colour?: string;
}

/** Where there are more days than pixels, a column of pixels shows the extremes of its days. */
export function riskChart(width: number, history: RiskHistory, height = width < 800 ? 260 : 360): Drawing {
  const { days, sign, outcomes, var: quantiles, es, violations = [] } = history;
  const stride = Math.ceil(days.length / (1.5 * width));
  const columns = Array.from({ length: Math.ceil(days.length / stride) }, (_, column) => {
    const from = column * stride;
    const part = (values: number[] = []): number[] => values.slice(from, from + stride);
    const [low, high] = [Math.min(...part(outcomes)), Math.max(...part(outcomes))];
    const worst = from + part(outcomes).indexOf(low);
    return {
      x: momentOf(days[worst]),
      worst,
      low: Math.min(low, 0),
      high: Math.max(high, 0),
      var: quantiles?.[worst],
      es: es?.[worst],
    };
  });
  const figure = (label: string, value?: number): string =>
    value === undefined ? "" : `\n${label} ${significant(value).replace("-", "−")}${sign}`;
  const note = ({ worst }: { worst: number }): string =>
    dayText(days[worst]) +
    figure("Return", outcomes[worst]) +
    figure("VaR", quantiles?.[worst]) +
    figure("ES", es?.[worst]);
  const barWidth = Math.min(4, Math.max(0.8, (0.55 * width) / columns.length));

  return frame(width, {
    height,
    marginTop: 12,
    ...(!sign && { marginLeft: 72 }),
    x: { ...timeAxis(days, width), inset: 3 },
    y: valueAxis(null, { tickFormat: ticksIn(sign), ticks: height / 50 }),
    marks: [
      es && Plot.areaY(columns, { x: "x", y1: "var", y2: "es", fill: BLUE, fillOpacity: 0.28 }),
      Plot.ruleX(columns, { x: "x", y1: "low", y2: "high", stroke: FAINT, strokeWidth: barWidth }),
      quantiles && Plot.lineY(columns, { x: "x", y: "var", stroke: BLUE, strokeWidth: width < 600 ? 0.9 : 1.2 }),
      // A line through one day has no length.
      quantiles && columns.length === 1 ? Plot.dot(columns, { x: "x", y: "var", fill: BLUE, r: 4 }) : null,
      Plot.dot(violations, {
        x: (day) => momentOf(days[day]),
        y: (day) => outcomes[day],
        r: violations.length > width / 2 ? 1.6 : width < 600 ? 2.4 : 3,
        fill: ALARM,
        stroke: "var(--card)",
        strokeWidth: violations.length > width / 2 ? 0 : 0.7,
        ariaDescription: "violations",
      }),
      hoverNote(columns, ({ x }) => x, note),
    ],
  });
}

/** One positive path, with its usual level dashed and its end marked. */
export function levelChart(width: number, days: Day[], values: number[], usual: number, sign: string): Drawing {
  const points = values.map((y, i) => ({ x: momentOf(days[i]), y, i }));
  const place = { x: "x", y: "y" };
  return frame(width, {
    height: width < 480 ? 180 : 220,
    marginTop: 12,
    ...(!sign && { marginLeft: 72 }),
    x: { ...timeAxis(days, width), inset: 3 },
    y: valueAxis(null, { tickFormat: ticksIn(sign), ticks: 4 }),
    marks: [
      Plot.areaY(points, { ...place, fill: BLUE, fillOpacity: 0.12 }),
      Plot.lineY(points, { ...place, stroke: BLUE, strokeWidth: 1.2 }),
      Plot.ruleY([usual], { stroke: INK, strokeOpacity: 0.7, strokeDasharray: "4 3" }),
      Plot.dot(points.slice(-1), { ...place, r: 4, fill: BLUE, stroke: "var(--card)" }),
      hoverNote(
        points,
        ({ x }) => x,
        ({ y, i }) => `${dayText(days[i])}\n${significant(y)}${sign}`,
      ),
    ],
  });
}

export function weightChart(width: number, days: Day[], paths: Path[]): Drawing {
  const moments = days.map(momentOf);
  const floor = days.map(() => 0);
  const layers = paths.map(({ values, colour }) => {
    const y1 = [...floor];
    const y2 = values.map((weight, i) => (floor[i] += weight));
    return Plot.areaY(moments, { x: moments, y1, y2, fill: colour ?? FAINT, stroke: "var(--card)", strokeWidth: 0.4 });
  });
  const note = (i: number): string => {
    const held = paths.filter(({ values }) => values[i] >= 0.005).sort((a, b) => b.values[i] - a.values[i]);
    return [dayText(days[i]), ...held.map(({ name, values }) => `${Math.round(100 * values[i])}%  ${name}`)].join("\n");
  };
  return frame(width, {
    marginTop: 12,
    x: timeAxis(days, width),
    y: valueAxis(null, { domain: [0, 1], tickFormat: "%", grid: false, ticks: 4 }),
    marks: [layers, hoverNote([...days.keys()], (i) => moments[i], note)],
  });
}

export function lineChart(width: number, days: Day[], paths: Path[], label: string, zero = true): Drawing {
  const moments = days.map(momentOf);
  const points = paths
    .toSorted((a, b) => Number(Boolean(a.colour)) - Number(Boolean(b.colour)))
    .flatMap(({ name, values, colour }) => values.map((y, i) => ({ name, colour, y, i, x: moments[i] })));
  type Point = (typeof points)[number];
  const title = ({ name, i, y }: Point): string => `${name}\n${dayText(days[i])}: ${significant(y)}`;
  return frame(width, {
    x: timeAxis(days, width),
    y: valueAxis(label),
    color: { type: "identity" },
    marks: [
      zero ? Plot.ruleY([0], { stroke: INK, strokeOpacity: 0.7 }) : null,
      Plot.line(points, {
        x: "x",
        y: "y",
        z: "name",
        stroke: ({ colour }: Point) => colour ?? FAINT,
        strokeWidth: ({ colour }: Point) => (colour ? 1.7 : 0.8),
        strokeOpacity: ({ colour }: Point) => (colour ? 1 : 0.55),
      }),
      Plot.tip(points, Plot.pointer({ x: "x", y: "y", title, ...NOTE })),
    ],
  });
}
