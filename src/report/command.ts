// A command as one would type it into a POSIX shell.
import { reworded } from "../common/mentions.js";
import { entryNamed, hasFlag } from "../options/options.js";

function shellWord(word: string): string {
  return /^[\w.,:=/@%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(words: string[]): string {
  return ["tailpool", ...words].map(shellWord).join(" ");
}

/** `refitEvery` → `--refit-every`; a switch that is off → `--no-expanding` */
export function flagOf(key: string, isOn = true): string {
  return `--${isOn ? "" : "no-"}${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A message of the library's, with flags for the options that it names. */
export function inFlags(message: string): string {
  return reworded(message, (key, setting) => {
    const entry = entryNamed(key);
    if (!entry || !hasFlag(entry)) return undefined;
    return setting === undefined
      ? flagOf(key)
      : flagsOf({ [key]: setting })
          .map(shellWord)
          .join(" ");
  });
}

/** `{ refitEvery: 5, expanding: false }` → `--refit-every 5 --no-expanding` */
export function flagsOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === "boolean") return [flagOf(key, value)];
    if (entryNamed(key)?.kind.written === "repeated") return [value].flat().flatMap((item) => [flagOf(key), item]);
    return [flagOf(key), String(value)];
  });
}
