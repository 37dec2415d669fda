// A list of positions, as brokers and funds export it: under titles, above notes, with totals, lots and cash among them.
import { TailpoolError } from "../common/errors.js";
import { currencyIn, isCurrency } from "./currencies.js";
import type { DecimalMark, ReadOptions, TableInput } from "./options.js";
import { openSource } from "./rows/source.js";
import { type Cell, isBlank, kindOf, NOT_A_NUMBER, parseNumber } from "./table/cells.js";
import { roleOf, simplified, withoutUnit } from "./table/headers.js";
import { counted, listed, quoted, type Remarks } from "./wording.js";

/** One line of the list. Its figures are negative for a short position. */
export interface Holding {
  asset: string;
  shares?: number;
  /** Its market value. */
  value?: number;
  /** Its share of the portfolio's value, as 0.25. */
  weight?: number;
  currency?: string;
}

export interface HoldingRow extends Holding {
  /** What other columns call it. */
  aliases: string[];
  /** Whether it is cash, unless there are prices under its name. */
  isCash: boolean;
  /** What the list says that one share is worth today. */
  price?: number;
}

// Headers as `simplified` leaves them. Within a field, earlier patterns are preferred.
const FIELDS = {
  asset: [
    /^(stock|holding|issuer|security|local)?(symbol|ticker|tickersymbol)s?(cusip)?$|^(sym|epic|kurzel|symbole|simbolo)$/,
    /^(asset|(financial)?instrument|code|ric|stock|security|holdings?|fund|coin)$/,
    /^(isin|symbolisin|cusip|sedol|wkn|identifier|id)$/,
    /^((security|holding|investment|instrument|asset|company|fund|stock)?(name|description)|product|company|investment|bezeichnung|wertpapier|titel|libelle|nom|nombre)$/,
  ],
  shares: [
    /^((no|number|num)(of)?)?(shares?|units)(held|owned|parvalue)?$|^(quantity|qty)(quantity|held|available)?$|^(stuck|stucke|stuckzahl|stucknominale?|anzahl|menge|bestand|quantite|cantidad|quantita|quantidade|aantal|antal)$/,
    /^(position|pos|holdings?|nominal)$/,
  ],
  value: [
    /^(market|mkt|current|cur|position|total|holding|net|base|ending|fair)*(value|val)(marketvalue)?(in)?(usd|eur|gbp|chf|base)?$|^(mv|marktwert|kurswert|(aktueller|gesamt)?wert|valeur|valorisation|valor|valore|controvalore|waarde)$/,
    /^(amount|exposure|notional(value)?|balance|equity|betrag|montant|importe)$/,
  ],
  weight: [
    /^(portfolio|port|index|fund|target|current|pct)?(weight(ing)?s?|allocation|gewicht(ung)?|anteil|poids|peso|w)(in)?(pct|percent)?$/,
    /^(pct|percent(age)?)(of)?(the|total)?(account|acct|portfolio|(net)?assets|nav|fund|total|holdings?|marketvalue)?(pctofaccount)?$|^(portfolio|holding|account)(pct|percent(age)?)$/,
  ],
  price: [/^(last|current|market|mark|close|closing|share|latest)?price$|^(last|ltp|(aktueller)?kurs|cours)$/],
  side: [/^(side|direction|longshort|ls|buysell|bs|(position)?type|position)$/],
  currency: [/^(market|local|trading|price)?(currency|ccy|curr)(primary)?$|^(wahrung|devise|divisa|moneda|valuta)$/],
  kind: [/^(asset(class|type|category)|securitytype|type|sector)$/],
};
type Field = keyof typeof FIELDS;
type Fields = Partial<Record<Field, number>> & { names: number[] };

