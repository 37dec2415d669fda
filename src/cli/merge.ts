import { mergeShards } from "../batch/node/shards.js";
import { TailpoolError } from "../common/errors.js";
import { batchText } from "../report/batch-text.js";
import { printBatch } from "./batch.js";
import { namedInputs } from "./folder.js";
import { type LimitsFlags, loadLimits } from "./limits.js";
import type { OutputFlags } from "./output.js";

export async function mergeCommand(folders: string[], flags: OutputFlags & LimitsFlags): Promise<void> {
  const out = flags.out ?? (folders.length === 1 ? folders[0] : undefined);
  if (!out) throw new TailpoolError("Give the one folder that the shards share, or their folders and --out.");
  const result = await mergeShards(folders.length > 0 ? folders : [out], out, await loadLimits(flags), namedInputs());
  printBatch(result, () => batchText(result), flags);
}
