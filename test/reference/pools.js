// A linear pool in plain terms: its density on one row, and the conditions that optimal weights meet.
import { LAWS, logSum, referenceLaw } from "./laws.js";
import { integrate, mean, sum, times } from "./numerics.js";

/** The mixture of `parts` { weight, law, mean, sd }, each a shifted and scaled reference law. */
export function referenceMixture(parts) {
  const of = (method) => (y) =>
    logSum(parts.map(({ weight, law, mean, sd }) => Math.log(weight / sd) + law[method]((y - mean) / sd)));
  // Each part is integrated in its own units, where its breaks are known exactly.
  const total = (integral) => sum(parts.map(({ weight, law, mean, sd }) => weight * integral(law, mean, sd)));
  return {
    logScore: of("logScore"),
    below: (y) => total((law, mean, sd) => tail(law, (y - mean) / sd, -1)),
    above: (y) => total((law, mean, sd) => tail(law, (y - mean) / sd, 1)),
    partialMean: (y) =>
      total((law, mean, sd) => mean * tail(law, (y - mean) / sd, -1) + sd * partialMean(law, (y - mean) / sd)),
  };
}

const outwards = (law, order, z) => (z < 0 ? integrate(law, order, -Infinity, z) : integrate(law, order, z, Infinity));
const tail = (law, z, side) => (z < 0 === side < 0 ? outwards(law, 0, z) : 1 - outwards(law, 0, z));
const partialMean = (law, z) => (z < 0 ? outwards(law, 1, z) : -outwards(law, 1, z));

/** One row of a model's forecasts, as a part of a mixture. */
export function partOn({ density }, row, weight = 1) {
  const [{ law, mean, sd, shape }] = density.components;
  const keys = Object.keys(LAWS[law].typical);
  const parameters = Object.fromEntries(keys.map((key, i) => [key, shape[row * keys.length + i]]));
  return { weight, law: referenceLaw(law, parameters), mean: mean[row], sd: sd[row] };
}

/**
 * For members' daily log scores: the pool's mean log score, and each member's mean density over the pool's. The score
 * is concave, so weights are optimal exactly when no ratio exceeds 1; and it falls short by at most the largest excess.
 */
export function poolScore(logScores, weights) {
  const pooled = times(logScores[0].length, (t) =>
    logSum(logScores.map((scores, i) => scores[t] + Math.log(weights[i]))),
  );
  return {
    score: mean(pooled),
    ratios: logScores.map((scores) => mean(pooled.map((own, t) => Math.exp(scores[t] - own)))),
  };
}

/** With linear interpolation. */
export function sampleQuantile(values, p) {
  const sorted = Float64Array.from(values).sort();
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}
