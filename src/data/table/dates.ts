// Dates as stamps: yyyymmdd × DAY + the milliseconds since midnight. They sort as numbers and know no time zone.
// A date whose order is still open, such as 01/02/2020, is the negative of its three fields, packed likewise.
import type { DateOrder } from "../options.js";
import { folded, monthNamed } from "./month-names.js";

export const DAY = 86_400_000;
/** Written as a date, but not in the calendar. Anything that is not even written as one is NaN. */
const IMPOSSIBLE = Infinity;
const SERIAL_OF_1970 = 25_569;
/** Two-digit years from this one on are in the 1900s. */
const PIVOT_YEAR = 50;

/** The year before the first of each era: Japan's, by name and by letter, and Taiwan's. */
const ERAS = { 令和: 2018, R: 2018, 平成: 1988, H: 1988, 昭和: 1925, S: 1925, 民國: 1911, 民国: 1911 };
const ERA = /^(令和|平成|昭和|民[國国]|[RHS]) ?(\d{1,3}|元)(?=年|[./]\d\d?[./]\d)/;
/** Thailand counts from 543 BC. */
const BUDDHIST_ERA = 543;

const TIME =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|[a-z]{0,4} ?[-+]\d\d?(?::?\d\d)?|[a-z]{2,4})?(?: \(.*\)| ?\[?[a-z]{2,}\/[\w/+-]+\]?)?$/i;

/** Before a date in figures; a month's name finds its own weekday. */
const WEEKDAY =
  /^(?:m[oaie]|t[uhio]|we|f[re]|s[auoøöeá]|d[ioe]|lu|je|ve|vi|gi|on|wo|vr|z[ao]|l[øö]|qu|te)\p{L}{0,8}\.?,? (?=(?:\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}-\d\d-\d\d)(?!\d))/iu;
const DOTTED_TIME = /(?<=\d),? (?:klo )?(\d\d)\.(\d\d)\.(\d\d)(?=(?:\.\d+)?(?: [AP]M)?$)/;

// The commonest forms take a short cut.
const USUAL_ISO = /^\d{4}-\d\d-\d\d(?:[ T](?:[01]\d|2[0-3]):\d\d(?::\d\d)?)?$/;
const FIGURES_ALONE = /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}$/;
const SHORT_NAME = /^(?:[A-Za-z]{3} \d\d?, |\d\d?-[A-Za-z]{3}-)\d{4}$/;

