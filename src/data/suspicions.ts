// Signs of faulty data that still can be read.
import { option } from "../common/mentions.js";
import type { Period } from "./series.js";
import { DAY, dayNumber, isoOf } from "./table/dates.js";
import { rowNumber, type Table } from "./table/table.js";
import { counted } from "./wording.js";

const STALE_RUN = 5;
const LARGE_ZERO_SHARE = 0.1;
/** Splits of 3 for 2 must match closely; any doubling or halving is suspect. */
const isSplitRatio = (ratio: number): boolean => ratio > 1.85 || Math.abs(ratio / 1.5 - 1) < 0.015;
/** How many typical moves a jump must be, so that wild assets raise no alarm. */
const SPLIT_MOVES = 8;
/** The crash of 1987 was 35 typical moves. */
const WILD_MOVES = 40;
const LONG_GAP_DAYS = 30;

function when(table: Table, row: number): string {
  return table.stamps ? `${isoOf(table.stamps[row])} (row ${rowNumber(table, row)})` : `row ${rowNumber(table, row)}`;
}

/** `rows` has the row on which each return ends; `prices`, if they were read, has one more entry. */
export function suspicionsOf(
  table: Table,
  rows: Int32Array,
  returns: Float64Array,
  prices?: Float64Array,
  ofLevels = false,
): string[] {
  const warnings: string[] = [];
  let [zeros, run, longest, longestEnd, size] = [0, 0, 0, 0, 0];
  for (let t = 0; t < returns.length; t++) {
    size += Math.abs(returns[t]);
    run = returns[t] === 0 ? run + 1 : 0;
    if (run > 0) zeros++;
    if (run > longest) [longest, longestEnd] = [run, t];
  }
  const splits: number[] = [];
  for (let t = 0; prices && t < returns.length; t++) {
    const move = Math.abs(returns[t]);
    if (move < 30 || move < (SPLIT_MOVES * (size - move)) / (returns.length - 1)) continue;
    if (isSplitRatio(Math.max(prices[t] / prices[t + 1], prices[t + 1] / prices[t]))) splits.push(t);
  }
  if (prices && splits.length > 0) {
    const [t] = splits;
    const more = splits.length > 1 ? `, and jumps so on ${counted(splits.length - 1, "more day")}` : "";
    warnings.push(
      `The price goes from ${prices[t]} to ${prices[t + 1]} on ${when(table, rows[t])}${more}. That may be an ` +
        "unadjusted split or a wrong price; if it is one, use adjusted prices.",
    );
  }
  const typical = size / (returns.length - zeros);
  const wild = prices || ofLevels ? -1 : returns.findIndex((value) => Math.abs(value) > WILD_MOVES * typical);
  if (wild >= 0) {
    warnings.push(
      `The return ${returns[wild]} on ${when(table, rows[wild])} is over ${WILD_MOVES} times a typical move. If it is a ` +
        "slip or a code for a missing value, empty the cell.",
    );
  }
  if (longest >= STALE_RUN) {
    warnings.push(
      `Prices look stale: ${longest} returns in a row are zero, up to ${when(table, rows[longestEnd])}. Check the source; stale prices hide risk.`,
    );
  }
  if (zeros > LARGE_ZERO_SHARE * returns.length && zeros >= STALE_RUN) {
    warnings.push(
      `${Math.round((100 * zeros) / returns.length)}% of the returns are zero. The asset may be illiquid, or holidays ` +
        "may be filled in; remove such rows, or read the forecasts with care.",
    );
  }
  return warnings;
}

/** The usual days between two rows. */
const DAYS_APART = { bar: 0, day: 1, week: 7, month: 30.4, quarter: 91.3, year: 365 };

/** Rows that keep to no period, and holes in the history. */
export function calendarSuspicions(table: Table, rows: Int32Array, period: Period = "day"): string[] {
  const { stamps } = table;
  if (!stamps || rows.length < 3) return [];
  const usual = DAYS_APART[period];
  let [longest, longestEnd, odd] = [0, 0, 0];
  for (let t = 1; t < rows.length; t++) {
    // Stamps this close are in one month, a weekend apart at most.
    if (usual <= 1 && stamps[rows[t]] - stamps[rows[t - 1]] <= 4 * DAY) continue;
    const gap = dayNumber(stamps[rows[t]]) - dayNumber(stamps[rows[t - 1]]);
    if (Math.abs(gap - usual) > Math.max(3, usual / 5)) odd++;
    if (gap > longest) [longest, longestEnd] = [gap, t];
  }
  if (odd > rows.length / 3) {
    const apart = Math.round(
      (dayNumber(stamps[rows[rows.length - 1]]) - dayNumber(stamps[rows[0]])) / (rows.length - 1),
    );
    return [`The rows are about ${apart} days apart. A "${period}" in the results is one row.`];
  }
  if (longest <= LONG_GAP_DAYS + 1.2 * (usual - 1)) return [];
  return [
    `The history has a gap of ${longest} days before ${when(table, rows[longestEnd])}. If rows are missing, fill them in or start after it with ${option("from")}.`,
  ];
}
