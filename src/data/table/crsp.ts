// CRSP writes more than numbers into its prices and returns.
import type { DecimalMark } from "../options.js";
import { type Cell, NOT_A_NUMBER, parseNumber } from "./cells.js";
import { type Header, simplified } from "./headers.js";

const PRICE = /^(dly|mth|open|alt)?prc$|^(bidlo|askhi)$/;
const RETURN = /^(dly|mth|dl)?retx?$/;
/** The reasons why a return is missing. */
const CODE = /^\s*([A-Z]|-(44|55|66|77|88|99)(\.0*)?)\s*$/;

/**
 * For a table from CRSP, what turns a row's values into plain ones. A negative price is the middle of bid and ask on a
 * day without trades, zero is no price, and CFACPR undoes splits.
 */
export function crspDecoder(headers: Header[], decimal: DecimalMark): ((row: Cell[]) => Cell[]) | undefined {
  const names = headers.map(({ field }) => simplified(field));
  const among = (pattern: RegExp): number[] => names.flatMap((name, j) => (pattern.test(name) ? [j] : []));
  const [prices, returns, factor] = [among(PRICE), among(RETURN), names.indexOf("cfacpr")];
  const isCrsp =
    among(/^perm[nc]o$/).length > 0 || (names.includes("prc") && among(/^(retx?|shrout|bidlo|cfacpr)$/).length > 0);
  if (!isCrsp) return undefined;
  return (written) => {
    const row = [...written];
    const splits = parseNumber(row[factor] ?? "", decimal) || 1;
    for (const j of prices) {
      const price = parseNumber(row[j] ?? "", decimal);
      if (price < NOT_A_NUMBER) row[j] = Math.abs(price) / splits || "";
    }
    for (const j of returns) if (CODE.test(String(row[j]))) row[j] = "";
    return row;
  };
}
