import { toBase64 } from "../../../common/base64.js";
import type { BatchResult, Recent } from "../../../study/batch/result.js";
import { type BatchReport, type Origin, type Trend, TREND_HEIGHT } from "./shape.js";

const MOST_FAILURES = 200;

export function batchReport(
  result: BatchResult,
  recentOf: (name: string) => Recent | undefined,
  origin: Origin,
): BatchReport {
  const series = result.series.filter(({ error }) => error !== null).slice(0, MOST_FAILURES);
  const trends = result.latest.map(({ name }) => trendOf(recentOf(name)));
  return { kind: "batch", ...origin, result: { ...result, series }, trends };
}

function trendOf(recent: Recent | undefined): Trend | null {
  if (!recent) return null;
  const { returns } = recent;
  const all = [0, ...returns, ...recent.var.flat()];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const height = (value: number): number => Math.round((TREND_HEIGHT * (value - least)) / (most - least || 1));
  return {
    zero: height(0),
    returns: toBase64(Uint8Array.from(returns, height)),
    levels: recent.var.map((line) => ({
      var: toBase64(Uint8Array.from(line, height)),
      breaches: [...returns.keys()].filter((day) => returns[day] < line[day]),
    })),
  };
}
