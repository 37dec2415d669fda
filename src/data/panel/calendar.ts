// The days of a panel. A holiday of one asset costs all of them that day; a late listing, a delisting or a long halt
// costs the others nothing.

export interface Calendar {
  /** The keys of the days kept. */
  days: Float64Array;
  /** How many days any asset has. */
  offered: number;
  /** By asset and day kept: the place of that day among the asset's own; −1 outside its listing, and while it is halted. */
  places: Int32Array[];
}

/** A history that begins or ends within so many days of the others' only cuts them. */
const SLACK = 5;
/** A longer hole is a halt, not a holiday. */
const LONGEST_HOLIDAY = 10;
/** With a larger share of its days in such holes, an asset's rows are just further apart. */
const MOST_HALTED = 0.2;
/** Fewer days say nothing of an asset's volatility. */
const FEWEST_OWN = 11;
/** Days on which most assets were not yet listed are kept only to reach this many. */
const AMPLE_DAYS = 2500;

/** `keys` are each asset's days, ascending. With `whole`, the days are kept on which few assets were listed, too. */
export function calendarOf(keys: Float64Array[], whole = false): Calendar {
  const seen = new Set<number>();
  for (const own of keys) for (const key of own) seen.add(key);
  const all = Float64Array.from(seen).sort();
  const positions = keys.map((own) => positionsIn(all, own));
  const kept = new Uint8Array(all.length);
  if (positions.every((own) => own.length > 0)) kept.fill(1, ...spanOf(positions, all.length, whole));
  for (const own of positions) dropHolidays(own, kept);
  const days = all.filter((_, t) => kept[t]);
  const places = keys.map((own) => {
    const found = new Int32Array(days.length);
    for (let t = 0, k = 0; t < days.length; t++) {
      while (own[k] < days[t]) k++;
      found[t] = own[k] === days[t] ? k : -1;
    }
    return found;
  });
  return { days, offered: all.length, places };
}

function positionsIn(all: Float64Array, own: Float64Array): Int32Array {
  const positions = new Int32Array(own.length);
  for (let t = 0, k = 0; k < own.length; t++) if (all[t] === own[k]) positions[k++] = t;
  return positions;
}

/** The first day to keep, and the day after the last. */
function spanOf(positions: Int32Array[], days: number, whole: boolean): [number, number] {
  const listed = new Int32Array(days);
  for (const own of positions) for (let t = own[0]; t <= own[own.length - 1]; t++) listed[t]++;
  const half = whole ? 0 : listed.reduce((a, b) => Math.max(a, b)) / 2;
  const to = listed.findLastIndex((count) => count >= half) + 1;
  const from = Math.min(
    listed.findIndex((count) => count >= half),
    Math.max(0, to - AMPLE_DAYS),
  );
  let [first, end] = [from, to];
  for (const own of positions) {
    const [begins, ends] = [own[0], own[own.length - 1] + 1];
    const isTooShort = Math.min(own.length, to - begins, ends - from) < FEWEST_OWN;
    if (isTooShort || begins <= from + SLACK) first = Math.max(first, begins);
    if (isTooShort || ends >= to - SLACK) end = Math.min(end, ends);
  }
  return [first, end];
}

function dropHolidays(own: Int32Array, kept: Uint8Array): void {
  const hole = (k: number): number => own[k] - own[k - 1] - 1;
  let halted = 0;
  for (let k = 1; k < own.length; k++) if (hole(k) > LONGEST_HOLIDAY) halted += hole(k);
  const longest = halted <= MOST_HALTED * own.length ? LONGEST_HOLIDAY : Infinity;
  for (let k = 1; k < own.length; k++) if (hole(k) > 0 && hole(k) <= longest) kept.fill(0, own[k - 1] + 1, own[k]);
}
