import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { checkOptions } from "../options/options.js";
import { currencyIn, currencyOfTicker } from "./currencies.js";
import { gatherReturns, periodEnds } from "./gather.js";
import { findHistory, type History, remarkOnHistory } from "./history.js";
import { differences, isLevel } from "./levels.js";
import type { ReadPanelOptions } from "./options.js";
import { calendarOf } from "./panel/calendar.js";
import { haltWarnings, remarkOnCalendar, standInWarnings } from "./panel/remarks.js";
import { about, choose, type Chosen, namesIn, openSources, type PanelFiles, type Sources } from "./panel/sources.js";
import { standIn } from "./panel/stand-in.js";
import { periodOf } from "./period.js";
import { findQuantity, findUnit, type Measured, pricesOf, type Quantity } from "./quantity.js";
import { choicesIn, readingOf } from "./read-series.js";
import { type Listing, type Panel, PERCENT_PER_UNIT } from "./series.js";
import { calendarSuspicions, suspicionsOf } from "./suspicions.js";
import { DAY, dayOf, isoOf } from "./table/dates.js";
import { checkReturns } from "./values.js";
import { counted, listed, printable, quoted, type Remarks } from "./wording.js";

const MOST_ASSET_WARNINGS = 10;
const MOVE_NAMES = { prices: "percent simple return", levels: "difference", returns: "return" };
/** Such as "Rates P&L". */
const NAMED_EARNINGS = /(?<![a-z])(p ?[&/n] ?l|profit)(?![a-z])(?!.*(%|pct|percent|bps?\b))/i;

/** An asset with its rows on the days kept. */
interface Column extends Chosen {
  history: History;
  rows: Int32Array;
  /** The place of each of those rows among the days kept. */
  days: Int32Array;
  values: Float64Array;
}

/**
 * Reads several assets from a wide or a long table, or from several tables by name. Prices become 100 × simple returns
 * from one day kept to the next, so no move is lost over a holiday. Outside its listing, an asset has a stand-in.
 */
export function readPanel(input: PanelFiles, options: ReadPanelOptions = {}): Panel {
  checkOptions("readPanel", options);
  return panelOf(openSources(input, options), options);
}

/** With `whole`, the days are kept on which most assets were not listed, too. */
export function panelOf(opened: Sources, options: ReadPanelOptions, whole = false): Panel {
  const remarks: Remarks = { notes: [], warnings: [] };
  const doubts: Remarks = { notes: [], warnings: [] };
  const { columns, stamps, dropped, intraday } = align(
    choose(opened, options.columns, remarks),
    options,
    whole,
    remarks,
  );
  const names = columns.map(({ asset }) => asset.name);
  const quantity = commonQuantity(columns, options, doubts);
  const skip = quantity === "returns" ? 0 : 1;
  const moves = columns.map((column) =>
    about(column.source.label, () => movesOf(column, quantity, stamps.length, doubts)),
  );
  const { table } = columns[0].source;
  const datesOf = (days: Float64Array): string[] | undefined =>
    table.stamps && Array.from(days, (stamp) => isoOf(stamp, intraday));
  const measured: Measured =
    quantity === "returns"
      ? commonUnit(columns, moves, datesOf(stamps), options, remarks)
      : { unit: quantity === "prices" ? "percent" : (options.unit ?? "money") };

  // A price has no move in its first period, which only gives the close to start from.
  const calendar = { ...table, stamps: table.stamps && stamps };
  const everyDay = Int32Array.from(stamps.keys());
  const ends = periodEnds(calendar, { rows: everyDay, intraday }, options.period, remarks);
  if (ends) for (const own of moves) gather(own, ends, skip, measured);
  const closes = ends ? Array.from(ends, (end) => isoOf(stamps[end])) : datesOf(stamps);
  const dates = closes?.slice(skip);
  const [returns, listings] = [moves.map((own) => own.returns), moves.map((own) => own.listing)];
  if (listings.some(({ from, to }) => to - from < returns[0].length)) {
    remarks.warnings.push(...standInWarnings(standIn(returns, listings), names, dates));
  }

  const span = dates ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  const each = counted(returns[0].length, MOVE_NAMES[quantity]);
  remarks.notes.unshift(
    `Read ${counted(names.length, "asset")} (${listed(names, 8)}) as ${quantity}: ${each} each${span}.`,
  );
  const period = periodOf(dates);
  const skipped = remarkOnFiles(columns, period === "bar", remarks);
  const longest = columns.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  const halts = columns.map(({ days }) => days[days.length - 1] - days[0] + 1 - days.length);
  remarks.warnings.push(
    ...haltWarnings(names, halts),
    ...(ends ? [] : calendarSuspicions(longest.source.table, longest.rows, period)),
    ...doubts.warnings.slice(0, MOST_ASSET_WARNINGS),
  );
  const more = doubts.warnings.length - MOST_ASSET_WARNINGS;
  if (more > 0) {
    remarks.warnings.push(
      `${counted(more, "more warning")} about single assets: describe one with ${option("column")} to see its own.`,
    );
  }
  const reading = {
    ...readingOf(table, { skipped: { ...skipped, missing: dropped } }, quantity),
    ...choicesIn(table, []),
    series: namesIn(opened),
  };
  const timing = dates && { dates, period, ...(skip && { opening: closes![0] }) };
  return { assets: names, returns, ...measured, ...timing, listings, ...remarks, reading };
}

