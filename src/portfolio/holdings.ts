// The caller's weights → the assets held, and each one's weight on each day.
import { nearestName, TailpoolError } from "../common/errors.js";
import { note } from "../common/notes.js";
import { option } from "../common/mentions.js";
import { sum } from "../common/statistics.js";
import type { Listing, Panel, Series } from "../data/series.js";
import { counted, listed, quoted, type Remarks } from "../data/wording.js";
import { uniforms } from "../wasm/random.js";
import { type Book, returnsOf } from "./book.js";
import { currencyWarnings, type HoldingsInput, MOST_LEVERAGE, type Positions, positionsOf } from "./positions.js";

/** Rows of weights, oldest first. A row is known at the close of its date, and holds from the next day on. */
export interface WeightsByDate {
  assets: readonly string[];
  weights: readonly ArrayLike<number>[];
  /** May be left out for a single row. */
  dates?: readonly string[];
}

/** Chosen each day from a forecast: without short positions, or with them. */
export const LEAST_VARIANCE = ["min-variance", "min-variance-free"] as const;
export const WEIGHT_RULES = ["equal", "random", ...LEAST_VARIANCE] as const;

/** Shares of the portfolio's value; negative for a short position. A list is in the order of the assets. */
export type PortfolioWeights =
  (typeof WEIGHT_RULES)[number] | ArrayLike<number> | Record<string, number> | WeightsByDate;

/** One or the other. */
export interface Allocation {
  weights?: PortfolioWeights;
  holdings?: HoldingsInput;
}

export interface Holdings extends Book {
  assets: string[];
  listings?: Listing[];
  /** If a list of holdings gave the weights. */
  positions?: Positions;
}

/** A covariance matrix of so many takes 200 MB. */
const MOST_ASSETS = 5000;
/** Weights that were rounded may miss 1 by this much. */
const ROUNDING = 0.005;
/** Far from the streams of simulations and bootstraps. */
const RANDOM_STREAM = 2 ** 40;

export const isRule = (weights: unknown, rules: readonly string[] = WEIGHT_RULES): boolean =>
  rules.includes(weights as string);

export function choosesWeights({ weights, varLimit }: { weights?: unknown; varLimit?: unknown }): boolean {
  return varLimit !== undefined || isRule(weights, LEAST_VARIANCE);
}

/** Weights that are yet to be chosen start as equal ones. */
export function holdingsOf(panel: Panel, { weights: wanted, holdings }: Allocation = {}, seed = 1): Holdings {
  if (holdings !== undefined && wanted !== undefined) {
    throw new TailpoolError(`Give ${option("holdings")} or ${option("weights")}, not both.`);
  }
  const positions = holdings === undefined ? undefined : positionsOf(panel, holdings);
  const remarks = {
    notes: [...panel.notes, ...(positions?.notes ?? [])],
    warnings: [...panel.warnings, ...(positions?.warnings ?? [])],
  };
  const given = positions ? { assets: positions.assets, weights: [positions.weights] } : (wanted ?? "equal");
  const table = given === "random" ? undefined : checkedTable(panel, isRule(given) ? "equal" : given);
  const places = table ? placesOf(table.assets, panel.assets, remarks) : [...panel.assets.keys()];
  if (places.length > MOST_ASSETS) {
    throw new TailpoolError(
      `There are ${places.length} assets, and a portfolio can hold at most ${MOST_ASSETS}. Choose them with ${option("columns")} or ${option("weights")}.`,
    );
  }
  const days = panel.returns[0].length;
  // Amounts of money are added as they are, and a list of holdings accounts for its own rest.
  if (table && panel.unit !== "money" && !positions) checkTotals(table, remarks);
  if (given === "equal" && panel.unit === "money") remarks.notes.push("The columns are amounts of money, and add up.");
  const rows = table ? rowsByDay(table, panel, remarks) : randomRows(places.length, days + 1, seed);
  const held = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const pick = <T>(values: T[]): T[] => held.map((k) => values[places[k]]);
  const [assets, returns, listings] = [pick(panel.assets), pick(panel.returns), panel.listings && pick(panel.listings)];
  const weights = held.map((k) => new Float64Array(days + 1).map((_, t) => rows[t][k]));
  if (table?.dates && listings) sellDelisted(assets, weights, listings, remarks);
  if (!positions && listings) {
    remarks.warnings.push(...currencyWarnings(assets.map((name, i) => ({ name, currency: listings[i].currency }))));
  }
  const { unit, unitGuessed, dates, period } = panel;
  const series: Series = {
    name: "portfolio",
    returns: returnsOf({ returns, weights }),
    unit,
    ...(unitGuessed && { unitGuessed }),
    ...(dates && { dates, period }),
    ...remarks,
  };
  return { assets, returns, weights, series, listings, positions };
}

