// The kinds of value that an option can take: their type, their check, and how they are written as text.
import { TailpoolError, unknownName } from "../common/errors.js";
import { option, verbatim } from "../common/mentions.js";
import { checkAlphas, checkList, checkTails, checkWhole } from "../common/options.js";

/** `names` split at commas outside brackets and `texts` at every comma; `repeated` is one flag for each item. */
export type Written = "text" | "number" | "probabilities" | "names" | "texts" | "repeated" | "switch";

export interface Kind<Value = unknown> {
  /** For the compiler alone. */
  type?: Value;
  written: Written;
  /** All values, for a menu. A switch may have words for off and on. */
  choices?: readonly string[];
  /** The values allowed, for the manual. */
  range?: string;
  check?(name: string, value: never): void;
}

function refuse(name: string, wanted: string, value: unknown): never {
  const given = typeof value === "object" && value !== null ? "an object" : verbatim(String(value));
  throw new TailpoolError(`${option(name)} must be ${wanted}, not ${given}.`);
}

/** A count that no data can reach. */
export const UNLIMITED = 100_000_000;

export function whole(least: number, most = UNLIMITED): Kind<number> {
  return {
    written: "number",
    range: most >= UNLIMITED ? `${least} or more` : `${least} to ${most}`,
    check: (name, value) => checkWhole(option(name), value, least, most),
  };
}

/** `wanted` completes "It must be …". */
export function number(wanted: string, accepts: (value: number) => boolean): Kind<number> {
  return {
    written: "number",
    check: (name, value) => void ((Number.isFinite(value) && accepts(value)) || refuse(name, wanted, value)),
  };
}

export function choice<const Choice extends string>(...choices: Choice[]): Kind<NoInfer<Choice>> {
  return {
    written: "text",
    choices,
    range: choices.join(", "),
    check(name, value) {
      if (!choices.includes(value)) throw unknownName(option(name), String(value), choices);
    },
  };
}

export function someOf<const Choice extends string>(...choices: Choice[]): Kind<readonly Choice[]> {
  const one = choice(...choices);
  return {
    written: "names",
    range: `any of ${one.range}`,
    check(name, values: never[]) {
      checkList(option(name), values);
      for (const value of values) one.check!(name, value);
    },
  };
}

/** `words` are a menu's for off and on. */
export function onOff(words = ["no", "yes"]): Kind<boolean> {
  return {
    written: "switch",
    choices: words,
    check: (name, value) => void (typeof value === "boolean" || refuse(name, "true or false", value)),
  };
}

/** A name or a date, which only the data or a catalogue can confirm. */
export function text<Value extends string | number = string>(): Kind<NoInfer<Value>> {
  return {
    written: "text",
    check: (name, value) => void (Object(value) !== value || Array.isArray(value) || refuse(name, "text", value)),
  };
}

/** One text stands for a list of one. */
export function list<Value = readonly string[]>(written: "names" | "texts" | "repeated"): Kind<NoInfer<Value>> {
  return {
    written,
    check(name, value) {
      if ([value].flat().every((item) => typeof item === "string")) return;
      throw new TailpoolError(`${option(name)} must be a list of names.`);
    },
  };
}

export function alphas<Value = number | readonly number[]>(written: Written = "probabilities"): Kind<NoInfer<Value>> {
  return { written, range: "0.000001 to below 0.5", check: (_, value) => void checkAlphas(value) };
}

export function tails(): Kind<readonly number[]> {
  return { written: "probabilities", check: (name, value) => void checkTails(option(name), value) };
}

/** A value with a structure of its own, which the code that takes it checks. */
export function structured<Value>(written: Written = "text"): Kind<NoInfer<Value>> {
  return { written };
}
