// Without dates the rows count as oldest first. So a column that looks like dates and was not understood is refused.
import { TailpoolError } from "../../common/errors.js";
import { quoted, type Remarks } from "../wording.js";
import { type Cell, isBlank, type Kind } from "./cells.js";
import { parseTime } from "./dates.js";
import type { Header } from "./headers.js";

/** Three groups of digits, a year beside another group or a word, or a word between two small numbers. */
const DATE_SHAPE =
  /^\D*\d{1,4}\D{1,12}\d\d?\D{1,12}\d{1,4}(?!\d)|(?<!\d)(19|20)\d\d\D{1,12}\d|(^\D*\d\d?\D{1,14}|\p{L}\W{1,2})(19|20)\d\d(?!\d)|^\d\d?\W{1,2}\p{L}{3,}(\W{1,2}\d\d)?$|^\p{L}{3,}\W{1,2}\d\d?$|^\d\d?[/月월] ?\d\d?[日일]?$/u;
/** These may as well count periods, or be the data. */
const VAGUE_NAME = /^(day|month|tag|jour|dia|data|t)$/i;

export function refuseUnreadDates(headers: Header[], usual: Kind[], sample: Cell[][], { warnings }: Remarks): void {
  headers.forEach(({ name, field, role }, j) => {
    const cells = sample.map((row) => String(row[j] ?? "").trim()).filter((cell) => !isBlank(cell));
    const isNamed = role === "date" || field === "t";
    let isUnread = false;
    if (usual[j] === "text" || usual[j] === "date") {
      const shaped = cells.filter((cell) => DATE_SHAPE.test(cell.normalize("NFKC").slice(0, 80)));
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
    }
    if (!isUnread) return;
    throw new TailpoolError(
      `Column ${quoted(name)}: ${quoted(cells[0])} is not a date in a known form. Write dates as 2020-01-31, or remove the column if the rows run oldest first.`,
    );
  });
}
