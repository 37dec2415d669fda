// Bao, Lee and Saltoğlu's (2004) estimate of a density's Kullback-Leibler distance from the truth: the mean
// log-likelihood ratio of an AR(L)-SNP(K) model of the normal scores against independent N(0, 1).
import { sum } from "../../common/statistics.js";
import { Minimiser, type Stopping } from "../../models/optimiser/minimiser.js";
import { uniforms } from "../../wasm/random.js";
import { normalQuantile } from "../../wasm/special.js";
import { allFinite, type Attempt } from "../attempt.js";
import type { KlicSettings } from "../settings.js";
import { everyNth, perSubSeries } from "../sub-series.js";
import { type SnpModel, type SnpShape, withSnpModel } from "./snp.js";

export interface KlicFit {
  /** One a day, but for the first `lags` of each sub-series. */
  losses: Float64Array;
  /** The likelihood-ratio statistic of each sub-series. */
  statistics: number[];
  converged: boolean;
}

const WHOLE = "whole";
const NULL_STREAM = 7_100_000;
/** Starts are only ranked; the best is then taken to its maximum. */
const ROUGH = { tolerance: 3e-3, maxSteps: 200 };
const FINE = { tolerance: 1e-6, maxSteps: 1000 };
/** The scores' last bits depend on the unit of the returns, and can decide which maximum is found. They are rounded to this. */
const GRID = 2 ** -26;

/**
 * The likelihood has a local maximum for each way to place the polynomial's roots. A start moves the normal fit's
 * residual to stretch·v + shift, and bends the polynomial to suit. Of 25 such starts, these found the most on
 * simulated scores.
 */
type Start = [shift: number, stretch: number, bend: number];
// prettier-ignore
const STARTS: Record<"whole" | "tail", Start[]> = {
  whole: [[0, 1, 0], [-1.2, 0.8, 0], [1.2, 0.8, 0], [0, 2.2, 0.7], [-1.2, 2.2, 0.7], [2, 2.2, 0.7], [0, 1.3, 0.2]],
  tail: [[0, 1, 0], [2, 1.3, 0.2], [0.6, 0.8, 0], [1.2, 1.7, 0.3], [1.2, 0.8, 0], [0.6, 1.3, 0.2], [-0.5, 2.2, 0.7]],
};

/** "whole", then the tails' probabilities. */
export function klicRegions({ tails }: KlicSettings): string[] {
  return [WHOLE, ...tails.map(String)];
}

export function klicParameters({ lags, order }: Pick<KlicSettings, "lags" | "order">): number {
  return lags + 2 + order;
}

const chanceOf = (region: string): number => (region === WHOLE ? 1 : Number(region));

function shapeOf(region: string, { lags, order }: KlicSettings): SnpShape {
  return { lags, order, edge: normalQuantile(chanceOf(region)) };
}

/** A warning where the region is expected to hold fewer than three days a parameter. */
export function thinTailWarning(region: string, days: number, settings: KlicSettings): string | undefined {
  const expected = days * chanceOf(region);
  const parameters = klicParameters(settings);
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
  const shape = shapeOf(region, settings);
  const fits = perSubSeries(scores.length, horizon, (offset) => fitSnp(everyNth(scores, horizon, offset), shape));
  const losses = new Float64Array(scores.length - horizon * shape.lags);
  for (let t = 0; t < losses.length; t++) losses[t] = fits[t % horizon].ratios[Math.floor(t / horizon)];
  if (!allFinite(losses)) return "The likelihood of the transformed outcomes is not finite.";
  return {
    losses,
    statistics: fits.map(({ ratios }) => 2 * sum(ratios)),
    converged: fits.every((fit) => fit.converged),
  };
}

/** The statistic of right densities. Their scores are N(0, 1) whatever the model, so these draws serve all methods. */
export function klicNullDraws(days: number, region: string, settings: KlicSettings, seed: number): Float64Array {
  return new Float64Array(settings.draws).map((_, draw) => {
    const scores = uniforms(days, seed, NULL_STREAM + draw).map(normalQuantile);
    return 2 * sum(fitSnp(scores, shapeOf(region, settings)).ratios);
  });
}

function fitSnp(given: Float64Array, shape: SnpShape): { ratios: Float64Array; converged: boolean } {
  const scores = shape.order === 0 ? given : given.map((score) => GRID * Math.round(score / GRID));
  const finish = (model: SnpModel, { x, converged }: Minimiser): ReturnType<typeof fitSnp> => ({
    ratios: model.dailyRatios(x),
    converged,
  });
  return withSnpModel(scores, { ...shape, order: 0 }, (normalModel) => {
    // The normal likelihood is concave. Where the scores are far from N(0, 1), a unit slope is the better start.
    const normal = descend(normalModel, normalModel.standard.with(1, 1), FINE);
    if (shape.order === 0) return finish(normalModel, normal);
    return withSnpModel(scores, shape, (model) => {
      const fits = STARTS[shape.edge === Infinity ? "whole" : "tail"].map(([shift, stretch, bend]) => {
        const linear = normal.x.map((coefficient, i) => stretch * coefficient + (i === 0 ? shift : 0));
        return descend(model, [...linear, shift / 2, bend, ...new Float64Array(shape.order)], ROUGH);
      });
      const best = fits.reduce((least, fit) => (fit.value < least.value ? fit : least));
      best.minimise(FINE);
      return finish(model, best);
    });
  });
}

function descend(model: SnpModel, start: ArrayLike<number>, stopping: Stopping): Minimiser {
  const minimiser = new Minimiser(model).startAt(start);
  minimiser.minimise(stopping);
  return minimiser;
}
