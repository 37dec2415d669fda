// What the models of the form Σ = D·R·D share: the diagonal D holds the assets' own standard deviations.
import type { Columns } from "../../wasm/columns.js";
import { type CorrelationKernel, independentFit } from "../../wasm/covariance.js";
import type { Run } from "../family.js";
import type { Sample } from "../sample.js";

export function standardise(columns: Columns, variances: Columns): Columns {
  return columns.map((column, i) => {
    const [z, own] = [new Float64Array(column.length), variances[i]];
    for (let t = 0; t < z.length; t++) z[t] = column[t] / Math.sqrt(own[t]);
    return z;
  });
}

/** Runs the correlations with the coefficients a, b and g. They depend on no day before `from`. */
export function scaledRun(
  sample: Sample,
  own: Columns,
  kernel: CorrelationKernel,
  coefficients: number[],
  from: number,
): Run {
  const { columns, count, scored, daily } = sample;
  const exposures = sample.exposures.map((column, i) => column.map((v, row) => v * Math.sqrt(own[i][count + row])));
  const { variances, matrices, fit } = kernel.run(coefficients, exposures, { scored, from, daily });
  if (fit) independentFit(columns, own).logDeterminants.forEach((value, t) => (fit.logDeterminants[t] += value));
  const sds = (row: number): number[] => own.map((column) => Math.sqrt(column[count + row]));
  return { variances, fit, own, covariance: (row) => scaleMatrix(matrices[daily ? row : 0], sds(row)) };
}

/** D·M·D for a diagonal D. */
export function scaleMatrix(matrix: Float64Array, diagonal: ArrayLike<number>): Float64Array {
  const size = diagonal.length;
  const scaled = new Float64Array(size * size);
  for (let i = 0, k = 0; i < size; i++)
    for (let j = 0; j < size; j++, k++) scaled[k] = matrix[k] * (diagonal[i] * diagonal[j]);
  return scaled;
}
