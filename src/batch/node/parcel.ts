// A job with its series' cache, as a thread or a queue's worker gets it.
import type { Memory } from "../../common/memory.js";
import type { Runner } from "../../study/runner.js";
import { type Answer, answerJob, type Job } from "../job.js";
import { Cache } from "./cache.js";

export interface Parcel {
  job: Job;
  /** Empty on the first night. Without it, nothing is kept for the next. */
  cache?: Uint8Array;
  engine: string;
}

export async function answerParcel(
  { job, cache: bytes, engine }: Parcel,
  runnerWith: (memory?: Memory) => Runner,
): Promise<Answer> {
  const cache = bytes && new Cache(bytes, engine);
  const answer = await answerJob(job, runnerWith(cache));
  return "error" in answer ? answer : { ...answer, cache: cache?.changedBytes() };
}
