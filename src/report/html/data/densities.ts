// A method's densities, as charts show them: how well they were calibrated, and the next one.
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { type Mixture, riskOf, scoreDensity } from "../../../rolling/density.js";
import { type Forecasts, rowCount } from "../../../rolling/forecasts.js";
import { inLogs, riskLaw } from "../../../rolling/position.js";
import { logReturn, simpleReturn } from "../../../rolling/simple-risk.js";
import { normalCdf, normalQuantile } from "../../../wasm/special.js";
import { pack } from "./packed.js";
import type { Calibration, NextDensity } from "./shape.js";

const BINS = 20;
/** The QQ plot has every one of the most extreme scores, and an even choice of the rest. */
const EXTREMES = 30;
const CENTRAL = 60;
const STEPS = 160;

/** Which of so many sorted values a QQ plot shows. */
export function plottedRanks(count: number): number[] {
  const edge = normalQuantile((Math.min(EXTREMES, count >> 1) + 0.5) / count);
  const central = Array.from({ length: CENTRAL }, (_, i) =>
    Math.floor(count * normalCdf(edge * (1 - (2 * i) / (CENTRAL - 1)))),
  );
  const extremes = Array.from({ length: Math.min(EXTREMES, count) }, (_, i) => [i, count - 1 - i]).flat();
  return [...new Set([...central, ...extremes])].sort((a, b) => a - b);
}

export function calibrationOf(normalScores: Float64Array): Calibration | undefined {
  if (!normalScores.every(Number.isFinite)) return undefined;
  const count = normalScores.length;
  const counts = new Array<number>(BINS).fill(0);
  for (const score of normalScores) counts[Math.min(Math.floor(BINS * normalCdf(score)), BINS - 1)]++;
  const expected = (rank: number): number => normalQuantile((rank + 0.5) / count);
  const ranks = plottedRanks(count);
  const sorted = normalScores.slice().sort();
  return {
    histogram: counts.map((inBin) => Number((inBin / count).toPrecision(4))),
    observed: pack(ranks.map((rank) => sorted[rank])),
    expected: pack(ranks.map(expected)),
  };
}

/** The law behind the next VaR and ES. Heights are differences of its CDF, which simulated laws have too. */
export function nextDensityOf(forecasts: Forecasts): NextDensity | undefined {
  const method = inLogs(forecasts);
  const { series } = method;
  const mixture = riskLaw(method);
  const row = rowCount(method) - 1;
  if (!mixture || !method.risk.every((risk) => Number.isFinite(risk.var[row]))) return undefined;
  const [low, middle] = riskOf(repeated(mixture, row, 1), [0.002, 0.5]).map((risk) => risk.var[0]);
  const deepest = Math.min(low, ...method.risk.map((risk) => risk.es?.[row] ?? risk.var[row]));
  const reach = 1.2 * (middle - deepest);
  if (!(reach > 0 && reach < Infinity)) return undefined;
  // The axis is the change in value, as the headline is.
  const isLog = series.compounding === "log";
  const [from, to] = [middle - reach, middle + 0.8 * reach].map((end) => (isLog ? simpleReturn(end, series) : end));
  const width = (to - from) / STEPS;
  const changes = Float64Array.from({ length: STEPS + 1 }, (_, i) => from + i * width);
  const returns = isLog ? changes.map((change) => logReturn(change, series)) : changes;
  const timing = { ...method, series: { ...series, returns }, first: 0, horizon: 1 };
  const { normalScores } = scoreDensity(repeated(mixture, row, STEPS + 1), timing, []);
  // A simulated law ends at its furthest path, and has no score beyond it.
  const cdf = normalScores.map((score, i) => (Number.isNaN(score) ? Number(returns[i] > middle) : normalCdf(score)));
  const percent = PERCENT_PER_UNIT[series.unit];
  const heights = cdf.subarray(1).map((above, i) => (above - cdf[i]) / (percent * width));
  return {
    from: percent * from,
    to: percent * to,
    heights: pack(method.horizon > 1 ? smoothed(heights) : heights),
  };
}

/** A triangular kernel, against the steps of a table of quantiles. */
function smoothed(heights: Float64Array, reach = 8): Float64Array {
  return heights.map((_, i) => {
    let [total, weights] = [0, 0];
    for (let j = Math.max(0, i - reach); j < Math.min(heights.length, i + reach); j++) {
      total += (reach - Math.abs(j - i)) * heights[j];
      weights += reach - Math.abs(j - i);
    }
    return total / weights;
  });
}

/** One row of a mixture, `times` over. */
function repeated({ components, weights }: Mixture, row: number, times: number): Mixture {
  const rows = components[0].mean.length;
  const repeat = (values: Float64Array): Float64Array => {
    const size = values.length / rows;
    const copies = new Float64Array(times * size);
    for (let i = 0; i < times; i++) copies.set(values.subarray(row * size, (row + 1) * size), i * size);
    return copies;
  };
  return {
    components: components.map(({ law, mean, sd, shape }) => ({
      law,
      mean: repeat(mean),
      sd: repeat(sd),
      shape: repeat(shape),
    })),
    weights: weights && repeat(weights),
  };
}
