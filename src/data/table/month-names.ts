// The months' names, as Intl knows them.

/** Croatian is left out: its "lipanj" and "listopad" are a month off Polish. */
const LANGUAGES = "de fr es it pt nl tr ru pl sv da nb fi cs sk hu ro el uk bg id ms ca".split(" ");
const ENGLISH = "january february march april may june july august september october november december".split(" ");
/** Forms that Intl no longer writes, or never did. */
const ALSO = { mrz: 3, maer: 3, maerz: 3, jan: 1, setiembre: 9, mac: 3, agt: 8, nop: 11 };
const SHORTEST = 3;

let names: Map<string, number> | undefined;
let loaded = 0;
const found = new Map<string, number>();

/** Lower case, with no accents. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  if (/^[\0-\x7f]*$/.test(lower)) return lower;
  return lower
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßøıłđ]/g, (letter) => ({ ß: "ss", ø: "o", ı: "i", ł: "l", đ: "d" })[letter]!);
}

/** From 1 to 12 for a folded name, or for a start that all languages agree on. Otherwise 0. */
export function monthNamed(word: string): number {
  if (word.length < SHORTEST) return 0;
  const english = ENGLISH.findIndex((name) => name.startsWith(word)) + 1;
  if (english > 0) return english;
  if (!found.has(word)) {
    if (found.size > 1000) found.clear();
    found.set(word, lookUp(word));
  }
  return found.get(word)!;
}

/** Intl is slow to start, so a language is asked only when those before it lack the word. */
function lookUp(word: string): number {
  names ??= new Map(Object.entries(ALSO));
  while (!names.has(word) && loaded < LANGUAGES.length) addNames(names, LANGUAGES[loaded++]);
  if (names.has(word)) return names.get(word)!;
  const months = new Set([...names].filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return months.size === 1 ? [...months][0] : 0;
}

function addNames(names: Map<string, number>, language: string): void {
  // Beside a day, many languages put the month in another case.
  for (const day of ["numeric", undefined] as const) {
    for (const style of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(language, { month: style, day, timeZone: "UTC" });
      for (let month = 1; month <= 12; month++) {
        const name = folded(format.format(Date.UTC(2001, month - 1, 15))).match(/\p{L}{3,}/gu)?.[0];
        if (name && !names.has(name)) names.set(name, month);
      }
    }
  }
}
