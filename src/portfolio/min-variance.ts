// The weights that add up to 1 and have the least variance, chosen each day from a model's forecast.
import { choleskyInPlace, dot, solveCholesky } from "../common/matrix.js";
import { sum } from "../common/statistics.js";
import type { Listing } from "../data/series.js";
import type { Forecaster } from "../rolling/contract.js";
import { fallback } from "../rolling/fallback.js";
import { rollStretch } from "../rolling/loop.js";
import type { Days } from "../rolling/stretch.js";
import { rowsOf } from "../wasm/columns.js";
import type { Book, PortfolioSettings } from "./book.js";
import { portfolioModelNamed } from "./catalogue.js";
import { scaleMatrix } from "./families/scaled.js";
import { JOINT_FIT, SharedRuns } from "./shared-runs.js";

export interface Choice {
  model: string;
  longOnly: boolean;
  /** By asset. One can be held only on its own days. */
  listings?: Pick<Listing, "from" | "to">[];
}

/** One row of weights for each day; and the matrix of the day after the series, if the days reach it. */
export function chooseWeights(
  { model, longOnly, listings }: Choice,
  book: Book,
  given: PortfolioSettings,
  days: Days,
): { rows: Float64Array[]; covariance?: Float64Array } {
  const settings = { ...given, horizon: 1, scored: false };
  const { family, options } = portfolioModelNamed(model);
  const [assets, last] = [[...book.returns.keys()], book.returns[0].length - 1];
  const chosen: ReturnType<typeof chooseWeights> = { rows: [] };
  const start: Forecaster["start"] = (stretch) => {
    const runAt = new SharedRuns(book, stretch, settings, true).add(model, (cache) => family.create(options, cache));
    return (step) => {
      const { sample, run, row } = runAt(step);
      const covariance = scaleMatrix(run.covariance(row), sample.scales);
      const day = Math.min(step.day, last);
      const listed = assets.filter((i) => !listings || (listings[i].from <= day && day < listings[i].to));
      const allowed = listed.length > 0 ? listed : assets;
      chosen.rows.push(longOnly ? leastLong(covariance, allowed, chosen.rows.at(-1)) : leastAmong(covariance, allowed));
      if (step.isFinal) chosen.covariance = covariance;
      return { ...fallback(settings, 0, 1), isFallback: false };
    };
  };
  rollStretch([{ ...JOINT_FIT, name: model, start }], book.series, settings, days);
  return chosen;
}

/** Σ⁻¹1 over its sum, among these assets. A singular matrix has its diagonal raised until it is not. */
export function leastAmong(covariance: Float64Array, assets: number[]): Float64Array {
  const [size, count] = [Math.sqrt(covariance.length), assets.length];
  const factor = new Float64Array(count * count);
  const solution = new Float64Array(count).fill(1);
  for (let raised = 0; raised < 10; raised = 100 * raised || 1e-10) {
    assets.forEach((i, k) => {
      for (let l = 0; l <= k; l++) factor[k * count + l] = covariance[i * size + assets[l]];
      factor[k * count + k] *= 1 + raised;
    });
    if (!choleskyInPlace(factor, count)) continue;
    solveCholesky(factor, count, solution);
    break;
  }
  const [weights, total] = [new Float64Array(size), sum(solution)];
  assets.forEach((i, k) => (weights[i] = solution[k] / total));
  return weights;
}

/**
 * Without short positions, by the primal active-set method. At the optimum, every asset held has the portfolio's variance
 * as its covariance with it, and no other has less.
 */
export function leastLong(covariance: Float64Array, assets: number[], earlier?: Float64Array): Float64Array {
  const rows = rowsOf(covariance, Math.sqrt(covariance.length));
  let held = assets.filter((i) => earlier && earlier[i] > 0);
  if (held.length === 0) held = [assets[0]];
  let weights: Float64Array = new Float64Array(rows.length);
  for (const i of held) weights[i] = 1 / held.length;
  for (let round = 0; round < 10 * assets.length + 10; round++) {
    const [target, current] = [leastAmong(covariance, held), weights];
    const reach = (i: number): number => (target[i] < 0 ? current[i] / (current[i] - target[i]) : 1);
    const blocking = held.reduce((a, b) => (reach(b) < reach(a) ? b : a));
    if (target[blocking] < 0) {
      weights = current.map((weight, i) => Math.max(0, weight + reach(blocking) * (target[i] - weight)));
      weights[blocking] = 0;
      held = held.filter((i) => i !== blocking);
      continue;
    }
    weights = target;
    const slopes = Float64Array.from(rows, (row) => dot(row, target));
    const best = assets.reduce((a, b) => (slopes[b] < slopes[a] ? b : a));
    if (held.includes(best) || slopes[best] > (1 - 1e-10) * dot(slopes, target)) break;
    held = [...held, best].sort((a, b) => a - b);
  }
  return weights;
}
