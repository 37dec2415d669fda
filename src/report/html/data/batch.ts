import type { BatchResult } from "../../../study/batch/result.js";
import type { BatchReport, Origin } from "./shape.js";

const MOST_FAILURES = 200;

export function batchReport(result: BatchResult, origin: Origin): BatchReport {
  const series = result.series.filter(({ error }) => error !== null).slice(0, MOST_FAILURES);
  return { kind: "batch", ...origin, result: { ...result, series } };
}
