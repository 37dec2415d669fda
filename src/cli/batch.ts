import { constants } from "node:os";
import type { Performer } from "../batch/job.js";
import { Folder } from "../batch/node/folder.js";
import { openPerformer } from "../batch/node/platform.js";
import { parseShard, ShardStore } from "../batch/node/shards.js";
import { FolderStore } from "../batch/node/store.js";
import { runBatch } from "../batch/schedule.js";
import { type Source, sourceOf } from "../batch/source.js";
import { TailpoolError } from "../common/errors.js";
import { checkOption, optionsFor } from "../options/options.js";
import { batchText, outcomeText } from "../report/batch-text.js";
import { canonicalOptions } from "../study/batch/options.js";
import type { BatchResult } from "../study/batch/result.js";
import { fileSource } from "./batch-input.js";
import { ProgressLine } from "./batch-progress.js";
import { EXIT, exitWith } from "./exit.js";
import { namedInputs } from "./folder.js";
import { type InputFlags, loadSeries, withOtherFile } from "./input.js";
import { type LimitsFlags, loadLimits } from "./limits.js";
import { type OutputFlags, print } from "./output.js";
import { type QueueFlags, queueSettings } from "./queue.js";
import { stopSignal } from "./signals.js";

type BatchFlags = InputFlags & OutputFlags & QueueFlags & LimitsFlags & { shard?: string };

export async function batchCommand(files: string[], flags: BatchFlags): Promise<void> {
  const { out } = flags;
  if (!out) throw new TailpoolError("Give the folder for the results, such as --out results.");
  const { workers, ...study } = optionsFor("backtest", flags);
  checkOption("workers", workers);
  const limits = await loadLimits(flags);
  const options = canonicalOptions(study, limits);
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  const source = await openSource(files, out, flags);
  const line = new ProgressLine();
  const performer = await (flags.queue === undefined ? openPerformer(workers) : openQueue(flags, line));
  const signal = stopSignal();
  let step;
  try {
    const folder = Folder.create(out, namedInputs());
    const store = shard ? new ShardStore(folder, shard, limits) : new FolderStore(folder);
    const outcomes = runBatch(source, {
      options,
      // A shard leaves them to the merge, which sees every series.
      limits: shard ? undefined : limits,
      performer,
      store,
      onProgress: line.update,
      signal,
    });
    do step = await outcomes.next();
    while (!step.done);
  } catch (error) {
    if (!signal.aborted) throw error;
    line.say("Stopped. The same command goes on from here.");
    exitWith(128 + constants.signals[signal.reason as NodeJS.Signals]);
    return;
  } finally {
    line.finish();
    await performer.close();
  }
  const result = step.value;
  const ofShard = (): string =>
    `Shard ${flags.shard}: ${outcomeText(result)}\n\nWhen all shards have finished, run tailpool merge on their folders.`;
  printBatch(result, shard ? ofShard : () => batchText(result), flags);
}

export function printBatch(result: BatchResult, text: () => string, flags: OutputFlags): void {
  print(result, text, flags);
  if (result.counts.failed > 0) exitWith(EXIT.someFailed);
}

async function openSource(files: string[], out: string, flags: BatchFlags): Promise<Source> {
  if (flags.demo) return sourceOf([await loadSeries(files[0], flags)]);
  if (files.length === 0)
    throw new TailpoolError('Give files or folders of prices or returns, "-" for standard input, or --demo.');
  return fileSource(files, out, withOtherFile(optionsFor("readSeries", flags)));
}

async function openQueue(flags: QueueFlags, line: ProgressLine): Promise<Performer> {
  return (await import("../batch/node/submitter.js")).queuePerformer(queueSettings(flags, line.say));
}
