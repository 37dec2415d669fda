// Point or comma: one answer for the whole table.
import { option } from "../../common/mentions.js";
import type { DecimalMark } from "../options.js";
import type { Source } from "../rows/source.js";
import { quoted, type Remarks } from "../wording.js";
import { type Cell, NOT_A_NUMBER, parseNumber } from "./cells.js";
import type { Layout } from "./layout.js";

const ENOUGH_VOTES = 25;

/** A cell such as "1,5" or "1,234.5" settles it. Where every cell is like "1,234", the likelier reading is named. */
export function findDecimalMark(source: Source, layout: Layout, remarks: Remarks): DecimalMark {
  const votes = { point: 0, comma: 0 };
  let open: { cell: string; column: number } | undefined;
  const hundreds = new Set<number>();
  let index = 0;
  const inspect = (cell: Cell | undefined, column: number): void => {
    if (typeof cell !== "string") return;
    if (!/[.,]/.test(cell)) return void (/^\D*\d{3}\D*$/.test(cell) && hundreds.add(column));
    if (/^-?\d+\.(\d\d?|\d{4,})$/.test(cell)) return void votes.point++;
    const [point, comma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")];
    if (point < NOT_A_NUMBER && comma < NOT_A_NUMBER) open ??= { cell, column };
    else if (point < NOT_A_NUMBER) votes.point++;
    else if (comma < NOT_A_NUMBER) votes.comma++;
  };
  survey: for (const batch of [layout.sample, undefined]) {
    for (const rows of batch ? [batch] : source.batches()) {
      for (const row of rows) {
        if (!batch && (index++ < layout.start || (layout.dates && Number.isNaN(layout.dates.stampOf(row))))) continue;
        for (const j of layout.valueColumns) inspect(row[j], j);
        if (votes.point + votes.comma >= ENOUGH_VOTES) break survey;
      }
    }
  }
  if (votes.point + votes.comma > 0 || !open) return votes.comma > votes.point ? "comma" : "point";

  const written: DecimalMark = open.cell.includes(",") ? "comma" : "point";
  const other = written === "comma" ? "point" : "comma";
  const groupsThousands = hundreds.has(open.column) || (written === "comma" && source.delimiter === ",");
  const mark = groupsThousands ? other : written;
  const doubtful = groupsThousands || written === "comma" || source.delimiter === ";";
  if (doubtful) {
    remarks.warnings.push(
      `${quoted(open.cell)} was read as ${parseNumber(open.cell, mark)}. If that is wrong, give ${option("decimal", mark === "point" ? "comma" : "point")}.`,
    );
  }
  return mark;
}
