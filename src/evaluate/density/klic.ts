// Bao, Lee and Saltoğlu's (2004) estimate of a density's Kullback-Leibler distance from the truth: the mean
// log-likelihood ratio of an AR(L)-SNP(K) model of the normal scores against independent N(0, 1).
import { sum } from "../../common/statistics.js";
import { log } from "../../wasm/elementary.js";
import { uniforms } from "../../wasm/random.js";
import { normalQuantile } from "../../wasm/special.js";
import { allFinite, type Attempt } from "../attempt.js";
import type { KlicSettings } from "../settings.js";
import { everyNth, perSubSeries } from "../sub-series.js";
import { fitSnp, type SnpFit } from "./snp-search.js";

type Orders = Pick<KlicSettings, "lags" | "order">;

export interface KlicFit {
  /** One a day, but for the first `lags` of each sub-series. */
  losses: Float64Array;
  /** The likelihood-ratio statistic of each sub-series. */
  statistics: number[];
  converged: boolean;
  /** L and K: the largest that a criterion chose for any sub-series. */
  orders: Orders;
}

const WHOLE = "whole";
const NULL_STREAM = 7_100_000;

/** "whole", then the tails' probabilities. */
export function klicRegions({ tails }: KlicSettings): string[] {
  return [WHOLE, ...tails.map(String)];
}

export function klicParameters({ lags, order }: Orders): number {
  return lags + 2 + order;
}

const chanceOf = (region: string): number => (region === WHOLE ? 1 : Number(region));

/** A warning where the region is expected to hold fewer than three days a parameter. */
export function thinTailWarning(region: string, days: number, orders: Orders): string | undefined {
  const expected = days * chanceOf(region);
  const parameters = klicParameters(orders);
  if (expected >= 3 * parameters) return undefined;
  return (
    `The ${+(100 * chanceOf(region)).toPrecision(6)}% tail holds about ${Math.round(expected)} days, too few for the KLIC's ` +
    `${parameters} parameters, so its ranking is mostly noise. Use a lower order, a wider tail or more days.`
  );
}

export function fitKlic(
  scores: Float64Array,
  region: string,
  horizon: number,
  settings: KlicSettings,
): Attempt<KlicFit> {
  const needed = horizon * Math.ceil(Math.max(5 * klicParameters(settings), 2 / chanceOf(region)));
  if (scores.length < needed) return `This KLIC needs at least ${needed} days.`;
  const fits = perSubSeries(scores.length, horizon, (offset) =>
    fitRegion(everyNth(scores, horizon, offset), region, settings),
  );
  const losses = new Float64Array(scores.length - horizon * settings.lags);
  for (let t = 0; t < losses.length; t++) losses[t] = fits[t % horizon].ratios[Math.floor(t / horizon)];
  if (!allFinite(losses)) return "The likelihood of the transformed outcomes is not finite.";
  return {
    losses,
    statistics: fits.map(({ ratios }) => 2 * sum(ratios)),
    converged: fits.every((fit) => fit.converged),
    orders: { lags: Math.max(...fits.map(({ lags }) => lags)), order: Math.max(...fits.map(({ order }) => order)) },
  };
}

/** The statistic of right densities. Their scores are N(0, 1) whatever the model, so these draws serve all methods. */
export function klicNullDraws(days: number, region: string, settings: KlicSettings, seed: number): Float64Array {
  return new Float64Array(settings.draws).map((_, draw) => {
    const scores = uniforms(days, seed, NULL_STREAM + draw).map(normalQuantile);
    return 2 * sum(fitRegion(scores, region, settings).ratios);
  });
}

/** A criterion chooses L with normal residuals, and then K. All its candidates are fitted to the same days. */
function fitRegion(scores: Float64Array, region: string, settings: KlicSettings): SnpFit & Orders {
  const { criterion } = settings;
  const edge = normalQuantile(chanceOf(region));
  const fitted = (lags: number, order: number): SnpFit & Orders => ({
    ...fitSnp(scores.subarray(settings.lags - lags), { lags, order, edge }),
    lags,
    order,
  });
  if (!criterion) return fitted(settings.lags, settings.order);
  const penalty = criterion === "aic" ? 2 : log(scores.length - settings.lags);
  const cost = (fit: SnpFit & Orders): number => penalty * klicParameters(fit) - 2 * sum(fit.ratios);
  const bestUpTo = (most: number, fit: (size: number) => SnpFit & Orders): SnpFit & Orders =>
    Array.from({ length: most + 1 }, (_, size) => fit(size)).reduce((best, next) =>
      cost(next) < cost(best) ? next : best,
    );
  const { lags } = bestUpTo(settings.lags, (size) => fitted(size, 0));
  return bestUpTo(settings.order, (size) => fitted(lags, size));
}
