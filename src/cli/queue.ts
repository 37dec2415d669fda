// What the two ends of a queue share.
import type { QueueSettings } from "../batch/node/redis.js";
import { checkWhole } from "../common/options.js";

export interface QueueFlags {
  queue?: string;
  queueTimeout?: number;
}

export function queueSettings(
  { queue, queueTimeout = 60 }: QueueFlags,
  notify: QueueSettings["notify"],
): QueueSettings {
  checkWhole("--queue-timeout", queueTimeout, 1, 86_400);
  return { url: queue!, password: process.env.TAILPOOL_QUEUE_PASSWORD, timeoutSeconds: queueTimeout, notify };
}
