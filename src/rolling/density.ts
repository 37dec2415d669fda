// What follows from a density, for one model and for a pool alike: VaR and ES, and the scores of the outcomes.
import { SortedWindow } from "../common/sorted-window.js";
import { lawKernel } from "../wasm/catalogue.js";
import { LawKernel } from "../wasm/law.js";
import { mixtureRisk, type MixtureRows, mixtureScores } from "../wasm/mixture.js";
import { type Component, type Density, type Forecasts, lastDayOutcomes, type Risk, windowStart } from "./forecasts.js";

export type Mixture = Pick<Density, "components" | "weights">;
type Timing = Pick<Forecasts, "series" | "first" | "horizon" | "window">;

export function riskOf(mixture: Mixture, alphas: readonly number[]): Risk[] {
  return mixtureRisk(withKernels(mixture), alphas);
}

/** The mixture's rows begin at `first`; they may stop before the series does. */
export function scoreDensity(
  mixture: Mixture,
  timing: Timing,
  tails: readonly number[],
): { density: Density; normalScores: Float64Array } {
  const outcomes = lastDayOutcomes(timing).subarray(0, mixture.components[0].mean.length);
  const edges = tailEdges(timing, outcomes.length, tails);
  const { logScores, normalScores, censored } = mixtureScores(withKernels(mixture), outcomes, edges);
  const censoredScores = Object.fromEntries(tails.map((tail, k) => [String(tail), censored[k]]));
  const { components, weights } = mixture;
  return { density: { components, ...(weights && { weights }), logScores, censoredScores }, normalScores };
}

/** The same forecasts with the censored scores of these tails too. */
export function withTails(forecasts: Forecasts, tails: readonly number[]): Forecasts {
  const { density } = forecasts;
  const missing = tails.filter((tail) => density && !(String(tail) in density.censoredScores));
  if (!density || missing.length === 0) return forecasts;
  const { censoredScores } = scoreDensity(density, forecasts, missing).density;
  return { ...forecasts, density: { ...density, censoredScores: { ...density.censoredScores, ...censoredScores } } };
}

/** A row's tail lies below the κ-quantile of that row's own estimation window. */
function tailEdges({ series, first, window }: Timing, rows: number, tails: readonly number[]): Float64Array[] {
  const edges = tails.map(() => new Float64Array(rows));
  const sorted = new SortedWindow(series.returns);
  for (let row = 0; row < rows && tails.length > 0; row++) {
    // Forecasts made elsewhere may begin on the first day, with no history to take an edge from.
    if (first + row <= 0) continue;
    sorted.moveTo(windowStart(window, first + row), first + row);
    for (let k = 0; k < tails.length; k++) edges[k][row] = sorted.quantile(tails[k]);
  }
  return edges;
}

/** The unit-variance law of one row. Use inside a `scope`. */
export function lawOfRow({ law, mean, shape }: Component, row: number): LawKernel {
  const size = shape.length / mean.length;
  return LawKernel.parametric(lawKernel(law), shape.subarray(row * size, (row + 1) * size));
}

function withKernels({ components, weights }: Mixture): MixtureRows {
  return { components: components.map((component) => ({ ...component, kernel: lawKernel(component.law) })), weights };
}
