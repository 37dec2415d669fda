// The cells of one sheet of an xlsx workbook. The libraries are passed in, so that each platform loads them its way.
import type { unzipSync } from "fflate";
import type sax from "sax";
import { TailpoolError, unknownName } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { checkLimit } from "../limits.js";
import type { Cell } from "../table/cells.js";
import { fromSerial, isoOf } from "../table/dates.js";
import { printable } from "../wording.js";
import { decode, piecesOf } from "./text.js";

export interface Libraries {
  unzip: typeof unzipSync;
  parser: typeof sax.parser;
}

export interface Sheet {
  /** Dates are ISO text; empty cells and rows are holes. */
  rows: Cell[][];
  /** The columns with cells that show a percentage, and so hold a decimal. */
  percentColumns: Set<number>;
  sheet: string;
  sheets: string[];
}

type Attributes = Record<string, string>;
/** Calls `closed` at the end of each element of a part, with the names of the elements around it. */
type Walk = (
  part: string,
  closed: (name: string, attributes: Attributes, text: string, parents: string[]) => void,
) => void;

const LAST_SHEET_ROW = 1_048_576;
const DAYS_FROM_1900_TO_1904 = 1462;
/** A sheet with fewer rows of numbers is taken for a cover page. */
const ROWS_OF_DATA = 20;

export function readWorkbook(libraries: Libraries, bytes: Uint8Array, wanted?: string | number): Sheet {
  try {
    return chooseSheet(walker(libraries, bytes), wanted);
  } catch (error) {
    if (error instanceof TailpoolError) throw error;
    throw new TailpoolError(`The workbook is damaged (${printable((error as Error).message)}). Save it again.`);
  }
}

function walker({ unzip, parser }: Libraries, bytes: Uint8Array): Walk {
  let unpacked = 0;
  return (part, closed) => {
    const files = unzip(bytes, {
      filter({ name, originalSize }) {
        if (name.toLowerCase() !== part.toLowerCase()) return false;
        checkLimit("bytes of unpacked workbook", (unpacked += originalSize));
        return true;
      },
    });
    const [file] = Object.values(files);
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
    for (const piece of decode(piecesOf(file))) xml.write(piece);
    xml.close();
  };
}

function chooseSheet(walk: Walk, wanted?: string | number): Sheet {
  const parts = new Map<string, string>();
  walk("xl/_rels/workbook.xml.rels", (name, { Id, Target }) => {
    if (name === "Relationship") parts.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
  });
  const all: { name: string; part: string; hidden: boolean }[] = [];
  let dayOffset = 0;
  walk("xl/workbook.xml", (name, attributes) => {
    if (name === "workbookPr" && /^(1|true)$/.test(attributes.date1904)) dayOffset = DAYS_FROM_1900_TO_1904;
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
  const sheets = all.map(({ name }) => name);
  const named = all.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ?? all[Number(wanted) - 1];
  if (wanted !== undefined && !named) throw unknownName(option("sheet"), String(wanted), sheets.map(printable));
  const [strings, styles] = [sharedStrings(walk), findStyles(walk)];
  let best: Sheet = { rows: [], percentColumns: new Set(), sheet: sheets[0], sheets };
  let most = -1;
  for (const { name, part } of named ? [named] : all.filter(({ hidden }) => !hidden)) {
    const { rows, percentColumns } = sheetRows(walk, part, { strings, styles, dayOffset });
    const filled = rows.filter((row) => row.some((cell) => typeof cell === "number" || /^-?\d/.test(cell))).length;
    if (filled > most) [best, most] = [{ rows, percentColumns, sheet: name, sheets }, filled];
    if (filled >= ROWS_OF_DATA) break;
  }
  return best;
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

type Style = "date" | "percent" | undefined;

const BUILT_IN_FORMATS = {
  9: "percent",
  10: "percent",
  14: "date",
  15: "date",
  16: "date",
  17: "date",
  22: "date",
} as const;

/** What each cell style shows a number as. */
function findStyles(walk: Walk): Style[] {
  const formats = new Map<string, Style>(Object.entries(BUILT_IN_FORMATS));
  const styles: Style[] = [];
  walk("xl/styles.xml", (name, { numFmtId, formatCode = "" }, _, parents) => {
    const code = formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
    if (name === "numFmt" && parents.at(-1) === "numFmts") {
      if (/d|yy/i.test(code) && !/standard/i.test(code)) formats.set(numFmtId, "date");
      else if (code.includes("%")) formats.set(numFmtId, "percent");
    }
    if (name === "xf" && parents.at(-1) === "cellXfs") styles.push(formats.get(numFmtId));
  });
  return styles;
}

function sheetRows(
  walk: Walk,
  part: string,
  book: { strings: string[]; styles: Style[]; dayOffset: number },
): Pick<Sheet, "rows" | "percentColumns"> {
  const percentColumns = new Set<number>();
  const rows: Cell[][] = [];
  let row: Cell[] = [];
  let column = -1;
  let value = "";
  let cells = 0;
  const cellOf = (type = "n", style: string): Cell => {
    if (type === "s") return book.strings[Number(value)] ?? "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    const number = Number(value);
    if (type !== "n" || !Number.isFinite(number)) return value;
    const shown = book.styles[Number(style)];
    if (shown === "percent") percentColumns.add(column);
    const stamp = shown === "date" ? fromSerial(number + book.dayOffset) : Infinity;
    return stamp < Infinity ? isoOf(stamp, !Number.isInteger(number)) : number;
  };
  walk(part, (name, { r, s, t }, text) => {
    if (name === "v" || name === "t") value += text;
    if (name === "c") {
      column = r ? columnOf(r) : column + 1;
      checkLimit("columns", column + 1);
      if (value !== "") row[column] = cellOf(t, s);
      value = "";
    }
    if (name === "row") {
      const index = r ? Number(r) - 1 : rows.length;
      if (!(index >= 0 && index < LAST_SHEET_ROW)) throw new Error(`row ${r}`);
      checkLimit("cells", (cells += row.length));
      rows[index] = row;
      [row, column] = [[], -1];
    }
  });
  return { rows, percentColumns };
}

/** "B7" is in column 1. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}
