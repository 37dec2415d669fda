// Finds the dates of a table, and settles day against month from all of them.
import { TailpoolError } from "../../common/errors.js";
import type { DateOrder } from "../options.js";
import { quoted } from "../wording.js";
import { type Cell, isBlank, type Kind, parseNumber } from "./cells.js";
import {
  DAY,
  dayNumber,
  dayOf,
  fromCompact,
  fromEpoch,
  fromSerial,
  inOrder,
  parseDate,
  parseTime,
  stampOf,
} from "./dates.js";
import { type Header, simplified } from "./headers.js";
import { monthNamed } from "./month-names.js";
import { clockIn, type TimeZone } from "./time-zone.js";
import { DATE_PARTS } from "./vocabulary.js";

export interface DateColumn {
  /** The columns that make up the date, the main one first. */
  columns: number[];
  /** How the dates are written, where that is not plain to see. */
  form?: string;
  /** The row's stamp: NaN if it has no date, Infinity if an impossible one. */
  stampOf(row: Cell[]): number;
}

const inYears = (stamp: number, from: number, to: number): boolean =>
  stamp >= from * 1e4 * DAY && stamp < to * 1e4 * DAY;

const fromCompactTime = (value: number): number =>
  fromCompact(Math.floor(value / 1e6)) +
  parseTime(
    String(value)
      .slice(8)
      .replace(/\d\d(?=\d)/g, "$&:"),
  );

/** Read as a spreadsheet's day numbers, dates such as 100330 would come after it. */
const LAST_YEAR = 2100;

/** In fewer rows, any column of numbers might pass for dates. */
const TELLING_ROWS = 10;

type NumericForm = [name: string, convert: (value: number) => number, earliestYear: number];

/** 1871.01 is January, and 1871.1 October. */
const fromYearPointMonth = (value: number): number =>
  Math.abs(value * 100 - Math.round(value * 100)) < 1e-6 ? fromCompact(Math.round(value * 100) * 100 + 1) : NaN;

function numericForms(zone: TimeZone | undefined): NumericForm[] {
  const clock = clockIn(zone);
  const epochs = Object.entries({ seconds: 1e-3, milliseconds: 1, microseconds: 1e3, nanoseconds: 1e6 });
  return [
    ["yyyymmdd", fromCompact, 1600],
    ["yyyymm", (value) => fromCompact(value * 100 + 1), 1800],
    ["yyyymmddhhmmss", fromCompactTime, 1900],
    ["yyyymmddhhmmss and milliseconds", (value) => fromCompactTime(Math.round(value / 1000)), 1990],
    ["yyyymmddhhmm", (value) => fromCompactTime(value * 100), 1990],
    ["yyyy.mm", fromYearPointMonth, 1800],
    ["spreadsheet day numbers", fromSerial, 1910],
    ...epochs.map(([unit, perMillisecond]): NumericForm => [
      `${unit} since 1970, in ${zone ?? "UTC"}`,
      (value) => fromEpoch(clock(value / perMillisecond)),
      1973,
    ]),
  ];
}

export function writtenDates(headers: Header[], usual: Kind[], sample: Cell[][]): DateColumn | undefined {
  const dated = headers.map((_, j) => j).filter((j) => usual[j] === "date");
  const varies = (j: number): boolean => sample.some((row) => row[j] !== sample[0][j]);
  const column = dated.find((j) => headers[j].role === "date") ?? dated.find(varies) ?? dated[0];
  if (column === undefined) return undefined;
  const twins = dated.filter((j) => j !== column && simplified(headers[j].field) === simplified(headers[column].field));
  return withTime(headers, usual, sample, {
    columns: [column],
    stampOf(row) {
      const cell = row[column] ?? "";
      if (twins.length > 0 && twins.some((j) => !isBlank(row[j]) && row[j] !== cell && /\d/.test(String(row[j])))) {
        throw new TailpoolError(
          `The file has tables side by side with different dates (as beside ${quoted(cell)}). Keep one column of dates, or save each table by itself.`,
        );
      }
      return typeof cell === "number" ? (cell > 1e4 ? fromSerial(cell) : NaN) : parseDate(cell);
    },
  });
}

