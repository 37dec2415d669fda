// "#workers" in Node: a pool of threads.
import { availableParallelism } from "node:os";
import type { Executor } from "../../study/tasks.js";
import { rethrow } from "../errors.js";

export function availableWorkers(): number {
  return availableParallelism();
}

export async function workerExecutor(count: number): Promise<Executor> {
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    // A thread has its next task at hand, and need not wait for this one to send it.
    concurrentTasksPerWorker: 2,
    // The caller's own flags, such as --input-type or --eval, do not suit a worker.
    execArgv: [],
  });
  return {
    concurrency: 2 * count,
    run: async (task) => rethrow(await pool.run(task)),
    close: () => pool.destroy(),
  };
}
