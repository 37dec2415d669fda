// Whether a column holds prices or returns, and the unit of returns.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { exp } from "../wasm/elementary.js";
import type { ReadOptions } from "./options.js";
import { moveScale } from "./period.js";
import type { Series, Unit } from "./series.js";
import { fromCompact } from "./table/dates.js";
import { simplified, withoutUnit } from "./table/headers.js";
import { place, type Table } from "./table/table.js";
import { isPlainlyPrices, negativeShare, roughness, typicalMove, unitOfSize } from "./values.js";
import { quoted, type Remarks } from "./wording.js";

export type Quantity = "prices" | "returns" | "levels";

/** Fewer negative values than this are faults among prices, not a sign of returns. */
const NEGATIVE_SHARE_OF_RETURNS = 0.1;

/** The header decides if it can; otherwise the signs do. Values that disagree with the verdict get a warning. */
export function findQuantity(
  table: Table,
  column: number,
  values: Float64Array,
  { warnings }: Remarks,
): "prices" | "returns" {
  const { role, name } = table.headers[column];
  const percentSigns = table.tallies[column].percentSigns;

  const namedReturns = role === "return" || role === "change";
  // Among returns, a column called LOW or OPEN is a ticker.
  if (["adjusted", "close", "price"].includes(role!) && !percentSigns) return "prices";
  const signed = negativeShare(values) >= NEGATIVE_SHARE_OF_RETURNS;
  const level = isPlainlyPrices(values);
  const quantity = level || !(namedReturns || percentSigns || signed) ? "prices" : "returns";

  const rough = values.length >= 20 ? roughness(values) : NaN;
  const doubt = (cause: string, ...others: Quantity[]): void => {
    const remedies = others.map((other) => `If it holds ${other}, give ${option("input", other)}.`);
    warnings.push(`Column ${quoted(name)} was read as ${quantity}, but ${cause}. ${remedies.join(" ")}`);
  };
  if (level && (namedReturns || percentSigns)) {
    doubt("only because its values are all positive and move slowly", "returns", "levels");
  } else if (quantity === "prices" && rough > 1) doubt("its values jump about as returns do", "returns");
  else if (quantity === "returns" && rough > 0 && rough < 0.7) doubt("its values move slowly", "levels");
  else if (quantity === "returns" && rough > 0 && negativeShare(values) === 0) {
    doubt("none of its values is negative", "prices");
  }
  return quantity;
}

export const IN_LOGS = /^(log|ln)(of)?(adj(usted)?)?(close|prices?|px|last|index|level|nav)$|^(close|prices?)(log|ln)$/;
/** Beyond this a column cannot be the natural log of a price. */
const LARGEST_LOG = 50;

/** The prices that a column stands for: its values, which must be above zero, or their exp if it is named as logs. */
export function pricesOf(
  table: Table,
  column: number,
  rows: Int32Array,
  prices: Float64Array,
  { warnings }: Remarks,
): Float64Array {
  const { name } = table.headers[column];
  if (
    IN_LOGS.test(simplified(name)) &&
    !/^LOG\W/.test(name) &&
    prices.every((value) => Math.abs(value) < LARGEST_LOG)
  ) {
    warnings.push(`Column ${quoted(name)} was read as natural logs of prices, by its name. If it is not, rename it.`);
    return prices.map(exp);
  }
  if (prices.length > 2 && prices.every((value) => value > 19e6 && value < 21e6 && fromCompact(value) < Infinity)) {
    throw new TailpoolError(
      `Column ${quoted(name)} holds dates such as ${prices[0]}, not prices. Write each row as a date and a price, such as 2020-01-31,101.5.`,
    );
  }
  const at = prices.findIndex((price) => price <= 0);
  if (at < 0) return prices;
  throw new TailpoolError(
    `${place(table, rows[at], column)}: the price ${prices[at]} is not above zero, so it has no return. If that is its true value, ` +
      `give ${option("input", "levels")} to model the differences; if a slip, correct it. If the column holds returns, ` +
      `give ${option("input", "returns")}.`,
  );
}

