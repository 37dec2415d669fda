import { describeSeries } from "../data/describe.js";
import { descriptionText } from "../report/fit-text.js";
import { type InputFlags, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";

export async function describeCommand(file: string | undefined, flags: InputFlags & OutputFlags): Promise<void> {
  const series = await loadSeries(file, flags);
  const { name = null, notes, warnings } = series;
  const description = describeSeries(series);
  const result = { schemaVersion: 1, name, ...description, notes, warnings };
  print(result, () => descriptionText(description, notes), flags);
}
