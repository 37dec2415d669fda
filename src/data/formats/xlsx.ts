// The cells of one sheet of an xlsx workbook, parsed as a stream so that the size limits hold.
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import { decode, piecesOf } from "../rows/text.js";
import { type Cell, UNSAVED_FORMULA } from "../table/cells.js";
import { unzipped } from "./archives.js";
import { orDamaged } from "./contents.js";
import type { Libraries } from "./libraries.js";
import { type Cells, chooseSheet, type Sheet, shown, type Style, styleOf } from "./sheets.js";

type Tools = Libraries["zip"] & Libraries["xml"];
type Attributes = Record<string, string>;
/** Calls `closed` at the end of each element of a part, with the names of the elements around it. */
type Walk = (
  part: string,
  closed: (name: string, attributes: Attributes, text: string, parents: string[]) => void,
) => void;

const LAST_SHEET_ROW = 1_048_576;

export function readXlsxSheet(tools: Tools, bytes: Uint8Array, wanted?: string | number): Sheet {
  return orDamaged("workbook", () => readBook(walker(tools, bytes), wanted));
}

function walker({ parser, ...zip }: Tools, bytes: Uint8Array): Walk {
  const spent = { bytes: 0 };
  return (part, closed) => {
    const file = unzipped(zip, bytes, part, spent);
    if (!file) return;
    const xml = parser(true, { position: false });
    const names: string[] = [];
    const attributes: Attributes[] = [];
    let text = "";
    xml.onerror = (error) => {
      throw error;
    };
    xml.onopentag = (tag) => {
      names.push(tag.name.slice(tag.name.indexOf(":") + 1));
      attributes.push(tag.attributes as Attributes);
      text = "";
    };
    xml.ontext = xml.oncdata = (more) => void (text += more);
    xml.onclosetag = () => closed(names.pop()!, attributes.pop()!, text, names);
    for (const piece of decode({ pieces: () => piecesOf(file) }, "utf-8")) xml.write(piece);
    xml.close();
  };
}

function readBook(walk: Walk, wanted?: string | number): Sheet {
  const parts = new Map<string, string>();
  walk("xl/_rels/workbook.xml.rels", (name, { Id, Target }) => {
    if (name === "Relationship") parts.set(Id, partAt(Target));
  });
  const all: { name: string; part: string; hidden: boolean }[] = [];
  let from1904 = false;
  walk("xl/workbook.xml", (name, attributes) => {
    if (name === "workbookPr") from1904 ||= /^(1|true)$/i.test(attributes.date1904);
    if (name !== "sheet") return;
    const id = Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "";
    all.push({
      name: attributes.name,
      part: parts.get(attributes[id]) ?? "",
      hidden: /hidden/i.test(attributes.state),
    });
  });
  if (all.length === 0) {
    throw new TailpoolError(
      "The file is a zip archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.",
    );
  }
  const book = { strings: sharedStrings(walk), styles: findStyles(walk), from1904 };
  const tabs = all.map(({ name, part, hidden }) => ({ name, hidden, read: () => sheetRows(walk, part, book) }));
  return chooseSheet(tabs, from1904, wanted);
}

/** A link from the workbook is an address, which may be relative to its folder. */
function partAt(target: string): string {
  return decodeURIComponent(new URL(target.replaceAll("\\", "/"), "file:///xl/").pathname.slice(1));
}

function sharedStrings(walk: Walk): string[] {
  const strings: string[] = [];
  let runs = "";
  walk("xl/sharedStrings.xml", (name, _, text, parents) => {
    if (name === "t" && parents.at(-1) !== "rPh") runs += text;
    if (name !== "si") return;
    strings.push(runs);
    runs = "";
  });
  return strings;
}

/** Formats that a workbook need not spell out, by number. From 27 and from 50 on they are East Asian, from 71 Thai. */
const BUILT_IN_FORMATS: [Style, number, number][] = [
  ["percent", 9, 10],
  ["date", 14, 17],
  ["time", 18, 21],
  ["date", 22, 22],
  ["date", 27, 31],
  ["time", 32, 35],
  ["date", 36, 36],
  ["time", 45, 47],
  ["date", 50, 58],
  ["date", 71, 74],
  ["date", 81, 81],
];

/** What each cell style shows a number as. */
function findStyles(walk: Walk): Style[] {
  const formats = new Map<string, Style>();
  const styles: Style[] = [];
  const builtIn = (id: number): Style => BUILT_IN_FORMATS.find(([, first, last]) => id >= first && id <= last)?.[0];
  walk("xl/styles.xml", (name, { numFmtId, formatCode = "" }, _, parents) => {
    if (name === "numFmt" && parents.at(-1) === "numFmts") formats.set(numFmtId, styleOf(formatCode));
    if (name !== "xf" || parents.at(-1) !== "cellXfs") return;
    styles.push(formats.has(numFmtId) ? formats.get(numFmtId) : builtIn(Number(numFmtId)));
  });
  return styles;
}

function sheetRows(walk: Walk, part: string, book: { strings: string[]; styles: Style[]; from1904: boolean }): Cells {
  const percentColumns = new Set<number>();
  const rows: Cell[][] = [];
  let row: Cell[] = [];
  let column = -1;
  let value = "";
  let cells = 0;
  let isFormula = false;
  // Some libraries save a zero for each formula. These are a column's formulas for as long as all are zero.
  const zeros = new Map<number, Cell[][] | null>();
  const cellOf = (type = "n", style: string): Cell => {
    if (type === "s") return book.strings[Number(value)] ?? "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    const number = Number(value);
    if (type !== "n" || !Number.isFinite(number)) return value;
    if (book.styles[Number(style)] === "percent") percentColumns.add(column);
    return shown(number, book.styles[Number(style)], book.from1904);
  };
  walk(part, (name, { r, s, t }, text) => {
    if (name === "v" || name === "t") value += text;
    if (name === "f") isFormula = true;
    if (name === "c") {
      column = r ? columnOf(r) : column + 1;
      checkLimit("columns", column + 1);
      if (value !== "") row[column] = cellOf(t, s);
      else if (isFormula && t !== "str") row[column] = UNSAVED_FORMULA;
      if (isFormula && value !== "0") zeros.set(column, null);
      else if (isFormula && !zeros.has(column)) zeros.set(column, [row]);
      else if (isFormula) zeros.get(column)?.push(row);
      [value, isFormula] = ["", false];
    }
    if (name === "row") {
      const index = r ? Number(r) - 1 : rows.length;
      if (!(index >= 0 && index < LAST_SHEET_ROW)) throw new Error(`row ${r}`);
      checkLimit("cells", (cells += row.length));
      rows[index] = row;
      [row, column] = [[], -1];
    }
  });
  for (const [j, own] of zeros) if (own && own.length > 2) for (const cells of own) cells[j] = UNSAVED_FORMULA;
  return { rows, percentColumns };
}

/** "B7" is in column 1. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}
