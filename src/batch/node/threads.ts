import { Tinypool } from "tinypool";
import { type Answer, type Performer, reasonOf } from "../job.js";

/** A thread's memory only grows: the kernels' to the longest series so far, the heap with slack. A new one is cheap. */
const SERIES_PER_THREAD = 250;
/** The heap for short-lived objects. A study's large arrays lie outside it, and the default only adds to each thread. */
const YOUNG_MEGABYTES = 6;

/** A series to a thread. The threads start with the first job. */
export function threadPerformer(count: number): Performer {
  let pool: Tinypool | undefined;
  let [jobs, closed] = [0, false];
  return {
    // The spare jobs keep the threads busy while this one reads a file.
    concurrency: 2 * count,
    async run(job, keep) {
      pool ??= openPool(count);
      if (++jobs % (SERIES_PER_THREAD * count) === 0) await pool.recycleWorkers();
      if (closed) throw new Error("The threads are closed.");
      // A thread that dies, as of too little memory, fails its series and is replaced.
      const answer: Answer = await pool.run(job).catch((error) => {
        if (closed) throw error;
        return { error: reasonOf(error) };
      });
      return keep(answer);
    },
    async close() {
      closed = true;
      await pool?.destroy();
    },
  };
}

function openPool(count: number): Tinypool {
  return new Tinypool({
    filename: new URL("./batch-thread.js", import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    // The caller's own flags, such as --input-type or --eval, do not suit a thread.
    execArgv: [],
  });
}
