import { TailpoolError } from "../common/errors.js";
import type { TableInput } from "./options.js";
import { openSource } from "./rows/source.js";
import { quoted } from "./wording.js";

const NAME = /^(series|name|symbol|ticker|asset|instrument|desk)$/i;
const ALPHA = /^(alpha|confidence)/i;
const LIMIT = [/limit/i, /max/i, /var/i];

/**
 * Reads rows of a series' name and its VaR limit, with a column "alpha" if they are not all for one. An empty cell is no
 * limit. The limits stay text, such as "2.5" or "2.5%", since what that means depends on the series' unit.
 */
export function readLimits(input: TableInput): Record<string, string | Record<number, string>> {
  const source = openSource(input, {});
  const rows = [...source.batches()].flat().map((row) => Array.from(row, (cell) => String(cell ?? "").trim()));
  const first = rows.findIndex((row) => row.some(Boolean));
  const header = rows[first]?.slice(1).some((cell) => /^[-+]?[\d.,]+\s*%?$/.test(cell)) ? undefined : rows[first];
  const find = (pattern: RegExp): number => header?.findIndex((cell) => pattern.test(cell)) ?? -1;
  const [named, level] = [Math.max(find(NAME), 0), find(ALPHA)];
  const column = LIMIT.map(find).find((j) => j >= 0 && j !== named) ?? (rows[first]?.length === 2 ? 1 - named : -1);
  if (column < 0)
    throw new TailpoolError('There is no column "limit". Write rows such as "IBM,4.5" under "series,limit".');
  const sign = header?.[column].includes("%") ? "%" : "";

  const limits = new Map<string, Map<number | undefined, string>>();
  rows.forEach((row, i) => {
    if (row === header || !row[column]) return;
    const number = (text: string): string => {
      const plain = plainNumber(text, source.delimiter);
      if (plain) return plain;
      throw new TailpoolError(`Row ${i + 1}: ${quoted(text)} is not a plain number, such as 4.5, 4.5% or 250000.`);
    };
    const [name, limit] = [row[named], number(row[column])];
    const alpha = row[level] ? tailOf(number(row[level])) : undefined;
    const own = limits.get(name) ?? limits.set(name, new Map()).get(name)!;
    if (own.has(alpha) || own.has(undefined) || (own.size > 0 && alpha === undefined)) {
      throw new TailpoolError(`Row ${i + 1} gives ${quoted(name)} a second limit. Keep one, or give each its alpha.`);
    }
    const percent = source.percentColumns?.has(column)
      ? `${Number((100 * Number(limit)).toPrecision(12))}%`
      : limit + sign;
    own.set(alpha, limit.endsWith("%") ? limit : percent);
  });
  if (limits.size === 0) throw new TailpoolError("The file holds no limits.");
  return Object.fromEntries([...limits].map(([name, own]) => [name, own.get(undefined) ?? Object.fromEntries(own)]));
}

/** Nothing for 1,250 beside semicolons, which could be either of two numbers. */
function plainNumber(text: string, delimiter = ","): string | undefined {
  const isGrouped = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
  if (isGrouped && delimiter !== "," && /^[^,.]*,\d{3}$/.test(text)) return undefined;
  const plain = (isGrouped ? text.replaceAll(",", "") : text.replace(",", ".")).replace(/\s/g, "");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?%?$/i.test(plain) ? plain : undefined;
}

/** 0.01, 1%, 0.99 and 99% are all the 1% tail. */
function tailOf(text: string): number {
  const value = parseFloat(text);
  const share = text.endsWith("%") || value >= 1 ? value / 100 : value;
  return Number(Math.min(share, 1 - share).toPrecision(10));
}
