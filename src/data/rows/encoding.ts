// Which legacy code page a text is in.
import { parseDate } from "../table/dates.js";
import { roleOf } from "../table/headers.js";

export const WESTERN = "windows-1252";
const LATIN = [WESTERN, "windows-1254", "windows-1250"];
const OTHERS = ["gb18030", "shift_jis", "euc-kr", "big5", "euc-jp", "windows-1251", "koi8-r", "ibm866", "utf-8"];
const MOST_WORDS = 300;
const CELL_BREAKS = /[\n\r\t,;"<>]/;

export interface Guess {
  encoding: string;
  /** Whether words that the reader knows came out in it. */
  sure: boolean;
}

/**
 * A table has too few words for statistics alone, so first come the code pages in which it has the most known headers
 * and dates. Among those, `rank` judges by how often each character occurs in each language.
 */
export function guessEncoding(bytes: Uint8Array, rank?: (sample: Uint8Array) => string[]): Guess {
  const cells = foreignCells(bytes);
  const sample = Uint8Array.from(cells.join(" \n"), (character) => character.charCodeAt(0));
  // One stray byte does not make a text in UTF-8 a legacy one.
  const parts = new TextDecoder().decode(sample).split("\n");
  const strays = parts.filter((part) => part.includes("\ufffd")).length;
  if (parts.length - strays > 2 * strays) return { encoding: "utf-8", sure: true };
  const scores = new Map([...LATIN, ...OTHERS].map((encoding) => [encoding, knownWords(sample, encoding)]));
  const top = Math.max(...scores.values());
  const best = [...scores.keys()].filter((encoding) => scores.get(encoding) === top);
  if (best.length === 1) return { encoding: best[0], sure: true };
  // Latin words have an accent here and there; those of other scripts are made of such bytes.
  const isLatin = !cells.some((cell) => /[\x80-\xff]{4}|[\x81-\x9f].[\x81-\x9f].[\x81-\x9f]/.test(cell));
  if (isLatin && best.includes(WESTERN)) return { encoding: WESTERN, sure: true };
  const ranked = rank?.(sample).map((name) => name.toLowerCase()) ?? [];
  const likeliest = ranked.find((name) => OTHERS.includes(name) && best.includes(name));
  return { encoding: likeliest ?? best[0], sure: false };
}

/** The different cells with bytes beyond ASCII, a character for each byte. No code page hides a break in a character. */
function foreignCells(bytes: Uint8Array): string[] {
  const cells = String.fromCharCode(...bytes).split(CELL_BREAKS);
  // The last cell may be cut short within a character.
  const whole = cells.length > 2 ? cells.slice(0, -1) : cells;
  return [...new Set(whole.filter((cell) => /[\x80-\xff]/.test(cell)))].slice(0, MOST_WORDS);
}

/** −1 if the sample cannot be in this code page. */
function knownWords(sample: Uint8Array, encoding: string): number {
  let text;
  try {
    text = new TextDecoder(encoding).decode(sample);
  } catch {
    return -1;
  }
  const words = text.split(/ \n|\|/).flatMap((cell) => (isKnown(cell) ? [cell] : cell.split(" ").filter(isKnown)));
  return words.length === 0 && text.includes("\ufffd") ? -1 : words.length;
}

function isKnown(word: string): boolean {
  if (/^[\0-\x7f]*$/.test(word) || word.includes("\ufffd")) return false;
  // Other scripts' bytes seldom make a capital and then small letters.
  if (/^[А-Я][а-я]{4,}$/.test(word)) return true;
  // A name may still be known once its garbled letters are dropped, so these must be letters.
  const role = /[^\0-\x7f\p{L}\p{Sc}（）・]/u.test(word) ? undefined : roleOf(word);
  return (role !== undefined && role !== "counter") || !Number.isNaN(parseDate(word));
}
