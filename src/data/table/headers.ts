// What the names of columns mean.
import { type Cell, isBlank } from "./cells.js";
import { folded } from "./month-names.js";
import { LAST_TRADE, PATTERNS, type Role, WORDS } from "./vocabulary.js";

export type { Role };

export interface Header {
  /** Unique within the table. */
  name: string;
  /** The part of the name that says what is measured, and the part that says of what: "Close" and "AAPL". */
  field: string;
  asset: string;
  role?: Role;
}

const FIELD_ROLES: Role[] = ["adjusted", "close", "price", "return", "open", "high", "low", "realized", "other"];

/** Lower case, with no accents, punctuation or leading "4. "; a percent sign becomes "pct". */
export function simplified(name: string): string {
  const plain = folded(name.slice(0, 200))
    .replace(/^\d\. /, "")
    .replace(/%/g, "pct");
  return /^[\0-\x7f]*$/.test(plain)
    ? plain.replace(/[^a-z0-9]/g, "")
    : plain.normalize().replace(/[^a-z0-9\u0370-\u1fff\u3040-\ud7ff]/g, "");
}

/** A unit may follow a name: "Close (USD)", "Kurs in EUR", "Цена, руб.". */
export function withoutUnit(name: string): string {
  return name
    .slice(0, 200)
    .replace(/(?<=\S) ?([([（].*[)\]）]|\b(in|en) \S+| (USD|EUR|GBP|CHF|TL)|, ?(руб\.?|RUB|USD|EUR))$/, "");
}

let roleByWord: Map<string, Role> | undefined;

function roleOfWord(word: string): Role | undefined {
  const roles = Object.keys(PATTERNS) as Role[];
  const role = roles.find((role) => PATTERNS[role].test(word));
  if (role) return role;
  roleByWord ??= new Map(
    roles.flatMap((role) => WORDS[role]?.split(/\s+/).map((name) => [simplified(name), role] as const) ?? []),
  );
  return roleByWord.get(word);
}

export function roleOf(name: string): Role | undefined {
  const bare = withoutUnit(name);
  const word = simplified(name);
  // A name of nothing but signs or unknown letters is a name still.
  if (word === "" && /\p{L}/u.test(name)) return undefined;
  const lessLast = name.slice(0, 200).replace(/[(（][^(（]*[)）]$/, "");
  const role = bare === name ? undefined : (roleOfWord(simplified(lessLast)) ?? roleOfWord(simplified(bare)));
  return roleOfWord(word) ?? role ?? bilingualRole(word);
}

/** "收盘Close" says one thing twice. */
function bilingualRole(word: string): Role | undefined {
  const [, local, english] = /^([^a-z\d]+)(?:pct)?([a-z]+)$/.exec(word) ?? [];
  return local && roleOfWord(english) ? roleOfWord(local) : undefined;
}

/** These columns with the official close or settlement before the last trade. */
export function closesFirst(headers: Header[], columns: number[]): number[] {
  const isLast = (j: number): number => +LAST_TRADE.test(simplified(withoutUnit(headers[j].field)));
  return columns.length < 2 ? columns : [...columns].sort((a, b) => isLast(a) - isLast(b));
}

const LETTER_ROLES: Record<string, Role> = { o: "open", h: "high", l: "low", c: "close", v: "other", vw: "other" };

/** Gives "o", "h", "l" and "c" their roles if they behave as bars. Each is some company's ticker too. */
export function nameLetteredBars(headers: Header[], sample: Cell[][]): void {
  const letters = headers.map(({ field }) => field.replace(/^(mid|ohlc)\./, "").toLowerCase());
  const [high, low, close] = ["h", "l", "c"].map((letter) => letters.indexOf(letter));
  const holds = (row: Cell[]): boolean =>
    !(+row[low] > +row[close] || +row[close] > +row[high] || +row[high] > 2 * +row[low]);
  const isBars = Math.min(high, low, close) >= 0 && sample.filter(holds).length > 0.8 * sample.length;
  const isCloses = close >= 0 && headers.every(({ field }) => /^[stcov]$/.test(field));
  if (!isBars && !isCloses) return;
  letters.forEach((letter, j) => Object.hasOwn(LETTER_ROLES, letter) && (headers[j].role = LETTER_ROLES[letter]));
}

/** The headers from the rows that stand above the data, the nearest last. */
export function headersFrom(rows: Cell[][], width: number, dateColumn: number): Header[] {
  const labels = rows.map((row) =>
    Array.from({ length: width }, (_, j) =>
      String(row[j] ?? "")
        .trim()
        .replace(/\s+/g, " "),
    ),
  );
  const ofValues = (row: string[]): string[] => row.filter((label, j) => j !== dateColumn && label !== "");
  const fields =
    best(labels, (row) => {
      const named = ofValues(row)
        .slice(0, 50)
        .filter((label) => FIELD_ROLES.includes(roleOf(label)!)).length;
      const heading = roleOf(row[Math.max(dateColumn, 0)]);
      const distinct = new Set(ofValues(row)).size;
      return distinct === 0
        ? 0
        : 4 * named +
            2 * distinct +
            (heading === "date" || heading === "symbol" ? 1 : 0) +
            (2 * named >= Math.min(ofValues(row).length, 50) ? 2 * width : 0);
    }) ?? [];
  const repeats = new Set(ofValues(fields)).size < ofValues(fields).length;
  const assets = best(labels, (row) => {
    if (row === fields) return 0;
    return roleOf(row[0]) === "symbol" && roleOf(fields[0] ?? "") !== "symbol"
      ? width
      : repeats
        ? new Set(ofValues(row)).size
        : 0;
  });
  const taken = new Set<string>();
  let asset = "";
  return Array.from({ length: width }, (_, j) => {
    const isKey =
      j === dateColumn || (assets !== undefined && j === 0 && dateColumn < 0 && roleOf(assets[0]) === "symbol");
    const dateLabel =
      j === 0 || isKey ? labels.map((row) => row[j]).findLast((label) => roleOf(label) === "date") : undefined;
    const field = dateLabel ?? fields[j] ?? "";
    // A merged cell names the columns to its right as well.
    if (assets && !isKey && !dateLabel && !isBlank(assets[j])) asset = assets[j];
    const parts = asset && field && !isKey ? { field, asset, role: roleOf(field) } : splitName(field);
    const full = (asset && !isKey ? `${asset} ${field}`.trim() : field) || `column ${j + 1}`;
    const name = taken.has(full) ? `${full} (column ${j + 1})` : full;
    taken.add(name);
    return { name, ...parts };
  });
}

/** "AAPL.Close", "Adj Close AAPL" and "spx_rv" name an asset and a field. */
function splitName(name: string): Omit<Header, "name"> {
  const whole = roleOf(name);
  if (whole) return { field: name, asset: "", role: whole };
  const cuts = Array.from(name.slice(0, 80).matchAll(/[\s._:/-]+/g), ({ index, 0: gap }) => [
    name.slice(0, index),
    name.slice(index + gap.length),
  ]);
  for (const [asset, field] of [...cuts, ...cuts.map(([a, b]) => [b, a]).reverse()]) {
    const role = roleOf(field);
    if (asset && FIELD_ROLES.includes(role!)) return { field, asset, role };
  }
  return { field: name, asset: "" };
}

/** The last of the items with the highest score, if that is positive. */
function best<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score);
  const top = Math.max(0, ...scores);
  return top > 0 ? items[scores.lastIndexOf(top)] : undefined;
}
