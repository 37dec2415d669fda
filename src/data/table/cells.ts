// One cell: what kind of thing it holds, and its number.
import type { DecimalMark } from "../options.js";
import { parseDate, parseTime } from "./dates.js";

export type Cell = string | number;
export type Kind = "blank" | "missing" | "number" | "date" | "time" | "text";

/** What `parseNumber` gives for a missing value, and for text. */
export const [MISSING, NOT_A_NUMBER] = [NaN, Infinity];

/** What stands in a workbook's cell whose formula was never computed, and what to say of it. */
export const UNSAVED_FORMULA = "#UNSAVED!";
export const UNSAVED_FORMULAS =
  "the column holds formulas with no saved values. Open the workbook in a spreadsheet program, and save it again.";

const MISSING_WORD =
  /^(|[.?*]|\.\.\.?|[-–—−]{1,3}|null|none|nil|-?nan|nat|nd|n[./]? ?[adv]\.?|<na>|#n[/.]?[adv]\.?( .*)?|k\.? ?a\.?|missing|\\n|undefined|н\/?д|yok|停牌|无|なし|없음|[－―ー]{1,3})$/i;
const CURRENCY =
  /(?:US|AU|CA|NZ|HK|[ACRS])?\$|[€£¥₹₽₩₺₪]|USD|EUR|GB[PpX]|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|CNY|HKD|INR|BRL|kr\.?|zł|Kč|Fr\.|KRW|RUB|TRY|TWD|TL|руб\.?|[円元원]/;
const GRAMMAR = {
  point: /^(?:(?:\d+|[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:[\s'’]\d{3})+))(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  comma: /^(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d+)?|,\d+)(?:e[-+]?\d+)?$/i,
};
const LONGEST_NUMBER = 64;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === "" || (typeof cell === "string" && cell.trim() === "");
}

export function kindOf(cell: Cell | undefined): Kind {
  if (cell === undefined || isBlank(cell)) return "blank";
  if (typeof cell === "number" || isPlain(cell, +cell)) return "number";
  if (!/[\d０-９]/.test(cell)) {
    return MISSING_WORD.test(cell.trim()) || cell === UNSAVED_FORMULA ? "missing" : "text";
  }
  if (!Number.isNaN(parseDate(cell))) return "date";
  if (!Number.isNaN(parseTime(cell))) return "time";
  const value = parseWritten(cell, "point");
  if (Number.isNaN(value)) return "missing";
  return value < NOT_A_NUMBER || parseWritten(cell, "comma") < NOT_A_NUMBER ? "number" : "text";
}

export function parseNumber(cell: Cell, mark: DecimalMark): number {
  if (cell === "") return MISSING;
  let value = +cell;
  if (typeof cell === "string" && !(mark === "point" && isPlain(cell, value))) value = parseWritten(cell, mark);
  // Data libraries write these for a missing value.
  return value < -99 && (value === -99.99 || value === -999 || value === -999.99 || value === -9999) ? MISSING : value;
}

/** Whether JavaScript's own reading of the cell is right; it also takes blanks, "0x10" and "Infinity". */
function isPlain(cell: string, value: number): boolean {
  return Number.isFinite(value) && (!Number.isInteger(value) || /^ *[-+]?\d[\d.]* *$/.test(cell));
}

/** A number with whatever people put around and inside it. */
function parseWritten(cell: string, mark: DecimalMark): number {
  let text = cell.trim();
  if (text.length > LONGEST_NUMBER) return NOT_A_NUMBER;
  let sign = 1;
  if (!/^\d.*\d$/.test(text) || /[−–]/.test(text)) {
    if (MISSING_WORD.test(text)) return MISSING;
    text = text
      .normalize("NFKC")
      .replace(/^=?["']|["']$/g, "")
      .replace(/[−–‐‑‒]/g, "-")
      .replace(CURRENCY, "")
      .replace("%", "")
      .trim();
    const negative = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(text);
    if (negative) sign = -1;
    text = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, "")).trim();
  }
  if (!GRAMMAR[mark].test(text)) return NOT_A_NUMBER;
  const digits = mark === "point" ? text.replace(/[,\s'’]/g, "") : text.replace(/[.\s'’]/g, "").replace(",", ".");
  const value = Number(digits);
  return value < Infinity ? sign * value : NOT_A_NUMBER;
}
