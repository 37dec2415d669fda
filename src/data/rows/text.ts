// Bytes to text, a piece at a time, so that a large file is never one string.
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import type { TextContents } from "../formats/contents.js";
import { checkLimit } from "../limits.js";
import { quoted } from "../wording.js";
import { type Guess, guessEncoding, WESTERN } from "./encoding.js";

const PIECE = 1 << 15;

export function* piecesOf<Whole extends string | Uint8Array>(whole: Whole, size = PIECE): Generator<Whole> {
  for (let at = 0; at < whole.length; at += size) {
    yield (typeof whole === "string" ? whole.slice(at, at + size) : whole.subarray(at, at + size)) as Whole;
  }
}

/** A file is gone over several times, and its code page guessed once. */
const guesses = new WeakMap<TextContents, Guess>();

export const guessedEncoding = (file: TextContents): Guess | undefined => guesses.get(file);

/** UTF-16 if the start says so; else in `encoding`; else UTF-8 until a byte that cannot be, and a code page from there. */
export function* decode(file: TextContents, encoding?: string): Generator<string> {
  let decoder: TextDecoder | undefined;
  for (const bytes of file.pieces()) {
    const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    decoder ??= decoderOf(isMarked ? "utf-8" : (utf16Kind(bytes) ?? encoding));
    let text;
    try {
      text = decoder.decode(bytes, { stream: true });
    } catch {
      if (!guesses.has(file)) guesses.set(file, guessEncoding(bytes, file.rankEncodings));
      decoder = decoderOf(guesses.get(file)!.encoding);
      text = decoder.decode(bytes, { stream: true });
    }
    yield decoder.encoding === WESTERN ? withWindowsExtras(text) : text;
  }
  try {
    if (decoder) yield decoder.decode();
  } catch {
    yield "\ufffd";
  }
}

/** Windows' and Python's names for code pages that the web calls otherwise. */
const ALIASES: Record<string, string> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  euckr: "euc-kr",
  eucjp: "euc-jp",
  shiftjis: "shift_jis",
  latin1: WESTERN,
  utf8sig: "utf-8",
};

/** Without a name, strict UTF-8. */
function decoderOf(name: string | undefined): TextDecoder {
  if (name === undefined) return new TextDecoder("utf-8", { fatal: true });
  const bare = String(name).toLowerCase().replace(/[-_ ]/g, "");
  try {
    return new TextDecoder(
      Object.hasOwn(ALIASES, bare) ? ALIASES[bare] : name.replace(/^win(dows)?_?(?=\d)/i, "windows-"),
    );
  } catch {
    throw new TailpoolError(
      `Unknown ${option("encoding")} ${quoted(name)}. Some choices are: utf-8, gbk, big5, shift_jis, euc-kr, windows-1251, windows-1252, windows-1254.`,
    );
  }
}

function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 400);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  return zeros[1] > length / 4 ? "utf-16le" : zeros[0] > length / 4 ? "utf-16be" : undefined;
}

// Bytes 0x80 to 0x9f. Some versions of Node decode Windows-1252 as Latin-1, which loses the euro sign.
const WINDOWS_EXTRAS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

function withWindowsExtras(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** Regroups text into runs of whole lines that are separated by "\n" alone, with none at the end. */
export function* wholeLines(pieces: Iterable<string>): Generator<string> {
  let rest = "";
  let afterReturn = false;
  let first = true;
  for (const piece of pieces) {
    if (first && piece.slice(0, 200).split("\0").length > 3) {
      throw new TailpoolError("The file is not text. Save it as CSV, JSON or xlsx.");
    }
    first = false;
    const text: string = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = text.endsWith("\r");
    // eslint-disable-next-line no-control-regex
    const clean = text.replace(/\r\r\n|\r\n?/g, "\n").replace(/[\0\x1a\ufeff\u200b-\u200f]/g, "");
    const end = clean.lastIndexOf("\n");
    if (end >= 0) yield rest + clean.slice(0, end);
    rest = end >= 0 ? clean.slice(end + 1) : rest + clean;
    checkLimit("characters in one row", rest.length);
  }
  if (rest) yield rest;
}
