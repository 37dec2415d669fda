// Without dates the rows count as oldest first. So a column that looks like dates and was not understood is refused.
import { TailpoolError } from "../../common/errors.js";
import { quoted, type Remarks } from "../wording.js";
import { type Cell, isBlank } from "./cells.js";
import { parseTime } from "./dates.js";
import type { Layout } from "./layout.js";
import { folded, monthNamed } from "./month-names.js";

const YEAR = "(?<!\\d)(?:19|20|25)\\d\\d";
const DATE_SHAPES = [
  // Three groups of digits.
  "^\\D*\\d{1,4}\\D{1,12}\\d\\d?\\D{1,12}\\d{1,4}(?!\\d)",
  // A year beside a month or a day, in digits or in words.
  `${YEAR}(\\D{1,20}\\d|[01]\\d[0-3]\\d)`,
  `(^\\D*\\d\\d?\\D{1,20}|\\p{L}\\W{1,2})${YEAR}(?!\\d)`,
  // A day and a month without a year, or with a short one.
  "^\\d\\d?\\W{1,2}[\\p{L}\\p{M}.]{3,}(\\W{1,2}\\d\\d)?$",
  "^\\d\\d?[-/.月월] ?\\d\\d?[.日일]?$",
  // The digits of another script.
  "(?![0-9])\\p{Nd}{2}",
];
const DATE_SHAPE = new RegExp(DATE_SHAPES.join("|"), "u");

/** A date with its separators left out. */
const EIGHT_DIGITS = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d$|^[0-3]\d[0-3]\d(19|20)\d\d$/;

export function looksLikeDate(cell: Cell = ""): boolean {
  if (typeof cell !== "string") return false;
  const text = cell.slice(0, 80).trim().normalize("NFKC");
  const [, word] = /^(\p{L}{3,})\W{1,2}\d\d?$/u.exec(text) ?? [];
  return word ? monthNamed(folded(word)) > 0 : DATE_SHAPE.test(text);
}

/** These may as well count periods, or be the data. */
const VAGUE_NAME = /^(day|month|tag|jour|dia|data|t)$/i;

/** No price falls so many times in a row. */
const LONG_FALL = 20;

export function refuseUnreadDates({ headers, usual, sample }: Layout, { warnings }: Remarks): void {
  headers.forEach(({ name, field, role }, j) => {
    const cells = sample.map((row) => String(row[j] ?? "").trim()).filter((cell) => !isBlank(cell));
    const isNamed = role === "date" || field === "t";
    let isUnread = false;
    if (
      usual.some((kind, other) => kind === "number" && other !== j) &&
      [undefined, "counter", "date"].includes(role) &&
      new Set(cells).size > 5 &&
      cells.every((cell) => EIGHT_DIGITS.test(cell.replace(/\D/g, "")))
    ) {
      isUnread = true;
    } else if (usual[j] === "text" || usual[j] === "date") {
      const shaped = cells.filter(looksLikeDate);
      const varies = new Set(cells).size > 1 && role !== "symbol";
      isUnread = isNamed ? cells.some((cell) => /\p{Nd}/u.test(cell)) : varies && shaped.length > sample.length / 2;
    } else if (usual[j] === "time") {
      const times = cells.map(parseTime);
      isUnread = times.filter((time, t) => time < times[t - 1]).length > times.length / 2;
    } else if (usual[j] === "number" && isNamed && !VAGUE_NAME.test(field)) {
      const numbers = cells.map((cell) => Number(cell.replace(",", ".")));
      isUnread = numbers.some((value, t) => value < numbers[t - 1]);
      if (!isUnread && numbers[0] > 1000) {
        warnings.push(
          `Column ${quoted(name)} was not understood as dates. It rises, so the rows are taken in its order.`,
        );
      }
    } else if (
      usual[j] === "number" &&
      cells.length >= LONG_FALL &&
      usual.lastIndexOf("number") > usual.indexOf("number")
    ) {
      const falls = cells.every((cell, t) => t === 0 || +cell < +cells[t - 1]);
      isUnread = falls && cells.every((cell) => /^(19|20)\d\d/.test(cell));
      if (falls && !isUnread) {
        warnings.push(
          `Column ${quoted(name)} falls from row to row. If the rows run newest first, reverse them or add dates.`,
        );
      }
    }
    if (!isUnread) return;
    throw new TailpoolError(
      `Column ${quoted(name)}: ${quoted(cells[0])} is not a date in a known form. Write dates as 2020-01-31, or remove the column if the rows run oldest first.`,
    );
  });
}
