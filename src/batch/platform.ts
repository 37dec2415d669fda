// "#batch" in a browser. The package's `imports` choose node/platform.ts in Node.
import { TailpoolError } from "../common/errors.js";
import { withRunner } from "../run/run.js";
import { answerJob, type Performer, serialPerformer } from "./job.js";
import type { Store } from "./schedule.js";

export async function openPerformer(workers: number | undefined): Promise<Performer> {
  return serialPerformer((job, signal) => withRunner({ workers, signal }, (runner) => answerJob(job, runner)));
}

export async function openStore(_out: string): Promise<Store> {
  throw new TailpoolError("`out` needs Node's file system. Leave it out, and keep the results that the batch yields.");
}
