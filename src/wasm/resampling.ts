// Block bootstraps, and the tests that compare resampled mean losses.
import { TailpoolError } from "../common/errors.js";
import { type Pointer, RESAMPLE_BATCH } from "./generated.js";
import { advance, allocate, copyIn, copyOut, heap, kernels, scope } from "./memory.js";

export interface Resampling {
  bootstrap: "stationary" | "circular";
  blockLength: number;
  draws: number;
  seed: number;
}

export interface LossColumn {
  values: Float64Array;
  mean: number;
  /** A standard error below this is only rounding. */
  floor: number;
}

export interface Outcome {
  statistic: number;
  pValue: number;
}

/** Tests on one set of draws. Models go by their index. */
export interface MeanLosses {
  /** A model's resampled means less its sample mean. */
  deviations(model: number): Float64Array;
  /** The models, worst first, and the p-value of the test at which each left. */
  eliminate(statistic: "max" | "range"): { order: Float64Array; pValues: Float64Array };
  largestGain(benchmark: number): Outcome;
  largestRatio(benchmark: number, threshold: number): Outcome;
}

/** Of the kernels' 2 GB. */
const MOST_NUMBERS = 200e6;

/** Resamples all columns on the same blocks, and lends the draws to `use`. */
export function withMeanLosses<T>(columns: LossColumn[], resampling: Resampling, use: (losses: MeanLosses) => T): T {
  const { draws } = resampling;
  const count = columns.length;
  const days = columns[0].values.length;
  const stride = draws + (draws % 2);
  const room = count + 7; // the kernel works on eight columns at a time
  if (room * (days + stride + count) > MOST_NUMBERS) {
    throw new TailpoolError(`${count} models, ${days} days and ${draws} draws need too much memory. Use fewer of one.`);
  }
  return scope(() => {
    const wasm = kernels();
    const deviations = allocate(room * stride);
    scope(() => {
      const table = wasm.allocatePrefixTable(days, count);
      const column = allocate(days);
      columns.forEach(({ values, mean }, index) => {
        heap().set(values, column / 8);
        wasm.tabulatePrefixSums(column, days, mean, table, index);
      });
      forEachBatch(days, resampling, (batch, done) =>
        wasm.resampleMeans(table, days, count, batch, stride, advance(deviations, done)),
      );
    });
    const means = copyIn(columns.map(({ mean }) => mean));
    const floors = copyIn(columns.map(({ floor }) => floor));
    const address = wasm.gatherMeanLosses(count, draws, stride, means, floors, deviations);
    const out = allocate(2);
    const outcome = (test: () => void): Outcome => {
      scope(test);
      const [statistic, pValue] = copyOut(out, 2);
      return { statistic, pValue };
    };
    return use({
      deviations: (model) => copyOut(advance(deviations, model * stride), draws),
      eliminate(statistic) {
        const [order, pValues] = [allocate(count), allocate(count)];
        (statistic === "max" ? wasm.eliminateByMax : wasm.eliminateByRange)(address, order, pValues);
        return { order: copyOut(order, count), pValues: copyOut(pValues, count) };
      },
      largestGain: (benchmark) => outcome(() => wasm.testLargestGain(address, benchmark, out)),
      largestRatio: (benchmark, threshold) => outcome(() => wasm.testLargestRatio(address, benchmark, threshold, out)),
    });
  });
}

/** Drawing blocks takes longer than summing them, and all comparisons of a study draw the same. So the last are kept. */
let kept: { key: string; batches: { edges: Float64Array; done: number }[] } | undefined;
const MOST_KEPT_BLOCKS = 1e6;

/** `done` counts the draws before the batch. */
function forEachBatch(days: number, resampling: Resampling, use: (batch: Pointer, done: number) => void): void {
  const { bootstrap, blockLength, draws, seed } = resampling;
  const key = [days, bootstrap, blockLength, draws, seed].join();
  // Two edges take the room of one number.
  const size = RESAMPLE_BATCH / 2 + days + 1;
  const batch = allocate(size);
  if (kept?.key === key) {
    for (const { edges, done } of kept.batches) {
      heap().set(edges, batch / 8);
      use(batch, done);
    }
    return;
  }
  const blocks = kernels().createBlocks(days, blockLength, Number(bootstrap === "stationary"), seed);
  const batches = [];
  let room = MOST_KEPT_BLOCKS;
  for (let done = 0; done < draws;) {
    const count = kernels().drawBatch(blocks, draws - done, batch);
    if ((room -= size) >= 0) batches.push({ edges: copyOut(batch, size), done });
    use(batch, done);
    done += count;
  }
  if (room >= 0) kept = { key, batches };
}

/** The t-ratios of the means of circular block resamples of centred values. */
export function resampledRatios(centred: Float64Array, blockLength: number, draws: number, seed: number): Float64Array {
  return scope(() => {
    const out = allocate(draws);
    kernels().resampleRatios(copyIn(centred), centred.length, blockLength, seed, draws, out);
    return copyOut(out, draws);
  });
}
