// A backtest's files under --out.
import { chosenWeightsCsv, forecastsCsv, weightsCsv } from "../report/csv.js";
import { jsonPieces } from "../report/json.js";
import type { FileName, ResultFolder } from "../run/node/result-folder.js";
import type { Study } from "../study/result.js";

export const STUDY_FILES: FileName[] = ["forecasts.csv", "weights.csv", "report.html"];

export async function writeStudy(folder: ResultFolder | undefined, study: Study, file?: string): Promise<void> {
  folder?.write({
    "result.json": jsonPieces(study.result),
    "forecasts.csv": forecastsCsv(study.forecasts),
    "weights.csv": weightsCsv(study.forecasts),
    ...(study.chosen && { "chosen-weights.csv": chosenWeightsCsv(study) }),
    "report.html": [(await import("./report.js")).studyPage(study, file)],
  });
}
