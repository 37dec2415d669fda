// A list of holdings → the weights of the assets that have prices, and what the portfolio is worth.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { sum } from "../common/statistics.js";
import { currencyOfTicker, isCurrency } from "../data/currencies.js";
import type { TableInput } from "../data/options.js";
import { isByName } from "../data/panel/sources.js";
import { type HoldingRow, readHoldings } from "../data/read-holdings.js";
import type { Panel } from "../data/series.js";
import { counted, listed, printable, quoted, type Remarks } from "../data/wording.js";

/** A file's bytes, its text or its rows, such as `[{ asset: "AAPL", value: 5000 }]`; or numbers of shares by name. */
export type HoldingsInput = TableInput | Record<string, number>;

/** A holding that is left out of the risk. Null where the list does not tell. */
export interface Unpriced {
  asset: string;
  value: number | null;
  weight: number | null;
}

export interface Positions extends Remarks {
  assets: string[];
  /** Shares of the `gross` if there is one, and otherwise of the `value`. */
  weights: number[];
  /** Net, with the cash and what has no prices. Undefined if the list has only percentages. */
  value?: number;
  /** The sum of the positions' sizes, where the net value is too small a base for weights. */
  gross?: number;
  unpriced: Unpriced[];
  /** In the order of the list. */
  lines: { value?: number; weight?: number; isUnpriced: boolean }[];
}

/** Beyond this gross exposure, weights are taken for percentages or amounts of money given by mistake. */
export const MOST_LEVERAGE = 20;
/** Shares × last price may be so far from the value stated before it is taken for another currency or unit. */
const MOST_DRIFT = 1.25;
/** Percentages with two decimals are this exact. */
const ROUNDING = 0.00006;

export function holdingRows(given: HoldingsInput): ReturnType<typeof readHoldings> {
  try {
    const read = readHoldings(
      isByName(given) ? [["asset", "shares"], ...Object.entries(given)] : (given as TableInput),
    );
    return { ...read, warnings: read.warnings.map((warning) => `In the holdings: ${warning}`) };
  } catch (error) {
    if (error instanceof TailpoolError) error.message = `In the holdings: ${error.message}`;
    throw error;
  }
}

/** What a download or a terminal adds to a ticker. */
const AFFIXES =
  /^(historical ?data|download|prices?|daily|nyse|nasdaq|bats)[ _:-]+|([ _.-]+(us|uw|un|equity|etf|stock|historical|history|data|daily|prices?|quotes?|d|1d|\(\d+\)))+$/gi;
const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const stem = (name: string): string => (currencyOfTicker(name) ? name.replace(/\.\w+$/, "") : name);

/** Finds a holding among the assets: as written, then ever more loosely, but never where two would do. */
export function assetFinder(assets: readonly string[]): (row: HoldingRow) => string | undefined {
  const plain = (name: string): string => bare(name.replace(AFFIXES, ""));
  const same = (name: string): string => name;
  const lower = (name: string): string => name.toLowerCase();
  const plainStem = (name: string): string => plain(stem(name));
  // SAP is SAP.DE, but SAP.PA is not.
  const folds = [[same], [lower], [bare], [plain], [plain, plainStem], [plainStem, plain]];
  const indexes = folds.map(([ofHolding, ofAsset = ofHolding]) => {
    const index = new Map<string, string | undefined>();
    for (const asset of assets) index.set(ofAsset(asset), index.has(ofAsset(asset)) ? undefined : asset);
    index.delete("");
    return (name: string) => index.get(ofHolding(name));
  });
  return ({ asset, aliases }) => indexes.flatMap((find) => [asset, ...aliases].flatMap((name) => find(name) ?? []))[0];
}

interface Line extends HoldingRow {
  /** Among the panel's assets; −1 without prices. */
  place: number;
  stated?: number;
  amount?: number;
}

