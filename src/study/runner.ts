import { sum } from "../common/statistics.js";
import type { Executor, Task, TaskKind, TaskOutput } from "./tasks.js";

export interface Progress {
  stage: Stage;
  /** Of the whole study, from 0 to 1. */
  fraction: number;
}

export type Stage = "fitting" | "combining" | "evaluating" | "comparing";

/** Where each stage begins and ends on the progress bar. */
const STAGES: Record<Stage, [number, number]> = {
  fitting: [0, 0.8],
  combining: [0.8, 0.9],
  evaluating: [0.9, 0.97],
  comparing: [0.97, 1],
};

export interface Supervision {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Feeds a study's tasks to an executor, stage by stage. */
export class Runner {
  private executor?: Promise<Executor>;

  /** `open` gets the cost of the first stage. */
  constructor(
    private readonly open: (cost: number) => Executor | Promise<Executor>,
    private readonly supervision: Supervision = {},
  ) {}

  /**
   * The outputs in the order of the tasks. The dearest start first, so that no thread is left with one at the end.
   * `part` is their span of the stage.
   */
  async runAll<Kind extends TaskKind>(stage: Stage, tasks: Task<Kind>[], part = [0, 1]): Promise<TaskOutput<Kind>[]> {
    const { onProgress, signal } = this.supervision;
    signal?.throwIfAborted();
    const total = sum(tasks.map(({ cost }) => cost));
    const executor = await (this.executor ??= Promise.resolve(this.open(total)));
    const waiting = [...tasks.keys()].sort((a, b) => tasks[a].cost - tasks[b].cost || b - a);
    const outputs = new Array<TaskOutput<Kind>>(tasks.length);
    const [begins, ends] = STAGES[stage];
    const [from, to] = part.map((share) => (1 - share) * begins + share * ends);
    let done = 0;
    const work = async (): Promise<void> => {
      for (let index; (index = waiting.pop()) !== undefined;) {
        outputs[index] = await executor.run(tasks[index]);
        signal?.throwIfAborted();
        done += tasks[index].cost;
        onProgress?.({ stage, fraction: Math.min(from + ((to - from) * done) / total, to) });
      }
    };
    try {
      await untilAborted(Promise.all(Array.from({ length: executor.concurrency }, work)), signal);
    } finally {
      waiting.length = 0;
    }
    return outputs;
  }

  /** Runs a job, then closes the executor however the job ends. */
  async supervise<T>(job: (runner: Runner) => Promise<T>): Promise<T> {
    try {
      const result = await job(this);
      this.supervision.onProgress?.({ stage: "comparing", fraction: 1 });
      return result;
    } finally {
      await (await this.executor)?.close();
    }
  }
}

function untilAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason);
    signal?.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}
