// A result's text with its tables in Markdown or LaTeX, for a paper.
import { MISSING, type TableWriter, withTables } from "./format.js";

export type Markup = "markdown" | "latex";

/** Marks the lines of a table. No cell can hold a control code. */
const MARK = "\u0001";

/** A list of labels and figures has no titles. */
function split(rows: string[][]): { titles?: string[]; body: string[][]; width: number } {
  const width = Math.max(...rows.map((row) => row.length));
  const isList = width === 2 && /^[-–\d]/.test(rows[0][1] ?? "");
  const padded = rows.map((row) => (row.length > 0 ? [...row, ...new Array(width - row.length).fill("")] : row));
  return isList ? { body: padded, width } : { titles: padded[0], body: padded.slice(1), width };
}

const inMarkdown = (text: string): string => text.replace(/[\\`*_[\]<>|~&$#]/g, "\\$&");

const markdownTable: TableWriter = (rows, isText) => {
  const { width, titles = new Array<string>(width).fill(""), body } = split(rows);
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const escaped = (row: string[]): string => line(row.map(inMarkdown));
  const rule = line(titles.map((_, i) => (isText(i) ? ":--" : "--:")));
  return ["", escaped(titles), rule, ...body.filter((row) => row.length > 0).map(escaped), ""].join("\n");
};

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "|": "\\textbar{}",
  "<": "$<$",
  ">": "$>$",
  "[": "{[}",
  "*": "{*}",
  "²": "$^2$",
  "−": "$-$",
  "×": "$\\times$",
  α: "$\\alpha$",
  κ: "$\\kappa$",
  [MISSING]: "--",
};

function inLatex(text: string): string {
  const escaped = [...text].map((letter) => LATEX[letter] ?? ("&%$#_{}".includes(letter) ? `\\${letter}` : letter));
  return escaped.join("").replace(/^-(?=\d)/, () => "$-$");
}

/** It needs no package. */
const latexTable: TableWriter = (rows, isText) => {
  const { titles, body, width } = split(rows);
  const line = (row: string[]): string => (row.length > 0 ? `${row.map(inLatex).join(" & ")} \\\\` : "\\hline");
  const columns = Array.from({ length: width }, (_, i) => (isText(i) ? "l" : "r")).join("");
  const lines = [[], ...(titles ? [titles, []] : []), ...body, []].map(line);
  return [`\\begin{tabular}{${columns}}`, ...lines, "\\end{tabular}"].join("\n");
};

const MARKUPS: Record<Markup, { table: TableWriter; prose: (line: string) => string }> = {
  markdown: { table: markdownTable, prose: (line) => inMarkdown(line.trim()) },
  latex: { table: latexTable, prose: (line) => line && `% ${line}` },
};

/** `write` gives a result's text for the terminal. In LaTeX, all but the tables becomes comments. */
export function inMarkup(markup: Markup, write: () => string): string {
  const { table, prose } = MARKUPS[markup];
  const text = withTables((rows, isText) => table(rows, isText).replace(/^/gm, MARK), write);
  const lines = text.split("\n").map((line) => (line.startsWith(MARK) ? line.slice(1) : prose(line)));
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
