// The realized measure and the high-low range that go with a series. A gap in them never costs a return.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { type Asset, namedColumn } from "./assets.js";
import type { Quantity } from "./quantity.js";
import { type Bars, checkRanges, type RangeFault } from "./range.js";
import { NOT_A_NUMBER } from "./table/cells.js";
import { closesFirst, type Role } from "./table/headers.js";
import { notANumber, place, rowNumber, type Table } from "./table/table.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

/** A column that nobody asked for is left out if more than this share of it is gaps. */
const MOST_GAPS = 0.2;

export function readRealized(
  table: Table,
  asset: Asset,
  rows: Int32Array,
  wanted: string | undefined,
  remarks: Remarks,
): { values: Float64Array; name: string } | undefined {
  const asked = wanted !== undefined;
  const column = asked ? namedColumn(table, wanted, "realized", asset.columns) : columnWith(table, asset, "realized");
  if (column === undefined) return undefined;
  const { name } = table.headers[column];
  const values = table.grid.column(column, rows);
  if (asked) {
    if (endsBeforeClose(table.headers[asset.column].role)) {
      remarks.warnings.push(
        `Each value of ${quoted(name)} must be known by that row's ${quoted(table.headers[asset.column].name)}, or the backtest looks ahead.`,
      );
    }
    const at = values.findIndex((value) => value === NOT_A_NUMBER || value < 0);
    if (values[at] === NOT_A_NUMBER) throw notANumber(table, rows[at], column);
    if (at >= 0) {
      throw new TailpoolError(
        `${place(table, rows[at], column)}: a realized variance cannot be negative (${values[at]}). Correct it, or name another column with ${option("realized")}.`,
      );
    }
    if (!values.some((value) => value > 0)) {
      throw new TailpoolError(
        `Column ${quoted(name)} has no value above zero. Name another with ${option("realized")}.`,
      );
    }
  }
  if (!fillGaps(table, rows, values, `realized measure ${quoted(name)}`, asked, remarks)) return undefined;
  remarks.notes.push(`The realized measure is column ${quoted(name)}.`);
  return { values, name };
}

const FAULTS: Record<RangeFault, string> = {
  missing: "a high or a low is missing or not above zero",
  inverted: "the high is below the low",
  flat: "the high equals the low although the close moved",
  outside: "the close lies far outside them",
  spike: "they lie much further apart than the move and earlier ranges allow",
  bare: "they only repeat the open and the close, day after day",
};
const MOST_ROWS_NAMED = 5;

/** The highs and lows that go with the series, if there are any. */
export function readBars(
  table: Table,
  asset: Asset,
  rows: Int32Array,
  input: Quantity,
): Omit<Bars, "moves"> | undefined {
  const read = (role: Role): Float64Array | undefined => {
    const column = columnWith(table, asset, role);
    return column === undefined ? undefined : table.grid.column(column, rows);
  };
  const [high, low] = [read("high"), read("low")];
  if (!high || !low) return undefined;
  const own = input === "returns" ? undefined : table.grid.column(asset.column, rows);
  const close = table.headers[asset.column].role === "close" ? own : (read("close") ?? own);
  return { levels: input === "levels", open: read("open"), high, low, close };
}

/** `rows` has the row to name for each bar. */
export function rangeOf(table: Table, bars: Bars, rows: Int32Array, { warnings }: Remarks): Float64Array | undefined {
  const { range, faults, believed } = checkRanges(bars);
  const causes = Array.from(faults, ([fault, bars]) => {
    const numbers = bars.map((t) => String(rowNumber(table, rows[t])));
    return `${FAULTS[fault]} in ${bars.length === 1 ? "row" : "rows"} ${listed(numbers, MOST_ROWS_NAMED)}`;
  }).join("; ");
  if (believed === 0) {
    warnings.push(`High and low are not used: ${causes || "they are always equal"}.`);
    return undefined;
  }
  if (faults.size > 0) {
    warnings.push(
      `Some highs and lows are taken as missing: ${causes}. Such a range is estimated from its own move and earlier ranges.`,
    );
  }
  return range;
}

/** The rest of that day belongs to the next return, so the day's range or measure would give its size away. */
function endsBeforeClose(role: Role | undefined): boolean {
  return role === "open" || role === "high" || role === "low";
}

function columnWith({ headers }: Table, { columns, column }: Asset, role: Role): number | undefined {
  // Bars and measures describe the asset's own prices, not whatever other column was chosen.
  if (["other", "realized"].includes(headers[column].role!) || endsBeforeClose(headers[column].role)) return undefined;
  const own = closesFirst(
    headers,
    columns.filter((j) => j !== column && headers[j].role === role),
  );
  return own.find((j) => headers[j].asset === headers[column].asset) ?? own.find((j) => headers[j].asset === "");
}

/** Gives each gap the last good value before it, or zero at the start. False if the column is not worth using. */
function fillGaps(
  table: Table,
  rows: Int32Array,
  values: Float64Array,
  what: string,
  keep: boolean,
  { warnings }: Remarks,
): boolean {
  let [gaps, first, last, positive] = [0, 0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    if (values[t] >= 0 && values[t] < Infinity) {
      last = values[t];
      if (last > 0) positive++;
    } else {
      if (gaps++ === 0) first = rowNumber(table, rows[t]);
      values[t] = last;
    }
  }
  const where = `missing or invalid in ${counted(gaps, "row")} of ${values.length} (the first is row ${first})`;
  if (!keep && gaps > MOST_GAPS * values.length) warnings.push(`The ${what} is not used: it is ${where}.`);
  else if (positive === 0) warnings.push(`The ${what} is not used: it is always zero.`);
  else {
    if (gaps > 0) warnings.push(`The ${what} is ${where}; the last value before each gap stands in.`);
    return true;
  }
  return false;
}
