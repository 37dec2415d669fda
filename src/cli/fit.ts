import { fit, type TailFitOptions } from "../models/fit.js";
import { fitText } from "../report/fit-text.js";
import { prepareForResult, writeResult } from "./folder.js";
import { type InputFlags, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";

export async function fitCommand(
  file: string | undefined,
  flags: InputFlags & OutputFlags & TailFitOptions,
): Promise<void> {
  const series = await loadSeries(file, flags);
  prepareForResult(flags.out);
  const options = { model: flags.model, mean: flags.mean, alpha: flags.alpha };
  const result = { ...fit(series, options), notes: series.notes };
  print(result, () => fitText(result, series.unit), flags, series.notes);
  writeResult(flags.out, result);
}
