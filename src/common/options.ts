// Checks on the options that callers pass.
import { TailpoolError, unknownName } from "./errors.js";
import { option } from "./mentions.js";

/** A misspelt option would otherwise be ignored in silence. */
export function checkOptionNames(options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TailpoolError(`The options must be an object, with keys among: ${known.join(", ")}.`);
  }
  for (const name of Object.keys(options)) if (!known.includes(name)) throw unknownName("option", name, known);
}

export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new TailpoolError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

/** One tail probability or several, as a list without repeats. */
export function checkAlphas(alpha: number | readonly number[]): number[] {
  const alphas = [alpha].flat();
  if (alphas.length === 0) throw new TailpoolError("Give at least one alpha, such as 0.01.");
  for (const value of alphas) {
    if (typeof value === "number" && value >= 1e-6 && value < 0.5) continue;
    const share = value >= 1 ? value / 100 : value;
    const meant = Number(Math.min(share, 1 - share).toPrecision(10));
    const hint = meant > 0 && meant < 0.5 && meant !== value ? ` Did you mean ${meant}?` : "";
    throw new TailpoolError(
      `${option("alpha")} is the tail probability, between 0.000001 and 0.5, not ${value}.${hint}`,
    );
  }
  return [...new Set(alphas)];
}

/** Splits at commas, but not at those within an order such as garch(2,1). */
export function splitNames(text: string): string[] {
  return text
    .split(/,(?![^()]*\))/)
    .map((name) => name.replace(/\s/g, ""))
    .filter(Boolean);
}

/** Probabilities of tails, as a list without repeats. */
export function checkTails(name: string, tails: readonly number[]): number[] {
  checkList(name, tails);
  for (const tail of tails) {
    if (typeof tail === "number" && tail > 0 && tail < 1) continue;
    throw new TailpoolError(`${name} must be probabilities between 0 and 1, such as 0.05, not ${tail}.`);
  }
  return [...new Set(tails)];
}

export function checkList(name: string, list: unknown): void {
  if (!Array.isArray(list)) throw new TailpoolError(`${name} must be an array; an empty one asks for none.`);
}
