// The pools whose weights maximise a score over the weight window: the log score (Geweke and Amisano 2011), or the
// censored one, which judges only the left tail (Opschoor, van Dijk and van der Wel 2014).
import { type Forecasts, rowCount } from "../rolling/forecasts.js";
import { scope } from "../wasm/memory.js";
import { PoolWindow } from "../wasm/pool.js";
import { poolOf } from "./pool.js";
import { type CombineSettings, firstLearnedRow, type Scheme } from "./scheme.js";
import { WeightSolver } from "./weight-solver.js";

/** By the log score, or by the censored score of a `tail`. */
export function optimalPool(tail?: number): Scheme {
  return {
    pools: true,
    learns: true,
    isLocal: true,
    tails: tail === undefined ? [] : [tail],
    combine(name, members, settings) {
      const { weights, failed } = optimalWeights(members, settings, tail);
      return { ...poolOf(name, members, weights, settings), failed };
    },
  };
}

/** Rows × members, from the first row that has a whole weight window. */
export function optimalWeights(
  members: Forecasts[],
  { weightWindow, solver: method }: CombineSettings,
  tail?: number,
): { weights: Float64Array; failed: Uint8Array } {
  const rows = rowCount(members[0]) - firstLearnedRow(members[0], weightWindow);
  const weights = new Float64Array(rows * members.length);
  const failed = new Uint8Array(rows);
  scope(() => {
    const window = new PoolWindow(
      members.map(({ density }) => (tail === undefined ? density!.logScores : density!.censoredScores[tail])),
    );
    const solver = new WeightSolver(window);
    for (let row = 0; row < rows; row++) {
      window.moveTo(row, weightWindow);
      failed[row] = Number(!(method === "conflitti" ? solver.conflitti() : solver.solve()));
      weights.set(solver.weights, row * members.length);
    }
  });
  return { weights, failed };
}
