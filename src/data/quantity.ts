// Whether a column holds prices or returns, and the unit of returns.
import { TailpoolError } from "../common/errors.js";
import type { ReadOptions } from "./options.js";
import type { Unit } from "./series.js";
import { simplified } from "./table/headers.js";
import { place, type Table } from "./table/table.js";
import { guessUnit, isPlainlyPrices, negativeShare, roughness } from "./values.js";
import { quoted, type Remarks } from "./wording.js";

export type Quantity = "prices" | "returns";

/** Fewer negative values than this are faults among prices, not a sign of returns. */
const NEGATIVE_SHARE_OF_RETURNS = 0.1;

/** The header decides if it can; otherwise the signs do. Values that disagree with the verdict get a warning. */
export function findQuantity(table: Table, column: number, values: Float64Array, { warnings }: Remarks): Quantity {
  const { role, name } = table.headers[column];
  const percentSigns = table.tallies[column].percentSigns;

  const namedReturns = role === "return" || role === "change";
  // Among returns, a column called LOW or OPEN is a ticker.
  if (["adjusted", "close", "price"].includes(role!) && !percentSigns) return "prices";
  const signed = negativeShare(values) >= NEGATIVE_SHARE_OF_RETURNS;
  const level = isPlainlyPrices(values);
  const quantity = level || !(namedReturns || percentSigns || signed) ? "prices" : "returns";

  const rough = values.length >= 20 ? roughness(values) : NaN;
  const doubt = (cause: string): void => {
    const other = quantity === "prices" ? "returns" : "prices";
    warnings.push(
      `Column ${quoted(name)} was read as ${quantity}, but ${cause}. If it holds ${other}, give --input ${other}.`,
    );
  };
  if (level && (namedReturns || percentSigns)) doubt("only because its values are all positive and move slowly");
  else if (quantity === "prices" && rough > 1) doubt("its values jump about as returns do");
  else if (quantity === "returns" && rough > 0 && rough < 0.4) doubt("its values move slowly, as a level does");
  else if (quantity === "returns" && rough > 0 && negativeShare(values) === 0) doubt("none of its values is negative");
  return quantity;
}

export function checkPrices(table: Table, column: number, rows: Int32Array, prices: Float64Array): void {
  const at = prices.findIndex((price) => price <= 0);
  if (at < 0) return;
  throw new TailpoolError(
    `${place(table, rows[at], column)}: the price ${prices[at]} is not above zero, so it has no return. Correct it, ` +
      "or empty the cell to skip that row. If the column holds returns, give --input returns.",
  );
}

export function findUnit(
  table: Table,
  columns: number[],
  returns: Float64Array[],
  options: ReadOptions,
  { notes }: Remarks,
): Unit {
  if (options.unit) return options.unit;
  const signs = columns.some((j) => table.tallies[j].percentSigns);
  const points = columns.every((j) => /(ret|returns?)(in)?(bps?|basispoints)$/.test(simplified(table.headers[j].name)));
  const unit = signs ? "percent" : points ? "basis points" : guessUnit(returns);
  const ground = signs ? "their percent signs" : points ? "their name" : "their size";
  notes.push(`Returns are in ${unit === "decimal" ? "decimals" : unit}, judging by ${ground}; --unit says otherwise.`);
  return unit;
}
