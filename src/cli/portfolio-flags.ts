import { type Flag, number, STUDY } from "./flags.js";

export const PORTFOLIO: Flag[] = [
  { usage: "--weights <weights>", help: "equal (default), random, a list such as AAPL=0.6,MSFT=0.4, or a file" },
  { usage: "--value <amount>", help: "what the portfolio is worth, for losses in money", parse: number },
  {
    usage: "--columns <list>",
    help: "the assets to read (default: those with a weight)",
    parse: (text) => text.split(","),
  },
  { usage: "--fit", help: "fit one model to all rows, in place of a backtest" },
];

const HELP: Record<string, string> = {
  "--preset <name>": "pesaran; other flags override it",
  "--models <list>": "such as dcc-t8,ewma(0.97)-normal",
  "--horizon <days>": "days ahead: only 1",
  "--mean <kind>": "constant (default) or zero",
  "--refit-every <days>": "days between fits (default 21)",
  "--seed <n>": "seed of random weights and bootstraps (default 1)",
};

export const PORTFOLIO_STUDY: Flag[] = STUDY.filter(({ usage }) => !usage.startsWith("--paths")).map((flag) => ({
  ...flag,
  help: HELP[flag.usage] ?? flag.help,
}));
