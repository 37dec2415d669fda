import { fit, type FitOptions } from "../models/fit.js";
import { fitText } from "../report/fit-text.js";
import { type InputFlags, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";

export async function fitCommand(
  file: string | undefined,
  flags: InputFlags & OutputFlags & FitOptions,
): Promise<void> {
  const series = await loadSeries(file, flags);
  const result = { ...fit(series, { model: flags.model, mean: flags.mean }), notes: series.notes };
  print(result, () => fitText(result, series.unit), flags, series.notes);
}
