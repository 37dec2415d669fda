import { verbatim } from "./mentions.js";

/** Bad input or usage. The message names the cause and, where there is one, the remedy. */
export class TailpoolError extends Error {
  override readonly name = "TailpoolError";
}

/** The error for a name that is not among `known`, with the nearest one that is. */
export function unknownName(kind: string, name: string, known: readonly string[]): TailpoolError {
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
  const choices = known.length > 0 && known.length <= 24 ? ` The choices are: ${known.join(", ")}.` : "";
  return new TailpoolError(`Unknown ${kind} ${verbatim(`"${name}".${hint}${choices}`)}`);
}

export function nearestName(name: string, known: readonly string[]): string | undefined {
  const wanted = name.slice(0, 100).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const distance = editDistance(wanted, candidate.slice(0, 100).toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return above[b.length];
}
