import { schemeNames } from "../../combine/schemes.js";
import { TailpoolError } from "../../common/errors.js";
import type { ReadPanelOptions } from "../../data/options.js";
import { openSources } from "../../data/panel/sources.js";
import { readPanel } from "../../data/read-panel.js";
import { readWeights } from "../../data/read-weights.js";
import type { Panel } from "../../data/series.js";
import { FAMILY_NAMES } from "../../portfolio/catalogue.js";
import { holdingsOf, isRule, type PortfolioWeights } from "../../portfolio/holdings.js";
import { listedWeights, readHeld } from "../../portfolio/input.js";
import { withRunner } from "../../run/run.js";
import { planPortfolio } from "../../study/portfolio/plan.js";
import { PORTFOLIO_PRESET_NAMES } from "../../study/portfolio/presets.js";
import { runPortfolio } from "../../study/portfolio/study.js";
import { demoAssets } from "./demos.js";
import { type Job, labelled, type Options, previewOf } from "./job.js";

export const portfolioJob: Job = {
  demo: { file: "demo-assets.csv", text: demoAssets },
  catalogue: () => ({
    presets: PORTFOLIO_PRESET_NAMES,
    families: FAMILY_NAMES.map((name) => ({ name })),
    // Any degrees of freedom can be given by name.
    laws: ["normal", "t4", "t6", "t8"],
    standAlone: [],
    combinations: schemeNames(),
    means: ["constant", "zero"],
  }),
  load(file, reading: ReadPanelOptions, isDemo) {
    const whole = labelled(readPanel(file, reading), isDemo);
    const prepare = (options: Options, weightsFile?: Uint8Array): [Panel, Options] => {
      const { weights, warnings } = weightsOf(options.weights as string | undefined, weightsFile, reading);
      const panel = Object.hasOwn(Object(weights), "assets")
        ? labelled(readHeld(openSources(file, reading), reading, { weights }), isDemo)
        : whole;
      return [
        { ...panel, warnings: [...panel.warnings, ...warnings] },
        { ...options, weights },
      ];
    };
    const preview = previewOf(holdingsOf(whole).series);
    return {
      preview: { ...preview, reading: whole.reading, notes: [...preview.notes, "The chart shows equal weights."] },
      plan: (options, weightsFile) => ({ ...planPortfolio(...prepare(options, weightsFile)).options }),
      run: (options, onProgress, weightsFile) =>
        withRunner({ onProgress }, (runner) => runPortfolio(...prepare(options, weightsFile), runner)),
    };
  },
};

/** With a file, the text is its name. */
function weightsOf(
  text: string | undefined,
  file: Uint8Array | undefined,
  { dateOrder }: ReadPanelOptions,
): { weights: PortfolioWeights; warnings: string[] } {
  if (text === undefined || isRule(text)) return { weights: (text ?? "equal") as PortfolioWeights, warnings: [] };
  if (file) {
    const { assets, weights, dates, warnings } = readWeights(file, { dateOrder });
    return { weights: { assets, weights, dates }, warnings: warnings.map((warning) => `In the weights: ${warning}`) };
  }
  const weights = listedWeights(text);
  if (weights) return { weights, warnings: [] };
  throw new TailpoolError("Write equal, random, or a list such as AAPL=0.6, MSFT=0.4; or choose a file of weights.");
}
