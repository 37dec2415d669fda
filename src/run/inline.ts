import type { Memory } from "../common/memory.js";
import { type Executor, perform } from "../study/tasks.js";

/** How long the thread may compute before timers and an abort get their turn. */
const SLICE_MS = 50;

/** Runs tasks on the calling thread. */
export function inlineExecutor(memory?: Memory): Executor {
  let rested = performance.now();
  return {
    concurrency: 1,
    async run(task) {
      if (performance.now() - rested > SLICE_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        rested = performance.now();
      }
      return perform(task, memory);
    },
    close: async () => {},
  };
}
