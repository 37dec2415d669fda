import { availableWorkers } from "#workers";
import { serveQueue } from "../batch/node/worker.js";
import { TailpoolError } from "../common/errors.js";
import { checkOption } from "../options/options.js";
import { printable } from "../report/format.js";
import { type QueueFlags, queueSettings } from "./queue.js";
import { stopSignal } from "./signals.js";

export async function workerCommand(flags: QueueFlags & { workers?: number }): Promise<void> {
  if (flags.queue === undefined) throw new TailpoolError("Give the queue, such as --queue redis://host:6379.");
  checkOption("workers", flags.workers);
  const notify = (message: string): void => console.error(printable(message));
  const stop = stopSignal();
  stop.addEventListener("abort", () => notify("Stopping after the series in hand."));
  try {
    await serveQueue(queueSettings(flags, notify), flags.workers ?? availableWorkers(), stop);
  } finally {
    // BullMQ cannot be closed while Redis is away, and would try to reach it for ever.
    setTimeout(() => process.exit(), 200).unref();
  }
}
