import { inlineExecutor } from "../../run/inline.js";
import { startThread } from "../../run/node/workers.js";
import type { Thread } from "../../run/thread.js";
import { Runner } from "../../study/runner.js";
import { type Answer, type Job, type LoadCache, type Performer, reasonOf, serialPerformer } from "../job.js";
import { answerParcel, type Parcel } from "./parcel.js";
import { engine } from "./wire.js";

/** A thread's memory only grows: the kernels' to the longest series so far, the heap with slack. A new one is cheap. */
const SERIES_PER_THREAD = 250;
/** The heap for short-lived objects. A study's large arrays lie outside it, and the default only adds to each thread. */
const YOUNG_MEGABYTES = 6;

export function inlinePerformer(): Performer {
  return serialPerformer((job, signal, loadCache) =>
    answerParcel(parcelOf(job, loadCache), (memory) => new Runner(() => inlineExecutor(memory), { signal })),
  );
}

function parcelOf(job: Job, loadCache?: LoadCache): Parcel {
  return { job, cache: loadCache?.(), engine: engine() };
}

/** A series to a thread. Each thread starts with its first job. */
export function threadPerformer(count: number): Performer {
  const seats = Array.from({ length: count }, () => new Seat());
  const free = [...seats];
  const waiting: ((seat: Seat) => void)[] = [];
  return {
    // The spare jobs are ready when a thread is, though this one may be reading a file.
    concurrency: 2 * count,
    async run(job, keep, loadCache) {
      const seat = free.pop() ?? (await new Promise<Seat>((take) => waiting.push(take)));
      const answer = await seat
        .compute(job, loadCache)
        .finally(() => (waiting.length > 0 ? waiting.shift()!(seat) : free.push(seat)));
      return keep(answer);
    },
    close: async () => void (await Promise.all(seats.map((seat) => seat.close()))),
  };
}

/** Computes one job at a time on a thread that it replaces when it must, or on this one if none will start. */
class Seat {
  private thread?: Promise<Thread>;
  private standIn?: Performer;
  private jobs = 0;
  private closed = false;

  async compute(job: Job, loadCache?: LoadCache): Promise<Answer> {
    this.checkOpen();
    const thread = await (this.thread ??= startThread({ maxYoungGenerationSizeMb: YOUNG_MEGABYTES }));
    this.checkOpen();
    if (!thread.isOpen) return (this.standIn ??= inlinePerformer()).run(job, (answer) => answer, loadCache);
    const answer = await thread.ask<Answer>(parcelOf(job, loadCache));
    this.checkOpen();
    if (!answer || ++this.jobs % SERIES_PER_THREAD === 0) {
      thread.close();
      this.thread = undefined;
    }
    // A thread that dies, as of too little memory, fails its series.
    return answer ?? { error: reasonOf(thread.fault) };
  }

  async close(): Promise<void> {
    this.closed = true;
    (await this.thread)?.close();
    await this.standIn?.close();
  }

  private checkOpen(): void {
    if (this.closed) throw new Error("The threads are closed.");
  }
}
