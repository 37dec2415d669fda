// A method's next day, asset by asset. An asset's contribution is Euler's: its weight times the derivative of the risk
// by that weight, which is its expected part in the loss at the VaR, or beyond it. The contributions add up.
import { sum } from "../common/statistics.js";
import { distribution } from "../models/distribution.js";
import type { Forecasts, Weights } from "../rolling/forecasts.js";
import { rowsOf } from "../wasm/columns.js";
import { exp } from "../wasm/elementary.js";
import type { NextMoments } from "./roll.js";

export interface Contributions {
  alpha: number;
  /** By asset, in the unit of returns; negative for a loss. */
  var: number[];
  es: number[];
}

export interface Matrices {
  covariance: number[][];
  correlation: number[][];
}

export interface Member extends NextMoments {
  forecasts: Forecasts;
}

export function matricesOf(flat: Float64Array, size: number): Matrices {
  const covariance = rowsOf(flat, size).map((row) => [...row]);
  const sds = covariance.map((row, i) => Math.sqrt(row[i]));
  return {
    covariance,
    correlation: covariance.map((row, i) => row.map((x, j) => (i === j ? 1 : x / (sds[i] * sds[j])))),
  };
}

/** `members` are the models that the method combines, or the method itself. They all have the same means. */
export function attribute(
  method: Forecasts,
  members: Member[],
  weights: number[],
): Matrices & { contributions: Contributions[] } {
  const drifts = weights.map((weight, i) => weight * members[0].means[i]);
  const drift = sum(drifts);
  // Under each model, an asset bears a fixed share of the portfolio's distance from its mean.
  const shares = members.map(({ covariance }) => {
    const parts = rowsOf(covariance, weights.length).map(
      (row, i) => weights[i] * sum(row.map((x, j) => x * weights[j])),
    );
    const variance = sum(parts);
    return parts.map((part) => part / variance);
  });
  const spread = (total: number, byMember: number[]): number[] => {
    const scale = (total - drift) / sum(byMember) || 0;
    return drifts.map((own, i) => own + scale * sum(byMember.map((part, m) => part * shares[m][i])));
  };

  const contributions = method.risk.map(({ alpha, var: vars, es }, level) => {
    const [atVar, beyond] = method.density
      ? inMixture(method, members, level)
      : inAverage(method, members, level, drift);
    return { alpha, var: spread(vars.at(-1)!, atVar), es: spread(es!.at(-1)!, beyond) };
  });
  const blend = lastWeights(method, members, ["density", "var", "risk"], method.risk[0].alpha);
  const covariance = members[0].covariance.map((_, k) =>
    members.reduce((total, member, m) => total + blend[m] * member.covariance[k], 0),
  );
  return { ...matricesOf(covariance, weights.length), contributions };
}

/** Each member's part in a pool's VaR is its density there; its part in the ES is its partial mean below the VaR. */
function inMixture(method: Forecasts, members: Member[], level: number): [number[], number[]] {
  const blend = lastWeights(method, members, ["density"]);
  const parts = members.map(({ forecasts }, m) => {
    const [{ law: name, mean, sd, shape }] = forecasts.density!.components;
    const law = distribution(name, name === "t" ? { nu: shape.at(-1)! } : {});
    const z = (method.risk[level].var.at(-1)! - mean.at(-1)!) / sd.at(-1)!;
    const density = blend[m] * exp(law.logPdf(z));
    // E[z; z < c] is −f(c) for the normal law, and −f(c)·(ν − 2 + c²)/(ν − 1) for the t of unit variance.
    const tail = name === "t" ? (shape.at(-1)! - 2 + z * z) / (shape.at(-1)! - 1) : 1;
    return [density / sd.at(-1)!, density * tail * sd.at(-1)!];
  });
  return [parts.map(([atVar]) => atVar), parts.map(([, beyond]) => beyond)];
}

/** A weighted mean of VaRs, and of the spacings from VaR to ES. */
function inAverage(method: Forecasts, members: Member[], level: number, drift: number): [number[], number[]] {
  const { alpha } = method.risk[level];
  const ofVar = lastWeights(method, members, ["var", "risk"], alpha);
  const ofSpacing = lastWeights(method, members, ["spacing", "risk"], alpha);
  const risks = members.map(({ forecasts }) => forecasts.risk[level]);
  const atVar = risks.map((risk, m) => ofVar[m] * (risk.var.at(-1)! - drift));
  return [atVar, risks.map((risk, m) => atVar[m] + ofSpacing[m] * (risk.es!.at(-1)! - risk.var.at(-1)!))];
}

/** Equal, where the method states none. */
function lastWeights({ weights }: Forecasts, members: Member[], kinds: Weights["of"][], alpha?: number): number[] {
  const set = weights?.find((set) => kinds.includes(set.of) && (set.alpha ?? alpha) === alpha);
  if (!set) return members.map(() => 1 / members.length);
  return members.map(({ forecasts }) => set.values.at(set.members.indexOf(forecasts.name) - set.members.length)!);
}
