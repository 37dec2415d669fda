import { type Component, type Forecasts, type Risk, rowCount } from "./forecasts.js";

/** The same forecasts without the rows before the day `first`. The arrays are views, not copies. */
export function startingAt(forecasts: Forecasts, first: number): Forecasts {
  const skipped = first - forecasts.first;
  if (skipped === 0) return forecasts;
  const rows = rowCount(forecasts);
  const cut = <T extends Float64Array | Uint8Array>(values: T): T => values.subarray(skipped) as T;
  const cutTable = (values: Float64Array): Float64Array => values.subarray((skipped * values.length) / rows);
  const cutEach = (columns: Record<string, Float64Array>): Record<string, Float64Array> =>
    Object.fromEntries(Object.entries(columns).map(([key, values]) => [key, cut(values)]));
  const cutRisk = (risk: Risk): Risk => ({ ...risk, var: cut(risk.var), es: risk.es && cut(risk.es) });
  const cutComponent = ({ law, mean, sd, shape }: Component): Component => ({
    law,
    mean: cut(mean),
    sd: cut(sd),
    shape: cutTable(shape),
  });
  const { risk, lastDayRisk, density, normalScores, sumLaws, inSample, weights, diagnostics } = forecasts;
  const { failed, limited, zerosAdjusted } = forecasts;
  return {
    ...forecasts,
    first,
    risk: risk.map(cutRisk),
    lastDayRisk: lastDayRisk?.map(cutRisk),
    density: density && {
      components: density.components.map(cutComponent),
      weights: density.weights && cutTable(density.weights),
      logScores: cut(density.logScores),
      censoredScores: cutEach(density.censoredScores),
    },
    normalScores: normalScores && cut(normalScores),
    sumLaws: sumLaws?.map(cutComponent),
    failed: failed && cut(failed),
    limited: limited && cut(limited),
    zerosAdjusted: zerosAdjusted && cut(zerosAdjusted),
    inSample: inSample && {
      ...inSample,
      logLikelihood: cut(inSample.logLikelihood),
      observations: cut(inSample.observations),
    },
    weights: weights?.map((set) => ({ ...set, values: cutTable(set.values) })),
    diagnostics: diagnostics && cutEach(diagnostics),
  };
}
