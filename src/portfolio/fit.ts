// One covariance model, fitted once to all of the data.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { sum } from "../common/statistics.js";
import { type PanelInput, toPanel } from "../data/to-series.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { scope } from "../wasm/memory.js";
import { type Matrices, matricesOf } from "./attribution.js";
import { portfolioModelNamed } from "./catalogue.js";
import { checkedMean, checkIndependent, floorWarnings, obstacle } from "./checks.js";
import { scaleMatrix } from "./families/scaled.js";
import { holdingsOf, isRule, LEAST_VARIANCE } from "./holdings.js";
import { cumulativeLikelihood, parameterCount } from "./likelihood.js";
import { MarginCache } from "./margins.js";
import { sampleOf } from "./sample.js";

export type PortfolioFitOptions = OptionsOf<"fitPortfolio">;

export interface PortfolioFit {
  schemaVersion: 1;
  model: string;
  observations: number;
  converged: boolean;
  /** Of all assets' returns under the model's law, at the Gaussian estimates. */
  logLikelihood: number;
  /** How many parameters were estimated. */
  parameterCount: number;
  /** Those that belong to no one asset: a, b and g of the correlations, or the factor's GARCH. */
  parameters: Record<string, number>;
  /** Each asset's own; for `ogarch`, each principal component's, largest first. Empty for a moving average. */
  margins: Record<string, number>[];
  assets: string[];
  weights: number[];
  /** The portfolio's mean and variance on the day after the data, and the assets' matrices. */
  next: Matrices & { mean: number; variance: number };
  notes: string[];
  warnings: string[];
}

export function fitPortfolio(data: PanelInput, options: PortfolioFitOptions = {}): PortfolioFit {
  const { model: name, mean, seed } = checkOptions("fitPortfolio", options);
  const model = portfolioModelNamed(name);
  const kind = checkedMean(mean);
  if (isRule(options.weights, LEAST_VARIANCE)) {
    throw new TailpoolError(
      `A single fit takes given ${option("weights")}. Those of the least variance are chosen in a study.`,
    );
  }
  const holdings = holdingsOf(toPanel(data), options, seed);
  const { assets, returns, series } = holdings;
  const observations = series.returns.length;
  const problem = obstacle(model, assets.length, observations);
  if (problem) throw new TailpoolError(problem);
  checkIndependent(holdings);

  const lastWeights = holdings.weights.map((column) => column.subarray(observations));
  const weights = lastWeights.map(([weight]) => weight);
  const sample = sampleOf(returns, lastWeights, { start: 0, kind, scored: true });
  const run = scope(() => model.family.create(model.options, new MarginCache(assets.length, observations + 1))(sample));
  const covariance = scaleMatrix(run.covariance(0), sample.scales);
  return {
    schemaVersion: 1,
    model: model.name,
    observations,
    converged: !run.failed,
    logLikelihood: cumulativeLikelihood(sample, run.fit!, model.nu)[observations],
    parameterCount: parameterCount(model, assets.length, kind),
    parameters: run.parameters ?? {},
    margins: run.margins ?? [],
    assets,
    weights,
    next: {
      mean: sum(sample.means.map((mean, i) => mean * weights[i])),
      variance: run.variances[0],
      ...matricesOf(covariance, assets.length),
    },
    notes: series.notes,
    warnings: [
      ...series.warnings,
      ...floorWarnings([model], assets.length),
      ...(run.failed
        ? [`The fit of ${model.name} did not converge, so its figures are the best that were found.`]
        : []),
      ...(run.limited?.[0]
        ? ["An asset's next variance was implausible for the data, and was moved to the limit."]
        : []),
    ],
  };
}
