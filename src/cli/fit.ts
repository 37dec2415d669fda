import { planFit, withSavedFit } from "../models/fit.js";
import { parseFixed, parseSavedFit } from "../models/fixed.js";
import { type OptionsOf, optionsFor } from "../options/options.js";
import { fittedCsv } from "../report/fit-csv.js";
import { fitText } from "../report/fit-text.js";
import { jsonPieces } from "../report/json.js";
import { describeInput } from "../study/result.js";
import { openFolder } from "./folder.js";
import { type InputFlags, loadSeries, readFile } from "./input.js";
import { type OutputFlags, print } from "./output.js";

type FitFlags = InputFlags & OutputFlags & { fixed?: string };

export async function fitCommand(file: string | undefined, flags: FitFlags): Promise<void> {
  const options = { ...optionsFor("fit", flags), fixed: flags.fixed === undefined ? undefined : fixedOf(flags.fixed) };
  // A saved fit names the regressors to read.
  const series = await loadSeries(file, { ...flags, ...withSavedFit(options) });
  const folder = openFolder(flags, ["fitted.csv", "report.html"]);
  const result = { ...planFit(series, options)(), notes: series.notes };
  print(result, () => fitText(result, describeInput(series)), flags, series.notes);
  folder?.write({
    "result.json": jsonPieces(result),
    // A stand-alone model has no variance to show.
    ...(!("tickLoss" in result) && {
      "fitted.csv": fittedCsv(result, series),
      "report.html": [(await import("./report.js")).fitPage(result, series, file)],
    }),
  });
}

/** A list such as nu=5,mu=0, or the path of a saved fit. */
function fixedOf(text: string): OptionsOf<"fit">["fixed"] {
  if (text.includes("=") && !/\.json$/i.test(text)) return parseFixed(text);
  return parseSavedFit(readFile(text));
}
