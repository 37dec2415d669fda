import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { checkOptionNames } from "../common/options.js";
import { type Asset, chooseAssets, findSeveralAssets, withValues } from "./assets.js";
import { datesOf, findHistory, type History, remarkOnHistory } from "./history.js";
import { READ_PANEL_OPTIONS, type ReadPanelOptions, type TableInput } from "./options.js";
import { periodOf } from "./period.js";
import { findQuantity, findUnit, type Measured, pricesOf, type Quantity } from "./quantity.js";
import { choicesIn, readingOf } from "./read-series.js";
import type { Panel } from "./series.js";
import { calendarSuspicions, suspicionsOf } from "./suspicions.js";
import { dayOf, isoOf } from "./table/dates.js";
import { readTable, type Table } from "./table/table.js";
import { checkReturns } from "./values.js";
import { counted, listed, printable, quoted, type Remarks } from "./wording.js";

const MOST_ASSET_WARNINGS = 10;
/** Losing a larger share of the days to alignment is a warning, not just a note. */
const LARGE_LOSS = 0.1;

/**
 * Reads several assets from a wide or a long table, on the days on which every one has a value. Prices become
 * 100 × simple returns from one such day to the next, so no move is lost over a holiday.
 */
export function readPanel(input: TableInput, options: ReadPanelOptions = {}): Panel {
  checkOptionNames(options, READ_PANEL_OPTIONS);
  const table = readTable(input, options);
  const remarks: Remarks = { notes: [...table.notes], warnings: [...table.warnings] };
  const all = findSeveralAssets(table);
  const assets = selectAssets(table, all, options.columns, remarks);
  const histories = assets.map(({ column, rows }) => findHistory(table, [column], rows, options));
  const { rows, dropped } = align(table, assets, histories, remarks);
  const values = assets.map(({ column }, i) => table.grid.column(column, rows[i]));
  const flat = values.findIndex((column) => column.length > 2 && column.every((value) => value === column[0]));
  if (flat >= 0) {
    throw new TailpoolError(
      `The asset ${quoted(assets[flat].name)} is constant, so it has no risk to model. Leave it out of ${option("columns")}; ` +
        "whatever the weights leave over is held as cash.",
    );
  }
  const doubts: Remarks = { notes: [], warnings: [] };
  const quantity = options.input ?? commonQuantity(table, assets, values, doubts);

  const skip = quantity === "prices" ? 1 : 0;
  const returns = assets.map(({ name, column }, i) => {
    const prices = skip ? pricesOf(table, column, rows[i], values[i], doubts) : undefined;
    const own = prices ? prices.subarray(1).map((price, t) => 100 * (price / prices[t] - 1)) : values[i];
    checkReturns(own, `The asset ${quoted(name)}`);
    const suspicions = suspicionsOf(table, rows[i].subarray(skip), own, prices);
    doubts.warnings.push(...suspicions.map((warning) => `${printable(name)}: ${warning}`));
    return own;
  });

  const total = (key: "repeated" | "outside"): number =>
    histories.reduce((sum, { skipped }) => (assets[0].rows ? sum + skipped[key] : Math.max(sum, skipped[key])), 0);
  const history = { ...histories[0], skipped: { missing: 0, repeated: total("repeated"), outside: total("outside") } };
  const names = assets.map(({ name }) => name);
  const dates = datesOf(table, rows[0].subarray(skip), history.intraday);
  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  const each = counted(returns[0].length, skip ? "percent simple return" : "return");
  remarks.notes.unshift(
    `Read ${counted(names.length, "asset")} (${listed(names, 8)}) as ${quantity}: ${each} each${span}.`,
  );
  const period = periodOf(dates);
  const measured: Measured = skip
    ? { unit: "percent" }
    : findUnit(
        table,
        assets.map(({ column }) => column),
        returns,
        dates,
        options,
        remarks,
      );
  remarkOnHistory(table, history, remarks);
  remarks.warnings.push(
    ...calendarSuspicions(table, rows[0], period),
    ...doubts.warnings.slice(0, MOST_ASSET_WARNINGS),
  );
  const more = doubts.warnings.length - MOST_ASSET_WARNINGS;
  if (more > 0)
    remarks.warnings.push(
      `${counted(more, "more warning")} about single assets: describe one with ${option("column")} to see its own.`,
    );
  const reading = {
    ...readingOf(table, { skipped: { ...history.skipped, missing: dropped } }, quantity),
    ...choicesIn(table, all),
  };
  return { assets: names, returns, ...measured, ...(dates && { dates, period }), ...remarks, reading };
}

