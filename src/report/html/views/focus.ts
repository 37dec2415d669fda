import type { MethodResult, RiskResult } from "../../../evaluate/result.js";
import type { MethodCharts, StudyReport } from "../data/shape.js";

/** The method and the tail probability that the reader is looking at. */
export interface Focus {
  report: StudyReport;
  method: MethodResult;
  charts: MethodCharts;
  /** An index into the tail probabilities. */
  level: number;
  risk: RiskResult;
}

export function focusOn(report: StudyReport, index: number, level: number): Focus {
  const method = report.result.methods[index];
  return { report, method, charts: report.methods[index], level, risk: method.risk[level] };
}
