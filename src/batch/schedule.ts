// The batch itself, whoever computes and wherever the results go. It holds only the series that are being computed.
import { TailpoolError } from "../common/errors.js";
import type { Limits } from "../study/batch/limits.js";
import type { BatchResult, SeriesResult } from "../study/batch/result.js";
import { Tally } from "../study/batch/tally.js";
import type { StudyOptions } from "../study/options.js";
import type { Result } from "../study/result.js";
import { type Answer, type Job, jobOf, type LoadCache, type Performer } from "./job.js";
import { Names } from "./names.js";
import { type BatchProgress, Meter } from "./progress.js";
import type { Source } from "./source.js";

export type BatchOutcome = {
  /** The series' place in the input, from 0. */
  index: number;
  name: string;
  /** Its result within the folder; null without a folder or a result. */
  file: string | null;
  /** Whether the result was in the folder already. */
  reused: boolean;
} & ({ result: Result; error: null } | { result: null; error: string });

/** Where one series' result is kept. */
export interface Slot {
  file: string | null;
  /** Nothing unless it is there, whole, and for this very job. */
  load(): SeriesResult | undefined;
  loadCache?: LoadCache;
  /** Without a result, it removes an earlier one. Without a cache, the earlier one stays. */
  save(result: SeriesResult | null, cache?: Uint8Array): void;
}

export interface Store {
  /** Called for every series in turn, with no job if it could not be read. No slot if it is another shard's. */
  enrol(index: number, name: string, job: Job | undefined): Slot | undefined;
  /** How many of that many series it takes. */
  share(total: number): number;
  finish(result: BatchResult, inputWarnings: string[]): Promise<void>;
}

export interface Arrangement {
  /** From `canonicalOptions`. */
  options: StudyOptions;
  limits?: Limits;
  performer: Performer;
  store?: Store;
  onProgress?: (progress: BatchProgress) => void;
  signal?: AbortSignal;
}

const NO_STORE: Store = {
  enrol: () => ({ file: null, load: () => undefined, save: () => {} }),
  share: (total) => total,
  finish: async () => {},
};

/** Yields the series as they finish. If it ends early, closing the performer is left to the caller. */
export async function* runBatch(source: Source, arrangement: Arrangement): AsyncGenerator<BatchOutcome, BatchResult> {
  const { options, limits, performer, store = NO_STORE, onProgress, signal } = arrangement;
  const [names, tally, meter, running] = [new Names(), new Tally(), new Meter(), new Running<BatchOutcome>(signal)];
  let enrolled = 0;
  let exhausted = false;

  function record(outcome: BatchOutcome): BatchOutcome {
    const { index, name, file, error, result } = outcome;
    tally.add(index, { name, file, error }, result ?? undefined);
    // The caller gets what `backtest` gives.
    delete (result as SeriesResult | null)?.recent;
    const expected = exhausted ? enrolled : source.expected();
    onProgress?.(meter.count(outcome, expected && store.share(expected)));
    return outcome;
  }

  signal?.throwIfAborted();
  for await (const item of source.items) {
    signal?.throwIfAborted();
    const [index, name] = [enrolled++, names.claim(item.name, item.origin)];
    const job = item.series && jobOf(name, item.series, options);
    const slot = store.enrol(index, name, job);
    if (!slot) continue;
    const keep = (answer: Answer): BatchOutcome => kept(index, name, slot, answer);
    const result = job && slot.load();
    if (!job) yield record(keep({ error: item.error! }));
    else if (result) yield record({ index, name, file: slot.file, reused: true, result, error: null });
    else {
      meter.start();
      running.add(performer.run(job, keep, slot.loadCache));
    }
    while (running.size >= performer.concurrency) yield record(await running.next());
  }
  exhausted = true;
  if (enrolled === 0) throw new TailpoolError("There are no series. Give at least one.");
  while (running.size > 0) yield record(await running.next());
  // The threads' memory is free for the summaries.
  await performer.close();

  const result = tally.result(options, names.warnings(), limits);
  await store.finish(result, names.warnings());
  return result;
}

function kept(index: number, name: string, slot: Slot, answer: Answer): BatchOutcome {
  if ("error" in answer) {
    slot.save(null);
    return { index, name, file: null, reused: false, result: null, error: answer.error };
  }
  const result: SeriesResult = JSON.parse(answer.json);
  slot.save(result, answer.cache);
  return { index, name, file: slot.file, reused: false, result, error: null };
}

/** Promises, taken in the order in which they settle. `Promise.race` would keep every value that it ever gave. */
class Running<T> {
  size = 0;
  private readonly settled: Promise<T>[] = [];
  private wake = (): void => {};

  constructor(private readonly signal?: AbortSignal) {}

  add(work: Promise<T>): void {
    this.size++;
    const settle = (): void => {
      this.settled.push(work);
      this.wake();
    };
    work.then(settle, settle);
  }

  async next(): Promise<T> {
    this.signal?.throwIfAborted();
    if (this.settled.length === 0) {
      await new Promise<void>((resolve) => {
        this.wake = () => resolve();
        this.signal?.addEventListener("abort", this.wake);
      });
      this.signal?.removeEventListener("abort", this.wake);
      this.signal?.throwIfAborted();
    }
    this.size--;
    return this.settled.shift()!;
  }
}
