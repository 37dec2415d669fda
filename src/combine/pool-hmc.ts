// High moment constraints (Pauwels, Radchenko and Vasnev 2023): the log-score pool, with its skewness or kurtosis kept
// near that of the weight window's returns.
import type { Moments } from "../common/statistics.js";
import { scope } from "../wasm/memory.js";
import { PoolWindow } from "../wasm/pool.js";
import { normalQuantile } from "../wasm/special.js";
import { type Bound, miss, MomentSolver } from "./moment-solver.js";
import { mixtureMoments, WindowMoments } from "./moments.js";
import { poolOf } from "./pool.js";
import { optimalWeights } from "./pool-optimal.js";
import type { Scheme } from "./scheme.js";

export function momentPool(...bounded: Bound["moment"][]): Scheme {
  return {
    pools: true,
    learns: true,
    boundsMoments: true,
    combine(name, members, settings) {
      const { weightWindow } = settings;
      const size = members.length;
      const moments = new WindowMoments(members, weightWindow);
      const { weights, failed } = optimalWeights(members, settings);
      const byRow = (): Float64Array => new Float64Array(failed.length).fill(NaN);
      const boundsMet = byRow();
      const values = Object.fromEntries(bounded.map((moment) => [`${moment}Bound`, byRow()]));
      scope(() => {
        const window = new PoolWindow(members.map(({ density }) => density!.logScores));
        const solver = new MomentSolver(window);
        for (let row = 0; row < failed.length; row++) {
          const sample = moments.sample(row);
          const bounds = Number.isNaN(sample.kurtosis)
            ? []
            : bounded.map((moment) => boundOn(moment, sample, weightWindow));
          const own = weights.subarray(row * size, (row + 1) * size);
          const today = moments.members(row);
          window.moveTo(row, weightWindow);
          if (!solver.solve(today, bounds, own)) failed[row] = 1;
          own.set(solver.weights);
          const pooled = mixtureMoments(today, own);
          boundsMet[row] = Number(bounds.every((bound) => miss(bound, pooled) <= 0));
          for (const { moment, value } of bounds) values[`${moment}Bound`][row] = value;
        }
      });
      const diagnostics = { ...moments.diagnostics(weights), ...values, boundsMet };
      return { ...poolOf(name, members, weights, { ...settings, moments: false }), failed, diagnostics };
    },
  };
}

/** The sample's moment, moved towards the normal law's by a multiple of its standard error under that law. */
function boundOn(moment: Bound["moment"], sample: Moments, n: number): Bound {
  const [side, confidence, variance] =
    moment === "kurtosis"
      ? [1, 0.995, (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5))]
      : [sample.skewness > 0 ? 1 : -1, 0.999, (6 * (n - 2)) / ((n + 1) * (n + 3))];
  const standardError = Math.sqrt(variance);
  return { moment, side, standardError, value: sample[moment] - side * normalQuantile(confidence) * standardError };
}
