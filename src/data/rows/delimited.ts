// Lines of text to rows of cells: finds the delimiter, then splits by it.
import { csvLibrary } from "#libraries";
import { kindOf } from "../table/cells.js";

/** In order of preference: a comma or a space may also be part of a number. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
/** For a file of one column; it never reaches the parser. */
const NO_DELIMITER = "\0";
/** The delimiter is judged by a sample of the first lines. */
export const HEAD_LINES = 200;
const SAMPLE_LINES = 24;

export function* delimitedRows(runs: Iterable<string>, delimiter: string): Generator<string[][]> {
  // A run that ends inside a quoted cell waits for the next; a quote that never closes is taken as text.
  let waiting: string[] = [];
  for (const run of runs) {
    waiting.push(run);
    const rows = split(waiting.join("\n"), delimiter);
    if (!rows && waiting.length < 4) continue;
    yield rows ?? splitEachLine(waiting.join("\n"), delimiter);
    waiting = [];
  }
  if (waiting.length > 0) yield splitEachLine(waiting.join("\n"), delimiter);
}

/** Undefined if the quotes do not pair up. */
function split(text: string, delimiter: string): string[][] | undefined {
  if (text === "") return [[]];
  if (delimiter === " ") return text.split("\n").map(splitAtSpaces);
  if (!text.includes('"')) return text.split("\n").map((line) => line.split(delimiter));
  const padded = text.includes(`${delimiter} `) && text.includes(' "');
  const tight = padded ? text.replace(new RegExp(`[${delimiter}] +"`, "g"), `${delimiter}"`) : text;
  // The parser allows spaces after a closing quote, but not at the very end.
  const trimmed = tight.endsWith(" ") ? tight.replace(/" +$/, '"') : tight;
  const { data, errors } = new (csvLibrary().Parser)({ delimiter, newline: "\n" }).parse(trimmed, 0, false);
  return errors.length === 0 ? data : undefined;
}

function splitEachLine(text: string, delimiter: string): string[][] {
  return text.split("\n").map((line) => split(line, delimiter)?.[0] ?? line.split(delimiter));
}

// A quoted cell, a date with a month's name, a two-word header, or a word with the sign that follows it.
const SPACED_CELL =
  /"([^"]{0,500})"|\d\d?\.? [a-zà-ü]{3,10}\.? \d{4}(?!\S)|[a-z]{3,9}\.? \d\d?, \d{4}(?!\S)|adj\S{0,5} close|\S+(?: (?:[%€]|[AP]M)(?!\S))?/gi;

function splitAtSpaces(line: string): string[] {
  return Array.from(line.matchAll(SPACED_CELL), (match) => match[1] ?? match[0]);
}

/** The delimiter under which most lines fall into numbers and dates. */
export function findDelimiter(head: string): string {
  const all = head.split("\n", HEAD_LINES).filter((line) => line.trim() !== "");
  const withDigits = all.filter((line) => /\d/.test(line));
  const step = Math.ceil(withDigits.length / SAMPLE_LINES);
  const lines = withDigits.filter((_, i) => i % step === 0).map((line) => line.slice(0, 300));
  const scores: number[] = [];
  for (const delimiter of DELIMITERS) {
    const split = lines.filter((line) => line.includes(delimiter));
    scores.push(split.reduce((total, line) => total + lineScore(line, delimiter), 0));
  }
  const enough = 0.7 * Math.max(...scores);
  const delimiter = DELIMITERS[scores.findIndex((score) => score >= enough)];
  if (enough === 0) return NO_DELIMITER;
  // Spaces win where dates have them and are not understood. The header knows better.
  const header = all[all.indexOf(withDigits[0]) - 1] ?? "";
  const dividesLikeHeader = (mark: string): boolean =>
    header.includes(mark) && lines.every((line) => line.split(mark).length === header.split(mark).length);
  if (delimiter === " " && DELIMITERS.slice(0, -1).some(dividesLikeHeader)) return DELIMITERS.find(dividesLikeHeader)!;
  const lone = lines.filter((line) => kindOf(line) === "number");
  return lone.length >= enough && !dividesColumns(all, delimiter) ? NO_DELIMITER : delimiter;
}

function lineScore(line: string, delimiter: string): number {
  const cells = splitEachLine(line, delimiter)[0];
  if (cells.length < 2) return 0;
  const kinds = cells.slice(0, 8).map(kindOf);
  if (!kinds.includes("number") && !kinds.includes("date")) return 0;
  const garbled = kinds.some((kind, j) => kind === "text" && /\d[a-z"]?[\s,;|]+"?[-−+$]?\d|"\s/i.test(cells[j]));
  return garbled ? 0.5 : 1;
}

/** Whether lines such as "17,25" are two cells: the header has two, or the first counts the rows or the days. */
function dividesColumns(lines: string[], delimiter: string): boolean {
  const first = lines.findIndex((line) => kindOf(line) === "number");
  if (first > 0 && delimiter !== " " && splitEachLine(lines[first - 1], delimiter)[0].length > 1) return true;
  const leads = lines
    .slice(first)
    .filter((line) => kindOf(line) === "number")
    .map((line) => parseInt(line))
    .filter(Number.isFinite);
  const steps = leads.slice(1).map((lead, i) => Math.sign(lead - leads[i]));
  return steps.length >= 5 && steps.every((step) => step === steps[0] && step !== 0);
}

/** Records as exchanges' old systems write them: all of one length, with numbers that run into each other. */
export function isFixedWidth(head: string): boolean {
  const lines = head.split("\n", 20).slice(1, -2);
  return lines.length > 2 && lines.every((line) => line.length === lines[0].length && /(?<![.\d])\d{30}/.test(line));
}
