// A queue's worker. This thread only talks to Redis and renews the locks; other threads compute.
import { once } from "node:events";
import { quoted } from "../../data/wording.js";
import { connect, type JobData, KEEP_SECONDS, QUEUE_NAME, type QueueSettings, REFUSAL } from "./redis.js";
import { threadPerformer } from "./threads.js";
import { decodeJob, type EncodedAnswer, encodeAnswer, engine } from "./wire.js";

/** A job that outlives this many workers is taken to be what kills them. */
const MOST_STALLS = 3;

/** Works until `stop`, then finishes the jobs in hand. Rejects if Redis is lost. */
export async function serveQueue(settings: QueueSettings, threads: number, stop: AbortSignal): Promise<void> {
  const { notify, timeoutSeconds } = settings;
  const { bullmq, client, address, lost, describe, close } = await connect(settings);
  const performer = threadPerformer(threads);

  async function compute({ name, data }: { name: string; data: JobData }): Promise<EncodedAnswer> {
    // A job that has expired can leave its id in the queue.
    if (name === undefined) throw new bullmq.UnrecoverableError("it had expired");
    if (data?.version !== engine()) {
      notify(`Refused ${quoted(name)}: it is from tailpool ${quoted(data?.version)}, and this is ${engine()}.`);
      throw new bullmq.UnrecoverableError(`${REFUSAL}${engine()}`);
    }
    notify(`Started ${quoted(name)}.`);
    const answer = await performer.run(decodeJob(data.job), encodeAnswer, () =>
      Buffer.from(data.cache ?? "", "base64"),
    );
    notify("error" in answer ? `Failed ${quoted(name)}: ${answer.error}` : `Finished ${quoted(name)}.`);
    return answer;
  }

  const worker = new bullmq.Worker<JobData, EncodedAnswer>(QUEUE_NAME, compute, {
    connection: client,
    name: engine(),
    concurrency: threads,
    lockDuration: Math.round(1000 * timeoutSeconds),
    stalledInterval: Math.round(250 * timeoutSeconds),
    maxStalledCount: MOST_STALLS,
    removeOnFail: { age: KEEP_SECONDS },
    runRetryDelay: 1000,
  });
  // The connection's watch reports an outage once; BullMQ would report each attempt to end it.
  worker.on("error", (error) => {
    if (client.status === "ready" && !("syscall" in error)) notify(`Warning: ${describe(error)}`);
  });
  try {
    await Promise.race([worker.waitUntilReady(), lost]);
    notify(`tailpool ${engine()} works for ${address} on ${threads} thread${threads === 1 ? "" : "s"}.`);
    await Promise.race([stop.aborted || once(stop, "abort"), lost]);
    await Promise.race([worker.close(), lost]);
  } finally {
    close();
    await performer.close();
  }
}
