// "#workers" in a browser: a pool of web workers. The package's `imports` choose node/workers.ts in Node.
import type { Executor } from "../study/tasks.js";
import { type Spawn, Thread, threadExecutor, withoutThreads } from "./thread.js";

/** A script that calls `serveTasks`, put here by the build. */
declare const WEB_WORKER_SOURCE: string;

export function availableWorkers(): number {
  return typeof Worker === "undefined" ? 1 : navigator.hardwareConcurrency || 2;
}

/** Falls back to the calling thread if no worker starts, as under a policy that forbids `blob:` workers. */
export async function workerExecutor(count: number): Promise<Executor> {
  let url: string | undefined;
  const spawn: Spawn = ({ answer, fail }) => {
    const worker = new Worker(
      (url ??= URL.createObjectURL(new Blob([WEB_WORKER_SOURCE], { type: "text/javascript" }))),
    );
    worker.onmessage = ({ data }) => answer(data);
    worker.onerror = worker.onmessageerror = (event: Event) => (event.preventDefault(), fail(event));
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  };
  const threads = await Promise.all(Array.from({ length: count }, () => Thread.start(spawn)));
  if (url) URL.revokeObjectURL(url);
  if (!threads.some(({ isOpen }) => isOpen)) console.warn(withoutThreads(threads[0].fault));
  return threadExecutor(threads);
}
