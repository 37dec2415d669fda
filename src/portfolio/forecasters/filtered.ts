// Filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper). Each asset has a GJR variance of its own, and
// a scenario is one past day's standardised returns of all assets, each times that asset's volatility of today.
import type { Forecaster, Prediction, Predictor, StretchData } from "../../rolling/contract.js";
import { fallback } from "../../rolling/fallback.js";
import { type Columns, meanProducts, mixColumns } from "../../wasm/columns.js";
import { LawKernel, TABULATED } from "../../wasm/law.js";
import { scope } from "../../wasm/memory.js";
import { normalQuantile } from "../../wasm/special.js";
import { weightsOn } from "../book.js";
import { standardise } from "../families/scaled.js";
import { type MarginCache, type MarginFits, Margins } from "../margins.js";
import { type Outlook, scenarioOutlook, tailsOfSample } from "../outlook.js";
import type { Sample } from "../sample.js";
import { JOINT_FIT, type SharedRuns } from "../shared-runs.js";
import { HeldHorizon, sumOf } from "./horizon.js";

interface Filtered extends MarginFits {
  shocks: Columns;
  /** By day to forecast: the portfolio's return in each day's scenario. */
  scenarios: Columns;
}

/**
 * The forecaster and, beyond one day, its twin on the same paths with the weights restored daily and the days summed.
 * Their difference is what holding the positions changes.
 */
export function filteredForecasters(
  name: string,
  horizon: number,
  runsOf: (stretch: StretchData) => SharedRuns,
  onFinal: (outlook: Outlook) => void,
): Forecaster[] {
  const latest = {} as { summed: Prediction };
  const held: Forecaster = {
    ...JOINT_FIT,
    name,
    ranks: horizon === 1,
    sumLaw: TABULATED,
    start: (stretch) => predictorOf(runsOf(stretch), latest, onFinal),
  };
  return horizon === 1
    ? [held]
    : [held, { ...held, name: summedName(name), sumLaw: undefined, start: () => () => latest.summed }];
}

export const summedName = (name: string): string => `${name}, summed`;

function filter(cache: MarginCache): (sample: Sample) => Filtered {
  // On so long a history the likelihood seldom has a second hill, and the shocks make up for a filter that is a little off.
  const margins = new Margins("gjr(1,1)", cache.assets, cache.days, false);
  return (sample) => {
    const { columns, count, scales, exposures } = sample;
    const fits = margins.fit(sample, columns, scales);
    const shocks = standardise(columns, fits.variances);
    const assets = columns.length;
    const loadings = new Float64Array(exposures[0].length * assets).map((_, k) => {
      const [row, i] = [Math.floor(k / assets), k % assets];
      return exposures[i][row] * Math.sqrt(fits.variances[i][count + row]);
    });
    return { ...fits, shocks, scenarios: mixColumns(shocks, loadings) };
  };
}

function predictorOf(runs: SharedRuns, latest: { summed: Prediction }, onFinal: (outlook: Outlook) => void): Predictor {
  const { book, settings, usualSd } = runs;
  const { alphas } = settings;
  const runAt = runs.add("fhs", filter);
  const horizon = settings.horizon > 1 ? new HeldHorizon(runs, runs.capacity) : undefined;
  let loaded: Filtered | undefined;

  return (step) => {
    if (!step.isEnough && !step.isFinal) return (latest.summed = fallback(settings, 0, usualSd));
    const { sample, run, row } = runAt(step);
    const [from, to] = [step.start - sample.start, step.end - sample.start];
    const totals = run.scenarios[row].subarray(from, to);
    const prediction: Prediction = {
      risk: scope(() => tailsOfSample(LawKernel.empirical(totals), totals.length, alphas)),
      normalScore: (outcome) => normalQuantile(midRank(totals, outcome)),
      failed: run.failed,
      limited: Boolean(run.limited[row]),
    };
    if (horizon && loaded !== run) horizon.setShocks((loaded = run).shocks);
    const paths = horizon?.simulate(step, sample, row, run, { from, to, radii: [1] });
    if (paths) {
      const growth = paths.lastDaySd / Math.sqrt(meanProducts([totals], totals.length)[0]) || 1;
      const sd = Math.sqrt(settings.horizon) * (paths.lastDaySd || usualSd);
      prediction.risk = prediction.risk!.map((tail) => ({ var: growth * tail.var, es: growth * tail.es }));
      latest.summed = { ...prediction, ...sumOf(paths.summed, sd, alphas) };
      Object.assign(prediction, sumOf(paths.held, sd, alphas));
    }
    if (!step.isFinal) return prediction;

    const returns = run.shocks.map((shocks, i) => {
      const sd = sample.scales[i] * Math.sqrt(run.variances[i][to]);
      return shocks.subarray(from, to).map((shock) => shock * sd);
    });
    const positions =
      paths?.parts ?? weightsOn(book, step.day).map((weight, i) => returns[i].map((value) => weight * value));
    onFinal(scenarioOutlook(positions, paths?.held ?? totals, meanProducts(returns, to - from), alphas));
    return prediction;
  };
}

/** Among the sample and the outcome itself. */
function midRank(sample: Float64Array, outcome: number): number {
  let rank = 0.5;
  for (let s = 0; s < sample.length; s++) rank += sample[s] < outcome ? 1 : sample[s] === outcome ? 0.5 : 0;
  return rank / (sample.length + 1);
}