/** Two digits as a number. */
const pair = (text: string, at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;

export function parseDate(cell: string): number {
  if (USUAL_ISO.test(cell)) {
    const day = stampOf(fullYear(100 * pair(cell, 0) + pair(cell, 2)), pair(cell, 5), pair(cell, 8));
    if (cell.length === 10) return day;
    return day + 1000 * (60 * (60 * pair(cell, 11) + pair(cell, 14)) + (cell.length > 16 ? pair(cell, 17) : 0));
  }
  if (FIGURES_ALONE.test(cell)) return parseDay(cell);
  if (SHORT_NAME.test(cell)) return parseNamedMonth(cell);
  if (cell.length > 80 || !/[\d０-９]/.test(cell)) return NaN;
  const text = (/[^\0-\x7f]|^[RHS]\d/.test(cell) ? westernised(cell) : cell)
    .trim()
    .replace(/^=?["']|["']$/g, "")
    .replace(WEEKDAY, "")
    .replace(DOTTED_TIME, " $1:$2:$3")
    .replace(/ ([AP]M) ([\d:]+)$/, " $2 $1");
  if (text.startsWith("/Date(")) return dotNetDate(text);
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

/** /Date(1580428800000+0900)/ counts milliseconds in UTC, and may give the offset of local time. */
function dotNetDate(text: string): number {
  const [, count, sign = "+", hours = 0, minutes = 0] = /^\/Date\((-?\d+)(?:([-+])(\d\d)(\d\d))?\)\/$/.exec(text) ?? [];
  return count ? fromEpoch(+count + Number(`${sign}1`) * (60 * +hours + +minutes) * 60_000) : NaN;
}

/** Chinese, Japanese and Korean dates as 2020-01-31 3:30 PM, and Russian and Turkish ones without their last word. */
function westernised(cell: string): string {
  return cell
    .normalize("NFKC")
    .trim()
    .replace(ERA, (_, era: keyof typeof ERAS, year) => String(ERAS[era] + (year === "元" ? 1 : +year)))
    .replace(
      / ?\(\p{L}{1,3}\)|,? ?(星期|[周週]).|,? ?.(曜日|요일)|[ ,][一二三四五六日]$|(?<=\d) (Pazar(tesi)?|Salı|Çarşamba|Perşembe|Cuma(rtesi)?)$|(?<=\d) ?(года|г\.?|р\.)(?=$|[ ,])/gu,
      "",
    )
    .replace(/^(\d{2,4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일号])?/, (_, year, month, day = 1) =>
      [year.length === 3 ? +year + ERAS.民國 : fullYear(+year), month, `${day} `].join("-"),
    )
    .replace(/(\d\d?) ?[時时시] ?(\d\d?) ?[分분](?: ?(\d\d?) ?[秒초])?/, (_, hour, minute, second = "0") =>
      [hour, minute.padStart(2, "0"), second.padStart(2, "0")].join(":"),
    )
    .replace(
      / ?(?:(오전|上午|午前)|오후|下午|午後) ?([\d:]+)/,
      (_, morning, time) => ` ${time} ${morning ? "AM" : "PM"}`,
    );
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
  const yearFirst = /^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?$|^(\d{4})[-/M](\d\d)$/.exec(text);
  if (yearFirst) {
    return stampOf(fullYear(+(yearFirst[1] ?? yearFirst[4])), +(yearFirst[2] ?? yearFirst[5]), +(yearFirst[3] ?? 1));
  }
  const open = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d|\d(?=\.))\.?$|^(1[0-4]\d)[-/.](\d\d?)[-/.](\d\d?)$/.exec(text);
  if (open)
    return -(+(open[1] ?? open[4]) * 1e6 + +(open[2] ?? open[5]) * 1e4 + +(open[3] ?? open[6])) * DAY || IMPOSSIBLE;
  const quarter = /^(\d{4})[- :]?Q([1-4])$|^Q([1-4])[- /](\d{4})$/i.exec(text);
  if (quarter) return stampOf(+(quarter[1] ?? quarter[4]), 3 * +(quarter[2] ?? quarter[3]) - 2, 1);
  const month = /^(\d\d?)\/((?:19|20)\d\d)$/.exec(text);
  if (month) return stampOf(+month[2], +month[1], 1);
  return /\p{L}{3}/u.test(text) ? parseNamedMonth(text) : NaN;
}

const TURKISH_WEEKDAY = /,? (paz(ar(tesi)?)?|pzt|sali?|car(samba)?|per(sembe)?|cum(a(rtesi)?)?|cmt)$/;

function parseNamedMonth(text: string): number {
  const plain = folded(text).replace(TURKISH_WEEKDAY, "").replace(" del ", " ");
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/\p{L}{3,}/gu) ?? [];
  // One word is the month; another before it is a weekday.
  if (words.length === 0 || words.length > 3 || numbers.length === 0 || numbers.length > 2) return NaN;
  if (words.length > 1 && !/^[\p{L}-]+[.,]*\s[^:]*$/u.test(plain)) return NaN;
  const [first = "", second] = numbers;
  const [day, year] = second === undefined ? ["1", first] : first.length === 4 ? [second, first] : [first, second];
  if (day.length > 2 || (year.length !== 2 && year.length !== 4)) return NaN;
  if (second === undefined && !/^\p{L}+\.?[- ](de )?(19|20)\d\d$|^(19|20)\d\d[- ]\p{L}+$/u.test(plain)) return NaN;
  const month = monthNamed(words[words.length - 1]);
  return month === 0 ? NaN : stampOf(fullYear(+year), month, +day);
}

/** Whether an open date has a year of three digits first, as Taiwan counts them: 112/02/01 is in 2023. */
export function isTaiwanese(stamp: number): boolean {
  return -stamp >= 1e8 * DAY;
}

/** Closes an open date under the given order; any other stamp stays as it is. */
export function inOrder(stamp: number, order: DateOrder | "taiwan"): number {
  if (stamp > 0) return stamp;
  const [fields, time] = [dayOf(-stamp), -stamp % DAY];
  const [a, b, c] = [Math.floor(fields / 1e6), Math.floor(fields / 1e4) % 100, fields % 1e4];
  if (order === "taiwan") return stampOf(a + ERAS.民國, b, c) + time;
  if (order === "ymd") return stampOf(fullYear(a), b, c) + time;
  return (order === "dmy" ? stampOf(fullYear(c), b, a) : stampOf(fullYear(c), a, b)) + time;
}

function fullYear(year: number): number {
  if (year >= 2400 && year < 2700) return year - BUDDHIST_ERA;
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