function align(
  chosen: Chosen[],
  options: ReadPanelOptions,
  whole: boolean,
  remarks: Remarks,
): { columns: Column[]; stamps: Float64Array; dropped: number; intraday: boolean } {
  const histories = chosen.map(({ source: { label, table }, asset }) =>
    about(label, () => findHistory(table, [asset.column], asset.rows, options)),
  );
  const undated = chosen.find(({ source }) => !source.table.stamps);
  if (undated && chosen.length > 1 && undated.asset.rows) {
    throw new TailpoolError("A long table needs dates to align its assets. Add a column of dates.");
  }
  if (undated && chosen.some(({ source }) => source !== undated.source)) {
    throw new TailpoolError(`${quoted(undated.source.label)} needs dates to align it with the other files. Add them.`);
  }
  const intraday = histories.some((history) => history.intraday);
  const keys = chosen.map(({ source: { table } }, i) => {
    const { stamps } = table;
    return new Float64Array(histories[i].rows).map((row) =>
      !stamps ? row : intraday ? stamps[row] : dayOf(stamps[row]) * DAY,
    );
  });
  const calendar = calendarOf(keys, whole);
  const spanOf = (own: Float64Array): string | undefined =>
    undated || own.length === 0 ? undefined : `${isoOf(own[0])} to ${isoOf(own[own.length - 1])}`;
  const assets = keys.map((own, i) => ({ name: chosen[i].asset.name, count: own.length, span: spanOf(own) }));
  remarkOnCalendar(calendar, assets, remarks);
  const everyDay = Int32Array.from(calendar.days.keys());
  const columns = chosen.map((one, i): Column => {
    const [history, places] = [histories[i], calendar.places[i]];
    const days = everyDay.filter((t) => places[t] >= 0);
    const rows = days.map((t) => history.rows[places[t]]);
    return { ...one, history, rows, days, values: one.source.table.grid.column(one.asset.column, rows) };
  });
  return { columns, stamps: calendar.days, dropped: calendar.offered - calendar.days.length, intraday };
}

function commonQuantity(columns: Column[], options: ReadPanelOptions, remarks: Remarks): Quantity {
  const flat = columns.find(({ values }) => isConstant(values));
  if (flat) {
    throw new TailpoolError(
      `The asset ${quoted(flat.asset.name)} is constant, so it has no risk to model. Leave it out of ${option("columns")}; ` +
        "whatever the weights leave over is held as cash.",
    );
  }
  if (options.input) return options.input;
  const quantities = columns.map(({ source: { table }, asset: { column }, values }) =>
    isLevel(table, column, values, options, remarks) ? "levels" : findQuantity(table, column, values, remarks),
  );
  const odd = quantities.findIndex((quantity) => quantity !== quantities[0]);
  if (odd < 0) return quantities[0];
  throw new TailpoolError(
    `${quoted(columns[0].asset.name)} looks like ${quantities[0]} but ${quoted(columns[odd].asset.name)} like ${quantities[odd]}. ` +
      `Give ${option("input", quantities[0])} or ${option("input", quantities[odd])}, or choose the assets with ${option("columns")}.`,
  );
}

export function isConstant(values: Float64Array): boolean {
  return values.length > 2 && values.every((value) => value === values[0]);
}

interface Moves {
  /** On all the days kept; 0 where the asset has none. */
  returns: Float64Array;
  listing: Listing;
}

