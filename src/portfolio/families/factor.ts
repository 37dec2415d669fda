// One common factor: Σₜ = λₜ·bb′ + Γₜ, with a diagonal Γ.
import { mean } from "../../common/statistics.js";
import type { Columns } from "../../wasm/columns.js";
import { factorFit, type FactorPaths } from "../../wasm/covariance.js";
import { type Family, ORDERS, type Run } from "../family.js";
import { FLOOR, meanSquare, type Sample } from "../sample.js";

export function factorRun({ columns, count, exposures, scored }: Sample, paths: FactorPaths): Run {
  const { loadings, common, own } = paths;
  const size = loadings.length;
  return {
    variances: exposures[0].map((_, row) => {
      let [beta, specific] = [0, 0];
      for (let i = 0; i < size; i++) {
        beta += exposures[i][row] * loadings[i];
        specific += exposures[i][row] ** 2 * own[i][count + row];
      }
      return beta * beta * common[count + row] + specific;
    }),
    covariance: (row) =>
      new Float64Array(size * size).map((_, k) => {
        const [i, j] = [Math.floor(k / size), k % size];
        return loadings[i] * loadings[j] * common[count + row] + (i === j ? own[i][count + row] : 0);
      }),
    ...(scored && { fit: factorFit(columns, paths) }),
  };
}

export interface Regression {
  /** The weighted mean of the columns, over its root mean square `unit`. */
  factor: Float64Array;
  unit: number;
  loadings: Float64Array;
  residuals: Columns;
  /** The residuals' mean squares. */
  unexplained: Float64Array;
}

/** Regresses each column on the weighted mean of all. */
export function regressOnMean({ columns, count }: Sample, weights: Float64Array): Regression {
  const average = new Float64Array(columns[0].length);
  columns.forEach((column, i) => {
    for (let t = 0; t < column.length; t++) average[t] += (weights[i] / columns.length) * column[t];
  });
  const unit = Math.sqrt(Math.max(meanSquare(average, count), FLOOR * mean(weights) ** 2));
  const factor = average.map((x) => x / unit);
  const loadings = Float64Array.from(columns, (column) => mean(column.subarray(0, count).map((x, t) => x * factor[t])));
  const residuals = columns.map((column, i) => column.map((x, t) => x - loadings[i] * factor[t]));
  const unexplained = Float64Array.from(residuals, (column) => meanSquare(column, count) + FLOOR);
  return { factor, unit, loadings, residuals, unexplained };
}

/** Diebold and Pesaran's: the factor is the assets' mean return, and it and each residual have a GARCH of their own. */
export const observedFactor: Family = {
  options: ORDERS,
  create([p, q], cache) {
    const ofFactor = cache.margins("factor", `garch(${p},${q})`, 1);
    const ofResiduals = cache.margins("residuals", "garch");
    return (sample) => {
      const { scales } = sample;
      const { factor, unit, loadings, residuals, unexplained } = regressOnMean(sample, scales);
      const sds = unexplained.map(Math.sqrt);
      const common = ofFactor.fit(sample, [factor], [unit]);
      const whitened = residuals.map((column, i) => column.map((x) => x / sds[i]));
      const specific = ofResiduals.fit(
        sample,
        whitened,
        sds.map((sd, i) => sd * scales[i]),
      );
      const own = specific.variances.map((column, i) => column.map((variance) => variance * unexplained[i] + FLOOR));
      return {
        ...factorRun(sample, { loadings, common: common.variances[0], own }),
        failed: common.failed || specific.failed,
        limited: common.limited.map((flag, row) => flag | specific.limited[row]),
        parameters: common.parameters[0],
        margins: specific.parameters.map((garch, i) => ({ loading: (loadings[i] * scales[i]) / unit, ...garch })),
      };
    };
  },
  parameters: ([p, q], assets) => assets - 1 + (1 + p + q) + 3 * assets,
  sharing: () => "residuals",
  cost: (assets) => ({ fit: 3 * assets, score: 0 }),
  leastAssets: 2,
};
