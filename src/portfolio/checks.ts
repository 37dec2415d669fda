// What covariance models cannot do, said before any is fitted.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { mean } from "../common/statistics.js";
import { listed, quoted } from "../data/wording.js";
import { meanProducts } from "../wasm/columns.js";
import { choleskyInPlace, solveCholesky } from "../common/matrix.js";
import type { PortfolioModel } from "./catalogue.js";
import type { Holdings } from "./holdings.js";
import { type PortfolioMean, sampleOf } from "./sample.js";

const LEAST_WINDOW = 30;
/** The share of an asset's variance that the others must leave unexplained. Rounding alone leaves less. */
const LEAST_OWN_SHARE = 1e-7;

export function checkedMean(kind: string = "constant"): PortfolioMean {
  if (kind === "zero" || kind === "constant") return kind;
  throw new TailpoolError(`A portfolio's mean is "constant" or "zero", not ${quoted(kind)}.`);
}

/** Why the model cannot run on this many assets and days, if it cannot. */
export function obstacle(
  { name, family, options }: PortfolioModel,
  assets: number,
  window: number,
  horizon = 1,
): string | undefined {
  if (horizon > 1 && !family.simulable?.(options)) {
    return (
      `"${name}" forecasts one day ahead only, not ${horizon}. Beyond that, use fhs, a repriced model, a moving average, ` +
      "or gewma, ccc, dcc or adcc with one lag."
    );
  }
  const { leastAssets: least = 1 } = family;
  if (window < LEAST_WINDOW)
    return `"${name}" needs at least ${LEAST_WINDOW} returns, and there are ${window}. Give more data.`;
  if (assets < least) return `"${name}" needs at least ${least} assets. For a single one, use \`tailpool backtest\`.`;
  if (!family.fullRank || window > assets + 1) return undefined;
  return (
    `"${name}" needs more days than assets, and there are ${window} days for ${assets} assets. Give a longer window ` +
    "or fewer assets, or use factor-dp, gewma or ewma, which need no more."
  );
}

export function floorWarnings(models: PortfolioModel[], assets: number): string[] {
  const singular = models.filter(({ family, options }) => (family.memory?.(options) ?? Infinity) < 2 * assets);
  if (singular.length === 0) return [];
  const specifications = [...new Set(singular.map(({ specification }) => specification))];
  return [
    `Too short a memory for ${assets} assets leaves a covariance matrix singular, or nearly: ${listed(specifications, 4)}. ` +
      "Each variance is raised by 1e-8 of the window's. The portfolio's forecast is sound, but the likelihood is poor.",
  ];
}

/** Refuses an asset that is a combination of others. With no more days than assets, only a copy of one can be told. */
export function checkIndependent({ assets, returns }: Holdings): void {
  const [size, days] = [assets.length, returns[0].length];
  const unweighted = returns.map(() => new Float64Array(1));
  const { columns } = sampleOf(returns, unweighted, { start: 0, kind: "constant", scored: false });
  const correlations = meanProducts(columns, days);
  const refuse = (asset: number, others: number[]): never => {
    const names = listed(
      others.map((i) => quoted(assets[i])),
      6,
    );
    throw new TailpoolError(
      `${quoted(assets[asset])} ${others.length === 1 ? "moves exactly with" : "is a combination of"} ${names}, so the covariance matrix is singular. ` +
        `Leave it out with ${option("columns")} or ${option("weights")}, and move its weight to ${others.length === 1 ? "the other" : "those"}.`,
    );
  };
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) if (1 - correlations[i * size + j] ** 2 < LEAST_OWN_SHARE) refuse(i, [j]);
  }
  if (days <= size + LEAST_WINDOW) return;
  for (let i = 0; i < size; i++) correlations[i * size + i] += LEAST_OWN_SHARE / 1000;
  const factor = correlations.slice();
  choleskyInPlace(factor, size);
  const asset = assets.findIndex((_, i) => factor[i * size + i] ** 2 < LEAST_OWN_SHARE);
  if (asset < 0) return;
  const leading = new Float64Array(asset * asset).map((_, k) => factor[Math.floor(k / asset) * size + (k % asset)]);
  const slopes = correlations.slice(asset * size, asset * size + asset);
  solveCholesky(leading, asset, slopes);
  const least = 0.01 * mean(slopes.map(Math.abs));
  refuse(
    asset,
    [...slopes.keys()].filter((j) => Math.abs(slopes[j]) > least),
  );
}
