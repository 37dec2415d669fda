// What a batch reads its series from.
import { TailpoolError } from "../common/errors.js";
import type { SeriesOutcome } from "../data/read-series.js";
import type { Panel, Series } from "../data/series.js";
import { type SeriesInput, toPanel, toSeries } from "../data/to-series.js";

export type Item = {
  name: string;
  /** Where it comes from, to tell it from an earlier series of the same name. */
  origin?: string;
} & ({ series: Series; error?: undefined } | { series?: undefined; error: string });

export interface Source {
  /** Each is made when its turn comes. */
  items: Iterable<Item> | AsyncIterable<Item>;
  /** How many there will be: the best guess so far, if there is one. */
  expected(): number | undefined;
}

type Entry = SeriesInput | SeriesOutcome | readonly [string, SeriesInput];

/** Series by name, a panel, or any sequence of series, of [name, series] pairs or of what `readEachSeries` gives. */
export type BatchInput = Iterable<Entry> | AsyncIterable<Entry> | Panel | Record<string, SeriesInput>;

const EXPECTED = "Expected several series: an array or other iterable of them, an object of them by name, or a panel.";

export function sourceOf(input: BatchInput): Source {
  const entries = entriesOf(input);
  const sized = entries as { length?: number; size?: number; names?: string[] };
  async function* items(): AsyncGenerator<Item> {
    let count = 0;
    for await (const entry of entries) yield itemOf(entry, `series${++count}`);
  }
  return { items: items(), expected: () => sized.length ?? sized.size ?? sized.names?.length };
}

function entriesOf(input: BatchInput): Iterable<Entry> | AsyncIterable<Entry> {
  if (typeof input !== "object" || input === null) throw new TailpoolError(EXPECTED);
  const { returns = input } = input as Partial<Panel>;
  if (typeof (returns as unknown[])?.[0] === "number") throw new TailpoolError(`${EXPECTED} For one, use backtest.`);
  if (Symbol.iterator in input || Symbol.asyncIterator in input) return input as Iterable<Entry>;
  if (!Array.isArray(returns)) return Object.entries(input);
  const { assets, returns: columns, ...shared } = toPanel(input as Panel);
  return assets.map((name, i) => ({ ...shared, reading: undefined, name, returns: columns[i] }));
}

function itemOf(entry: Entry, fallback: string): Item {
  const isPair = Array.isArray(entry) && entry.length === 2 && typeof entry[0] === "string";
  const {
    name: own,
    series = entry,
    error,
  } = (isPair ? { name: entry[0], series: entry[1] } : (entry ?? {})) as SeriesOutcome;
  const name = String(own ?? fallback);
  if (error instanceof TailpoolError) return { name, error: error.message };
  try {
    return { name, series: toSeries(series as SeriesInput) };
  } catch (fault) {
    if (!(fault instanceof TailpoolError)) throw fault;
    return { name, error: fault.message };
  }
}
