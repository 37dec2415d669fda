// The default study and the papers' studies. Each is only a set of options.
import { TailpoolError, unknownName } from "../common/errors.js";
import type { StudyOptions } from "./options.js";

export const crossed = (volatilities: string[], laws: string[]): string[] =>
  volatilities.flatMap((volatility) => laws.map((law) => `${volatility}-${law}`));

const FOUR_LAWS = ["normal", "t", "laplace", "skewt"];
const BAO_LAWS = [
  ...["normal", "t", "laplace", "ged", "dweibull", "skewt", "fsskewt", "skewged"],
  ...["ihs", "mixnormal", "dgamma", "gramcharlier", "historical"],
];
const TAIL_POOLS = ["pool-equal", "pool-log", "pool-csl15", "pool-csl25"];

/** Chosen by the comparison in docs/default.md. */
const DEFAULT_STUDY: StudyOptions = {
  models: ["gjr-skewt", "tgarch-skewt", "igarch-skewt", "tgarch-laplace", "heavy-skewt", "har-skewt"],
  combine: ["pool-equal", "pool-log"],
  recommended: "pool-equal",
  mean: "zero",
  window: 750,
  weightWindow: 250,
  alpha: [0.01, 0.025],
};

/** What the given options are laid over. Models that the caller names have a constant mean, as they do in `fit`. */
export function defaultsFor({ preset, models }: StudyOptions): StudyOptions {
  if (preset !== undefined) return presetNamed(preset);
  return models ? { ...DEFAULT_STUDY, mean: "constant" } : DEFAULT_STUDY;
}

const PRESETS: Record<string, StudyOptions> = {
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
  return PRESETS[name];
}
