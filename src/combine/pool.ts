import { TailpoolError } from "../common/errors.js";
import { type Mixture, riskOf, scoreDensity } from "../rolling/density.js";
import { type Component, type Forecasts, rowCount } from "../rolling/forecasts.js";
import { startingAt } from "../rolling/rows.js";
import { WindowMoments } from "./moments.js";
import { alphasOf, basisOf, type CombineSettings } from "./scheme.js";

/**
 * The linear pool Σ wᵢ·fᵢ of the members' densities, with its exact VaR and ES. `weights` is rows × members, and
 * covers the members' last rows.
 */
export function poolOf(
  name: string,
  members: Forecasts[],
  weights: Float64Array,
  { tails, moments, weightWindow }: CombineSettings,
): Forecasts {
  const basis = basisOf(name, members, rowCount(members[0]) - weights.length / members.length);
  const pooled = members.map((member) => startingAt(member, basis.first));
  const alphas = alphasOf(members[0]);
  const mixture = flatten(
    pooled.map(({ density }) => density!),
    weights,
  );
  const dayRisk = riskOf(mixture, alphas);
  const sumLaws = basis.horizon > 1 && pooled.flatMap((member) => sumLawsOf(name, member));
  return {
    ...basis,
    ...(sumLaws
      ? { risk: riskOf({ components: sumLaws, weights: mixture.weights }, alphas), lastDayRisk: dayRisk, sumLaws }
      : { risk: dayRisk }),
    ...scoreDensity(mixture, basis, tails),
    weights: [{ of: "density", members: members.map((member) => member.name), values: weights }],
    ...(moments && { diagnostics: new WindowMoments(members, weightWindow).diagnostics(weights) }),
  };
}

function sumLawsOf(pool: string, { name, sumLaws }: Forecasts): Component[] {
  if (sumLaws) return sumLaws;
  throw new TailpoolError(`Beyond one day, "${pool}" can only pool models that were simulated, and "${name}" was not.`);
}

/** A member may be a pool itself. */
function flatten(members: Mixture[], weights: Float64Array): Mixture {
  const components = members.flatMap((member) => member.components);
  if (components.length === members.length) return { components, weights };
  const rows = weights.length / members.length;
  const flat = new Float64Array(rows * components.length);
  for (let row = 0, at = 0; row < rows; row++) {
    members.forEach(({ components: { length }, weights: own }, i) => {
      for (let j = 0; j < length; j++) flat[at++] = weights[row * members.length + i] * (own?.[row * length + j] ?? 1);
    });
  }
  return { components, weights: flat };
}
