// Which series a table holds: one (bars of one asset), one per column (wide) or one per symbol (long).
import { nearestName, TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { closesFirst, type Role } from "./table/headers.js";
import { notANumber, type Table } from "./table/table.js";
import { listed, quoted } from "./wording.js";

/** Where one series lies in a table. */
export interface Asset {
  name: string;
  /** The column of its prices or returns. */
  column: number;
  /** All columns that belong to it. */
  columns: number[];
  /** In a long table, its symbol and its rows. */
  symbol?: string;
  rows?: Int32Array;
}

/** In order of preference. */
const VALUE_ROLES: Role[] = ["adjusted", "close", "price", "return", "change"];

/** Exchanges add dozens of columns to a bar. More than this are tickers, among which LOW and MAX are two. */
const MOST_FIELDS = 80;

export function findAssets(table: Table): Asset[] {
  const byColumn = assetsByColumn(table);
  const symbols = rowsBySymbol(table);
  if (!symbols) return byColumn;
  return [...symbols].flatMap(([symbol, rows]) =>
    byColumn.map((asset) => ({
      ...asset,
      name: byColumn.length > 1 ? `${symbol}:${asset.name}` : symbol,
      symbol,
      rows,
    })),
  );
}

/** The columns with numbers, and those with nothing; not those of text. */
export function numericColumns({ valueColumns, tallies, headers, grid }: Table): number[] {
  const hasNames = valueColumns.some((j) => headers[j].field !== "" && tallies[j].numbers > 0);
  return valueColumns.filter((j) => {
    const { numbers, texts } = tallies[j];
    // A few numbers under no name are notes beside the table.
    if (hasNames && headers[j].field === "" && numbers < grid.length / 2) return false;
    return numbers > 0 || (texts === 0 ? headers[j].field !== "" : VALUE_ROLES.includes(headers[j].role!));
  });
}

function assetsByColumn(table: Table): Asset[] {
  const { headers, tallies } = table;
  const all = numericColumns(table);
  const filled = all.filter((j) => tallies[j].numbers + tallies[j].texts > 0);
  if (filled.length === 0) {
    const column = table.valueColumns.find((j) => tallies[j].texts > 0);
    if (column !== undefined) throw notANumber(table, [...tallies[column].examples!.keys()][0], column);
    throw new TailpoolError("The file has no column of numbers. Give a table of prices or returns.");
  }
  const valueIn = (columns: number[]): number | undefined => {
    const usable = columns.filter((j) => tallies[j].numbers + tallies[j].texts > 0);
    const [first, second] =
      [usable, columns]
        .flatMap((some) =>
          VALUE_ROLES.map((role) =>
            closesFirst(
              headers,
              some.filter((j) => headers[j].role === role),
            ),
          ),
        )
        .find((found) => found.length > 0) ?? [];
    return second !== undefined && headers[first].field === headers[second].field ? undefined : first;
  };

  const groups = new Map<string, number[]>();
  for (const j of all)
    (groups.get(headers[j].asset) ?? groups.set(headers[j].asset, []).get(headers[j].asset)!).push(j);
  const plain = groups.get("") ?? [];
  const isUnknown = (j: number): boolean => [undefined, "counter", "symbol", "date"].includes(headers[j].role);
  const unknown = plain.filter(isUnknown);
  const known = plain.length - unknown.length;

  // Among many tickers, one called RET or LOW is a ticker too.
  const main = valueIn(plain);
  const areTickers =
    known === 1 && unknown.length > 1 && plain.every((j) => /^(?!CLOSE|PRICE)[A-Z][A-Z.-]{0,4}$/.test(headers[j].name));
  const has = (role: Role): boolean => plain.some((j) => headers[j].role === role);
  const isBars = has("close") && has("high") && has("low") && unknown.length < MOST_FIELDS;
  if (main !== undefined && (unknown.length <= 3 * known || isBars) && !areTickers)
    return [{ ...alone(table, main), columns: all }];
  const bars = headerlessBars(table, filled);
  if (bars) return [bars];
  const isTicker = (j: number): boolean =>
    isUnknown(j) || (!has("high") && /^(LOW|OPEN|MAX|OI|BV|BAS)$/i.test(headers[j].field));
  const subjects = all.filter((j) => (headers[j].asset ? VALUE_ROLES.includes(headers[j].role!) : isTicker(j)));
  if (subjects.length === 1) return [{ ...alone(table, subjects[0]), columns: all }];

  const names = new Set(headers.map(({ name }) => name));
  return [...groups]
    .flatMap(([name, columns]): Asset[] => {
      const column = name === "" ? undefined : valueIn(columns);
      return column === undefined
        ? columns.map((j) => alone(table, j))
        : [{ name: names.has(name) ? headers[column].name : name, column, columns }];
    })
    .sort((a, b) => a.column - b.column);
}

/**
 * A table may be read as one asset because one column is named like a field, such as "Last" or "Total Return". Unless it
 * has more fields of that asset, its other columns may as well be assets.
 */
export function passedOver({ headers }: Table, assets: Asset[]): number[] {
  const [{ column, columns, symbol }] = assets;
  const { role, asset } = headers[column];
  const others = columns.filter((j) => j !== column);
  const hasFields = role !== undefined && others.some((j) => headers[j].role && headers[j].asset === asset);
  return assets.length > 1 || symbol !== undefined || hasFields ? [] : others;
}

/** For a caller who expects several. */
export function findSeveralAssets(table: Table): Asset[] {
  const assets = findAssets(table);
  return passedOver(table, assets).length > 0 ? assets[0].columns.map((j) => alone(table, j)) : assets;
}

function alone({ headers }: Table, column: number): Asset {
  return { name: headers[column].name, column, columns: [column] };
}

const BAR_ORDERS = [
  ["open", "high", "low", "close"],
  ["open", "close", "high", "low"],
] as const;

/** Without a header, four columns are open, high, low and close if they behave so. This names them. */
function headerlessBars(table: Table, columns: number[]): Asset | undefined {
  const { headers, grid } = table;
  if (columns.length < 4 || columns.length > 12 || columns.some((j) => headers[j].field !== "")) return undefined;
  const behaves = (roles: readonly Role[]): boolean => {
    let consistent = 0;
    const order = BAR_ORDERS[0].map((role) => columns[roles.indexOf(role)]);
    for (let row = 0; row < grid.length; row++) {
      const [open, high, low, close] = order.map((j) => grid.at(row, j));
      if (high < 1.5 * low && low <= Math.min(open, close) && high >= Math.max(open, close)) consistent++;
    }
    return consistent >= 0.9 * grid.length;
  };
  const roles = BAR_ORDERS.find(behaves);
  if (!roles) return undefined;
  roles.forEach((role, k) => Object.assign(headers[columns[k]], { name: role, field: role, role }));
  table.notes.push(
    `The file has no header; its first four columns of numbers behave as ${roles.slice(0, 3).join(", ")} and ${roles[3]}.`,
  );
  return { name: "close", column: columns[roles.indexOf("close")], columns };
}

/** Undefined unless the table is long. A column of text that is not called a symbol is one only if dates repeat. */
export function rowsBySymbol(table: Table, always = false): Map<string, Int32Array> | undefined {
  const { symbolColumn, symbols, grid, stamps, headers } = table;
  if (symbolColumn < 0) return undefined;
  if (!always && headers[symbolColumn].role !== "symbol") {
    const sorted = stamps?.slice().sort();
    const repeats = sorted ? sorted.filter((stamp, t) => stamp === sorted[t - 1]).length : 0;
    const undatedGroups = !sorted && symbols.length <= grid.length / 20 && !symbols.includes("");
    if (symbols.length < 2 || (repeats < grid.length / 10 && !undatedGroups)) return undefined;
  }
  const counts = new Int32Array(symbols.length);
  for (let row = 0; row < grid.length; row++) counts[grid.at(row, symbolColumn)]++;
  const rows = symbols.map((_, s) => new Int32Array(counts[s]));
  for (let row = grid.length - 1; row >= 0; row--) {
    const s = grid.at(row, symbolColumn);
    rows[s][--counts[s]] = row;
  }
  return new Map(symbols.map((symbol, s) => [symbol || "(no symbol)", rows[s]]));
}

/** The series that `wanted` names: an asset, a column, or "SYMBOL:column". Without a name there must be just one. */
export function chooseAsset(table: Table, assets: Asset[], wanted: string | undefined, key = "column"): Asset {
  const found = wanted === undefined ? withValues(table, assets) : chooseAssets(table, assets, wanted, key);
  if (found.length === 1) return found[0];
  const names = found.map(({ name }) => name);
  throw new TailpoolError(`The file holds ${found.length} series. Choose one with ${option(key)}: ${listed(names)}.`);
}

/** The assets whose columns are not empty; all of them if all are. */
export function withValues({ tallies }: Table, assets: Asset[]): Asset[] {
  const filled = assets.filter(({ column }) => tallies[column].numbers + tallies[column].texts > 0);
  return filled.length > 0 ? filled : assets;
}

/** All series that `wanted` names; at least one. */
export function chooseAssets(table: Table, assets: Asset[], wanted: string, key = "column"): Asset[] {
  const found = matchingAssets(table, assets, String(wanted).trim());
  if (found.length > 0) return found;
  const columns = numericColumns(table).map((j) => table.headers[j].name);
  throw unknownColumn(key, String(wanted), [...new Set([...assets.map(({ name }) => name), ...columns])]);
}

function matchingAssets(table: Table, assets: Asset[], wanted: string): Asset[] {
  for (const fold of [(name: string) => name, (name: string) => name.toLowerCase()]) {
    const key = fold(wanted);
    const named = assets.filter(({ name, symbol, column }) =>
      [name, symbol ?? table.headers[column].asset].map(fold).includes(key),
    );
    if (named.length > 0) return named;
    const byColumn = assets.flatMap((asset) =>
      asset.columns.flatMap((column) => {
        const { name, field, asset: owner } = table.headers[column];
        const prefix = asset.symbol ?? owner;
        if (![name, field, `${prefix}:${field}`, `${prefix}:${name}`].map(fold).includes(key)) return [];
        return [{ ...asset, column, name: asset.symbol === undefined ? name : `${prefix}:${name}` }];
      }),
    );
    if (byColumn.length > 0) return byColumn;
  }
  return [];
}

/** The column that an option names, in any letter case. */
export function namedColumn(table: Table, wanted: string, key: string, preferred: number[] = []): number {
  const folded = String(wanted).trim().toLowerCase();
  const { headers, valueColumns } = table;
  const column =
    valueColumns.find((j) => headers[j].name === wanted) ??
    valueColumns.find((j) => headers[j].name.toLowerCase() === folded) ??
    preferred.find((j) => headers[j].field.toLowerCase() === folded);
  if (column !== undefined) return column;
  throw unknownColumn(
    key,
    String(wanted),
    numericColumns(table).map((j) => headers[j].name),
  );
}

function unknownColumn(key: string, wanted: string, names: string[]): TailpoolError {
  const nearest = nearestName(wanted, names);
  const hint = nearest === undefined ? "" : ` Did you mean ${quoted(nearest)}?`;
  return new TailpoolError(`Unknown ${option(key)} ${quoted(wanted)}.${hint} The file has: ${listed(names)}.`);
}