/** Dates that are numbers. Without a header that says so, they must follow the calendar. */
export function numericDates(
  headers: Header[],
  usual: Kind[],
  sample: Cell[][],
  zone?: TimeZone,
): DateColumn | undefined {
  const parts = datesInParts(headers, sample);
  if (parts?.columns.length === 3) return withTime(headers, usual, sample, parts);
  const all = headers.map((_, j) => j);
  const named = all.filter((j) => headers[j].role === "date" || /^t$/i.test(headers[j].field));
  const numbers = all.filter((j) => usual[j] === "number");
  const unnamed = numbers.length < 2 ? [] : numbers.filter((j) => [undefined, "counter"].includes(headers[j].role));
  const lead = unnamed.filter((j) => j === numbers[0]);
  // The ticker T is no time.
  const isNamed = (j: number): boolean => named.includes(j) && headers[j].field !== "T";
  const forms = numericForms(zone);
  for (const column of new Set([...named, ...unnamed.slice(0, 10)])) {
    if (!lead.includes(column) && !named.includes(column) && sample.length < TELLING_ROWS) continue;
    const found =
      countedDates(column, sample, forms, isNamed(column), lead.includes(column)) ??
      (!/time/i.test(headers[column].field) ? packedDates(column, sample, headers[column].role === "date") : undefined);
    if (found) return withTime(headers, usual, sample, found);
  }
  return parts;
}

/** A column each for the year, the month and the day; or for the first two, or the first, if those tell the rows apart. */
function datesInParts(headers: Header[], sample: Cell[][]): DateColumn | undefined {
  const [year, month, day] = DATE_PARTS.map((name) => headers.findIndex(({ field }) => name.test(simplified(field))));
  if (year < 0) return undefined;
  const columns = month < 0 ? [year] : day < 0 ? [year, month] : [year, month, day];
  const monthOf = (cell: Cell = ""): number => +cell || monthNamed(simplified(String(cell)));
  const stampIn = (row: Cell[]): number =>
    +row[year] > 0 ? stampOf(+row[year], month < 0 ? 1 : monthOf(row[month]), columns.length < 3 ? 1 : +row[day]) : NaN;
  const stamps = sample.map(stampIn);
  const tells = stamps.every(Number.isFinite) && new Set(stamps).size === stamps.length;
  return (columns.length === 3 ? stamps.some(Number.isFinite) : tells) ? { columns, stampOf: stampIn } : undefined;
}

function countedDates(
  column: number,
  sample: Cell[][],
  forms: NumericForm[],
  isNamed: boolean,
  leads: boolean,
): DateColumn | undefined {
  const numberIn = (row: Cell[]): number => {
    const value = parseNumber(row[column] ?? "", "point");
    return value < Infinity ? value : parseNumber(row[column] ?? "", "comma");
  };
  const values = sample.map(numberIn).filter(Number.isFinite);
  // A leading zero marks digits that are fields, not a count.
  if (values.length === 0 || sample.some((row) => /^0\d{5}$/.test(String(row[column])))) return undefined;
  if (!isNamed && !values.every(Number.isInteger)) return undefined;
  // Years alone would pass for day numbers of 1905.
  const years: NumericForm[] = isNamed ? [["years", (value) => fromCompact(value * 1e4 + 101), 1800]] : [];
  const isYears = values.every(
    (value, t) => Number.isInteger(value) && (t === 0 || Math.abs(value - values[t - 1]) === 1),
  );
  for (const [form, convert, earliest] of isYears && values[0] > 1800 && sample.length > 1
    ? [...forms, ...years]
    : forms) {
    const stamps = values.map(convert);
    const isEpoch = form.includes("1970");
    const believed = stamps.filter((stamp) => inYears(stamp, isEpoch && isNamed ? 1900 : earliest, LAST_YEAR));
    const sizeFits = !isEpoch || stamps.some((stamp) => !inYears(stamp, 1967, earliest));
    if (believed.length < 0.9 * values.length || !sizeFits) continue;
    if (!isNamed && !(leads && form === "yyyymmdd") && !isCalendar([...new Set(believed)])) continue;
    const stampIn = (row: Cell[]): number => {
      const value = numberIn(row);
      return value < Infinity ? convert(value) : parseDate(String(row[column] ?? ""));
    };
    return { columns: [column], form, stampOf: stampIn };
  }
  return undefined;
}

/** Taiwan's 1120131; 31012020; 200131; and 31.012020, which a spreadsheet has made a number of, and cut its last zero. */
function slashed(cell: Cell = ""): string {
  const text = String(cell).trim();
  const [, day, rest] = /^(\d\d?)[.,](\d{3,6})$/.exec(text) ?? [];
  if (day) return `${day}/${rest.padEnd(6, "0").replace(/^\d\d(?=19|20)/, "$&/")}`;
  const fields = text.length > 6 ? /^(\d\d?)(\d\d)((?:19|20)\d\d)$|^(1[01]\d)(\d\d)(\d\d)$/ : /^(\d\d)(\d\d)(\d\d)$/;
  return fields.exec(text)?.slice(1).filter(Boolean).join("/") ?? "";
}

