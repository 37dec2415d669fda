// Charts of densities: the next one, and how well the past ones were calibrated.
import * as Plot from "@observablehq/plot";
import { ALARM, BLUE, type Drawing, frame, INK, ticksIn, valueAxis } from "./frame.js";

export interface DensityCurve {
  from: number;
  to: number;
  heights: number[];
  var: number;
  es: number | null;
  sign: string;
  labels: { var: string; es: string };
}

export function densityChart(width: number, curve: DensityCurve): Drawing {
  const { from, to, heights, labels } = curve;
  const step = (to - from) / heights.length;
  const points = heights.map((y, i) => ({ x: from + (i + 0.5) * step, y }));
  const heightAt = (x: number): number => {
    const at = Math.min(Math.max((x - from) / step - 0.5, 0), heights.length - 1.001);
    return heights[Math.floor(at)] * (1 - (at % 1)) + heights[Math.floor(at) + 1] * (at % 1);
  };
  const tail = [...points.filter(({ x }) => x < curve.var), { x: curve.var, y: heightAt(curve.var) }];
  const peak = Math.max(...heights);
  const label = { dx: 5, dy: -9, textAnchor: "end", fill: INK, fontWeight: 600 } as const;
  const flag = (x: number, y: number, text: string, strokeDasharray?: string): Plot.Markish => [
    Plot.ruleX([x], { y1: 0, y2: y, stroke: INK, strokeDasharray }),
    Plot.text([text], { x, y, ...label }),
  ];
  return frame(width, {
    marginLeft: 14,
    marginTop: 12,
    marginBottom: 40,
    x: {
      label: "Return",
      labelArrow: false,
      labelAnchor: "center",
      tickFormat: ticksIn(curve.sign),
      ticks: width / 90,
    },
    y: { axis: null },
    marks: [
      Plot.areaY(points, { x: "x", y: "y", fill: BLUE, fillOpacity: 0.14 }),
      Plot.areaY(tail, { x: "x", y: "y", fill: ALARM }),
      Plot.lineY(points, { x: "x", y: "y", stroke: BLUE, strokeWidth: 1.7 }),
      Plot.lineY(tail, { x: "x", y: "y", stroke: ALARM, strokeWidth: 1.9 }),
      Plot.ruleY([0], { stroke: "var(--line-strong)" }),
      flag(curve.var, 0.55 * peak, labels.var),
      curve.es === null ? null : flag(curve.es, 0.3 * peak, labels.es, "3 3"),
    ],
  });
}

/** The band holds 95% of the bins of a right density, over `days` independent days. */
export function calibrationHistogram(width: number, shares: number[], days: number): Drawing {
  const even = 1 / shares.length;
  const margin = 1.96 * Math.sqrt((even * (1 - even)) / days);
  return frame(width, {
    marginBottom: 40,
    x: { label: "Forecast probability of a lower return", labelArrow: false, labelAnchor: "center", ticks: 5 },
    y: valueAxis("Share of days", { tickFormat: (share: number) => ticksIn("%")(100 * share) }),
    marks: [
      Plot.rectY(shares, {
        x1: (_, i) => i * even,
        x2: (_, i) => (i + 1) * even,
        y: shares,
        fill: BLUE,
        fillOpacity: 0.75,
        insetLeft: 0.75,
        insetRight: 0.75,
      }),
      Plot.rect([0], { x1: 0, x2: 1, y1: Math.max(0, even - margin), y2: even + margin, fill: INK, fillOpacity: 0.12 }),
      Plot.ruleY([even], { stroke: INK, strokeDasharray: "4 3" }),
    ],
  });
}

export function quantilePlot(
  width: number,
  expected: number[],
  observed: number[],
  [x, y] = ["Normal quantile", "Outcome, as a normal score"],
): Drawing {
  const ends = [expected[0], expected.at(-1)!];
  return frame(width, {
    marginBottom: 40,
    x: { label: x, labelArrow: false, labelAnchor: "center", nice: true, ticks: 7 },
    y: valueAxis(y),
    marks: [
      Plot.line(ends, { x: ends, y: ends, stroke: INK, strokeDasharray: "4 3", strokeWidth: 1 }),
      Plot.dot(observed, { x: expected, y: observed, r: 2.4, fill: BLUE, fillOpacity: 0.8 }),
    ],
  });
}
