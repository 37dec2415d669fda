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
  isRecommended: boolean;
  /** Only a rival goes by its code name. */
  subject: string;
}

export function focusOn(report: StudyReport, index: number, level: number): Focus {
  const method = report.result.methods[index];
  const isRecommended = method.name === report.result.recommended;
  const subject = isRecommended ? "the forecast" : method.name;
  return { report, method, charts: report.methods[index], level, risk: method.risk[level], isRecommended, subject };
}
