// Forecasts of other positions than those they were made for.
import type { Series } from "../data/series.js";
import { scoreDensity } from "../rolling/density.js";
import type { Component, Risk } from "../rolling/forecasts.js";
import type { Stretch } from "../rolling/stretch.js";

/** Each row's return is multiplied by its factor, which is positive, and its density is scored on `series`. */
export function rescaled(stretch: Stretch, factors: Float64Array, series: Series, tails: readonly number[]): Stretch {
  const times = (values: Float64Array): Float64Array => values.map((value, row) => value * factors[row]);
  const ofRisk = (risk: Risk): Risk => ({ ...risk, var: times(risk.var), es: risk.es && times(risk.es) });
  const ofLaw = (law: Component): Component => ({ ...law, mean: times(law.mean), sd: times(law.sd) });
  const { risk, lastDayRisk, sumLaws, density, first, horizon, window } = stretch;
  const mixture = density && { ...density, components: density.components.map(ofLaw) };
  return {
    ...stretch,
    risk: risk.map(ofRisk),
    ...(lastDayRisk && { lastDayRisk: lastDayRisk.map(ofRisk) }),
    ...(sumLaws && { sumLaws: sumLaws.map(ofLaw) }),
    ...(mixture && scoreDensity(mixture, { series, first, horizon, window }, tails)),
  };
}

/**
 * Forecasts of a sum of daily returns, moved to those of positions that are held: each quantile by as much as it moves
 * from `summed` to `held`, which rest on the same paths.
 */
export function asHeld<Rows extends Stretch>(forecasts: Rows, held: Stretch, summed: Stretch): Rows {
  const risk = forecasts.risk.map((own, level): Risk => {
    const moved = (measure: "var" | "es"): Float64Array | undefined =>
      own[measure]?.map((value, row) => value + held.risk[level][measure]![row] - summed.risk[level][measure]![row]);
    const atRisk = moved("var")!;
    return { ...own, var: atRisk, es: moved("es")?.map((es, row) => Math.min(es, atRisk[row])) };
  });
  // A law is stretched so that its first VaR moves alike.
  const stretch = (value: number, row: number): number =>
    value * Math.min(2, Math.max(0.5, risk[0].var[row] / forecasts.risk[0].var[row] || 1));
  const sumLaws = forecasts.sumLaws?.map((law) => ({ ...law, mean: law.mean.map(stretch), sd: law.sd.map(stretch) }));
  return { ...forecasts, risk, ...(sumLaws && { sumLaws }) };
}