export function positionsOf(panel: Panel, given: HoldingsInput): Positions {
  if (panel.unit === "money") {
    throw new TailpoolError(
      `The returns are amounts of money already. Leave out ${option("holdings")}, or give their true ${option("unit")}.`,
    );
  }
  const { rows, ...remarks } = holdingRows(given);
  const find = assetFinder(panel.assets);
  const lines = rows.map((row): Line => {
    const place = panel.assets.indexOf(find(row)!);
    const isCash = row.isCash && place < 0;
    const stated = row.value ?? (row.shares === undefined ? undefined : row.shares * (row.price ?? (isCash ? 1 : NaN)));
    return { ...row, place, isCash, stated: Number.isFinite(stated) ? stated : undefined };
  });
  const priced = lines.filter(({ place }) => place >= 0);
  if (priced.length === 0) throw noneHasPrices(rows, panel.assets);
  for (const line of lines) line.amount = line.stated;
  reprice(priced, panel, remarks);
  const { shares, ...worth } = sharesOf(lines, remarks);

  const places = [...new Set(priced.map(({ place }) => place))];
  const weights = places.map((place) => sum(lines.map((line, k) => (line.place === place ? shares[k]! : 0))));
  const unpriced = lines.flatMap(({ asset, place, isCash, amount }, k) =>
    place < 0 && !isCash ? [{ asset, value: amount ?? null, weight: shares[k] ?? null }] : [],
  );
  const cash = sum(lines.map(({ isCash }, k) => (isCash ? (shares[k] ?? 0) : 0)));
  const renamed = priced.filter(({ asset, place }) => bare(asset) !== bare(panel.assets[place]));
  remarks.notes.push(
    `Read ${counted(places.length, "position")}${cash ? `, and ${percent(cash)} in cash, which has no risk` : ""}.`,
  );
  if (renamed.length > 0) {
    const pairs = new Set(renamed.map(({ asset, place }) => `${asset} as ${panel.assets[place]}`));
    remarks.notes.push(`Priced ${listed([...pairs], 8)}.`);
  }
  remarks.warnings.push(...unpricedWarnings(unpriced), ...currencyWarnings(lines.map((line) => placed(line, panel))));
  return {
    assets: places.map((place) => panel.assets[place]),
    weights,
    ...worth,
    unpriced,
    lines: lines.map(({ amount, place, isCash }, k) => ({
      value: amount,
      weight: shares[k],
      isUnpriced: place < 0 && !isCash,
    })),
    ...remarks,
  };
}

export function noneHasPrices(rows: HoldingRow[], assets: readonly string[]): TailpoolError {
  const names = rows.map(({ asset }) => asset);
  return new TailpoolError(
    `No holding has prices. The holdings are ${listed(names, 8)}, and the prices are of ${listed(assets, 8)}. Name them alike.`,
  );
}

/** Shares are valued at the last price, unless the list's own values show those prices to be of another kind or time. */
function reprice(priced: Line[], { listings }: Panel, { warnings }: Remarks): void {
  const odd: string[] = [];
  for (const line of priced) {
    const [{ shares, stated }, price] = [line, listings?.[line.place].price];
    if (shares === undefined || price === undefined) continue;
    const ratio = stated ? (shares * price) / stated : 1;
    line.amount = shares * price;
    if (ratio > MOST_DRIFT || ratio < 1 / MOST_DRIFT) odd.push(`${line.asset} (${Number(ratio.toPrecision(3))} times)`);
  }
  if (odd.length === 0) return;
  for (const line of priced) line.amount = line.stated ?? line.amount;
  warnings.push(
    `Shares × last price is far from the value in the holdings: ${listed(odd, 6)}. Their own values were used. Check the date, the ` +
      "currency and any split.",
  );
}

