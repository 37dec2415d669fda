// Results go to stdout; everything else to stderr.
import { inFlags } from "../report/command.js";
import { printable } from "../report/format.js";

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

export function jsonText(result: object): string {
  return `${JSON.stringify(result, null, 2)}\n`;
}

/** `notes` say what was read; JSON has them among its keys. */
export function print(
  result: { warnings: string[] },
  text: () => string,
  { json }: OutputFlags,
  notes: string[] = [],
): void {
  const asides = [...(json ? [] : notes), ...result.warnings.map((warning) => `Warning: ${warning}`)].map(inFlags);
  if (asides.length > 0) process.stderr.write(printable(`${asides.join("\n")}\n${json ? "" : "\n"}`));
  process.stdout.write(json ? jsonText(result) : printable(`${text()}\n`));
}