/** Whether a column of returns is named as log returns, which add up where simple ones compound. */
export function isNamedLogs({ headers }: Table, column: number): boolean {
  return /(^|[^a-z])(log(?![io])|ln(?![a-qs-z]))|logarithm|continuous|stetig|(ret|returns?)log|对数|對數|対数|로그/.test(
    headers[column].name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase(),
  );
}

/** A column that is named as losses has the opposite sign of returns. */
export function withLossesNegative(
  table: Table,
  column: number,
  values: Float64Array,
  { notes }: Remarks,
): Float64Array {
  const { name } = table.headers[column];
  if (!/(?<!profit|profitand|gain|gainor)loss(es)?(pct|percent|usd|eur|gbp|bps?)?$/.test(simplified(name)))
    return values;
  notes.push(`Column ${quoted(name)} holds losses; their signs were changed to give returns.`);
  return values.map((loss) => 0 - loss);
}

const IN_BASIS_POINTS = /(ret|returns?|pn?l|change)(in)?(bps?|basispoints)$/;
// Not pct_change: that is the name of pandas' decimal returns.
export const IN_PERCENT = /(pct|percent|prozent)$/;
const IN_MONEY =
  /^(actual|hypo(thetical)?|clean|daily|portfolio|net)?([ah]?pn?l|pandl|profit(and)?loss|change|chg)(usd|eur|gbp)?$/;
/** A typical move within this factor of the border between two units could be in either. */
const DOUBT = 2;
const OUT_OF_LINE = 30;
/** A smaller typical move is as likely a stock's decimal as a peg's percent. */
const LEAST_IN_PERCENT = 0.02;

export type Measured = Pick<Series, "unit" | "unitGuessed">;

export function findUnit(
  table: Table,
  columns: number[],
  returns: Float64Array[],
  dates: string[] | undefined,
  options: ReadOptions,
  { notes, warnings }: Remarks,
): Measured {
  const size = typicalMove(returns);
  const odd = returns.findIndex(
    (own) => typicalMove([own]) * OUT_OF_LINE < size || typicalMove([own]) > size * OUT_OF_LINE,
  );
  if (odd >= 0) {
    warnings.push(
      `Column ${quoted(table.headers[columns[odd]].name)} moves on another scale than the rest. All must be in one unit.`,
    );
  }
  if (options.unit) return { unit: options.unit };
  const daily = size / moveScale(dates);
  const names = columns.map((j) => table.headers[j].name);
  const allNamed = (pattern: RegExp): boolean => names.every((name) => pattern.test(simplified(name)));
  const judged = (unit: Unit, ground: string): Measured => {
    notes.push(
      `Returns are in ${unit === "decimal" ? "decimals" : unit}, judging by ${ground}; ${option("unit")} says otherwise.`,
    );
    return { unit };
  };
  if (columns.some((j) => table.tallies[j].percentSigns)) return judged("percent", "their percent signs");
  if (columns.every((j) => table.tallies[j].percentFormat)) return judged("decimal", "their cells' percent format");
  if (allNamed(IN_PERCENT)) {
    if (daily < LEAST_IN_PERCENT) {
      warnings.push(
        `The returns are named as percent, but a typical move is only ${size.toPrecision(2)}. If they are decimals, give ${option("unit", "decimal")}.`,
      );
    }
    return judged("percent", "their name");
  }
  if (allNamed(IN_BASIS_POINTS)) return judged("basis points", "their name");
  const isMoney = (name: string): boolean => IN_MONEY.test(simplified(withoutUnit(name)));
  if (names.every(isMoney) && unitOfSize(daily) !== "decimal") return judged("money", "their name");
  const unit = unitOfSize(daily);
  const rival = [daily * DOUBT, daily / DOUBT].map(unitOfSize).find((other) => other !== unit);
  if (rival) {
    warnings.push(
      `A typical move of ${size.toPrecision(2)} could be in the unit "${unit}", as taken, or "${rival}". ` +
        `Every percentage shown depends on it: give ${option("unit")}.`,
    );
  }
  return { ...judged(unit, "their size"), unitGuessed: true };
}
