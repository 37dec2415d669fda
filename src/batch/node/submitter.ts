// Computes a batch's jobs on the queue's workers. The folder is the record and Redis only the way there: a job's id is
// its key, so adding it twice does nothing, and a job that Redis has forgotten is added again.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job as QueuedJob, Queue } from "bullmq";
import { TailpoolError } from "../../common/errors.js";
import type { Answer, Job, LoadCache, Performer } from "../job.js";
import {
  connect,
  type Connection,
  type JobData,
  KEEP_SECONDS,
  QUEUE_NAME,
  type QueueSettings,
  REFUSAL,
} from "./redis.js";
import { decodeAnswer, encodeBytes, type EncodedAnswer, encodeJob, engine, keyOf } from "./wire.js";

const POLL_MS = 100;
const POLLS_PER_AUDIT = 20;
/** Jobs queued beyond twice those being computed. The rest of the input stays out of Redis' memory. */
const SPARE_JOBS = 64;
/** Long series get fewer: a cache takes about a kilobyte for each day, on its way there or back. */
const SPARE_DAYS = 100_000;

interface Pending {
  name: string;
  days: number;
  data(): JobData;
  queued: boolean;
  failures: number;
  /** Keeps the answer, and settles the job's promise. */
  deliver(answer: Answer): void;
  reject(error: unknown): void;
}

export async function queuePerformer(settings: QueueSettings): Promise<Performer> {
  return new Submitter(await connect(settings), settings.notify);
}

class Submitter implements Performer {
  concurrency = SPARE_JOBS;
  private readonly queue: Queue<JobData, EncodedAnswer>;
  /** By job id. */
  private readonly pending = new Map<string, Pending>();
  private readonly said = new Set<string>();
  private readonly polling: Promise<void>;
  private active = 0;
  private closing = false;
  private fault?: Error;

  constructor(
    private readonly connection: Connection,
    private readonly notify: QueueSettings["notify"],
  ) {
    this.queue = new connection.bullmq.Queue(QUEUE_NAME, {
      connection: connection.client,
      // Each event of a finished job holds its whole answer, and nobody reads them.
      streams: { events: { maxLen: 1 } },
      defaultJobOptions: { removeOnComplete: { age: KEEP_SECONDS }, removeOnFail: { age: KEEP_SECONDS } },
    });
    this.queue.on("error", () => {});
    this.polling = Promise.race([this.poll(), connection.lost]).catch((error) => {
      const refusal = `Redis at ${connection.address} refused the queue's work: ${connection.describe(error)}`;
      this.fault = error instanceof TailpoolError ? error : new TailpoolError(refusal);
      for (const { reject } of this.pending.values()) reject(this.fault);
    });
  }

  run<T>(job: Job, keep: (answer: Answer) => T, loadCache?: LoadCache): Promise<T> {
    if (this.fault) return Promise.reject(this.fault);
    const [name, days, encoded] = [job.series.name!, job.series.returns.length, encodeJob(job)];
    const data = (): JobData => ({ version: engine(), job: encoded, cache: loadCache && encodeBytes(loadCache()) });
    return new Promise((resolve, reject) => {
      const deliver = (answer: Answer): void => resolve(keep(answer));
      this.pending.set(keyOf(encoded), { name, days, data, queued: false, failures: 0, deliver, reject });
    });
  }

  /** Jobs that are still queued stay there, for the next run to collect. */
  async close(): Promise<void> {
    this.closing = true;
    await Promise.race([this.polling, sleep(10 * POLL_MS, undefined, { ref: false })]);
    this.connection.close();
  }

  /** Asks rather than listens, since an event can be missed while either end is away. */
  private async poll(): Promise<void> {
    for (let round = 1; !this.closing; round++) {
      try {
        await this.submit();
        await this.collect();
        if (round % POLLS_PER_AUDIT === 0 && this.pending.size > 0) await this.audit();
      } catch (error) {
        const isPassing = this.connection.client.status !== "ready" || /^LOADING/.test((error as Error).message);
        if (error instanceof TailpoolError || !isPassing) throw error;
      }
      await sleep(POLL_MS);
    }
  }

  private async submit(): Promise<void> {
    let spareDays = 0;
    const fresh = [...this.pending].filter(([, { days, queued }], place) => {
      if (place > 2 * this.active) spareDays += days;
      return !queued && spareDays <= SPARE_DAYS;
    });
    await Promise.all(
      fresh.map(async ([jobId, pending]) => {
        await this.queue.add(pending.name, pending.data(), { jobId });
        await this.renew(jobId);
        pending.queued = true;
      }),
    );
    if (fresh.length > 0) await this.renew("wait");
  }

  /** BullMQ never drops a job that waits, and one that has finished only when another does. False if the key is gone. */
  private async renew(key: string): Promise<boolean> {
    return (await this.connection.client.expire(this.queue.toKey(key), KEEP_SECONDS)) === 1;
  }

  private async collect(): Promise<void> {
    const ids = (await this.queue.getRanges(["completed", "failed"], 0, -1)).filter((id) => this.pending.has(id));
    const jobs = await Promise.all(ids.map((id) => this.queue.getJob(id)));
    const removals = [];
    for (const job of jobs) {
      // Another submitter of the same job may have collected it, or added it anew.
      if (!job?.finishedOn) continue;
      const pending = this.pending.get(job.id!)!;
      const answer = job.returnvalue ? decodeAnswer(job.returnvalue) : await this.answerToFailure(job, pending);
      if (answer) {
        pending.deliver(answer);
        this.pending.delete(job.id!);
      }
      pending.queued = false;
      removals.push(job.id!);
    }
    await Promise.all(removals.map((id) => this.queue.remove(id)));
  }

  /** Nothing if the job deserves another try. The first failure may be an earlier run's. */
  private async answerToFailure({ failedReason }: QueuedJob, pending: Pending): Promise<Answer | undefined> {
    if (++pending.failures === 1) return undefined;
    if (!failedReason.startsWith(REFUSAL)) return { error: `The workers could not finish it: ${failedReason}.` };
    const theirs = failedReason.slice(REFUSAL.length);
    const mismatch = `A worker runs tailpool ${theirs}, and refuses the jobs of this version, ${engine()}.`;
    if ((await this.workerVersions())?.includes(engine())) return void this.sayOnce(`${mismatch} Others take them.`);
    throw new TailpoolError(`${mismatch} Install the same version on every machine.`);
  }

  /** Finds the jobs that Redis has lost, and sees how many workers there are. */
  private async audit(): Promise<void> {
    await Promise.all(
      [...this.pending].map(async ([id, pending]) => {
        if (!(await this.renew(id))) pending.queued = false;
      }),
    );
    await this.renew("wait");
    this.active = await this.queue.getActiveCount();
    this.concurrency = SPARE_JOBS + 2 * this.active;
    if ((await this.workerVersions())?.length === 0) {
      this.sayOnce(
        `No worker is connected to ${this.connection.address}. Waiting for one: tailpool worker --queue URL`,
      );
    }
  }

  /** Workers are named by their version. Nothing if Redis does not list its clients. */
  private async workerVersions(): Promise<string[] | undefined> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    // Redis lists the clients of all its databases.
    const own = String(this.connection.client.options.db);
    return workers?.filter(({ db = own }) => db === own).map(({ rawname = "" }) => rawname.split(":w:")[1]);
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) this.notify(message);
    this.said.add(message);
  }
}