/** Dates without their separators. Unless they are named as dates, they must follow the calendar in some order. */
function packedDates(column: number, sample: Cell[][], isNamed: boolean): DateColumn | undefined {
  const stampIn = (row: Cell[]): number => parseDate(slashed(row[column]));
  const stamps = sample.map(stampIn);
  if (!stamps.every((stamp) => stamp < 0)) return undefined;
  const follows = (["dmy", "mdy", "ymd", "taiwan"] as const).some((order) => {
    const closed = [...new Set(stamps)].map((stamp) => inOrder(stamp, order));
    return closed.every(Number.isFinite) && (isCalendar(closed) || (closed.length < 3 && sample.length > 20));
  });
  return isNamed || follows ? { columns: [column], stampOf: stampIn } : undefined;
}

/** Midnight in Asia is the evening before in UTC, so such a market's days seem to run from Sunday to Thursday. */
export function followsMidnightInTheEast(stamps: Float64Array): boolean {
  const isLate = (stamp: number): boolean => stamp % DAY >= DAY / 2 && stamp % 1_800_000 === 0;
  if (stamps.length < 10 || !stamps.every(isLate)) return false;
  // 1970 began on a Thursday.
  const weekdays = stamps.map((stamp) => (dayNumber(stamp) + 4) % 7);
  return weekdays.includes(0) && !weekdays.includes(5) && !weekdays.includes(6);
}

/** Steps in one direction, most of them of a week at most or of about a month. */
function isCalendar(stamps: number[]): boolean {
  const steps = stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
  const days = stamps.slice(1).map((stamp, i) => Math.abs(dayNumber(stamp) - dayNumber(stamps[i])));
  const oneWay = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  const regular = days.filter((gap, i) => steps[i] !== 0 && (gap <= 7 || (gap >= 28 && gap <= 33))).length;
  return steps.length >= 2 && oneWay && regular >= 0.8 * steps.length;
}

/** Adds the time of day where it has a column of its own. */
function withTime(headers: Header[], usual: Kind[], sample: Cell[][], dates: DateColumn): DateColumn {
  const isNamed = (j: number): boolean => /^(time|время|saat|时间|時間|時刻|시간)$/.test(simplified(headers[j].field));
  // Without a header, hhmmss comes between the date and a bar with its volume, and is of another size than the prices.
  const precedesBars = (j: number): boolean =>
    headers[j].field === "" &&
    j === dates.columns[0] + 1 &&
    usual.slice(j + 1).filter((kind) => kind === "number").length >= 5 &&
    sample.every((row) => /^(0|([01]?\d|2[0-3])[0-5]\d00)$/.test(String(row[j]))) &&
    sample.some((row) => !(Math.abs(+row[j] / +row[j + 1] - 1) < 0.3));
  const packed = (j: number): boolean =>
    (isNamed(j) && sample.every((row) => /^\d{1,6}$/.test(String(row[j])))) || precedesBars(j);
  const column = headers.findIndex((_, j) => usual[j] === "time" || (!dates.columns.includes(j) && packed(j)));
  if (column < 0) return dates;
  return {
    ...dates,
    columns: [...dates.columns, column],
    stampOf(row) {
      const text = String(row[column] ?? "");
      const time = parseTime(text.includes(":") ? text : text.padStart(6, "0").replace(/\d\d(?=\d)/g, "$&:")) || 0;
      const stamp = dates.stampOf(row);
      return stamp < 0 ? stamp - time : stamp + time;
    },
  };
}

/**
 * The order under which the most dates exist; among equals, the one under which they travel the shortest way through
 * the calendar, if it is clearly shorter. Undefined if the dates do not tell.
 */
export function findDateOrder(stamps: Float64Array): DateOrder | undefined {
  const shortYears = stamps.every((stamp) => stamp > 0 || dayOf(-stamp) % 1e4 < 100);
  const orders: DateOrder[] = shortYears ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
  const trials = orders.map((order) => {
    let [impossible, way, previous] = [0, 0, NaN];
    for (const open of stamps) {
      const stamp = inOrder(open, order);
      if (stamp === Infinity) impossible++;
      else {
        const day = dayNumber(stamp);
        // Squares, so that even monthly steps beat twelve days in each January.
        way += (day - previous) ** 2 || 0;
        previous = day;
      }
    }
    return { order, impossible, way };
  });
  const [first, second] = trials.sort((a, b) => a.impossible - b.impossible || a.way - b.way);
  if (first.impossible < second.impossible) return first.order;
  if (stamps.every((stamp) => inOrder(stamp, first.order) === inOrder(stamp, second.order))) return first.order;
  // Twelve rows or fewer could be days of one month as well as months of one year.
  const told = new Set(stamps.map((stamp) => dayOf(Math.abs(stamp)))).size > 12 || first.impossible > 0;
  return told && (first.way < second.way / 1.5 || first.impossible > 0) ? first.order : undefined;
}
