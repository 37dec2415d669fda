import { TailpoolError } from "../common/errors.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { scope } from "../wasm/memory.js";
import { plainPaths } from "../wasm/paths.js";
import { type Fit, plain } from "./fit-result.js";
import { checkFixed, estimateWith } from "./fixed.js";
import { dataFor, modelNamed } from "./model.js";
import { shocksAhead } from "./outlook.js";

export type SimulateOptions = OptionsOf<"simulate">;

/** Each has one array of days for each path. */
export interface Simulation {
  returns: number[][];
  /** Each day's h, given the days before it on its path. */
  variances: number[][];
}

const MOST_NUMBERS = 25_000_000;

/** Independent paths that go on from a fit's last day. The fit may have been saved as JSON. */
export function simulate(fit: Fit, options: SimulateOptions = {}): Simulation {
  const { days, paths, seed } = checkOptions("simulate", options);
  if (!fit?.fitted?.residuals || !fit.parameters) {
    throw new TailpoolError(
      "simulate needs the fit of one model such as gjr-skewt, with its fitted days. For a fit without them, pass it to fit as `fixed` first.",
    );
  }
  if (days * paths > MOST_NUMBERS) {
    throw new TailpoolError(
      `${paths} paths of ${days} days are too many: the most is ${MOST_NUMBERS} days in all. Use several seeds.`,
    );
  }
  const model = modelNamed(fit.model, fit);
  checkFixed(model, fit.parameters);
  const { mean, variance, residuals, columns = {} } = fit.fitted;
  const data = dataFor(model, {
    returns: Float64Array.from(residuals, (z, t) => mean[t] + Math.sqrt(variance[t]) * z),
    columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)])),
  });
  const { returns, variances } = scope(() => {
    const { estimator } = estimateWith(fit.parameters, model, data, days + 1);
    return plainPaths(estimator.kernel, shocksAhead(estimator, data), { days, paths, seed });
  });
  if (!returns.every(Number.isFinite)) {
    throw new TailpoolError(
      `The variance of "${fit.model}" explodes within ${days} days on some paths. Take fewer days, or another model.`,
    );
  }
  const byPath = (values: Float64Array): number[][] =>
    Array.from({ length: paths }, (_, path) => plain(values.subarray(path * days, (path + 1) * days)));
  return { returns: byPath(returns), variances: byPath(variances) };
}
