import { TailpoolError } from "../common/errors.js";
import { readLimits } from "../data/read-limits.js";
import type { Limits } from "../study/batch/limits.js";
import { loadBytes } from "./input.js";

export interface LimitsFlags {
  limits?: string;
}

export async function loadLimits({ limits: file }: LimitsFlags): Promise<Limits | undefined> {
  try {
    return file === undefined ? undefined : readLimits(await loadBytes(file));
  } catch (error) {
    throw error instanceof TailpoolError ? new TailpoolError(`In the limits: ${error.message}`) : error;
  }
}
