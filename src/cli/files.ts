// A backtest's files under --out.
import { join } from "node:path";
import { forecastsCsv, weightsCsv } from "../report/csv.js";
import { writeWhole } from "../run/node/files.js";
import type { Study } from "../study/result.js";
import { writeResult } from "./folder.js";

export async function writeStudy(
  folder: string | undefined,
  { result, forecasts }: Study,
  file?: string,
): Promise<void> {
  if (folder === undefined) return;
  writeResult(folder, result);
  writeWhole(join(folder, "forecasts.csv"), forecastsCsv(forecasts));
  writeWhole(join(folder, "weights.csv"), weightsCsv(forecasts));
  writeWhole(join(folder, "report.html"), [(await import("./report.js")).studyPage({ result, forecasts }, file)]);
}
