// The default study and the papers' studies. Each is only a set of options.
import { TailpoolError, unknownName } from "../common/errors.js";
import { addedTerms } from "../models/model.js";
import { defaultsOf } from "../options/options.js";
import type { StudyOptions } from "./options.js";

export const crossed = (volatilities: string[], laws: string[]): string[] =>
  volatilities.flatMap((volatility) => laws.map((law) => `${volatility}-${law}`));

const FOUR_LAWS = ["normal", "t", "laplace", "skewt"];
const BAO_LAWS = [
  ...["normal", "t", "laplace", "ged", "dweibull", "skewt", "fsskewt", "skewged"],
  ...["ihs", "mixnormal", "dgamma", "gramcharlier", "historical"],
];
const TAIL_POOLS = ["pool-equal", "pool-log", "pool-csl15", "pool-csl25"];

/** Chosen by the comparison in docs/default.md. The other methods are its rivals. */
export const DEFAULT_METHOD = "multiscale";

const { window, weightWindow, alpha } = defaultsOf("backtest");

const DEFAULT_STUDY: StudyOptions = {
  models: ["gjr-skewt", "tgarch-skewt", "igarch-skewt", "tgarch-laplace", "heavy-skewt", "har-skewt", DEFAULT_METHOD],
  combine: ["pool-equal", "pool-log"],
  recommended: DEFAULT_METHOD,
  mean: "zero",
  window,
  weightWindow,
  alpha,
};

/**
 * What the given options are laid over. Models that the caller names have a constant mean, as they do in `fit`. One who
 * chooses models, their equations or their combinations wants to be led by those.
 */
export function defaultsFor(given: StudyOptions): StudyOptions {
  const { preset, models, combine = [], mean = DEFAULT_STUDY.mean } = given;
  if (preset !== undefined) return presetNamed(preset);
  if (models) return { ...DEFAULT_STUDY, recommended: "pool-equal", mean: "constant" };
  const combines = [combine].flat().some((name) => name !== "none");
  const chooses = combines || mean !== DEFAULT_STUDY.mean || addedTerms(given).length > 0;
  return chooses ? { ...DEFAULT_STUDY, recommended: "pool-equal" } : DEFAULT_STUDY;
}

export type PresetName = "opschoor" | "pauwels" | "koomen" | "bao";

const PRESETS: Record<PresetName, StudyOptions> = {
  opschoor: {
    models: [
      ...crossed(["garch", "gjr"], FOUR_LAWS),
      "gas-t",
      "gas-laplace",
      ...crossed(["heavy", "rgarch"], FOUR_LAWS),
    ],
    combine: [...TAIL_POOLS, "average"],
    recommended: "pool-log",
    window: 750,
    weightWindow: 750,
    alpha: [0.01, 0.05, 0.1],
  },
  pauwels: {
    models: crossed(["garch", "egarch", "heavy", "rgarch"], FOUR_LAWS),
    combine: [...TAIL_POOLS, "pool-jmv", "pool-hmc", "pool-hmck", "pool-hmcs"],
    recommended: "pool-hmck",
    mean: "zero",
    window: 1250,
    weightWindow: 250,
    alpha: [0.01, 0.025],
  },
  koomen: {
    models: ["hs", "gjr-t", "caviar", "care", "har-t", "alewma"],
    combine: ["", ":no-hs"].flatMap((members) =>
      ["average", "min-score", "relative-score"].map((scheme) => scheme + members),
    ),
    recommended: "relative-score:no-hs",
    mean: "ar1",
    window: 2000,
    weightWindow: 2000,
    alpha: [0.01, 0.05],
  },
  bao: {
    models: crossed(["ewma", "garch", "gjr", "aparch", "egarch", "stgarch", "hygarch", "hyaparch", "cgarch"], BAO_LAWS),
    combine: [],
    recommended: "gjr-skewt",
    mean: "ma1-zero",
    window: 1703,
    alpha: [0.01, 0.05, 0.1],
    klic: true,
    blockLength: 4,
  },
};

export const PRESET_NAMES = Object.keys(PRESETS);

export function presetNamed(name: string): StudyOptions {
  if (name === "pesaran") {
    throw new TailpoolError('The preset "pesaran" studies a table of assets. Use it with `tailpool portfolio`.');
  }

  if (!Object.hasOwn(PRESETS, name)) throw unknownName("preset", String(name), PRESET_NAMES);
  return PRESETS[name as PresetName];
}
