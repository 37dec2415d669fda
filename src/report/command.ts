// A command as one would type it into a POSIX shell.
import { reworded } from "../common/mentions.js";

function shellWord(word: string): string {
  return /^[\w.,:=/@%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(words: string[]): string {
  return ["tailpool", ...words].map(shellWord).join(" ");
}

/** `refitEvery` → `--refit-every` */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A message of the library's, with flags for the options that it names. */
export function inFlags(message: string): string {
  return reworded(message, (key, setting) =>
    setting === undefined
      ? flagOf(key)
      : flagsOf({ [key]: setting })
          .map(shellWord)
          .join(" "),
  );
}

/** `{ refitEvery: 5, expanding: false }` → `--refit-every 5 --no-expanding` */
export function flagsOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === "boolean") return [value ? flagOf(key) : flagOf(key).replace("--", "--no-")];
    return [flagOf(key), String(value)];
  });
}
