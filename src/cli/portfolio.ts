import { TailpoolError } from "../common/errors.js";
import type { Panel } from "../data/series.js";
import { optionsFor } from "../options/options.js";
import { fitPortfolio } from "../portfolio/fit.js";
import { choosesWeights } from "../portfolio/holdings.js";
import type { PortfolioMean } from "../portfolio/sample.js";
import { flagOf } from "../report/command.js";
import { forecastBefore } from "../report/day-before.js";
import { jsonPieces } from "../report/json.js";
import { portfolioFitText, portfolioText } from "../report/portfolio-text.js";
import { portfolioStudy, type PortfolioOptions } from "../run/portfolio.js";
import { STUDY_FILES, writeStudy } from "./files.js";
import { openFolder } from "./folder.js";
import { type OutputFlags, print } from "./output.js";
import { loadPortfolio, type PortfolioInputFlags } from "./portfolio-input.js";
import { withProgressBar } from "./progress.js";

interface PortfolioFlags extends OutputFlags, PortfolioInputFlags {
  fit?: boolean;
}

export async function portfolioCommand(paths: string[], flags: PortfolioFlags): Promise<void> {
  const { panel, ...allocation } = await loadPortfolio(paths, flags);
  const options = { ...optionsFor("portfolio", flags), ...allocation };
  if (flags.fit) return fitOnce(panel, options, flags);
  const folder = openFolder(flags, choosesWeights(options) ? [...STUDY_FILES, "chosen-weights.csv"] : STUDY_FILES);
  const study = await withProgressBar((onProgress) => portfolioStudy(panel, { ...options, onProgress }));
  const { result } = study;
  print(result, () => portfolioText(result, forecastBefore(study)), flags, result.input.notes);
  await writeStudy(folder, study, paths.length === 1 ? paths[0] : undefined);
}

function fitOnce(panel: Panel, options: PortfolioOptions, flags: OutputFlags): void {
  const { models = [], mean, weights, holdings, seed, ...others } = options;
  if (models.length > 1)
    throw new TailpoolError(`--fit takes one model, not ${models.length}. Name it, as in --models dcc-normal.`);
  const folder = openFolder(flags);
  const result = fitPortfolio(panel, { model: models[0], mean: mean as PortfolioMean, weights, holdings, seed });
  const unused = Object.entries(others)
    .filter(([key, value]) => key !== "workers" && value !== undefined)
    .map(([key]) => flagOf(key));
  if (unused.length > 0)
    result.warnings.push(`--fit makes one fit on all rows, and does not use ${unused.join(", ")}.`);
  print(result, () => portfolioFitText(result, panel), flags, result.notes);
  folder?.write({ "result.json": jsonPieces(result) });
}
