// A family runs over all the days up to the next refit at once, and once for all the forecasters that read it.
import type { Step, StretchData } from "../rolling/contract.js";
import type { Columns } from "../wasm/columns.js";
import type { Book, PortfolioSettings } from "./book.js";
import { withoutHalts } from "./halts.js";
import { MarginCache } from "./margins.js";
import { type Sample, sampleOf } from "./sample.js";

/** The fewest days that a halt of the whole market may leave of a window. */
export const LEAST_DAYS = 30;

/** What every forecaster of a portfolio tells the rolling loop. */
export const JOINT_FIT = { leastWindow: LEAST_DAYS, searches: false, zeros: { leaveOut: true, spread: false } };

/** Use inside a `scope`. */
export class SharedRuns {
  readonly usualSd: number;
  /** The most days that a sample has. */
  readonly capacity: number;
  private readonly returns: Columns;
  private readonly cache: MarginCache;
  private readonly models = new Map<string, (sample: Sample) => unknown>();
  private block?: { step: Step; sample: Sample; runs: Map<string, unknown> };

  /** With `daily`, a run keeps the covariance matrix of every day that it forecasts. */
  constructor(
    readonly book: Book,
    { cut, usualSd, returns }: StretchData,
    readonly settings: PortfolioSettings,
    private readonly daily: boolean,
  ) {
    this.usualSd = usualSd;
    this.capacity = returns.length + 1;
    this.returns = withoutHalts(book.returns.map(cut));
    this.cache = new MarginCache(book.returns.length, returns.length + settings.refitEvery + 1);
  }

  /** Gives the way to a day's run, and to that day's `row` among those that it forecasts. Equal keys share a model. */
  add<Run>(
    key: string,
    create: (cache: MarginCache) => (sample: Sample) => Run,
  ): (step: Step) => { sample: Sample; run: Run; row: number } {
    if (!this.models.has(key)) this.models.set(key, create(this.cache));
    return (step) => {
      const { sample, runs } = this.blockAt(step);
      if (!runs.has(key)) runs.set(key, this.models.get(key)!(sample));
      return { sample, run: runs.get(key) as Run, row: step.end - sample.start - sample.count };
    };
  }

  private blockAt(step: Step): NonNullable<SharedRuns["block"]> {
    const { block, book, settings, daily } = this;
    const ahead = block ? step.day - block.step.day : Infinity;
    // A day that is left out puts the days and their weights out of step.
    const holds = block && ahead < block.step.daysToRefit && step.end - block.step.end === ahead;
    if (holds && (ahead === 0 || !step.refit)) return block;
    const days = Math.min(step.daysToRefit, this.returns[0].length - step.end + 1);
    const known = this.returns.map((returns) => returns.subarray(step.start, step.end + days - 1));
    const weights = book.weights.map((column) => column.subarray(step.day, step.day + days));
    const sample = sampleOf(known, weights, { start: step.start, kind: settings.mean, scored: settings.scored });
    return (this.block = { step, sample: { ...sample, daily }, runs: new Map() });
  }
}
