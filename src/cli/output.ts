// Results go to stdout; everything else to stderr.
import { fstatSync, writeFileSync } from "node:fs";
import { byKind } from "../common/notes.js";
import { inFlags } from "../report/command.js";
import { printable } from "../report/format.js";
import { jsonPieces } from "../report/json.js";
import { attempt } from "../run/node/files.js";
import { outputFailed } from "./exit.js";
import { inMarkup, type Markup } from "../report/markup.js";

export interface OutputFlags {
  json?: boolean;
  table?: Markup;
  out?: string;
}

/** `notes` say what was read. JSON has them, and the notes among the warnings, in its keys. */
export function print(
  result: { warnings: string[] },
  text: () => string,
  { json, table }: OutputFlags,
  notes: string[] = [],
): void {
  const { notes: routine, warnings } = byKind(result.warnings);
  const asides = [...(json ? [] : [...notes, ...routine]), ...warnings.map((text) => `Warning: ${text}`)].map(inFlags);
  if (asides.length > 0) process.stderr.write(printable(`${asides.join("\n")}\n${json ? "" : "\n"}`));
  writeOut(json ? jsonPieces(result) : [printable(`${table ? inMarkup(table, text) : text()}\n`)]);
}

/** To a file, Node's own stream takes a write that the disk cut short for a whole one. */
export function writeOut(pieces: Iterable<string>): void {
  const isFile = attempt(() => fstatSync(1).isFile());
  for (const piece of pieces) {
    try {
      if (isFile) writeFileSync(1, piece);
      else process.stdout.write(piece);
    } catch (error) {
      return outputFailed(error as NodeJS.ErrnoException);
    }
  }
}
