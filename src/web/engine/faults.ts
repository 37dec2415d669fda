// Finds the option that an error is about, so that the page can show it beside that field.
import { TailpoolError } from "../../common/errors.js";
import type { Options } from "./job.js";

export interface Fault {
  message: string;
  option?: string;
}

/** The culprit is the last option without which all is well, or else one that gives this error on its own. */
export function faultOf(error: unknown, options: Options, attempt: (options: Options) => unknown): Fault {
  if (!(error instanceof TailpoolError)) throw error;
  const { message } = error;
  const messageWith = (keep: (key: string) => boolean): string | undefined => {
    try {
      attempt(Object.fromEntries(Object.entries(options).filter(([key]) => keep(key))));
      return undefined;
    } catch (other) {
      return (other as Error).message;
    }
  };
  const keys = Object.keys(options);
  if (keys.length === 0 || messageWith(() => false) === message) return { message };
  const option =
    keys.findLast((suspect) => messageWith((key) => key !== suspect) === undefined) ??
    keys.findLast((suspect) => messageWith((key) => key === suspect) === message);
  return { message, option };
}
