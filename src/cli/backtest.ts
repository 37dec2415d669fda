import { optionsFor } from "../options/options.js";
import { forecastBefore } from "../report/day-before.js";
import { jsonPieces } from "../report/json.js";
import { forecastText, studyText } from "../report/text.js";
import { backtest, forecast } from "../run/backtest.js";
import { STUDY_FILES, writeStudy } from "./files.js";
import { openFolder } from "./folder.js";
import { type InputFlags, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";
import { withProgressBar } from "./progress.js";

export async function backtestCommand(file: string | undefined, flags: InputFlags & OutputFlags): Promise<void> {
  const series = await loadSeries(file, flags);
  const folder = openFolder(flags, STUDY_FILES);
  const options = optionsFor("backtest", flags);
  const result = await withProgressBar((onProgress) => backtest(series, { ...options, onProgress }));
  const study = { result, forecasts: result.forecasts };
  print(result, () => studyText(result, forecastBefore(study)), flags, series.notes);
  await writeStudy(folder, study, file);
}

export async function forecastCommand(file: string | undefined, flags: InputFlags & OutputFlags): Promise<void> {
  const series = await loadSeries(file, flags);
  const folder = openFolder(flags);
  const options = optionsFor("forecast", flags);
  const result = await withProgressBar((onProgress) => forecast(series, { ...options, onProgress }));
  print(result, () => forecastText(result), flags, series.notes);
  folder?.write({ "result.json": jsonPieces(result) });
}
