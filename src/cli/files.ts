// The files of --out.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { forecastsCsv, weightsCsv } from "../report/csv.js";
import { explained, writeWhole } from "../run/node/files.js";
import type { Study } from "../study/result.js";
import { jsonText } from "./output.js";

/** Called before the work, so that a bad path costs no waiting. */
export function prepareFolder(folder: string | undefined): void {
  if (folder !== undefined)
    explained(`Cannot make the folder "${folder}"`, () => mkdirSync(folder, { recursive: true }));
}

export async function writeStudy(
  folder: string | undefined,
  { result, forecasts }: Study,
  file?: string,
): Promise<void> {
  if (folder === undefined) return;
  writeWhole(join(folder, "result.json"), [jsonText(result)]);
  writeWhole(join(folder, "forecasts.csv"), forecastsCsv(forecasts));
  writeWhole(join(folder, "weights.csv"), weightsCsv(forecasts));
  writeWhole(join(folder, "report.html"), [(await import("./report.js")).studyPage({ result, forecasts }, file)]);
}
