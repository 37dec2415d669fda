// Dates as stamps: yyyymmdd × DAY + the milliseconds since midnight. They sort as numbers and know no time zone.
// A date whose order is still open, such as 01/02/2020, is the negative of its three fields, packed likewise.
import type { DateOrder } from "../options.js";

export const DAY = 86_400_000;
/** Written as a date, but not in the calendar. Anything that is not even written as one is NaN. */
const IMPOSSIBLE = Infinity;
const SERIAL_OF_1970 = 25_569;
/** Two-digit years from this one on are in the 1900s. */
const PIVOT_YEAR = 50;

// How the months begin in English, German, French, Spanish, Italian, Portuguese, Dutch, Swedish and Polish.
const MONTHS = [
  /^(jan|ene|gen|sty)/,
  /^(feb|fev|lut)/,
  /^(mar|mrz|maer|maa|mrt)/,
  /^(apr|avr|abr|kwi)/,
  /^(ma[yigj]|mei)/,
  /^(jun|juin|giu|cze)/,
  /^(jul|juil|lug|lip)/,
  /^(aug|aou|ago|sie)/,
  /^(sep|set|wrz)/,
  /^(o[ck]t|ott|out|paz)/,
  /^(nov|lis)/,
  /^(de[cz]|dic|gru)/,
];
const TIME =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|[a-z]{0,4} ?[-+]\d\d?(?::?\d\d)?|[a-z]{2,4})?(?: \(.*\)| ?\[?[a-z]{2,}\/[\w/+-]+\]?)?$/i;

/** Before a date in figures; a month's name finds its own weekday. */
const WEEKDAY =
  /^(?:m[oaie]|t[uhio]|we|f[re]|s[auoøöeá]|d[ioe]|lu|je|ve|vi|gi|on|wo|vr|z[ao]|l[øö]|qu|te)\p{L}{0,8}\.?,? (?=(?:\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}-\d\d-\d\d)(?!\d))/iu;
const DOTTED_TIME = /(?<=\d) (\d\d)\.(\d\d)\.(\d\d)(?=(?:\.\d+)?(?: [AP]M)?$)/;

