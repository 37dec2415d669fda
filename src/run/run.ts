// Chooses where a study's tasks run.
import { availableWorkers, workerExecutor } from "#workers";
import { checkWhole } from "../common/options.js";
import { Runner, type Supervision } from "../study/runner.js";
import { inlineExecutor } from "./inline.js";

export interface RunOptions extends Supervision {
  /** Threads to compute on; 1 keeps to the calling one. Default: as many as pay, up to the cores. The result is the same. */
  workers?: number;
}

export const RUN_OPTIONS = ["workers", "onProgress", "signal"];

/** The work that repays starting one more thread, in daily GARCH refits: about a tenth of a second. */
const COST_PER_WORKER = 7000;

export function withRunner<T>(
  { workers, ...supervision }: RunOptions,
  job: (runner: Runner) => Promise<T>,
): Promise<T> {
  checkWorkers(workers);
  const runner = new Runner((cost) => {
    const count = workers ?? Math.min(availableWorkers(), Math.floor(cost / COST_PER_WORKER));
    return count > 1 ? workerExecutor(count) : inlineExecutor();
  }, supervision);
  return runner.supervise(job);
}

export function checkWorkers(workers: number | undefined): void {
  if (workers !== undefined) checkWhole("workers", workers, 1, 256);
}
