import { normalTail } from "../models/quantile/tail-model.js";
import { LawKernel, QuantileTable } from "../wasm/law.js";
import { scope } from "../wasm/memory.js";
import { normalQuantile } from "../wasm/special.js";
import type { Prediction } from "./contract.js";
import type { RollingSettings } from "./settings.js";

/** Where no parameters give a forecast: a constant variance, and normal shocks unless a density has its own `shape`. */
export function fallback(
  { alphas, horizon }: RollingSettings,
  mean: number,
  sd: number,
  shape: ArrayLike<number> = [],
): Prediction {
  const sum = { mean: horizon * mean, sd: Math.sqrt(horizon) * sd };
  return {
    density: { mean, sd, shape },
    risk: alphas.map((alpha) => normalTail(alpha, mean, sd)),
    normalScore: (outcome) => (outcome - mean) / sd,
    sumRisk: alphas.map((alpha) => normalTail(alpha, sum.mean, sum.sd)),
    sumLaw: horizon > 1 ? { ...sum, shape: normalTable() } : undefined,
    logLikelihood: -Infinity,
    failed: true,
    limited: false,
    isFallback: true,
  };
}

let table: Float64Array | undefined;

function normalTable(): Float64Array {
  const sample = (): number[] => Array.from({ length: 1000 }, (_, i) => normalQuantile((i + 0.5) / 1000));
  return (table ??= scope(() => new QuantileTable().of(LawKernel.empirical(sample()))));
}
