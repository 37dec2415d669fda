// A batch's unit of work is one whole series, so that what travels is small and a lost job costs little.
import { TailpoolError } from "../common/errors.js";
import type { Series } from "../data/series.js";
import { withRecent } from "../study/batch/latest.js";
import type { StudyOptions } from "../study/options.js";
import type { Runner } from "../study/runner.js";
import { runStudy } from "../study/study.js";

export interface Job {
  series: Omit<Series, "reading" | "held">;
  options: StudyOptions;
}

/** The `SeriesResult` as JSON, which crosses threads, queues and disks unchanged, and the cache if that has changed; or why there is none. */
export type Answer = { json: string; cache?: Uint8Array } | { error: string };

/** Called only when the job's turn has come, since a cache is large. Empty if there is none yet. */
export type LoadCache = () => Uint8Array;

/** Computes jobs somewhere: on this thread, on others, on other machines. */
export interface Performer {
  /** How many jobs it wants at once. This may change as it runs. */
  readonly concurrency: number;
  /** Hands the answer to `keep`, and forgets it only after that. Rejects only if the batch cannot go on. */
  run<T>(job: Job, keep: (answer: Answer) => T, loadCache?: LoadCache): Promise<T>;
  /** May be called again. */
  close(): Promise<void>;
}

/** Takes only what a study reads: `reading` lists the file's other series, and a caller's object may hold anything. */
export function jobOf(name: string, series: Series, options: StudyOptions): Job {
  const { returns, unit, unitGuessed, compounding, dates, period, realized, range, columns, notes, warnings } = series;
  const own = {
    name,
    returns,
    unit,
    unitGuessed,
    compounding,
    dates,
    period,
    realized,
    range,
    columns,
    notes,
    warnings,
  };
  return { series: own satisfies Record<keyof Job["series"], unknown>, options };
}

export async function answerJob({ series, options }: Job, runner: Runner): Promise<Answer> {
  try {
    return { json: JSON.stringify(withRecent(await runStudy(series, options, runner))) };
  } catch (error) {
    return { error: reasonOf(error) };
  }
}

/** Even a fault of ours on one series must not end the batch. */
export function reasonOf(error: unknown): string {
  if (error instanceof TailpoolError) return error.message;
  return `An internal error of tailpool, which is worth a bug report: ${String(error)}`;
}

/** One series after another, from this thread. */
export function serialPerformer(
  compute: (job: Job, signal: AbortSignal, loadCache?: LoadCache) => Promise<Answer>,
): Performer {
  const closing = new AbortController();
  const { signal } = closing;
  return {
    concurrency: 1,
    async run(job, keep, loadCache) {
      // Short studies would otherwise never let timers and signals have their turn.
      await new Promise((resolve) => setTimeout(resolve));
      const answer = await compute(job, signal, loadCache);
      signal.throwIfAborted();
      return keep(answer);
    },
    close: async () => closing.abort(),
  };
}
