// A portfolio's files and flags → its assets' returns, and what is held of them.
import { existsSync, statSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import { TailpoolError } from "../common/errors.js";
import { byAssetName } from "../data/file-names.js";
import type { ReadPanelOptions } from "../data/options.js";
import { openSources } from "../data/panel/sources.js";
import { readWeights } from "../data/read-weights.js";
import type { Panel } from "../data/series.js";
import { quoted } from "../data/wording.js";
import { checkOptions, optionsFor } from "../options/options.js";
import { type Allocation, isRule, type PortfolioWeights } from "../portfolio/holdings.js";
import { listedWeights, readHeld } from "../portfolio/input.js";
import { attempt } from "../run/node/files.js";
import { findFiles } from "./batch-input.js";
import { loadBytes } from "./input.js";

export interface PortfolioInputFlags extends ReadPanelOptions {
  weights?: string;
  holdings?: string;
  out?: string;
}

export async function loadPortfolio(
  paths: string[],
  flags: PortfolioInputFlags,
): Promise<{ panel: Panel } & Allocation> {
  if (paths.length === 0 && process.stdin.isTTY)
    throw new TailpoolError("Give a table of several assets' prices or returns, one file for each, or a folder.");
  const { weights, warnings } = await loadWeights(flags);
  const holdings = flags.holdings === undefined ? undefined : await loadBytes(flags.holdings);
  const files: [string, Uint8Array][] = [];
  for (const file of filesOf(paths, flags))
    files.push([file === "-" ? "" : basename(file ?? ""), await loadBytes(file)]);
  const reading = optionsFor("readPanel", flags);
  checkOptions("readPanel", reading);
  const panel = readHeld(openSources(byAssetName(files), reading), reading, { weights, holdings });
  panel.warnings.push(...warnings);
  return { panel, weights, holdings };
}

/** The list of positions may lie in the folder of the prices. */
function filesOf(paths: string[], { weights, holdings, out }: PortfolioInputFlags): (string | undefined)[] {
  if (paths.length <= 1 && !attempt(() => statSync(paths[0]).isDirectory())) return [paths[0]];
  const others = [weights, holdings].map((path) => path && resolve(path));
  return findFiles(paths).filter((file) => !others.includes(file) && !(out && file.startsWith(resolve(out) + sep)));
}

async function loadWeights({
  weights: text,
  dateOrder,
}: PortfolioInputFlags): Promise<{ weights?: PortfolioWeights; warnings: string[] }> {
  if (text === undefined || isRule(text)) return { weights: text as PortfolioWeights | undefined, warnings: [] };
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
        : `--weights is equal, random, min-variance, min-variance-free, a list such as AAPL=0.6,MSFT=0.4, or a file, and ${quoted(text)} is none of these.`,
    );
  }
}
