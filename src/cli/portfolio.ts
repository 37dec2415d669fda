import { existsSync } from "node:fs";
import { TailpoolError } from "../common/errors.js";
import type { ReadPanelOptions } from "../data/options.js";
import { readWeights } from "../data/read-weights.js";
import type { Panel } from "../data/series.js";
import { quoted } from "../data/wording.js";
import { optionsFor } from "../options/options.js";
import { OPTIONS } from "../options/table.js";
import { fitPortfolio } from "../portfolio/fit.js";
import type { PortfolioWeights } from "../portfolio/holdings.js";
import { listedWeights, readHeld } from "../portfolio/input.js";
import type { PortfolioMean } from "../portfolio/sample.js";
import { flagOf } from "../report/command.js";
import { jsonPieces } from "../report/json.js";
import { portfolioFitText, portfolioText } from "../report/portfolio-text.js";
import { portfolio, type PortfolioOptions } from "../run/portfolio.js";
import { STUDY_FILES, writeStudy } from "./files.js";
import { openFolder } from "./folder.js";
import { loadBytes } from "./input.js";
import { type OutputFlags, print } from "./output.js";
import { withProgressBar } from "./progress.js";

interface PortfolioFlags extends OutputFlags, ReadPanelOptions {
  weights?: string;
  fit?: boolean;
}

export async function portfolioCommand(file: string | undefined, flags: PortfolioFlags): Promise<void> {
  if (file === undefined && process.stdin.isTTY)
    throw new TailpoolError("Give a table of several assets' prices or returns.");
  const { weights, warnings } = await loadWeights(flags);
  const panel = readHeld(await loadBytes(file), optionsFor("readPanel", flags), weights);
  panel.warnings.push(...warnings);
  const options = { ...optionsFor("portfolio", flags), weights };
  if (flags.fit) return fitOnce(panel, options, flags);
  const folder = openFolder(flags, STUDY_FILES);
  const result = await withProgressBar((onProgress) => portfolio(panel, { ...options, onProgress }));
  print(result, () => portfolioText(result), flags, result.input.notes);
  await writeStudy(folder, { result, forecasts: result.forecasts }, file);
}

function fitOnce(panel: Panel, options: PortfolioOptions, flags: OutputFlags): void {
  const { models = [], mean, weights, seed, ...others } = options;
  if (models.length > 1)
    throw new TailpoolError(`--fit takes one model, not ${models.length}. Name it, as in --models dcc-normal.`);
  const folder = openFolder(flags);
  const result = fitPortfolio(panel, { model: models[0], mean: mean as PortfolioMean, weights, seed });
  const unused = Object.entries(others)
    .filter(([key, value]) => key !== "workers" && value !== undefined)
    .map(([key]) => flagOf(key));
  if (unused.length > 0)
    result.warnings.push(`--fit makes one fit on all rows, and does not use ${unused.join(", ")}.`);
  print(result, () => portfolioFitText(result, panel.unit), flags, result.notes);
  folder?.write({ "result.json": jsonPieces(result) });
}

async function loadWeights({
  weights: text = OPTIONS.weights.default,
  dateOrder,
}: PortfolioFlags): Promise<{ weights: PortfolioWeights; warnings: string[] }> {
  if (text === "equal" || text === "random") return { weights: text, warnings: [] };
  const listed = existsSync(text) ? undefined : listedWeights(text);
  if (listed) return { weights: listed, warnings: [] };
  try {
    const { assets, weights, dates, warnings } = readWeights(await loadBytes(text), { dateOrder });
    return {
      weights: { assets, weights, ...(dates && { dates }) },
      warnings: warnings.map((warning) => `In the weights: ${warning}`),
    };
  } catch (error) {
    if (!(error instanceof TailpoolError)) throw error;
    throw new TailpoolError(
      existsSync(text)
        ? `In the weights: ${error.message}`
        : `--weights is equal, random, a list such as AAPL=0.6,MSFT=0.4, or a file, and ${quoted(text)} is none of these.`,
    );
  }
}