/** Dated weights are a record of what was held, and nobody held an asset after its last price. */
function sellDelisted(assets: string[], weights: Float64Array[], listings: Listing[], { warnings }: Remarks): void {
  const days = weights[0].length - 1;
  const sold = assets.filter((_, i) => {
    const later = weights[i].subarray(listings[i].to < days ? listings[i].to : days + 1);
    const isKept = later.some((weight) => weight !== 0);
    later.fill(0);
    return isKept;
  });
  if (sold.length > 0) warnings.push(`A weight after the asset's last price is held as cash: ${listed(sold, 8)}.`);
  if (weights.every((column) => column[days] === 0)) {
    throw new TailpoolError("The last weights hold only assets whose prices have ended. Give a later row.");
  }
}

/** The paper's: independent uniform draws over their sum, new each day. */
function randomRows(assets: number, days: number, seed: number): Float64Array[] {
  const draws = uniforms(assets * days, seed, RANDOM_STREAM);
  return Array.from({ length: days }, (_, day) => {
    const row = draws.subarray(day * assets, (day + 1) * assets);
    const total = sum(row);
    return row.map((draw) => draw / total);
  });
}

function tableOf({ assets, unit }: Panel, given: unknown): WeightsByDate {
  if (given === "equal") return { assets, weights: [assets.map(() => (unit === "money" ? 1 : 1 / assets.length))] };
  if (Array.isArray(given) || ArrayBuffer.isView(given)) return { assets, weights: [given as number[]] };
  if (typeof given !== "object" || given === null) {
    throw new TailpoolError(
      `weights must be "equal", "random", "min-variance", "min-variance-free", a list, an object such as { AAPL: 0.6, MSFT: 0.4 }, or ` +
        `{ assets, dates, weights }; not ${quoted(String(given))}.`,
    );
  }
  const table = given as WeightsByDate;
  if (Array.isArray(table.weights)) return { ...table, assets: table.assets ?? assets };
  return { assets: Object.keys(given), weights: [Object.values(given)] };
}

function checkedTable(panel: Panel, given: unknown): WeightsByDate {
  const table = tableOf(panel, given);
  const { assets, weights, dates } = table;
  if (weights.length === 0 || weights.length !== (dates?.length ?? 1)) {
    throw new TailpoolError(
      `There are ${counted(weights.length, "row")} of weights and ${counted(dates?.length ?? 0, "date")}. Give each row its date.`,
    );
  }
  const disordered =
    dates?.findIndex((date, k) => !/^\d{4}-\d\d-\d\d/.test(date) || (k > 0 && date <= dates[k - 1])) ?? -1;
  if (disordered >= 0) {
    throw new TailpoolError(
      `The weights' date ${quoted(dates![disordered])} must be an ISO date, later than the one before.`,
    );
  }
  weights.forEach((values, k) => {
    const subject = dates ? `The weights of ${dates[k]}` : "The weights";
    const row = Array.from(values ?? []);
    if (row.length !== assets.length) {
      throw new TailpoolError(
        `${subject} have ${row.length} entries for ${counted(assets.length, "asset")}. Give one for each, or name them.`,
      );
    }
    const bad = row.findIndex((weight) => !Number.isFinite(weight));
    if (bad >= 0)
      throw new TailpoolError(`${subject} give ${quoted(assets[bad])} no number. Write a share, such as 0.25.`);
    const gross = sum(row.map(Math.abs));
    if (gross === 0) throw new TailpoolError(`${subject} are all 0, so there is no risk to forecast. Give a position.`);
    if (gross > MOST_LEVERAGE && panel.unit !== "money") {
      throw new TailpoolError(
        `${subject} hold ${Number(gross.toPrecision(6))} times the portfolio's value. They are shares of it: write 0.25 or 25%, ` +
          `and give the amount of money with ${option("value")}.`,
      );
    }
  });
  // An asset that is never held need not be among the returns.
  const kept = [...assets.keys()].filter((k) => isHeld(weights, k) || panel.assets.includes(assets[k]));
  return { ...table, assets: kept.map((k) => assets[k]), weights: weights.map((row) => kept.map((k) => row[k])) };
}

