// Correlations from a moving average of the returns' products, with nothing to estimate. Before the window's first day,
// every product is the window's mean, so that the likelihood covers the same days as every other model's.
import { dot } from "../../common/matrix.js";
import { type Columns, mixColumns } from "../../wasm/columns.js";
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

function withCorrelations(sample: Sample, own: Columns, average: Average): Run {
  let matrices: Run | undefined;
  return {
    variances: portfolioVariances(sample, own, average),
    covariance: (row) => (matrices ??= withMatrices({ ...sample, scored: false }, own, average)).covariance(row),
    fit: sample.scored ? withMatrices(sample, own, average).fit : undefined,
    own,
  };
}

/** v′Rv is the moving average of (u′x)², with uᵢ = vᵢ/√Qᵢᵢ. That costs N for each day, where a matrix costs N². */
function portfolioVariances({ columns, count, exposures }: Sample, own: Columns, average: Average): Float64Array {
  const averaged = (column: Float64Array): Float64Array => movingVariances(column, average, meanSquare(column, count));
  const [size, rows] = [columns.length, exposures[0].length];
  const loadings = new Float64Array(rows * size);
  columns.map(averaged).forEach((squares, i) => {
    for (let row = 0, t = count; row < rows; row++, t++) {
      loadings[row * size + i] = exposures[i][row] * Math.sqrt(own[i][t] / (squares[t] + FLOOR));
    }
  });
  return Float64Array.from(mixColumns(columns, loadings), (mixed, row) => {
    const u = loadings.subarray(row * size, (row + 1) * size);
    return averaged(mixed)[count + row] + FLOOR * dot(u, u);
  });
}

function withMatrices(sample: Sample, own: Columns, { length, decay, weight }: Average): Run {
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
        movingVariances(column, ofVariances, meanSquare(column, sample.count)),
      );
      for (const variances of own) for (let t = 0; t < variances.length; t++) variances[t] += FLOOR;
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
