// Statistics of the timing of violations, and their laws under a right forecast.
import { allocate, copyIn, copyOut, kernels, scope } from "./memory.js";

interface Setting {
  days: number;
  alpha: number;
}

interface Simulation {
  draws: number;
  seed: number;
}

/** The dynamic quantile statistic; see assembly/evaluation/dynamic-quantile.ts for `level`. */
export function regressViolations(
  hits: number[],
  level: Float64Array,
  { days, alpha, draws, seed }: Setting & Simulation,
): { statistic: number; usableLags: number; simulated: Float64Array } {
  return scope(() => {
    const out = allocate(2 + draws);
    kernels().regressViolations(copyIn(hits), hits.length, copyIn(level), days, alpha, seed, draws, out);
    const figures = copyOut(out, 2 + draws);
    return { statistic: figures[0], usableLags: figures[1], simulated: figures.subarray(2) };
  });
}

/** Du and Escanciano's conditional statistic, from the cumulative violations that are not zero. */
export function correlateTail(
  hits: number[],
  depths: ArrayLike<number>,
  lags: number,
  { days, alpha }: Setting,
): number {
  return scope(() => kernels().correlateTail(copyIn(hits), copyIn(depths), hits.length, days, alpha, lags));
}

export function simulateTailCorrelation(
  lags: number,
  { days, alpha, draws, seed }: Setting & Simulation,
): Float64Array {
  return scope(() => {
    const out = allocate(draws);
    kernels().simulateTailCorrelation(days, alpha, lags, seed, draws, out);
    return copyOut(out, draws);
  });
}
