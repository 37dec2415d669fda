// The files of --out.
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { forecastsCsv, weightsCsv } from "../report/csv.js";
import type { Study } from "../study/result.js";
import { explained } from "./input.js";
import { jsonText } from "./output.js";

/** Called before the work, so that a bad path costs no waiting. */
export function prepareFolder(folder: string | undefined): void {
  if (folder !== undefined)
    explained(`Cannot make the folder "${folder}"`, () => mkdirSync(folder, { recursive: true }));
}

/** The file appears whole or not at all. */
export function writeWhole(path: string, pieces: Iterable<string>): void {
  const partial = `${path}.${process.pid}.partial`;
  explained(`Cannot write "${path}"`, () => {
    const file = openSync(partial, "w");
    try {
      for (const piece of pieces) writeFileSync(file, piece);
      closeSync(file);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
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
