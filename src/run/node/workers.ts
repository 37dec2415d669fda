// "#workers" in Node: a pool of threads.
import { availableParallelism } from "node:os";
import type { ResourceLimits } from "node:worker_threads";
import type { Executor } from "../../study/tasks.js";
import { Thread, threadExecutor, withoutThreads } from "../thread.js";

let hasWarned = false;

export function availableWorkers(): number {
  return availableParallelism();
}

export async function workerExecutor(count: number): Promise<Executor> {
  return threadExecutor(await Promise.all(Array.from({ length: count }, () => startThread())));
}

/** Where none can start, as under Node's --permission, it warns once and gives a thread that is closed. */
export async function startThread(resourceLimits?: ResourceLimits): Promise<Thread> {
  const [{ Worker }, { threadScript }] = await Promise.all([import("node:worker_threads"), import("./script.js")]);
  const thread = await Thread.start(({ answer, fail }) => {
    // The caller's own flags, such as --input-type or --eval, do not suit a thread.
    const worker = new Worker(threadScript(), { eval: true, execArgv: [], resourceLimits });
    worker.on("message", answer).on("error", fail).on("messageerror", fail);
    worker.on("exit", () => fail(undefined));
    return {
      post: (message) => worker.postMessage(message),
      terminate: () => void worker.terminate(),
      hold: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    };
  });
  if (!thread.isOpen && !hasWarned) process.emitWarning(withoutThreads(thread.fault), "TailpoolWarning");
  hasWarned ||= !thread.isOpen;
  return thread;
}
