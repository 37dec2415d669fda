// The library's batch.
import { openPerformer, openStore } from "#batch";
import { TailpoolError } from "../common/errors.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { canonicalOptions } from "../study/batch/options.js";
import type { BatchResult } from "../study/batch/result.js";
import { type BatchOutcome, runBatch } from "./schedule.js";
import { type BatchInput, sourceOf } from "./source.js";

export type BatchOptions = OptionsOf<"batch">;

export interface Batch extends AsyncGenerator<BatchOutcome, void> {
  /** Runs whatever has not been iterated over, and gives the ranking and the list of series. */
  result(): Promise<BatchResult>;
}

/** Backtests every series, and yields each as it finishes. Work starts with the iteration, and stops if that is left. */
export function batch(series: BatchInput, options: BatchOptions = {}): Batch {
  let result: BatchResult | undefined;
  async function* outcomes(): AsyncGenerator<BatchOutcome, void> {
    checkOptions("batch", options);
    const { workers, out, onProgress, signal, limits, ...study } = options;
    const [canonical, source] = [canonicalOptions(study, limits), sourceOf(series)];
    const store = out === undefined ? undefined : await openStore(out);
    const performer = await openPerformer(workers);
    try {
      result = yield* runBatch(source, { options: canonical, limits, performer, store, onProgress, signal });
    } finally {
      await performer.close();
    }
  }
  const iterator = outcomes();
  return Object.assign(iterator, {
    async result() {
      while (!(await iterator.next()).done);
      if (!result) throw new TailpoolError("The batch was stopped before its end, so it has no result. Run it again.");
      return result;
    },
  });
}
