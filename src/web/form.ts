// What people have entered, and the options that it stands for.
import { reworded } from "../common/mentions.js";
import { splitNames } from "../common/options.js";
import type { Kind, Written } from "../options/kinds.js";
import { ENTRIES, entryNamed } from "../options/options.js";
import type { Catalogue, Options } from "./engine/job.js";

/** By the option's name, as typed; empty leaves the option to its default. */
export type Entries = Record<string, string>;

/** The study's own models, in place of a preset's. */
export interface Picks {
  families: string[];
  laws: string[];
  standAlone: string[];
  combinations: string[];
}

export const OWN_MODELS = "own";

export const LABELS: Record<string, string> = Object.fromEntries(
  ENTRIES.flatMap(({ name, label }) => (label ? [[name, label]] : [])),
);

/** Text that is no number is passed on as it is, for the engine to refuse by name. */
function number(text: string): number | string {
  const digits = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(",", "") : text;
  const value = Number(digits.replace(/%$/, "e-2"));
  return Number.isFinite(value) ? value : text;
}

const items = (text: string): string[] => text.split(",").map((item) => item.trim());

const PARSERS: Record<Written, (text: string, kind: Kind) => unknown> = {
  text: (text) => text,
  number,
  probabilities: (text) => splitNames(text.replace(/[\s;]+/g, ",")).map(number),
  names: splitNames,
  texts: items,
  repeated: items,
  switch: (text, { choices }) => text === choices?.[1],
};

export function optionsOf(entries: Entries): Options {
  const given = Object.entries(entries).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(
    given.map(([key, text]) => {
      const { kind } = entryNamed(key)!;
      return [key, PARSERS[kind.written](kind.written === "text" ? text : text.trim(), kind)];
    }),
  );
}

function pickedModels(picks: Picks, further: string[], catalogue?: Catalogue): string[] {
  const crossed = (catalogue?.families ?? [])
    .filter(({ name }) => picks.families.includes(name))
    .flatMap(({ name, laws }) =>
      picks.laws.filter((law) => laws?.includes(law) ?? true).map((law) => `${name}-${law}`),
    );
  return [...new Set([...crossed, ...picks.standAlone, ...further])];
}

/** A saved fit brings its own model. */
export function fitOptions(
  entries: Entries,
  picks: Picks,
  catalogue: Catalogue | undefined,
  isSaved: boolean,
): Options {
  const { models: further = [], ...options } = optionsOf(entries);
  const models = pickedModels(picks, further as string[], catalogue);
  return isSaved ? options : { ...(models.length === 1 ? { model: models[0] } : { models }), ...options };
}

export function studyOptions(entries: Entries, picks: Picks, catalogue?: Catalogue): Options {
  const { preset, models: further = [], ...options } = optionsOf(entries);
  if (preset !== OWN_MODELS) return { ...(preset !== undefined && { preset }), ...options };
  const models = pickedModels(picks, further as string[], catalogue);
  // One model has nothing to be combined with.
  const combine = picks.combinations.length > 0 && models.length > 1 ? picks.combinations : "none";
  return { models, combine, ...options };
}

/** A message of the library's, with the fields' labels for the options that it names. */
export function inFormTerms(message: string): string {
  return reworded(message, (key, setting) =>
    Object.hasOwn(LABELS, key) ? `“${LABELS[key]}${setting === undefined ? "" : `: ${setting}`}”` : undefined,
  );
}
