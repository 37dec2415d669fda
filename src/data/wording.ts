// Pieces of the reader's messages.
import { verbatim } from "../common/mentions.js";

/** A user's text, short and without the control characters that a terminal would obey. */
export function printable(text: string | number): string {
  // eslint-disable-next-line no-control-regex
  const plain = String(text).replace(/[\u0000-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, " ");
  return verbatim(plain.length > 60 ? `${plain.slice(0, 59)}…` : plain);
}

export function quoted(text: string | number): string {
  return `"${printable(text)}"`;
}

export function listed(names: readonly string[], most = 30): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).map(printable).join(", ") + more;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** What the reader has to tell: what it did, and what may be wrong. */
export interface Remarks {
  notes: string[];
  warnings: string[];
}
