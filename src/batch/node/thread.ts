// What a batch's thread runs.
import { Runner } from "../../study/runner.js";
import { type Executor, perform } from "../../study/tasks.js";
import { type Answer, answerJob, type Job } from "../job.js";

/** Nothing else happens on this thread, so it never pauses for timers. */
const UNBROKEN: Executor = { concurrency: 1, run: async (task) => perform(task), close: async () => {} };

export default function work(job: Job): Promise<Answer> {
  return answerJob(job, new Runner(() => UNBROKEN));
}
