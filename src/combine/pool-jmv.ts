import { rowCount } from "../rolling/forecasts.js";
import { poolOf } from "./pool.js";
import { firstLearnedRow, type Scheme } from "./scheme.js";
import { exponentialWeights, gapsToBest, windowSums } from "./window-sums.js";

/** Jore, Mitchell and Vahey (2010): weights in proportion to exp(a member's log score over the weight window). */
export const jmvPool: Scheme = {
  pools: true,
  learns: true,
  combine(name, members, settings) {
    const rows = rowCount(members[0]) - firstLearnedRow(members[0], settings.weightWindow);
    const scores = members.map(({ density }) => windowSums(density!.logScores, settings.weightWindow));
    const weights = new Float64Array(rows * members.length);
    for (let row = 0; row < rows; row++) {
      weights.set(exponentialWeights(gapsToBest(scores.map((sums) => -sums[row])), 1), row * members.length);
    }
    return poolOf(name, members, weights, settings);
  },
};