/** Each line's share of the portfolio. */
function sharesOf(
  lines: Line[],
  { warnings }: Remarks,
): Pick<Positions, "value" | "gross"> & { shares: (number | undefined)[] } {
  const lacking = lines.filter(({ place, amount }) => place >= 0 && amount === undefined);
  const unknown = lacking.find(({ weight }) => weight === undefined);
  if (unknown) {
    throw new TailpoolError(
      `The holdings count the shares of ${quoted(unknown.asset)}, but it has returns and no price. Give its prices or its market value.`,
    );
  }
  if (lacking.length > 0 && lines.every(({ weight }) => weight !== undefined)) {
    const total = sum(lines.map(({ weight }) => weight!));
    if (Math.abs(total - 1) > 0.005)
      warnings.push(`The holdings add up to ${percent(total)}. The rest is taken as cash.`);
    return { shares: lines.map(({ weight }) => weight) };
  }
  // What is given only as a percentage takes that share of the whole.
  const rest = 1 - sum(lines.map(({ amount, weight = 0 }) => (amount === undefined ? weight : 0)));
  const value = sum(lines.map(({ amount = 0 }) => amount)) / rest;
  if (!(rest > 0)) {
    throw new TailpoolError("The holdings' percentages leave nothing for their amounts. Give all in one way.");
  }
  for (const line of lines) line.amount ??= line.weight === undefined ? undefined : line.weight * value;
  const gross = sum(lines.map(({ amount = 0, isCash }) => (isCash ? 0 : Math.abs(amount))));
  if (gross === 0) throw new TailpoolError("The holdings are all 0, so there is no risk to forecast. Give a position.");
  const isNeutral = !(gross < MOST_LEVERAGE * value);
  if (isNeutral) {
    warnings.push("The holdings' net value is small or negative, so weights and percentages are of their gross value.");
  }
  const shares = lines.map(({ amount }) => (amount === undefined ? undefined : amount / (isNeutral ? gross : value)));
  // The list's own percentages stand where they agree with the amounts, so that the two read alike.
  const agree = lines.every(
    ({ weight }, k) => Math.abs(weight! - shares[k]!) < Math.min(ROUNDING, Math.abs(weight!) / 1000),
  );
  return { shares: agree ? lines.map(({ weight }) => weight) : shares, value, ...(isNeutral && { gross }) };
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

function unpricedWarnings(unpriced: Unpriced[]): string[] {
  if (unpriced.length === 0) return [];
  const each = unpriced
    .toSorted((a, b) => Math.abs(b.weight ?? 1) - Math.abs(a.weight ?? 1))
    .map(({ asset, weight }) => `${printable(asset)} (${weight === null ? "value unknown" : percent(weight)})`);
  const total = sum(unpriced.map(({ weight }) => Math.abs(weight ?? 0)));
  const share =
    total > 0 ? `, ${unpriced.some(({ weight }) => weight === null) ? "over " : ""}${percent(total)} of the value` : "";
  return [
    `No prices for ${counted(unpriced.length, "holding")}${share}: ${listed(each)}. The risk figures leave that out; ` +
      "add the prices under the same names.",
  ];
}

function placed({ asset, place, currency, isCash }: Line, { listings }: Panel): { name: string; currency?: string } {
  const ofCash = isCash && isCurrency(asset) ? asset : undefined;
  return { name: asset, currency: listings?.[place]?.currency ?? currencyOfTicker(asset) ?? ofCash ?? currency };
}

/** A plain ticker among those of an exchange abroad is most likely in another currency too. */
export function currencyWarnings(assets: { name: string; currency?: string }[]): string[] {
  const hasExchanges = assets.some(({ name }) => ![undefined, "USD"].includes(currencyOfTicker(name)));
  const groups = new Map<string, Set<string>>();
  for (const { name, currency } of assets) {
    const group = currency ?? (hasExchanges && /^[A-Z]{1,5}$/.test(name) && name !== "CASH" ? "no exchange" : "");
    if (group) groups.set(group, (groups.get(group) ?? new Set()).add(name));
  }
  if (groups.size < 2) return [];
  const each = [...groups].map(([currency, names]) => `${currency}: ${listed([...names], 3)}`);
  return [
    `The assets seem to be in different currencies (${each.join("; ")}). Nothing is converted, and the risk of exchange ` +
      "rates is left out. Give all prices and values in one currency.",
  ];
}
