// Pools by information criteria (Pesaran and Zaffaroni 2004). They need no weight window: each row's own fits decide.
import { TailpoolError } from "../common/errors.js";
import { sum } from "../common/statistics.js";
import { type Forecasts, rowCount } from "../rolling/forecasts.js";
import { exp, log } from "../wasm/elementary.js";
import { poolOf } from "./pool.js";
import { type Scheme, soundMembers } from "./scheme.js";

export type Criterion = "aic" | "sbc";

/** By row, LL − k or LL − (k/2)·ln n: larger is better. */
export function criterionOf(inSample: NonNullable<Forecasts["inSample"]>, criterion: Criterion): Float64Array {
  const { logLikelihood, observations, parameters } = inSample;
  return logLikelihood.map((fit, row) => fit - parameters * (criterion === "aic" ? 1 : log(observations[row]) / 2));
}

export function bestBy(criterion: Criterion): Scheme {
  return rankedPool(criterion, () => [1]);
}

/** Weights in proportion to the criterion's exponential. */
export function weightedBy(criterion: Criterion): Scheme {
  return rankedPool(criterion, (ranked) => ranked.map((value) => (value === ranked[0] ? 1 : exp(value - ranked[0]))));
}

/** Equal weights on the best `share` of the members. */
export function thickBy(criterion: Criterion, share: number): Scheme {
  return rankedPool(criterion, (ranked, members) => ranked.slice(0, Math.max(1, Math.round(share * members))).fill(1));
}

/** `weigh` gets the criteria of the sound members, best first, and gives the first of them their relative weights. */
function rankedPool(criterion: Criterion, weigh: (ranked: number[], members: number) => number[]): Scheme {
  return {
    pools: true,
    learns: false,
    isLocal: true,
    readsFit: true,
    combine(name, members, settings) {
      const criteria = members.map((member) => {
        if (member.inSample) return criterionOf(member.inSample, criterion);
        throw new TailpoolError(
          `"${name}" ranks models by their likelihood, and "${member.name}" has none. ` +
            `Leave it out, as in ${name.split(":")[0]}:no-${member.name}, or use pool-log.`,
        );
      });
      const rows = rowCount(members[0]);
      const weights = new Float64Array(rows * members.length);
      for (let row = 0; row < rows; row++) {
        const order = soundMembers(members, row).sort((a, b) => criteria[b][row] - criteria[a][row] || a - b);
        const relative = weigh(
          order.map((i) => criteria[i][row]),
          members.length,
        );
        const total = sum(relative);
        relative.forEach((weight, rank) => (weights[row * members.length + order[rank]] = weight / total));
      }
      return poolOf(name, members, weights, settings);
    },
  };
}
