// "#workers" where there are no threads to be had. The package's `imports` choose node/workers.ts in Node.
import type { Executor } from "../study/tasks.js";
import { inlineExecutor } from "./inline.js";

export function availableWorkers(): number {
  return 1;
}

export async function workerExecutor(_count: number): Promise<Executor> {
  return inlineExecutor();
}
