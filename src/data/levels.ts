// A level, such as a yield, a spread or a cumulative P&L, has differences where a price has returns.
import { option } from "../common/mentions.js";
import type { ReadOptions } from "./options.js";
import { IN_LOGS } from "./quantity.js";
import { simplified, withoutUnit } from "./table/headers.js";
import type { Table } from "./table/table.js";
import { negativeShare, roughness, typicalMove } from "./values.js";
import { quoted, type Remarks } from "./wording.js";

const TENOR = "(\\d+(y|yr|year|m|mo|month)s?)?";
const RATE = `(us|bond|treasury|govt?|credit|cds|swap|z)?${TENOR}(bond|treasury)?(yield|yld|ytm|spread|oas|(interest|swap|policy)rate)${TENOR}(pct|percent|bps?)?`;
const EARNINGS =
  "(cum(ulative)?|total|running|ytd|net)?(pn?l|pandl|profit(and)?loss|profit)(cum(ulative)?|ytd)?(usd|eur|gbp)?";
/** FRED's codes for rates and spreads, and the words for a yield in other languages. */
const OTHERS =
  "(dgs|dtb|dfii)\\d+(mo)?|t\\d+y(\\d+[ym]|ie)|bamlh0a0hym2|bamlc0a0cm|sofr|fedfunds|到期收益率|利率|利差|利回り|金利|금리|faiz|zins(satz)?|taux";
const NAMED_LEVEL = new RegExp(`^(${RATE}|${EARNINGS}|${OTHERS})$`.normalize("NFD"));

/** Values this smooth have an autocorrelation above 0.87, which no returns have. */
const SMOOTH = 0.5;
/** A level passes zero by a step like its others. A price with a stray minus sign jumps. */
const ORDINARY_STEPS = 10;

export function differences(levels: Float64Array): Float64Array {
  return levels.subarray(1).map((level, t) => level - levels[t]);
}

/** Whether the values move slowly, and yet cannot be prices. If so, a warning says why. */
export function isLevel(
  table: Table,
  column: number,
  values: Float64Array,
  { unit }: Pick<ReadOptions, "unit">,
  { warnings }: Remarks,
): boolean {
  const { name, role } = table.headers[column];
  if (role === "return" || role === "change") return false;
  const namedPrices = role === "adjusted" || role === "close" || role === "price";
  const { percentSigns, percentFormat } = table.tallies[column];
  const isSigned = negativeShare(values) > 0;
  if (namedPrices && !isSigned) return false;
  if (values.length < 20 || !(roughness(values) < SMOOTH) || IN_LOGS.test(simplified(name))) return false;
  let ground: string;
  if (isSigned && crossesZero(values)) ground = "cross zero";
  else if (namedPrices) return false;
  else if (NAMED_LEVEL.test(simplified(withoutUnit(name)))) ground = "are not named as prices";
  else if (percentSigns || percentFormat) ground = "are percentages";
  else if (unit === "money" && values.every((value) => value > 0)) ground = "are amounts of money";
  else if (values.every((value) => value < 0)) ground = "are all negative";
  else return false;
  warnings.push(
    `Column ${quoted(name)} was read as levels, since its values move slowly and ${ground}. The figures are changes in ` +
      `its own unit; ${option("input")} says otherwise.`,
  );
  return true;
}

function crossesZero(values: Float64Array): boolean {
  const steps = differences(values);
  const span = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const most = Math.min(ORDINARY_STEPS * typicalMove([steps]), span / 2);
  return steps.some((step, t) => values[t] < 0 !== values[t + 1] < 0 && Math.abs(step) < most);
}
