// The flags that commands share. Each becomes the library's option of the same name in camel case.
import { type Command, InvalidArgumentError, Option } from "commander";
import { splitNames as names } from "../common/options.js";

export interface Flag {
  usage: string;
  help: string;
  parse?: (text: string) => unknown;
}

export function number(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number.");
}

/** 0.01 or 1%. */
const probabilities = (text: string): number[] =>
  names(text).map((item) => number(item.endsWith("%") ? `${item.slice(0, -1)}e-2` : item));

export const MEAN: Flag = {
  usage: "--mean <kind>",
  help: "constant, zero, ar1, ma1, ar1-zero or ma1-zero (default: constant, but zero for the default models)",
};
export const ALPHA: Flag = {
  usage: "--alpha <list>",
  help: "tail probabilities, such as 0.01,0.05 (a backtest's default: 0.01,0.025)",
  parse: probabilities,
};
export const FIT_ALPHA: Flag = {
  usage: "--alpha <p>",
  help: "the tail probability of a stand-alone model such as caviar (default 0.01)",
  parse: number,
};
export const SEED: Flag = {
  usage: "--seed <n>",
  help: "seed of simulations and bootstraps (default 1)",
  parse: number,
};
export const WORKERS: Flag = { usage: "--workers <n>", help: "threads (default: as many as pay)", parse: number };
export const DEMO: Flag = { usage: "--demo", help: "use a simulated market in place of a file" };
export const JSON_OUTPUT: Flag = { usage: "--json", help: "print the result as JSON" };
export const OUT: Flag = { usage: "--out <dir>", help: "write the result's files to this folder" };

export const STUDY: Flag[] = [
  { usage: "--preset <name>", help: "a paper's study (opschoor, pauwels, koomen or bao); other flags override it" },
  { usage: "--models <list>", help: "such as garch-t,gjr-skewt", parse: names },
  { usage: "--combine <list>", help: "such as pool-equal,pool-log,average; or none", parse: names },
  { usage: "--recommended <method>", help: "the method that leads the result" },
  ALPHA,
  { usage: "--horizon <days>", help: "days ahead (default 1)", parse: number },
  MEAN,
  { usage: "--window <days>", help: "returns that each fit sees", parse: number },
  { usage: "--expanding", help: "let the window grow from there" },
  { usage: "--no-expanding", help: "keep the window's length, against a preset" },
  { usage: "--refit-every <days>", help: "days between fits (default 1)", parse: number },
  { usage: "--weight-window <days>", help: "outcomes that weights are chosen on", parse: number },
  { usage: "--solver <name>", help: "of pool weights: newton (default) or conflitti" },
  { usage: "--paths <n>", help: "simulated paths for each forecast beyond one day", parse: number },
  { usage: "--benchmark <method>", help: "the method that Diebold-Mariano tests compare with" },
  { usage: "--klic", help: "estimate each density's distance from the truth (slower)" },
  { usage: "--no-klic", help: "do not, against a preset" },
  SEED,
  WORKERS,
];

export const SERIES: Flag[] = [
  { usage: "--column <name>", help: "the column, or the symbol of a long table" },
  { usage: "--realized <name>", help: "the column with a realized variance" },
];

export const QUEUE: Flag[] = [
  { usage: "--queue <url>", help: "the Redis of a queue: redis://host:6379, or rediss://… for TLS" },
  {
    usage: "--queue-timeout <seconds>",
    help: "how long Redis or a worker may be silent before it counts as gone (default 60)",
    parse: number,
  },
];

export const OUTSIDE: Flag[] = [
  { usage: "--column <name>", help: "the column of returns" },
  { usage: "--var <name>", help: "the column of VaR" },
  { usage: "--es <name>", help: "the column of ES" },
  { usage: "--method <name>", help: "the method, in a long table such as forecasts.csv" },
];

export const READING: Flag[] = [
  { usage: "--input <kind>", help: "prices or returns" },
  { usage: "--from <date>", help: "the first row to use" },
  { usage: "--to <date>", help: "the last row to use" },
  { usage: "--unit <unit>", help: 'of returns: percent, decimal, "basis points" or money' },
  { usage: "--date-order <order>", help: "dmy, mdy or ymd" },
  { usage: "--decimal <mark>", help: "point or comma" },
  { usage: "--sheet <name>", help: "a workbook's sheet, by name or number" },
];

/** For a command that has no use for these flags, so that a script can pass the same ones to every command. */
export function idle(...flags: Flag[]): Flag[] {
  return flags.map((flag) => ({ ...flag, help: "has no effect here" }));
}

export function addFlags(command: Command, ...groups: Flag[][]): Command {
  for (const { usage, help, parse } of groups.flat()) {
    const option = new Option(usage, help);
    // A list that is given twice is one longer list.
    const joined = (text: string, earlier: unknown): unknown =>
      Array.isArray(earlier) ? earlier.concat(parse!(text)) : parse!(text);
    command.addOption(parse ? option.argParser(joined) : option);
  }
  return command;
}

/** The options that these flags were given for. */
export function optionsOf<Options>(flags: object, ...groups: Flag[][]): Options {
  const keys = groups.flat().map(({ usage }) => new Option(usage).attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([key]) => keys.includes(key))) as Options;
}
