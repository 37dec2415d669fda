import { TailpoolError } from "../common/errors.js";
import { checkAlphas } from "../common/options.js";
import { readRiskForecasts } from "../data/read-risk-forecasts.js";
import { optionsFor } from "../options/options.js";
import { studyText } from "../report/text.js";
import { evaluateOutside } from "../study/outside.js";
import { STUDY_FILES, writeStudy } from "./files.js";
import { openFolder } from "./folder.js";
import { loadBytes } from "./input.js";
import { type OutputFlags, print } from "./output.js";

export async function evaluateCommand(
  file: string | undefined,
  flags: OutputFlags & { alpha?: number[]; input?: string },
): Promise<void> {
  if (flags.alpha?.length !== 1) {
    throw new TailpoolError("Give the one tail probability that the file's VaR is for, such as --alpha 0.01.");
  }
  if (flags.input === "prices") {
    throw new TailpoolError("evaluate takes no prices. Give each day's return, or profit and loss, in the VaR's unit.");
  }
  const [alpha] = checkAlphas(flags.alpha);
  const read = readRiskForecasts(await loadBytes(file), { ...optionsFor("readRiskForecasts", flags), alpha });
  const folder = openFolder(flags, STUDY_FILES);
  const study = evaluateOutside({ ...read, alpha }, optionsFor("evaluateOutside", flags));
  print(study.result, () => studyText(study.result), flags, read.notes);
  await writeStudy(folder, study, file);
}
