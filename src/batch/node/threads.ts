import { Tinypool } from "tinypool";
import { type Answer, type Performer, reasonOf } from "../job.js";

const IDLE_MS = 600_000;

/** A series to a thread. Threads start as there is work for them. */
export function threadPerformer(count: number): Performer {
  const pool = new Tinypool({
    filename: new URL("./batch-thread.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: count,
    idleTimeout: IDLE_MS,
    // The caller's own flags, such as --input-type or --eval, do not suit a thread.
    execArgv: [],
  });
  let closed = false;
  return {
    // The spare jobs keep the threads busy while this one reads a file.
    concurrency: 2 * count,
    async run(job, keep) {
      // A thread that dies, as of too little memory, fails its series and is replaced.
      const answer: Answer = await pool.run(job).catch((error) => {
        if (closed) throw error;
        return { error: reasonOf(error) };
      });
      return keep(answer);
    },
    close() {
      closed = true;
      return pool.destroy();
    },
  };
}
