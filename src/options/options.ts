// What the table of options gives: a function's type, names, checks and defaults, and a command's options.
import { checkOptionNames } from "../common/options.js";
import { type CommandName, COMMANDS, type Entry, GROUPS, type Taker } from "./entry.js";
import type { Kind } from "./kinds.js";
import { OPTIONS } from "./table.js";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;

/** A part of an entry, as it holds for one function. */
type Part<Name extends OptionName, F extends Taker, Key extends string> = Table[Name] extends {
  but: Record<F, Record<Key, infer Own>>;
}
  ? Own
  : Table[Name] extends Record<Key, infer Shared>
    ? Shared
    : undefined;

type ValueOf<Name extends OptionName, F extends Taker> =
  Part<Name, F, "kind"> extends Kind<infer Value> ? Value : never;

/** The options of a function. */
export type OptionsOf<F extends Taker> = {
  -readonly [Name in keyof Table as F extends Table[Name]["of"][number] ? Name : never]?: ValueOf<Name, F>;
};

type Defaults<F extends Taker> = {
  [Name in keyof OptionsOf<F> & OptionName as Part<Name, F, "default"> extends undefined ? never : Name]: ValueOf<
    Name,
    F
  >;
};

export type NamedEntry = Entry & { name: OptionName };

/** By group, and within one in the table's order. */
export const ENTRIES: NamedEntry[] = Object.keys(GROUPS).flatMap((group) =>
  Object.entries<Entry>(OPTIONS)
    .filter(([, entry]) => entry.group === group)
    .map(([name, entry]) => ({ ...entry, name: name as OptionName })),
);

export function entryNamed(name: string): NamedEntry | undefined {
  return ENTRIES.find((entry) => entry.name === name);
}

export function entriesOf(taker: Taker): NamedEntry[] {
  return ENTRIES.filter(({ of }) => of.includes(taker)).map((entry) => ({ ...entry, ...entry.but?.[taker] }));
}

export function optionNames(taker: Taker): string[] {
  return entriesOf(taker).map(({ name }) => name);
}

export function hasFlag({ argument, kind }: Entry): boolean {
  return argument !== undefined || kind.written === "switch";
}

/** The options that a command has flags for, each as its first function that takes it means it. */
export function commandEntries(command: CommandName): NamedEntry[] {
  return ENTRIES.filter(hasFlag).flatMap((entry) => {
    const taker = COMMANDS[command].find((name) => entry.of.includes(name));
    if (taker) return [{ ...entry, ...entry.but?.[taker] }];
    return entry.commands?.includes(command) || entry.idle?.includes(command) ? [entry] : [];
  });
}

/** Those of `values` that the function takes. */
export function optionsFor<F extends Taker>(taker: F, values: object): OptionsOf<F> {
  const names = optionNames(taker);
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name))) as OptionsOf<F>;
}

export function defaultsOf<F extends Taker>(taker: F): Defaults<F> {
  const entries = entriesOf(taker).filter((entry) => entry.default !== undefined);
  return Object.fromEntries(entries.map((entry) => [entry.name, structuredClone(entry.default)])) as Defaults<F>;
}

export function checkOption(name: OptionName, value: unknown): void {
  if (value !== undefined) (OPTIONS[name].kind as Kind).check?.(name, value as never);
}

/** Checks the function's options among `values`, which may hold others', and fills in its defaults. */
export function completed<F extends Taker>(taker: F, values: object): OptionsOf<F> & Defaults<F> {
  const options: Record<string, unknown> = defaultsOf(taker);
  for (const { name, kind } of entriesOf(taker)) {
    const value = (values as Record<string, unknown>)[name];
    if (value === undefined) continue;
    kind.check?.(name, value as never);
    options[name] = value ?? options[name];
  }
  return options as OptionsOf<F> & Defaults<F>;
}

/** What a public function starts with: `completed`, after refusing a name that it does not take. */
export function checkOptions<F extends Taker>(taker: F, options: object): OptionsOf<F> & Defaults<F> {
  checkOptionNames(options, optionNames(taker));
  return completed(taker, options);
}

/** An option's default in words, if it has one worth saying. */
export function defaultText({ default: value, usually }: Pick<Entry, "default" | "usually">): string | undefined {
  return usually ?? (value === undefined || value === false ? undefined : String(value));
}
