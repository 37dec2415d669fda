// A user's text must not steer whatever shows it.

const DIRECTION_MARKS = /\p{Bidi_Control}/gu;

/** Without the control codes that a terminal obeys, or the marks that reorder a line. Line feeds stay. */
export function inert(text: string): string {
  return text.replace(DIRECTION_MARKS, "").replace(/[^\P{Cc}\n]/gu, "\uFFFD");
}

/** For a name or a cell. */
export function inertLine(text: string): string {
  return inert(text.replace(/[\t\n\r\u2028\u2029]+/g, " "));
}

/** The same for every string in a JSON text, where the codes are escaped until a program prints them. */
export function inertJson(json: string): string {
  return inert(
    json.replace(/\\(?:u00[01][\da-f]|.)/g, (escape) => (/^\\(u00|[bfr])/.test(escape) ? "\uFFFD" : escape)),
  );
}
