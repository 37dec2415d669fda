// A covariance model as a forecaster of the portfolio's return.
import { sum } from "../../common/statistics.js";
import { distribution } from "../../models/distribution.js";
import type { Forecaster, Prediction, Predictor, Step, StretchData } from "../../rolling/contract.js";
import { fallback } from "../../rolling/fallback.js";
import type { Columns } from "../../wasm/columns.js";
import type { HeldReturns } from "../../wasm/held-paths.js";
import { TABULATED } from "../../wasm/law.js";
import { type PortfolioSettings, weightsOn } from "../book.js";
import type { PortfolioModel } from "../catalogue.js";
import { scaleMatrix } from "../families/scaled.js";
import type { Run } from "../family.js";
import { cumulativeLikelihood, parameterCount } from "../likelihood.js";
import { ellipticalOutlook, type Outlook, scenarioOutlook } from "../outlook.js";
import type { Sample } from "../sample.js";
import { JOINT_FIT, type SharedRuns } from "../shared-runs.js";
import { correlated, radiiOf, sphericalShocks } from "./elliptical-shocks.js";
import { HeldHorizon, sumOf } from "./horizon.js";

/** The rows of shocks that the paths of a day draw from, and those of the last forecast. */
const [ROWS, FINAL_ROWS] = [1024, 8192];

export function covarianceForecaster(
  model: PortfolioModel,
  assets: number,
  { scored, mean }: PortfolioSettings,
  runsOf: (stretch: StretchData) => SharedRuns,
  onFinal: (outlook: Outlook) => void,
): Forecaster {
  return {
    ...JOINT_FIT,
    name: model.name,
    law: model.nu === undefined ? { name: "normal", size: 0 } : { name: "t", size: 1 },
    parameters: scored ? parameterCount(model, assets, mean) : undefined,
    sumLaw: TABULATED,
    start: (stretch) => predictorOf(model, runsOf(stretch), onFinal),
  };
}

function predictorOf(model: PortfolioModel, runs: SharedRuns, onFinal: (outlook: Outlook) => void): Predictor {
  const { book, settings, usualSd } = runs;
  const { alphas, horizon } = settings;
  const { specification, family, options, nu } = model;
  const shape = nu === undefined ? [] : [nu];
  const runAt = runs.add(specification, (cache) => family.create(options, cache));
  const simulate = horizon > 1 ? simulator(runs, nu) : undefined;
  let scored: { run: Run; totals?: Float64Array } | undefined;

  return (step) => {
    if (!step.isEnough && !step.isFinal) return fallback(settings, 0, usualSd, shape);
    const { sample, run, row } = runAt(step);
    if (scored?.run !== run) scored = { run, totals: run.fit && cumulativeLikelihood(sample, run.fit, nu) };
    // Between fits, the likelihood follows the window.
    const [start, end] = [step.start - sample.start, step.end - sample.start];
    const logLikelihood = scored.totals ? scored.totals[end] - scored.totals[start] : 0;
    const mean = sum(sample.means.map((own, i) => own * book.weights[i][step.day]));
    const paths = simulate?.(step, sample, run, row);
    // A day without a position still needs a density.
    const sd = (paths?.lastDaySd ?? Math.sqrt(run.variances[row])) || 1e-8 * usualSd;
    const prediction: Prediction = {
      density: { mean, sd, shape },
      ...(paths && sumOf(paths.held, Math.sqrt(horizon) * sd, alphas)),
      logLikelihood: Number.isFinite(logLikelihood) ? logLikelihood : -Infinity,
      failed: Boolean(run.failed) || !Number.isFinite(logLikelihood),
      limited: Boolean(run.limited?.[row]),
    };
    if (!step.isFinal) return prediction;

    const covariance = scaleMatrix(run.covariance(row), sample.scales);
    const law = nu === undefined ? distribution("normal") : distribution("t", { nu });
    const tails = alphas.map((alpha) => ({ var: law.quantile(alpha), es: law.expectedShortfall(alpha) }));
    onFinal(
      paths
        ? scenarioOutlook(paths.parts!, paths.held, covariance, alphas)
        : ellipticalOutlook(sample.means, covariance, weightsOn(book, step.day), tails),
    );
    return prediction;
  };
}

/** The correlations stay those of the horizon's first day. */
function simulator(runs: SharedRuns, nu?: number): (step: Step, sample: Sample, run: Run, row: number) => HeldReturns {
  const assets = runs.book.returns.length;
  const rowsFor = (isFinal: boolean): number => Math.max(isFinal ? FINAL_ROWS : ROWS, 4 * assets);
  const horizon = new HeldHorizon(runs, rowsFor(true));
  const radii = radiiOf(nu);
  let spherical: Columns | undefined;
  return (step, sample, run, row) => {
    const rows = rowsFor(step.isFinal);
    if (spherical?.[0].length !== rows) spherical = sphericalShocks(assets, rows, runs.settings.seed);
    horizon.setShocks(correlated(spherical, run.covariance(row)));
    const dynamics = { variances: run.own!, recursions: run.recursions! };
    return horizon.simulate(step, sample, row, dynamics, { from: 0, to: rows, radii });
  };
}
