// An error loses its class on the way between threads, so bad input travels as a value.
import { TailpoolError } from "../common/errors.js";

export type Outcome<T> = { output: T } | { refusal: string };

export function caught<T>(work: () => T): Outcome<T> {
  try {
    return { output: work() };
  } catch (error) {
    if (error instanceof TailpoolError) return { refusal: error.message };
    throw error;
  }
}

export function rethrow<T>(outcome: Outcome<T>): T {
  if ("refusal" in outcome) throw new TailpoolError(outcome.refusal);
  return outcome.output;
}
