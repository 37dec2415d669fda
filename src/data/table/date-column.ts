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

// Each with the earliest year that it is believed for.
const NUMERIC_FORMS: [string, (value: number) => number, number][] = [
  ["yyyymmdd", fromCompact, 1600],
  ["yyyymm", (value) => fromCompact(value * 100 + 1), 1800],
  ["yyyymmddhhmmss", fromCompactTime, 1900],
  ["spreadsheet day numbers", fromSerial, 1910],
  ["seconds since 1970, in UTC", (value) => fromEpoch(value * 1e3), 1973],
  ["milliseconds since 1970, in UTC", fromEpoch, 1973],
  ["microseconds since 1970, in UTC", (value) => fromEpoch(value / 1e3), 1973],
  ["nanoseconds since 1970, in UTC", (value) => fromEpoch(value / 1e6), 1973],
];

export function writtenDates(headers: Header[], usual: Kind[], sample: Cell[][]): DateColumn | undefined {
  const dated = headers.map((_, j) => j).filter((j) => usual[j] === "date");
  const column = dated.find((j) => headers[j].role === "date") ?? dated[0];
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

/** Dates that are numbers. Without a header that says so, they must lead the row and run in order. */
export function numericDates(headers: Header[], usual: Kind[], sample: Cell[][]): DateColumn | undefined {
  const parts = [
    /^(year|yyyy|jahr|annee|ano|anno)$/,
    /^(month|mm|monat|mois|mes|mese)$/,
    /^(day|dd|tag|jour|dia|giorno)$/,
  ].map((name) => headers.findIndex(({ field }) => name.test(field.toLowerCase())));
  if (!parts.includes(-1)) {
    const [year, month, day] = parts;
    return { columns: parts, stampOf: (row) => (+row[year] > 0 ? stampOf(+row[year], +row[month], +row[day]) : NaN) };
  }
  const named = headers.map((_, j) => j).filter((j) => headers[j].role === "date" || headers[j].field === "t");
  const lead = usual.indexOf("number");
  const mayLead =
    usual.lastIndexOf("number") > lead && headers[lead] && [undefined, "counter"].includes(headers[lead].role);
  for (const column of mayLead ? [...named, lead] : named) {
    const numberIn = (row: Cell[]): number => {
      const value = parseNumber(row[column] ?? "", "point");
      return value < Infinity ? value : parseNumber(row[column] ?? "", "comma");
    };
    const values = sample.map(numberIn).filter(Number.isFinite);
    // A leading zero marks digits that are fields, not a count.
    const padded = sample.some((row) => /^0\d{5}$/.test(String(row[column])));
    for (const [form, convert, earliest] of padded ? [] : NUMERIC_FORMS) {
      const stamps = values.map(convert);
      const believed = stamps.filter((stamp) =>
        inYears(stamp, form.includes("1970") && named.includes(column) ? 1900 : earliest, LAST_YEAR),
      );
      const sizeFits = !form.includes("1970") || stamps.some((stamp) => !inYears(stamp, 1967, earliest));
      if (values.length === 0 || believed.length < 0.9 * values.length || !sizeFits) continue;
      if (!named.includes(column) && !(values.every(Number.isInteger) && (form === "yyyymmdd" || isCalendar(believed))))
        continue;
      const stampIn = (row: Cell[]): number => {
        const value = numberIn(row);
        return value < Infinity ? convert(value) : parseDate(String(row[column] ?? ""));
      };
      return withTime(headers, usual, sample, { columns: [column], form, stampOf: stampIn });
    }
  }
  const packed = named.find(
    (j) => headers[j].role === "date" && sample.every((row) => /^\d{6,8}$/.test(String(row[j]))),
  );
  if (packed !== undefined && !/time/i.test(headers[packed].field)) {
    const fields = /^(\d\d?)(\d\d)(\d{4})$/;
    const slashed = (text: string): string =>
      text.replace(text.length > 6 ? fields : /^(\d\d)(\d\d)(\d\d)$/, "$1/$2/$3");
    return withTime(headers, usual, sample, {
      columns: [packed],
      stampOf: (row) => parseDate(slashed(String(row[packed] ?? ""))),
    });
  }
  // Without dates the rows count as oldest first, which a column of dates that falls would belie.
  const falls = (j: number): boolean =>
    Number(sample[0]?.[j]) > Number(sample.at(-1)?.[j]) &&
    headers[j].role === "date" &&
    !/^(day|month|tag|jour|dia|data)$/i.test(headers[j].field);
  const unread = named.find(
    (j) => falls(j) || (usual[j] === "text" && sample.some((row) => /\d/.test(String(row[j])))),
  );
  if (unread === undefined) return undefined;
  throw new TailpoolError(
    `Column ${quoted(headers[unread].name)}: ${quoted(sample[0][unread])} is not a date in a known form. Write dates as 2020-01-31.`,
  );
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
  const packed = (j: number): boolean =>
    simplified(headers[j].field) === "time" && sample.every((row) => /^\d{1,6}$/.test(String(row[j])));
  const column = headers.findIndex((_, j) => usual[j] === "time" || (j !== dates.columns[0] && packed(j)));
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
