// A command as one would type it into a POSIX shell.

export function commandLine(words: string[]): string {
  const quoted = (word: string): string =>
    /^[\w.,:=/@%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ["tailpool", ...words].map(quoted).join(" ");
}

/** `{ refitEvery: 5, expanding: false }` → `--refit-every 5 --no-expanding` */
export function flagsOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined) return [];
    if (typeof value === "boolean") return [`--${value ? "" : "no-"}${name}`];
    return [`--${name}`, String(value)];
  });
}
