// What an entry of the table of options says, and of whom.
import type { Kind } from "./kinds.js";

/** The functions behind each command. A command has a flag for each of their options. */
export const COMMANDS = {
  backtest: ["backtest", "readSeries"],
  forecast: ["forecast", "readSeries"],
  fit: ["fit", "readSeries"],
  describe: ["readSeries"],
  evaluate: ["evaluateOutside", "readRiskForecasts"],
  portfolio: ["portfolio", "readPanel"],
  batch: ["batch", "readSeries"],
  merge: [],
  worker: [],
  ui: [],
} as const;

export type CommandName = keyof typeof COMMANDS;

/** A function that takes options. */
export type Taker =
  (typeof COMMANDS)[CommandName][number] | "roll" | "simulate" | "combine" | "evaluate" | "fitPortfolio";

/** In the order of `--help` and the manual. */
export const GROUPS = {
  risk: "What to forecast",
  models: "Models",
  estimation: "Estimation",
  evaluation: "Evaluation",
  reading: "Reading the file",
  running: "Running",
  output: "Output",
};

export interface Meaning {
  kind: Kind;
  /** For `--help` and the manual, without the default or the range. */
  help: string;
  default?: unknown;
  /** In words, a default that depends on the data or on other options. */
  usually?: string;
}

export interface Entry extends Meaning {
  group: keyof typeof GROUPS;
  /** The functions that take it. */
  of: readonly Taker[];
  /** Commands that have the flag though none of their functions takes the option. */
  commands?: readonly CommandName[];
  /** Commands that accept the flag to no effect, so that a script can pass the same ones to all. */
  idle?: readonly CommandName[];
  /** What differs for one function. */
  but?: Partial<Record<Taker, Partial<Meaning>>>;
  /** The flag's argument, as in `--window <days>`. With neither this nor a switch, it has no flag. */
  argument?: string;
  /** Of its field in the app. Without one it has no field. */
  label?: string;
  /** Shown below the field. */
  hint?: string;
  /** Its value is one of the file's columns, which the app offers. */
  isColumn?: boolean;
}
