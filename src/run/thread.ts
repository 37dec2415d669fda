// Another thread, in Node or in a browser. Its script is text that the build embeds, which has no address for a bundler
// or a host to mislay.
import type { Executor } from "../study/tasks.js";
import { kernelModule } from "../wasm/memory.js";
import { type Outcome, rethrow } from "./errors.js";
import { inlineExecutor } from "./inline.js";

/** What a platform's worker has to offer. */
export interface Port {
  post(message: unknown): void;
  terminate(): void;
  /** Whether the process must wait for it. */
  hold?(isBusy: boolean): void;
}

export type Spawn = (listener: { answer(message: unknown): void; fail(reason: unknown): void }) => Port;

/** A thread that has neither answered nor failed by then is given up. */
const START_MS = 10_000;

/** It answers its messages in the order in which it got them. */
export class Thread {
  /** Why it has ended, once it has. */
  fault?: unknown;
  private readonly waiting: ((answer?: unknown) => void)[] = [];
  private port?: Port;

  /** It gets the compiled kernels, which spares both a second copy of their bytes and compiling them again. */
  static async start(spawn: Spawn): Promise<Thread> {
    const thread = new Thread();
    const timer = setTimeout(() => thread.close(new Error("it did not answer")), START_MS);
    try {
      thread.port = spawn({ answer: (message) => thread.receive(message), fail: (reason) => thread.close(reason) });
      if ((await thread.ask(kernelModule())) !== true) thread.close();
    } catch (error) {
      thread.close(error);
    }
    clearTimeout(timer);
    return thread;
  }

  get isOpen(): boolean {
    return this.fault === undefined;
  }

  get load(): number {
    return this.waiting.length;
  }

  /** Gives nothing if the thread fails. */
  ask<Answer>(message: unknown): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      if (!this.isOpen) return resolve(undefined);
      this.port!.post(message);
      this.port!.hold?.(true);
      this.waiting.push(resolve as (answer?: unknown) => void);
    });
  }

  close(reason: unknown = new Error("it has ended")): void {
    if (!this.isOpen) return;
    this.fault = reason;
    this.port?.terminate();
    for (const answer of this.waiting.splice(0)) answer();
  }

  private receive(message: unknown): void {
    this.waiting.shift()?.(message);
    this.port!.hold?.(this.load > 0);
  }
}

/** Runs tasks on those of the threads that have started, and on the calling one if there are none. */
export function threadExecutor(threads: Thread[]): Executor {
  const inline = inlineExecutor();
  const open = (): Thread[] => threads.filter(({ isOpen }) => isOpen);
  if (open().length === 0) return inline;
  let closed = false;
  return {
    // A thread has its next task at hand, and need not wait for this one to send it.
    concurrency: 2 * open().length,
    async run(task) {
      const [idlest] = open().sort((a, b) => a.load - b.load);
      const outcome = await idlest?.ask<Outcome<never>>(task);
      if (closed) throw new Error("The threads are closed.");
      // What a thread could not do is done here, where a true fault is thrown with its stack.
      return outcome ? rethrow(outcome) : inline.run(task);
    },
    async close() {
      closed = true;
      for (const thread of threads) thread.close();
    },
  };
}

/** The results are the same without threads, so this is no warning of theirs. */
export function withoutThreads(fault: unknown): string {
  const reason = (fault as Error | undefined)?.message || "none is allowed here";
  return `tailpool cannot start a thread (${reason}), and computes on the calling one. The results are the same.`;
}
