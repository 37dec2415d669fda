// How a message names an option: `dateOrder`, or `dateOrder: "dmy"`. A program reads that as it stands, and each front
// end puts its own words in its place.

export type Setting = string | number | boolean;

const MENTION = /`([a-z][A-Za-z]*)(?:: ("(?:[^"\\]|\\.)*"|true|false|-?\d+(?:\.\d+)?(?:e[+-]\d+)?))?`/g;
/** The word joiner, which has no width. After a backtick, it says that a user wrote this. */
const VERBATIM = "`\u2060";

export function option(name: string, setting?: Setting): string {
  return setting === undefined ? `\`${name}\`` : `\`${name}: ${JSON.stringify(setting)}\``;
}

/** A user's text for a message. It looks as it did, and no front end takes a part of it for an option. */
export function verbatim(text: string): string {
  return text.replace(MENTION, (lookalike) => VERBATIM + lookalike.slice(1));
}

/** The message in a front end's words. Where `word` has none, the library's stay. */
export function reworded(message: string, word: (name: string, setting?: Setting) => string | undefined): string {
  return message
    .replace(
      MENTION,
      (mention, name: string, setting?: string) => word(name, setting && JSON.parse(setting)) ?? mention,
    )
    .replaceAll(VERBATIM, "`");
}
