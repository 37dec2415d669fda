// What the two ends of a queue share.
import type { QueueSettings } from "../batch/node/redis.js";
import { checkOption } from "../options/options.js";
import { OPTIONS } from "../options/table.js";

export interface QueueFlags {
  queue?: string;
  queueTimeout?: number;
}

export function queueSettings(
  { queue, queueTimeout = OPTIONS.queueTimeout.default }: QueueFlags,
  notify: QueueSettings["notify"],
): QueueSettings {
  checkOption("queueTimeout", queueTimeout);
  return { url: queue!, password: process.env.TAILPOOL_QUEUE_PASSWORD, timeoutSeconds: queueTimeout, notify };
}
