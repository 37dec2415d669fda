// A finished run's report, and the files that it offers.
import { chosenWeightsCsv, forecastsCsv, weightsCsv } from "../../report/csv.js";
import { fittedCsv } from "../../report/fit-csv.js";
import { fitText } from "../../report/fit-text.js";
import type { FitReport } from "../../report/html/data/fit-shape.js";
import { fitReport } from "../../report/html/data/fit.js";
import type { Origin, StudyReport } from "../../report/html/data/shape.js";
import { studyReport } from "../../report/html/data/study.js";
import { reportHtml } from "../../report/html/page.js";
import { jsonPieces } from "../../report/json.js";
import { inMarkup } from "../../report/markup.js";
import { portfolioText } from "../../report/portfolio-text.js";
import { studyText } from "../../report/text.js";
import type { PortfolioResult } from "../../study/portfolio/result.js";
import { describeInput, type Study } from "../../study/result.js";
import type { Fitted } from "./job.js";

export interface Downloads {
  report: StudyReport | FitReport;
  files: Record<string, () => Iterable<string>>;
}

export function downloadsOf(outcome: Study | Fitted, origin: Origin): Downloads {
  if ("fit" in outcome) {
    const { fit, series } = outcome;
    const files = { "fitted.csv": () => fittedCsv(fit, series) };
    return withUsualFiles({ report: fitReport(fit, series, origin), files }, fit, () =>
      fitText(fit, describeInput(series)),
    );
  }
  const { result, forecasts } = outcome;
  const report = studyReport(outcome, origin);
  const files = {
    "forecasts.csv": () => forecastsCsv(forecasts),
    ...(report.methods.some(({ weights }) => weights.length > 0) && { "weights.csv": () => weightsCsv(forecasts) }),
    ...(report.portfolio?.isChosen && { "chosen-weights.csv": () => chosenWeightsCsv(outcome) }),
  };
  const text = (): string =>
    report.portfolio ? portfolioText(result as PortfolioResult, report.before) : studyText(result, report.before);
  return withUsualFiles({ report, files }, result, text);
}

function withUsualFiles({ report, files }: Downloads, result: object, text: () => string): Downloads {
  return {
    report,
    files: {
      "report.html": () => [reportHtml(report)],
      "result.json": () => jsonPieces(result),
      ...files,
      "tables.md": () => [inMarkup("markdown", text), "\n"],
      "tables.tex": () => [inMarkup("latex", text), "\n"],
    },
  };
}