export function parseDate(cell: string): number {
  if (cell.length === 10 && /^\d{4}-\d\d-\d\d$/.test(cell)) {
    return stampOf(+cell.slice(0, 4), +cell.slice(5, 7), +cell.slice(8));
  }
  if (cell.length > 80 || !/\d/.test(cell)) return NaN;
  const text = cell
    .trim()
    .replace(/^=?["']|["']$/g, "")
    .replace(WEEKDAY, "")
    .replace(DOTTED_TIME, " $1:$2:$3");
  const compact = /^(\d{4})(\d\d)(\d\d)[T ](\d\d)(\d\d)(\d\d)?Z?$/.exec(text);
  if (compact)
    return stampOf(+compact[1], +compact[2], +compact[3]) + parseTime(compact.slice(4).filter(Boolean).join(":"));
  const clock = /(?:T|,?\s+|_|(?<=[A-Za-z]{3}\d{4}):)(?=\d\d?:\d\d)/.exec(text);
  if (!clock) return parseDay(text);
  const day = text.slice(0, clock.index).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const stamp = parseDay(day);
  const time = parseTime(text.slice(clock.index + clock[0].length));
  return stamp < 0 ? stamp - time : stamp + time;
}

/** Milliseconds since midnight, as written: an offset from UTC is not applied. */
export function parseTime(cell: string): number {
  const match = cell.length <= 70 && TIME.exec(cell.trim());
  if (!match) return NaN;
  const [, hour, minute, second = 0, fraction = "", half] = match;
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const time = ((hours * 60 + +minute) * 60 + +second) * 1000 + +fraction.padEnd(3, "0").slice(0, 3);
  return time <= DAY ? Math.min(time, DAY - 1) : NaN;
}

function parseDay(text: string): number {
  const yearFirst = /^(\d{4})(?:[-/.]|年) ?(\d\d?)(?:[-/.]|月) ?(\d\d?)[.日]?$|^(\d{4})[-/M](\d\d)$/.exec(text);
  if (yearFirst) return stampOf(+(yearFirst[1] ?? yearFirst[4]), +(yearFirst[2] ?? yearFirst[5]), +(yearFirst[3] ?? 1));
  const open = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/.exec(text);
  if (open) return -(+open[1] * 1e6 + +open[2] * 1e4 + +open[3]) * DAY || IMPOSSIBLE;
  return /[a-zà-ü]{3}/i.test(text) ? parseNamedMonth(text) : NaN;
}

function parseNamedMonth(text: string): number {
  const plain = text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/[a-z]{3,}/g) ?? [];
  // One word is the month; another before it is a weekday.
  if (words.length === 0 || words.length > 3 || numbers.length === 0 || numbers.length > 2) return NaN;
  const word = words[words.length - 1];
  const month = MONTHS.findIndex((start) => start.test(word)) + 1;
  if (month === 0 || (words.length > 1 && !/^[a-z-]+[.,]*\s[^:]*$/.test(plain))) return NaN;
  const [first = "", second] = numbers;
  if (second === undefined) return /^[a-z]+\.?[- ](19|20)\d\d$/.test(plain) ? stampOf(+first, month, 1) : NaN;
  const [day, year] = first.length === 4 ? [second, first] : [first, second];
  return day.length <= 2 && (year.length === 2 || year.length === 4) ? stampOf(fullYear(+year), month, +day) : NaN;
}

/** Closes an open date under the given order; any other stamp stays as it is. */
export function inOrder(stamp: number, order: DateOrder): number {
  if (stamp > 0) return stamp;
  const [fields, time] = [dayOf(-stamp), -stamp % DAY];
  const [a, b, c] = [Math.floor(fields / 1e6), Math.floor(fields / 1e4) % 100, fields % 1e4];
  if (order === "ymd") return stampOf(fullYear(a), b, c) + time;
  return (order === "dmy" ? stampOf(fullYear(c), b, a) : stampOf(fullYear(c), a, b)) + time;
}

function fullYear(year: number): number {
  return year >= 100 ? year : year + (year >= PIVOT_YEAR ? 1900 : 2000);
}

export function stampOf(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  const valid = year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= days;
  return valid ? (year * 1e4 + month * 100 + day) * DAY : IMPOSSIBLE;
}

/** From yyyymmdd as a number. */
export function fromCompact(value: number): number {
  return Number.isInteger(value) ? stampOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100) : NaN;
}

/** From milliseconds since 1970, in UTC. */
export function fromEpoch(milliseconds: number): number {
  const date = new Date(Math.round(milliseconds));
  const time = ((date.getTime() % DAY) + DAY) % DAY;
  return stampOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()) + time;
}

/** From a spreadsheet's count of days, to the second. */
export function fromSerial(serial: number): number {
  return fromEpoch(Math.round((serial - SERIAL_OF_1970) * 86_400) * 1000);
}

/** yyyymmdd. */
export function dayOf(stamp: number): number {
  return Math.floor(stamp / DAY);
}

/** Days since 1970. */
export function dayNumber(stamp: number): number {
  const day = dayOf(stamp);
  return Date.UTC(Math.floor(day / 1e4), (Math.floor(day / 100) % 100) - 1, day % 100) / DAY;
}

export function isoOf(stamp: number, withTime = false): string {
  const digits = String(dayOf(stamp));
  const day = `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
  if (!withTime) return day;
  const time = stamp - dayOf(stamp) * DAY;
  const pad = (value: number, length = 2): string => String(Math.floor(value)).padStart(length, "0");
  const fraction = time % 1000 === 0 ? "" : `.${pad(time % 1000, 3)}`;
  // Joining gives one flat string, a third of the size of a chain of pieces.
  return [day, `T${pad(time / 3.6e6)}:${pad((time / 6e4) % 60)}:${pad((time / 1e3) % 60)}`, fraction].join("");
}
