// Correlations from a moving average of the returns' products, with nothing to estimate. Before the window's first day,
// every product is the window's mean, so that the likelihood covers the same days as every other model's.
import type { Columns } from "../../wasm/columns.js";
import { CorrelationKernel, movingVariances } from "../../wasm/covariance.js";
import { log, pow } from "../../wasm/elementary.js";
import { scope } from "../../wasm/memory.js";
import { factorisingCost, type Family, hasOneLag, ORDERS, pairsCost, type Run } from "../family.js";
import { FLOOR, meanSquare, type Sample } from "../sample.js";
import { scaledRun, standardise } from "./scaled.js";

/** Day t − s has the weight `weight`·decayˢ⁻¹, for s = 1 … length. The weights add up to 1. */
interface Average {
  length: number;
  decay: number;
  weight: number;
}

function averageOf(length: number, decay = 1): Average {
  return { length, decay, weight: decay === 1 ? 1 / length : (1 - decay) / (1 - pow(decay, length)) };
}

function withCorrelations(sample: Sample, own: Columns, { length, decay, weight }: Average): Run {
  const { columns, count } = sample;
  return scope(() => {
    const news = [{ columns }, { columns, lag: length }];
    const kernel = new CorrelationKernel({ z: standardise(columns, own), count, level: columns, floor: FLOOR, news });
    return scaledRun(sample, own, kernel, [weight, decay, -weight * pow(decay, length)], Math.max(0, count - length));
  });
}

/** Days whose weight is below the floor add nothing to the matrix's rank. */
function memoryOf({ length, decay }: Average): number {
  return decay === 1 ? length : Math.min(length, Math.ceil(log(FLOOR) / log(decay)));
}

/** `averages` gives that of the variances, and that of the correlations. */
function moving(options: Family["options"], averages: (options: number[]) => [Average, Average]): Family {
  return {
    options,
    create: (values) => (sample) => {
      const [ofVariances, ofCorrelations] = averages(values);
      const own = sample.columns.map((column) =>
        movingVariances(column, ofVariances, meanSquare(column, sample.count)).map((variance) => variance + FLOOR),
      );
      // On a path, the square that leaves the average is taken to be a typical one.
      const recursion = { omega: 0, alpha: ofVariances.weight, gamma: 0, beta: 1 - ofVariances.weight };
      return { ...withCorrelations(sample, own, ofCorrelations), recursions: own.map(() => recursion) };
    },
    parameters: () => 0,
    simulable: () => true,
    sharing: (values) => `moving ${values}`,
    cost: (assets) => ({ fit: pairsCost(assets), score: factorisingCost(assets) }),
    memory: (values) => memoryOf(averages(values)[1]),
  };
}

const DAYS: Family["options"][number] = ["days", 250];
const DECAY: Family["options"][number] = ["decay", 0.94];

export const eqma = moving([DAYS], ([days]) => [averageOf(days), averageOf(days)]);

export const ewma = moving([DECAY, DAYS], ([decay, days]) => [averageOf(days, decay), averageOf(days, decay)]);

export const ewma2 = moving([["decay", 0.96], DECAY, DAYS], ([ofVariances, ofCorrelations, days]) => [
  averageOf(days, ofVariances),
  averageOf(days, ofCorrelations),
]);

export const mma = moving([DAYS, DECAY], ([days, decay]) => [averageOf(days), averageOf(days, decay)]);

/** GARCH variances. */
export const gewma: Family = {
  options: [...ORDERS, DECAY, DAYS],
  create([p, q, decay, days], cache) {
    const margins = cache.margins("returns", `garch(${p},${q})`);
    return (sample) => {
      const { variances, parameters, ...state } = margins.fit(sample, sample.columns, sample.scales);
      return { ...withCorrelations(sample, variances, averageOf(days, decay)), ...state, margins: parameters };
    };
  },
  parameters: ([p, q], assets) => assets * (1 + p + q),
  sharing: ([p, q]) => `garch(${p},${q})`,
  cost: (assets) => ({ fit: 3 * assets + pairsCost(assets), score: factorisingCost(assets) }),
  simulable: hasOneLag,
  memory: ([, , decay, days]) => memoryOf(averageOf(days, decay)),
};
