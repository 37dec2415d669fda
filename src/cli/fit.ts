import { fit } from "../models/fit.js";
import { optionsFor } from "../options/options.js";
import { fitText } from "../report/fit-text.js";
import { jsonPieces } from "../report/json.js";
import { describeInput } from "../study/result.js";
import { openFolder } from "./folder.js";
import { type InputFlags, loadSeries } from "./input.js";
import { type OutputFlags, print } from "./output.js";

export async function fitCommand(file: string | undefined, flags: InputFlags & OutputFlags): Promise<void> {
  const series = await loadSeries(file, flags);
  const folder = openFolder(flags);
  const options = optionsFor("fit", flags);
  const result = { ...fit(series, options), notes: series.notes };
  print(result, () => fitText(result, describeInput(series)), flags, series.notes);
  folder?.write({ "result.json": jsonPieces(result) });
}