export function isHeld(weights: WeightsByDate["weights"], asset: number): boolean {
  return weights.some((row) => row[asset] !== 0);
}

/** Where each name is among the assets: as written, or failing that in any letter case. */
function placesOf(names: readonly string[], assets: string[], { warnings }: Remarks): number[] {
  const folded = assets.map((asset) => asset.toLowerCase());
  const exact = new Map(assets.map((asset, place) => [asset, place]));
  const places = names.map((name) => {
    const place = exact.get(name) ?? folded.indexOf(String(name).toLowerCase());
    if (place >= 0) return place;
    throw new TailpoolError(
      `The weights name ${quoted(name)}, which is not among the assets. Did you mean ` +
        `${quoted(nearestName(String(name), assets)!)}? The assets are: ${listed(assets)}.`,
    );
  });
  const twice = places.find((place, k) => places.indexOf(place) < k);
  if (twice !== undefined) throw new TailpoolError(`The weights name ${quoted(assets[twice])} twice. Keep one.`);
  warnings.push(...unheldWarnings(assets.filter((_, i) => !places.includes(i))));
  return places;
}

export function unheldWarnings(unheld: string[]): string[] {
  if (unheld.length === 0) return [];
  return [note(`Left out ${counted(unheld.length, "asset")} with no weight: ${listed(unheld, 8)}.`)];
}

function checkTotals({ weights, dates }: WeightsByDate, { warnings }: Remarks): void {
  const totals = weights.map(sum);
  const odd = totals.findLastIndex((total) => Math.abs(total - 1) > ROUNDING);
  if (odd >= 0) {
    warnings.push(
      `The weights${dates ? ` of ${dates[odd]}` : ""} add up to ${Number(totals[odd].toFixed(4))}, not 1. They are used as given: ` +
        "the rest is cash, or borrowed, at no return.",
    );
  }
}

/** The weights of each day, and of the day after the last. */
function rowsByDay({ weights, dates }: WeightsByDate, panel: Panel, { warnings }: Remarks): ArrayLike<number>[] {
  if (!dates) return Array(panel.returns[0].length + 1).fill(weights[0]);
  const days = panel.dates;
  if (!days)
    throw new TailpoolError(
      "The weights have dates, and the returns have none. Date the returns, or give fixed weights.",
    );

  let row = 0;
  const latest = (isKnown: (date: string) => boolean): ArrayLike<number> => {
    while (row + 1 < dates.length && isKnown(dates[row + 1])) row++;
    return weights[row];
  };
  // A date without a time of day stands for that day's close.
  const rows = days.map((day) => latest((date) => date < day.slice(0, date.length)));
  const last = days.at(-1)!;
  rows.push(latest((date) => date <= last));
  if (dates[0] > days[0]) {
    warnings.push(
      `The weights begin on ${dates[0]}. Up to that day, the portfolio is taken to have held those first weights.`,
    );
  }
  if (row + 1 < dates.length) {
    warnings.push(
      `Weights dated after the last return (${last}) are not used. The next day has those of ${dates[row]}.`,
    );
  }
  return rows;
}