const FIGURES = ["shares", "value", "weight"] as const;
const TOTAL =
  /^(?:(?:account|grand|portfolio|positions?|sub) ?)?(?:totals?|sum|summe|gesamt\w*)(?: ?[:(].*| (?:value|portfolio|account|assets|equit\w+|stocks))?$/i;
const CASH =
  /^\W*(?:[a-z]{3}[ _-])?(?:cash|money market|pending activity|core position|margin balance|sweep|bargeld|liquidit\S+|guthaben|especes|efectivo)(?![a-z])|\*\*$/i;
const SHORT = /^\s*(short|sell|s)\s*$/i;
const MOST_ROWS = 100_000;

export function readHoldings(
  input: TableInput,
  options: Pick<ReadOptions, "decimal"> = {},
): Remarks & { rows: HoldingRow[] } {
  const source = openSource(input, {});
  const lines: Cell[][] = [];
  for (const batch of source.batches()) {
    for (const row of batch) lines.push(row);
    if (lines.length > MOST_ROWS)
      throw new TailpoolError(`There are over ${MOST_ROWS} rows. Give a list of positions.`);
  }
  const remarks: Remarks = { notes: [], warnings: [] };
  const top = lines.findIndex((row) => fieldsOf(row));
  const header = top >= 0 ? lines[top].map(String) : assumedHeader(lines, remarks);
  const fields = fieldsOf(header)!;
  const body = lines.map((cells, i) => ({ cells, number: i + 1 })).slice(top + 1);
  const figures = body.flatMap(({ cells }) =>
    [...FIGURES, "price" as const].map((field) => cells[fields[field]!] ?? ""),
  );
  const mark = options.decimal ?? decimalMarkOf(figures, source.delimiter);

  const rows: HoldingRow[] = [];
  const empty: string[] = [];
  let layout = { header, fields };
  for (const { cells, number } of body) {
    // Each account or class of assets may have a header of its own.
    const again = fieldsOf(cells);
    if (again) layout = { header: cells.map(String), fields: again };
    const row = again ? undefined : rowOf(cells, number, layout, mark);
    if (row && [row.shares, row.value, row.weight].some((figure) => figure !== undefined)) rows.push(row);
    else if (row && !row.isCash && cells.length >= layout.header.length && row.asset.length < 25) empty.push(row.asset);
  }
  if (rows.length === 0) throw new TailpoolError("There is no position. Give a number for each asset.");
  if (empty.length > 0)
    remarks.warnings.push(`Skipped ${counted(empty.length, "row")} with no amount: ${listed(empty)}.`);

  // Without a sign, weights are percentages if they add up to more than a portfolio could.
  const cells = body.map(({ cells }) => String(cells[fields.weight!] ?? ""));
  const gross = rows.reduce((total, { weight = 0 }) => total + Math.abs(weight), 0);
  const isNamed = /%|pct|percent/i.test(header[fields.weight!] ?? "") && !source.percentColumns?.has(fields.weight!);
  if (cells.some((cell) => cell.includes("%")) || gross > (isNamed ? 3 : 20)) {
    for (const row of rows) if (row.weight !== undefined) row.weight = Number(`${row.weight}e-2`) || row.weight / 100;
  }
  return { rows, ...remarks };
}

/** The columns of a header; undefined if the row is none. */
function fieldsOf(row: Cell[]): Fields | undefined {
  if (row.some((cell) => kindOf(cell) === "number")) return undefined;
  const words = row.map((cell) => [simplified(String(cell)), simplified(withoutUnit(String(cell).trim()))]);
  const taken = new Set<number>();
  const all = (field: Field): number[] =>
    FIELDS[field].flatMap((pattern) =>
      [...words.keys()].filter((j) => !taken.has(j) && words[j].some((word) => pattern.test(word))),
    );
  const fields: Fields = { names: [] };
  // "Holding" and "Position" head the names where nothing else does.
  const [first = row.findIndex((cell) => roleOf(String(cell)) === "symbol")] = all("asset");
  taken.add(Math.max(first, 0));
  for (const field of ["weight", "shares", "value", "price", "currency"] as const) {
    fields[field] = all(field)[0];
    taken.add(fields[field]);
  }
  [fields.side, fields.kind] = [all("side")[0], all("kind")[0]];
  fields.names = [Math.max(first, 0), ...all("asset")];
  return FIGURES.some((field) => fields[field] !== undefined) ? fields : undefined;
}

/** Rows of a name and a number need no header: the numbers are weights if they add up so, and otherwise shares. */
function assumedHeader(lines: Cell[][], { warnings }: Remarks): string[] {
  const filled = lines.filter((row) => !row.every(isBlank));
  if (filled.length === 0 || !filled.every((row) => row.length === 2 && kindOf(row[1]) === "number")) {
    throw new TailpoolError(
      'No column is called "shares", "quantity", "market value" or "weight". Put a header such as "symbol,shares" above the positions.',
    );
  }
  if (filled.some(([, cell]) => String(cell).includes("%"))) return ["asset", "weight"];
  const total = filled.reduce((sum, [, cell]) => sum + parseNumber(cell, "point"), 0);
  const isFraction = Math.abs(total - 1) < 0.005 && filled.some(([, cell]) => !Number.isInteger(Number(cell)));
  const field = filled.some(([, cell]) => currencyIn(String(cell))) ? "value" : isFraction ? "weight" : "shares";
  warnings.push(`There is no header, so the numbers were read as if under "asset,${field}". If they are not, add one.`);
  return ["asset", field];
}

function decimalMarkOf(cells: Cell[], delimiter?: string): DecimalMark {
  const faults = (mark: DecimalMark): number => cells.filter((cell) => parseNumber(cell, mark) === NOT_A_NUMBER).length;
  const lead = faults("point") - faults("comma");
  return lead > 0 || (lead === 0 && delimiter === ";") ? "comma" : "point";
}

/** Undefined for a blank, a note or a total. */
function rowOf(
  cells: Cell[],
  number: number,
  { header, fields }: { header: string[]; fields: Fields },
  mark: DecimalMark,
): HoldingRow | undefined {
  const text = (column?: number): string => String(cells[column!] ?? "").trim();
  const [asset, ...aliases] = fields.names.map(text).filter((name) => !/^(-*|n\/a)$/i.test(name));
  // A company called Total has a number of shares, and a total has none.
  const isTotal = [asset ?? "", text(0)].some((name) => TOTAL.test(name));
  if (isTotal && (kindOf(text(fields.shares)) !== "number" || aliases.length === 0)) return undefined;
  const sign = SHORT.test(text(fields.side)) ? -1 : undefined;
  const figure = (field: Field): number | undefined => {
    const cell = cells[fields[field]!] ?? "";
    // Amounts such as −999 are no codes for a missing value here.
    const value = /^-[\d.]+$/.test(String(cell)) && mark === "point" ? Number(cell) : parseNumber(cell, mark);
    if (value === NOT_A_NUMBER && field !== "price" && /^\W*\d/.test(String(cell))) {
      throw new TailpoolError(
        `Row ${number}, column ${quoted(header[fields[field]!])}: ${quoted(cell)} is not a number. Correct it.`,
      );
    }
    return Number.isFinite(value) ? (sign && field !== "price" ? -Math.abs(value) : value) : undefined;
  };
  const [shares, value, weight, price] = [...FIGURES, "price" as const].map(figure);
  if (asset === undefined) {
    // A sum under the columns has no name, and no price.
    return shares === undefined || price === undefined
      ? undefined
      : { asset: `row ${number}`, aliases, isCash: false, shares, value, weight, price };
  }
  const isCash = [asset, ...aliases, text(fields.kind)].some((name) => CASH.test(name)) || isCurrency(asset);
  const currency =
    currencyIn(text(fields.currency).toUpperCase()) ?? currencyIn(text(fields.price) + text(fields.value));
  return {
    asset,
    aliases,
    isCash,
    shares,
    value: sign || !(shares! < 0 && value! > 0) ? value : -value!,
    weight,
    price,
    currency,
  };
}
