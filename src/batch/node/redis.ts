// The connection to the queue. BullMQ and ioredis are optional, and are loaded here alone.
import { isIP } from "node:net";
import type * as BullMQ from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";

export const QUEUE_NAME = "tailpool";

/** Every release must be able to read `version`, and to recognise a refusal. */
export interface JobData {
  version: string;
  /** From `encodeJob`. */
  job: string;
  /** In base 64, as is that of the answer. */
  cache?: string;
}
/** How long Redis keeps the jobs and answers of a batch that has stopped. */
export const KEEP_SECONDS = 7 * 86_400;
export const REFUSAL = "Refused by tailpool ";

export interface QueueSettings {
  url: string;
  /** If the URL has none. */
  password?: string;
  /** How long Redis or a worker may be silent before it counts as gone. */
  timeoutSeconds: number;
  /** Takes what people should know as it happens. */
  notify(message: string): void;
}

export interface Connection {
  bullmq: typeof BullMQ;
  client: Redis;
  /** The host and port: all of the URL that may be shown. */
  address: string;
  /** Rejects once Redis has been silent for too long. Until then, commands wait for it to come back. */
  lost: Promise<never>;
  /** An error of Redis or its client in words, without the password. */
  describe(error: unknown): string;
  close(): void;
}

const FIRST_CONTACT_SECONDS = 5;
const RETRY_MS = 500;
const BEAT_MS = 250;

export async function connect(settings: QueueSettings): Promise<Connection> {
  const { address, options } = parseRedisUrl(settings);
  const [bullmq, { Redis }] = await loadLibraries();
  const describe = (error: unknown): string => {
    const { message, code } = error as NodeJS.ErrnoException;
    const text = message || code || String(error);
    return (options.password ? text.replaceAll(options.password, "***") : text).replace(/\.?\s*$/, ".");
  };
  const client = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MS,
    disconnectTimeout: 100,
  });
  try {
    await firstContact(client, Math.min(FIRST_CONTACT_SECONDS, settings.timeoutSeconds));
  } catch (error) {
    client.disconnect();
    throw new TailpoolError(`Cannot use Redis at ${address}: ${describe(error)} ${remedyFor(describe(error))}`);
  }
  const { lost, stop } = watch(client, address, settings);
  return {
    bullmq,
    client,
    address,
    lost,
    describe,
    close() {
      stop();
      client.disconnect();
    },
  };
}

/** No message quotes the URL: in a malformed one, any part may be the password. */
function parseRedisUrl({ url: text, password }: QueueSettings): { address: string; options: RedisOptions } {
  try {
    const url = new URL(text);
    const isPlain = url.hostname && /^(\/\d*)?$/.test(url.pathname) && !url.search && !url.hash;
    if (!/^rediss?:$/.test(url.protocol) || !isPlain) throw new TypeError();
    const [host, port] = [url.hostname.replace(/^\[|\]$/g, ""), Number(url.port || 6379)];
    const options: RedisOptions = {
      host,
      port,
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || password || undefined,
      tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
    };
    return { address: `${url.hostname}:${port}`, options };
  } catch {
    throw new TailpoolError(
      `${option("queue")} must be like redis://host:6379/0, or rediss://host for TLS. ` +
        "A password goes before the host; in it, write / as %2F, ? as %3F, # as %23 and % as %25.",
    );
  }
}

async function loadLibraries(): Promise<[typeof BullMQ, { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new TailpoolError(
      `${option("queue")} needs the optional packages bullmq and ioredis. Install them beside tailpool: ` +
        "npm install bullmq@6 ioredis@6 (with -g if tailpool is installed globally).",
    );
  }
}

/** The first error is final: a wrong address or password does not mend by waiting. */
function firstContact(client: Redis, seconds: number): Promise<unknown> {
  let timer: NodeJS.Timeout;
  return new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${seconds} s`)), 1000 * seconds);
    // The listener stays, since ioredis prints errors that nobody listens to.
    client.on("error", reject);
    client
      .connect()
      .then(() => client.ping())
      .then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

function remedyFor(fault: string): string {
  if (/NOAUTH|WRONGPASS|NOPERM/.test(fault)) return "Check the user and the password.";
  if (/certificate/i.test(fault)) return "To trust a private authority, name its file in NODE_EXTRA_CA_CERTS.";
  return "Check that it is running, that the URL is right, and whether it needs TLS (rediss://).";
}

/** Counts beats and not the clock, so that a long task on this thread is not taken for silence. */
function watch(client: Redis, address: string, settings: QueueSettings): { lost: Promise<never>; stop(): void } {
  const { timeoutSeconds, notify } = settings;
  let timer: NodeJS.Timeout;
  let [silentMs, asking, away] = [0, false, false];
  const lost = new Promise<never>((_, reject) => {
    const beat = (): void => {
      if (away !== (client.status !== "ready")) {
        away = !away;
        notify(`Redis at ${address} is ${away ? `gone; waiting up to ${timeoutSeconds} s for it` : "back"}.`);
      }
      if ((silentMs += BEAT_MS) > 1000 * timeoutSeconds) {
        const remedy = "Run the same command when it is back; finished series are kept.";
        reject(new TailpoolError(`Redis at ${address} has not answered for ${timeoutSeconds} s. ${remedy}`));
      }
      if (asking) return;
      asking = true;
      client
        .ping()
        .then(
          () => (silentMs = 0),
          () => {},
        )
        .finally(() => (asking = false));
    };
    timer = setInterval(beat, BEAT_MS);
  });
  lost.catch(() => {});
  return { lost, stop: () => clearInterval(timer) };
}
