// A command's flags, from the table of options. Each becomes the option of the same name in camel case.
import { type Command, InvalidArgumentError, Option } from "commander";
import { splitNames } from "../common/options.js";
import { type CommandName, GROUPS } from "../options/entry.js";
import type { Written } from "../options/kinds.js";
import { commandEntries, defaultText, type NamedEntry } from "../options/options.js";
import { flagOf } from "../report/command.js";

function number(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number.");
}

const PARSERS: Partial<Record<Written, (text: string) => unknown>> = {
  number,
  // 0.01 or 1%
  probabilities: (text) => splitNames(text).map((item) => number(item.replace(/%$/, "e-2"))),
  names: splitNames,
  texts: (text) => text.split(","),
  repeated: (text) => [text],
};

function flagsFor(entry: NamedEntry): Option[] {
  const { name, kind, argument, help } = entry;
  const usual = defaultText(entry);
  const choices = kind.written === "text" && kind.range ? `: ${kind.range}` : "";
  const flag = new Option(
    argument ? `${flagOf(name)} <${argument}>` : flagOf(name),
    `${help}${choices}${usual ? ` (default: ${usual})` : ""}`,
  );
  // No function checks an option that is the command line's alone.
  if (choices && kind.choices && entry.of.length === 0) flag.choices(kind.choices);
  const parse = PARSERS[kind.written];
  // A list that is given twice is one longer list.
  if (parse) flag.argParser((text, earlier) => (Array.isArray(earlier) ? earlier.concat(parse(text)) : parse(text)));
  // A switch with a default is one that a preset may set.
  const isNegatable = kind.written === "switch" && entry.default !== undefined;
  return isNegatable ? [flag, new Option(flagOf(name, false), "do not, against a preset")] : [flag];
}

const IDLE = { help: "has no effect here", default: undefined, usually: undefined };

export function addFlags(command: Command): Command {
  const name = command.name() as CommandName;
  for (const entry of commandEntries(name)) {
    const meant = entry.idle?.includes(name) ? { ...entry, ...IDLE } : entry;
    for (const flag of flagsFor(meant)) command.addOption(flag.helpGroup(`${GROUPS[entry.group]}:`));
  }
  return command;
}
