// Chooses where a study's tasks run.
import { availableWorkers, workerExecutor } from "#workers";
import { checkOption } from "../options/options.js";
import type { RunOptions } from "../study/options.js";
import { Runner } from "../study/runner.js";
import { inlineExecutor } from "./inline.js";

/** The work that repays starting one more thread, in daily GARCH refits: about a tenth of a second. */
const COST_PER_WORKER = 7000;

export function withRunner<T>(
  { workers, ...supervision }: RunOptions,
  job: (runner: Runner) => Promise<T>,
): Promise<T> {
  checkOption("workers", workers);
  const runner = new Runner((cost) => {
    const count = workers ?? Math.min(availableWorkers(), Math.floor(cost / COST_PER_WORKER));
    return count > 1 ? workerExecutor(count) : inlineExecutor();
  }, supervision);
  return runner.supervise(job);
}
