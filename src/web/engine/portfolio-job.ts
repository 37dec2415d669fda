import { schemeNames } from "../../combine/schemes.js";
import { TailpoolError } from "../../common/errors.js";
import { byAssetName } from "../../data/file-names.js";
import type { ReadPanelOptions } from "../../data/options.js";
import { openSources, type PanelFiles } from "../../data/panel/sources.js";
import { panelOf } from "../../data/read-panel.js";
import { readWeights } from "../../data/read-weights.js";
import type { Panel } from "../../data/series.js";
import { checkOptions } from "../../options/options.js";
import { FAMILY_NAMES } from "../../portfolio/catalogue.js";
import { holdingsOf, isRule, type PortfolioWeights } from "../../portfolio/holdings.js";
import { listedWeights, readHeld } from "../../portfolio/input.js";
import type { HoldingsInput, Positions } from "../../portfolio/positions.js";
import { amount } from "../../report/format.js";
import { withRunner } from "../../run/run.js";
import { planPortfolio } from "../../study/portfolio/plan.js";
import { STAND_ALONE, PORTFOLIO_PRESET_NAMES } from "../../study/portfolio/presets.js";
import { runPortfolio } from "../../study/portfolio/study.js";
import { demoAssets } from "./demos.js";
import { type Job, labelled, type Loaded, type Options, previewOf } from "./job.js";

/** What a plan says of the table of positions. */
export type Valuation = Pick<Positions, "lines" | "value" | "warnings">;

export const portfolioJob: Job = {
  demo: { file: "demo-assets.csv", text: demoAssets },
  catalogue: () => ({
    presets: PORTFOLIO_PRESET_NAMES,
    families: FAMILY_NAMES.map((name) => ({ name })),
    // Any degrees of freedom can be given by name.
    laws: ["normal", "t4", "t6", "t8"],
    standAlone: STAND_ALONE,
    combinations: schemeNames(),
    means: ["constant", "zero"],
  }),
  load: (file, reading, isDemo) => loaded(file, reading, isDemo),
  loadFiles: (files, reading) => loaded(byAssetName(files), reading, false),
};

function loaded(files: PanelFiles, reading: ReadPanelOptions, isDemo: boolean): Loaded {
  checkOptions("readPanel", reading);
  const opened = openSources(files, reading);
  const whole = labelled(panelOf(opened, reading), isDemo);
  const prepare = (options: Options, weightsFile?: Uint8Array): [Panel, Options] => {
    const { weights, warnings } = weightsOf(options.weights as string | undefined, weightsFile, reading);
    const holdings = options.holdings as HoldingsInput | undefined;
    const chooses = holdings !== undefined || Object.hasOwn(Object(weights), "assets");
    const panel = chooses ? labelled(readHeld(opened, reading, { weights, holdings }), isDemo) : whole;
    return [
      { ...panel, warnings: [...panel.warnings, ...warnings] },
      { ...options, weights },
    ];
  };
  const preview = previewOf(holdingsOf(whole).series);
  return {
    preview: { ...preview, reading: whole.reading, notes: [...preview.notes, "The chart shows equal weights."] },
    plan(options, weightsFile) {
      const plan = planPortfolio(...prepare(options, weightsFile));
      return { ...plan.options, value: plan.base && amount(plan.base), valuation: plan.holdings.positions };
    },
    run: (options, onProgress, weightsFile) =>
      withRunner({ onProgress }, (runner) => runPortfolio(...prepare(options, weightsFile), runner)),
  };
}

/** With a file, the text is its name. */
function weightsOf(
  text: string | undefined,
  file: Uint8Array | undefined,
  { dateOrder }: ReadPanelOptions,
): { weights?: PortfolioWeights; warnings: string[] } {
  if (text === undefined || isRule(text)) return { weights: text as PortfolioWeights | undefined, warnings: [] };
  if (file) {
    const { assets, weights, dates, warnings } = readWeights(file, { dateOrder });
    return { weights: { assets, weights, dates }, warnings: warnings.map((warning) => `In the weights: ${warning}`) };
  }
  const weights = listedWeights(text);
  if (weights) return { weights, warnings: [] };
  throw new TailpoolError(
    "Write equal, random, min-variance, min-variance-free, or a list such as AAPL=0.6, MSFT=0.4; or choose a file of weights.",
  );
}
