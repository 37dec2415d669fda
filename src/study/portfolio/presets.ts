// The default portfolio study, and Pesaran and Zaffaroni's.
import { TailpoolError, unknownName } from "../../common/errors.js";
import { defaultsOf } from "../../options/options.js";
import type { StudyOptions } from "../options.js";
import { listOf } from "../plan.js";
import { crossed, PRESET_NAMES } from "../presets.js";

/** Beyond this many assets, the default study leaves out the models that estimate every correlation. */
export const MOST_FOR_DCC = 40;

/** What a study can have beside covariance models, without a name of one's own making. */
export const STAND_ALONE = ["fhs", "repriced-multiscale"];
/** Chosen by the comparison in docs/portfolio.md. */
const [REPRICED, PARTNER] = ["repriced-multiscale", "adcc-t8"];
const LEADING = `pool-equal:${REPRICED}+${PARTNER}`;
/** With fewer returns the partner's window shrinks, and the repriced model, which has a prior, leads alone. */
const LEAST_FOR_PARTNER = 1000;

/** The leading pool's covariance model is there for that pool alone. */
export function isPartner(model: string, { combine = [] }: StudyOptions): boolean {
  return model === PARTNER && listOf(combine).includes(LEADING);
}

interface Case {
  assets: number;
  observations: number;
  horizon: number;
  /** A covariance model understates the risk of weights that were chosen by one. */
  isOptimised: boolean;
}

/** Covariance models and their pools stand beside the leading method, but not beyond one day, where each costs a simulation. */
export function defaultStudy({ assets, observations, horizon, isOptimised }: Case, given: StudyOptions): StudyOptions {
  const { window, weightWindow, refitEvery, alpha } = defaultsOf("portfolio");
  const usual = {
    window,
    weightWindow,
    refitEvery,
    alpha,
    combine: ["pool-equal", "pool-log"],
    recommended: "pool-log",
  };
  if (given.models) return usual;
  const families = ["eqma", "ewma", "gewma", ...(assets <= MOST_FOR_DCC ? ["ccc", "dcc", "adcc"] : ["factor-dp"])];
  const combine = listOf(given.combine ?? LEADING).filter((name) => name !== "none");
  const hasPartner =
    !isOptimised && assets <= MOST_FOR_DCC && observations >= LEAST_FOR_PARTNER && combine.includes(LEADING);
  const models = [
    ...(horizon > 1 ? [] : crossed(families, ["normal", "t6"])),
    ...(hasPartner ? [PARTNER] : []),
    ...STAND_ALONE,
  ];
  // Whoever names the combinations wants one of them to lead.
  if (given.combine !== undefined && combine.length > 0) return { ...usual, models };
  return {
    ...usual,
    models,
    combine: [...(horizon > 1 ? [] : usual.combine), ...(hasPartner ? [LEADING] : [])],
    recommended: hasPartner ? LEADING : REPRICED,
  };
}

/** Those whose matrix the least variance is found by, in order of preference. */
export function choosingModels(assets: number): string[] {
  return [...(assets <= MOST_FOR_DCC ? ["dcc-normal"] : []), "factor-dp-normal"];
}

const withOptions = (family: string, first: (number | string)[], second?: number[]): string[] =>
  first.flatMap((one) => second?.map((two) => `${family}(${one},${two})`) ?? `${family}(${one})`);

const WINDOWS = [50, 75, 125, 250];
const DECAYS = [0.94, 0.8, 0.6];
const ORDERS = ["1,1", "2,1", "1,2", "2,2"];
const LAWS = ["normal", "t8", "t6"];
const STRATEGIES = [
  "best-aic",
  "best-sbc",
  "pool-aic",
  "pool-sbc",
  "thick-aic25",
  "thick-sbc25",
  "thick-aic50",
  "thick-sbc50",
  "pool-equal",
];

function pesaran(): StudyOptions {
  const specifications = [
    ...withOptions("eqma", WINDOWS),
    ...withOptions("ewma", [0.95, 0.96]),
    ...withOptions("ewma2", [0.96, 0.95, 0.94], DECAYS),
    ...withOptions("mma", WINDOWS, DECAYS),
    ...withOptions("gewma", ORDERS, DECAYS),
    ...["ccc", "dcc", "adcc", "ogarch", "factor-hrs", "factor-dp"].flatMap((family) => withOptions(family, ORDERS)),
  ];
  return {
    models: crossed(specifications, LAWS),
    combine: LAWS.flatMap((law) => STRATEGIES.map((strategy) => `${strategy}:*-${law}`)),
    recommended: "thick-aic25:*-t8",
    mean: "zero",
    window: 1784,
    expanding: true,
    refitEvery: 21,
    alpha: [0.01, 0.05],
  };
}

export const PORTFOLIO_PRESET_NAMES: "pesaran"[] = ["pesaran"];

export function portfolioPreset(name: string): StudyOptions {
  if (name === "pesaran") return pesaran();
  if (!PRESET_NAMES.includes(name)) throw unknownName("portfolio preset", String(name), PORTFOLIO_PRESET_NAMES);
  throw new TailpoolError(
    `The preset "${name}" studies a single series: use it with \`tailpool backtest\`. A portfolio's preset is "pesaran".`,
  );
}
