// One stand-alone model on a whole series.
import { TailpoolError } from "../../common/errors.js";
import { checkAlphas } from "../../common/options.js";
import { sum } from "../../common/statistics.js";
import type { Series } from "../../data/series.js";
import { scope } from "../../wasm/memory.js";
import { Residuals } from "../../wasm/residuals.js";
import { scoreQuantiles } from "../../wasm/risk-scores.js";
import type { MeanEntry } from "../means.js";
import type { ERROR_KINDS } from "../standard-errors.js";
import { thinTailWarnings } from "./catalogue.js";
import type { TailModelEntry } from "./tail-model.js";

export interface TailFit {
  schemaVersion: 1;
  model: string;
  mean: string;
  alpha: number;
  /** The days that the figures below cover: all, but for `hs`. */
  observations: number;
  /** Whether the optimality conditions hold at the estimates. */
  converged: boolean;
  parameters: Record<string, number>;
  /** The keys of every fit, null where a model has no such figure. */
  logLikelihood: number | null;
  standardErrors: Record<(typeof ERROR_KINDS)[number], Record<string, null>>;
  /** Of the fitted VaR, summed over the days. */
  tickLoss: number;
  violations: number;
  /** Of the day after the series. */
  next: { var: number; es: number; mean: number; variance: number | null };
  warnings: string[];
}

export function fitTailModel(
  entry: TailModelEntry,
  series: Series,
  mean: MeanEntry,
  given: number | readonly number[] = 0.01,
): TailFit {
  const { name, leastWindow } = entry;
  const { length } = series.returns;
  const [alpha, ...others] = checkAlphas(given);
  if (others.length > 0) throw new TailpoolError(`"${name}" is fitted for one alpha at a time, not for ${given}.`);
  if (length < leastWindow) {
    throw new TailpoolError(`Fitting "${name}" needs at least ${leastWindow} returns, and there are ${length}.`);
  }
  return scope(() => {
    const residuals = new Residuals(series.returns, mean, length);
    residuals.moveTo(0, length, true);
    const model = entry.create(residuals, entry.level?.(alpha) ?? 0);
    const converged = model.advance(true);
    const { limited, ...next } = model.forecast(alpha);
    const { parameters: own, path } = model.describe(alpha);
    const density = model.density?.();
    const outcomes = residuals.last(path.length);
    const tickLoss = sum(scoreQuantiles(outcomes, path, alpha).daily);
    if (!residuals.varies || !Number.isFinite(tickLoss + next.var + next.es)) {
      throw new TailpoolError(`"${name}" has no finite fit on these returns. Check that they vary, and their unit.`);
    }
    const warnings = [...series.warnings, ...thinTailWarnings(entry, length, [alpha])];
    if (!converged) warnings.push("The fit did not converge: these estimates are a fallback, not an optimum.");
    if (limited) warnings.push("The forecast was implausible for these returns, and was moved to the limit.");
    // A quantile fit passes through some days, which rounding must not count.
    const rounding = 1e-8 * residuals.spread.meanSize;
    const parameters = {
      ...(mean.constant && { mu: residuals.mu }),
      ...(mean.lag && { [mean.lag]: residuals.lag }),
      ...own,
    };
    const none = (): Record<string, null> => Object.fromEntries(Object.keys(parameters).map((key) => [key, null]));
    return {
      schemaVersion: 1,
      model: name,
      mean: mean.name,
      alpha,
      observations: path.length,
      converged,
      parameters,
      logLikelihood: density?.logLikelihood ?? null,
      standardErrors: { hessian: none(), opg: none(), robust: none() },
      tickLoss,
      violations: outcomes.filter((outcome, t) => outcome < path[t] - rounding).length,
      next: { ...next, mean: density?.mean ?? residuals.nextMean, variance: density ? density.sd ** 2 : null },
      warnings,
    };
  });
}