function movesOf(
  { source: { table }, asset, rows, days, values }: Column,
  quantity: Quantity,
  count: number,
  doubts: Remarks,
): Moves {
  const skip = quantity === "returns" ? 0 : 1;
  const prices = quantity === "prices" ? pricesOf(table, asset.column, rows, values, doubts) : undefined;
  const own =
    prices?.subarray(1).map((price, t) => 100 * (price / prices[t] - 1)) ?? (skip ? differences(values) : values);
  checkReturns(own, `The asset ${quoted(asset.name)}`);
  const suspicions = suspicionsOf(table, rows.subarray(skip), own, prices);
  doubts.warnings.push(...suspicions.map((warning) => `${printable(asset.name)}: ${warning}`));
  const returns = new Float64Array(count - skip);
  own.forEach((value, k) => (returns[days[k + skip] - skip] = value));
  const currency =
    currencyOfTicker(asset.name) ?? currencyIn(/[([ ].*/.exec(table.headers[asset.column].name)?.[0] ?? "");
  const last = { ...(prices && { price: prices[prices.length - 1] }), ...(currency && { currency }) };
  return { returns, listing: { from: days[0], to: days[days.length - 1] + 1 - skip, ...last } };
}

/** In place. A period is an asset's own if it was listed throughout. */
function gather(moves: Moves, ends: Int32Array, skip: number, { unit }: Measured): void {
  const start = skip ? ends[0] : 0;
  const lasts = ends.subarray(skip).map((end) => end - skip - start);
  const { listing } = moves;
  moves.returns = gatherReturns(moves.returns.subarray(start), lasts, unit, false);
  const from = lasts.filter((_, k) => start + (lasts[k - 1] ?? -1) + 1 < listing.from).length;
  Object.assign(listing, { from, to: Math.max(from, lasts.filter((last) => start + last < listing.to).length) });
}

/** Files in different units are all put in percent, in place. */
function commonUnit(
  columns: Column[],
  moves: Moves[],
  dates: string[] | undefined,
  options: ReadPanelOptions,
  remarks: Remarks,
): Measured {
  const isEarnings = columns.every(({ asset }) => NAMED_EARNINGS.test(asset.name));
  const units = new Map<Column["source"], Measured>();
  for (const source of new Set(columns.map((column) => column.source))) {
    const { table } = source;
    const own = [...columns.keys()].filter((i) => columns[i].source === source);
    const [places, returns] = [own.map((i) => columns[i].asset.column), own.map((i) => moves[i].returns)];
    const said: Remarks = { notes: [], warnings: [] };
    const measured = findUnit(table, places, returns, dates, options, said);
    const isMoney = isEarnings && measured.unitGuessed && measured.unit !== "decimal";
    units.set(source, isMoney ? { unit: "money" } : measured);
    if (isMoney) said.notes = [`Returns are in money, judging by their names; ${option("unit")} says otherwise.`];
    for (const kind of isMoney ? (["notes"] as const) : (["notes", "warnings"] as const)) {
      remarks[kind].push(...said[kind].filter((remark) => !remarks[kind].includes(remark)));
    }
  }
  const [first, ...others] = units.values();
  if (others.every(({ unit }) => unit === first.unit)) return first;
  const each = [...units].map(([{ label }, { unit }]) => `${label} in ${unit}`);
  if ([first, ...others].some(({ unit }) => unit === "money")) {
    throw new TailpoolError(`The files differ in their unit: ${listed(each, 6)}. Give ${option("unit")}.`);
  }
  remarks.warnings.push(`The files seem to differ in their unit, and all were put in percent: ${listed(each, 6)}.`);
  columns.forEach(({ source }, i) => {
    moves[i].returns = moves[i].returns.map((value) => value * PERCENT_PER_UNIT[units.get(source)!.unit]);
  });
  return { unit: "percent" };
}

/** What several files have to say alike is said once. Gives the rows skipped in all. */
function remarkOnFiles(columns: Column[], intraday: boolean, remarks: Remarks): History["skipped"] {
  const total = { missing: 0, repeated: 0, outside: 0 };
  const said = { notes: new Map<string, string[]>(), warnings: new Map<string, string[]>() };
  for (const source of new Set(columns.map((column) => column.source))) {
    const own = columns.filter((column) => column.source === source);
    const skipped = { ...total, repeated: 0, outside: 0 };
    for (const key of ["repeated", "outside"] as const) {
      for (const { asset, history } of own) {
        skipped[key] = asset.rows ? skipped[key] + history.skipped[key] : Math.max(skipped[key], history.skipped[key]);
      }
      total[key] += skipped[key];
    }
    const { table, label } = source;
    const mine = { notes: [...table.notes], warnings: [...table.warnings] };
    remarkOnHistory(
      table,
      { ...own[0].history, intraday, skipped: label ? { ...skipped, outside: 0 } : skipped },
      mine,
    );
    for (const kind of ["notes", "warnings"] as const) {
      for (const remark of mine[kind]) said[kind].set(remark, [...(said[kind].get(remark) ?? []), label]);
    }
  }
  for (const kind of ["notes", "warnings"] as const) {
    for (const [remark, labels] of said[kind])
      remarks[kind].push(labels[0] ? `${listed(labels, 4)}: ${remark}` : remark);
  }
  if (columns[0].source.label && total.outside > 0) {
    remarks.notes.push(`Left out ${counted(total.outside, "row")} outside ${option("from")} and ${option("to")}.`);
  }
  return total;
}
