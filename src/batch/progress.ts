export interface BatchProgress {
  /** Series finished, with those that failed and those whose result was there already. */
  done: number;
  failed: number;
  reused: number;
  /** An estimate until the last file is opened; null if the input does not tell. */
  total: number | null;
  /** Of the series computed in this run; null before the first. */
  perSecond: number | null;
  secondsLeft: number | null;
}

export class Meter {
  private readonly counts = { done: 0, failed: 0, reused: 0 };
  private computed = 0;
  private began?: number;

  /** The clock starts with the first job, since passing over earlier results says nothing of the rate. */
  start(): void {
    this.began ??= performance.now();
  }

  count({ error, reused }: { error: string | null; reused: boolean }, expected: number | undefined): BatchProgress {
    this.counts.done++;
    if (error !== null) this.counts.failed++;
    else if (reused) this.counts.reused++;
    else this.computed++;
    const total = expected === undefined ? null : Math.max(expected, this.counts.done);
    const perSecond = this.computed > 0 ? (1000 * this.computed) / Math.max(performance.now() - this.began!, 1) : null;
    const secondsLeft = total !== null && perSecond !== null ? (total - this.counts.done) / perSecond : null;
    return { ...this.counts, total, perSecond, secondsLeft };
  }
}
