// A job as text, for the queue and for its key.
import { createHash } from "node:crypto";
import { VERSION } from "../../common/version.js";
import type { Answer, Job } from "../job.js";

/** A hash of the built code that computes, put here by the build. */
declare const ENGINE_HASH: string;

/** Differs between any two builds that could give different figures, whatever version they claim. */
export function engine(): string {
  return `${VERSION}+${ENGINE_HASH}`;
}

/** Numbers go as their bytes, so that every bit arrives. */
export function encodeJob(job: Job): string {
  return JSON.stringify(job, (_, value) => (value instanceof Float64Array ? { float64: encodeBytes(value) } : value));
}

export function decodeJob(text: string): Job {
  return JSON.parse(text, (_, value) =>
    typeof value?.float64 === "string"
      ? new Float64Array(new Uint8Array(Buffer.from(value.float64, "base64")).buffer)
      : value,
  );
}

export type EncodedAnswer = Exclude<Answer, { json: string }> | { json: string; cache?: string };

export function encodeAnswer(answer: Answer): EncodedAnswer {
  return "error" in answer ? answer : { ...answer, cache: answer.cache && encodeBytes(answer.cache) };
}

export function decodeAnswer(answer: EncodedAnswer): Answer {
  if ("error" in answer) return answer;
  return { ...answer, cache: answer.cache === undefined ? undefined : Buffer.from(answer.cache, "base64") };
}

export function encodeBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString("base64");
}

/** Changes with anything that could change the result: the data, the options or the engine. */
export function keyOf(encodedJob: string): string {
  return sha256(`${engine()}\n${encodedJob}`);
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