function selectAssets(
  table: Table,
  all: Asset[],
  wanted: readonly string[] | undefined,
  { warnings }: Remarks,
): Asset[] {
  if (wanted === undefined) {
    const filled = new Set(withValues(table, all));
    const empty = all.filter((asset) => !filled.has(asset)).map(({ name }) => name);
    if (empty.length > 0)
      warnings.push(`Left out ${counted(empty.length, "column")} with no values: ${listed(empty)}.`);
    return [...filled];
  }
  if (!Array.isArray(wanted) || wanted.length === 0)
    throw new TailpoolError(`${option("columns")} must list at least one name.`);
  const assets = wanted.flatMap((name) => chooseAssets(table, all, name, "columns"));
  const seen = new Set<string>();
  const twice = assets.find(({ name }) => seen.size === seen.add(name).size);
  if (twice) throw new TailpoolError(`${option("columns")} names ${quoted(twice.name)} twice. Name each asset once.`);
  return assets;
}

/** Each asset's rows on the days that all share, and how many days that leaves out. */
function align(
  table: Table,
  assets: Asset[],
  histories: History[],
  remarks: Remarks,
): { rows: Int32Array[]; dropped: number } {
  const { stamps } = table;
  if (!stamps && assets.length > 1 && assets[0].rows) {
    throw new TailpoolError("A long table needs dates to align its assets. Add a column of dates.");
  }
  const intraday = histories.some((history) => history.intraday);
  const keyOf = (row: number): number => (!stamps ? row : intraday ? stamps[row] : dayOf(stamps[row]));
  const counts = new Map<number, number>();
  for (const { rows } of histories) for (const row of rows) counts.set(keyOf(row), (counts.get(keyOf(row)) ?? 0) + 1);
  const rows = histories.map((history) => history.rows.filter((row) => counts.get(keyOf(row)) === assets.length));
  const dropped = counts.size - rows[0].length;
  if (dropped === 0) return { rows, dropped };

  const lacking = assets
    .map(({ name }, i) => ({ name, own: histories[i].rows }))
    .filter(({ own }) => own.length < counts.size)
    .sort((a, b) => a.own.length - b.own.length)
    .map(({ name, own }) => {
      const span =
        stamps && own.length > 0 ? ` (has ${isoOf(stamps[own[0]])} to ${isoOf(stamps[own[own.length - 1]])})` : "";
      return `${printable(name)} lacks ${counts.size - own.length}${span}`;
    });
  const culprits =
    lacking.slice(0, 5).join(", ") + (lacking.length > 5 ? `, and ${lacking.length - 5} more lack some` : "");
  const remedy = `${option("columns")} leaves out an asset with a short history.`;
  if (rows[0].length < 3) {
    throw new TailpoolError(`The assets share only ${rows[0].length} of ${counts.size} days: ${culprits}. ${remedy}`);
  }
  const report = `Kept the ${rows[0].length} days on which every asset has a value and dropped ${dropped}: ${culprits}.`;
  if (dropped > LARGE_LOSS * counts.size) remarks.warnings.push(`${report} ${remedy}`);
  else remarks.notes.push(report);
  return { rows, dropped };
}

function commonQuantity(table: Table, assets: Asset[], values: Float64Array[], remarks: Remarks): Quantity {
  const quantities = assets.map(({ column }, i) => findQuantity(table, column, values[i], remarks));
  const odd = quantities.findIndex((quantity) => quantity !== quantities[0]);
  if (odd < 0) return quantities[0];
  throw new TailpoolError(
    `${quoted(assets[0].name)} looks like ${quantities[0]} but ${quoted(assets[odd].name)} like ${quantities[odd]}. ` +
      `Give ${option("input", "prices")} or ${option("input", "returns")}, or choose the assets with ${option("columns")}.`,
  );
}
