// Old .xls workbooks, and the web pages and XML that go by that name.
import type { CellObject, WorkSheet } from "@e965/xlsx";
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import type { Cell } from "../table/cells.js";
import { orDamaged } from "./contents.js";
import type { Libraries } from "./libraries.js";
import { type Cells, chooseSheet, type Sheet, shown, styleOf } from "./sheets.js";

/** Text stays text, so that dates and numbers in it are judged from the whole column, as in any other file. */
const AS_STORED = { dense: true, raw: true, cellNF: true, cellFormula: false, cellHTML: false } as const;
const NOT_AVAILABLE = 0x2a;

export function readXls({ read }: Libraries["xls"], file: Uint8Array | string, wanted?: string | number): Sheet {
  return orDamaged("workbook", () => {
    let book;
    try {
      book = read(file, { ...AS_STORED, type: typeof file === "string" ? "string" : "array" });
    } catch (error) {
      if (!/password|encrypt/i.test((error as Error).message)) throw error;
      throw new TailpoolError("The workbook has a password. Save it without one.");
    }
    const { SheetNames, Sheets, Workbook } = book;
    const from1904 = Boolean(Workbook?.WBProps?.date1904);
    const tabs = SheetNames.map((name, k) => ({
      name,
      hidden: Boolean(Workbook?.Sheets?.[k]?.Hidden),
      read: () => cellsOf(Sheets[name], from1904),
    }));
    return chooseSheet(tabs, from1904, wanted);
  });
}

function cellsOf(sheet: WorkSheet | undefined, from1904: boolean): Cells {
  const percentColumns = new Set<number>();
  const cellOf = (cell: CellObject | undefined, column: number): Cell => {
    if (cell?.t === "e") return cell.v === NOT_AVAILABLE ? "#N/A" : (cell.w ?? "#VALUE!");
    if (typeof cell?.v !== "number") return String(cell?.v ?? "");
    const style = styleOf(String(cell.z ?? ""));
    if (style === "percent") percentColumns.add(column);
    return shown(cell.v, style, from1904);
  };
  const data: CellObject[][] = sheet?.["!data"] ?? [];
  checkLimit("rows", data.length);
  let cells = 0;
  const rows = data.map((row = []) => {
    checkLimit("columns", row.length);
    checkLimit("cells", (cells += row.length));
    return row.map(cellOf);
  });
  return { rows, percentColumns };
}
