// "#workers" in a browser: a pool of web workers. The package's `imports` choose node/workers.ts in Node.
import type { Executor, Task } from "../study/tasks.js";
import { kernelModule } from "../wasm/memory.js";
import { type Outcome, rethrow } from "./errors.js";
import { inlineExecutor } from "./inline.js";

/** A script that calls `serveTasks`, put here by the build. Text has no address for a bundler or a host to mislay. */
declare const WEB_WORKER_SOURCE: string;

/** A worker that has neither answered nor failed by then is given up. */
const START_MS = 10_000;

export function availableWorkers(): number {
  return typeof Worker === "undefined" ? 1 : navigator.hardwareConcurrency || 2;
}

/** Falls back to the calling thread if no worker starts, as under a policy that forbids `blob:` workers. */
export async function workerExecutor(count: number): Promise<Executor> {
  if (typeof Worker === "undefined") return inlineExecutor();
  const url = URL.createObjectURL(new Blob([WEB_WORKER_SOURCE], { type: "text/javascript" }));
  const started = await Promise.all(Array.from({ length: count }, () => start(url)));
  URL.revokeObjectURL(url);
  const threads = started.flatMap((worker) => (worker ? [new Thread(worker)] : []));
  const inline = inlineExecutor();
  if (threads.length === 0) return inline;
  return {
    // A worker has its next task at hand, and need not wait for this thread to send it.
    concurrency: 2 * threads.length,
    async run(task) {
      const [idlest] = threads.filter(({ isOpen }) => isOpen).sort((a, b) => a.load - b.load);
      const outcome = await idlest?.run(task);
      // What a worker could not do is done here, where a true fault is thrown with its stack.
      return outcome ? rethrow(outcome as Outcome<never>) : inline.run(task);
    },
    close: async () => threads.forEach((thread) => thread.close()),
  };
}

/** The worker gets the compiled kernels, which spares both a second copy of their bytes and compiling them again. */
function start(url: string): Promise<Worker | undefined> {
  return new Promise((resolve) => {
    let worker: Worker | undefined;
    const settle = (ready: boolean): void => {
      clearTimeout(timer);
      if (!ready) worker?.terminate();
      resolve(ready ? worker : undefined);
    };
    const timer = setTimeout(settle, START_MS, false);
    try {
      worker = new Worker(url);
      worker.onmessage = ({ data }) => settle(data === true);
      worker.onerror = (event) => (event.preventDefault(), settle(false));
      worker.postMessage(kernelModule());
    } catch {
      settle(false);
    }
  });
}

/** A worker answers its tasks in the order in which it got them. */
class Thread {
  isOpen = true;
  private readonly waiting: ((outcome?: Outcome<unknown>) => void)[] = [];

  constructor(private readonly worker: Worker) {
    worker.onmessage = ({ data }) => this.waiting.shift()?.(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.close();
      for (const answer of this.waiting.splice(0)) answer();
    };
  }

  get load(): number {
    return this.waiting.length;
  }

  /** Gives nothing if the worker fails. */
  run(task: Task): Promise<Outcome<unknown> | undefined> {
    return new Promise((resolve) => {
      this.worker.postMessage(task);
      this.waiting.push(resolve);
    });
  }

  close(): void {
    this.isOpen = false;
    this.worker.terminate();
  }
}
