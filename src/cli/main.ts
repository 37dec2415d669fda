#!/usr/bin/env node
// The commands and their flags. Each command's code is loaded only when it runs.
import { Command, CommanderError } from "commander";
import { TailpoolError } from "../common/errors.js";
import { VERSION } from "../common/version.js";
import type { CommandName } from "../options/entry.js";
import { inFlags } from "../report/command.js";
import { complain, EXIT, exitWith, supervise, withoutPassword } from "./exit.js";
import { addFlags } from "./flags.js";
import { writeOut } from "./output.js";

const program = new Command("tailpool")
  .description("Value-at-Risk and Expected Shortfall of a market or a portfolio, with the backtests to judge them.")
  .version(VERSION)
  .addHelpText("after", "\nStart with: tailpool backtest prices.csv, or tailpool backtest --demo")
  .configureOutput({
    writeOut: (text) => writeOut([text]),
    outputError: (message, write) => write(withoutPassword(message.replace(/^error:/, "tailpool:"))),
  })
  .exitOverride();

const FILE = ["[file]", 'prices or returns: text such as CSV, JSON, Excel or Parquet; "-" for standard input'] as const;

function command(name: CommandName, description: string, example: string): Command {
  return addFlags(program.command(name))
    .description(description)
    .addHelpText("after", `\nExample:\n  tailpool ${name} ${example}`);
}

command(
  "backtest",
  "give the next VaR and ES, and test such forecasts on the history",
  "prices.csv --alpha 0.01 --out report",
)
  .argument(...FILE)
  .action(async (file, flags) => (await import("./backtest.js")).backtestCommand(file, flags));

command("forecast", "give the next VaR and ES alone", "prices.csv --horizon 10 --alpha 0.025")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./backtest.js")).forecastCommand(file, flags));

command(
  "fit",
  "fit a model, or rank several: estimates, standard errors and diagnostics",
  "prices.csv --model egarch-t --from 2012",
)
  .argument(...FILE)
  .action(async (file, flags) => (await import("./fit.js")).fitCommand(file, flags));

command("describe", "say how a file is read, and describe its returns", "prices.csv --column close")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./describe.js")).describeCommand(file, flags));

command("evaluate", "backtest forecasts made elsewhere", "forecasts.csv --alpha 0.01")
  .argument("[file]", "a table with the columns return, var and, if there is one, es")
  .action(async (file, flags) => (await import("./evaluate.js")).evaluateCommand(file, flags));

command(
  "portfolio",
  "what a portfolio could lose, where that comes from, and what past crises would do to it",
  "assets.csv --holdings holdings.csv --horizon 10",
)
  .argument("[files...]", "prices or returns: a table of assets, one file for each, or a folder")
  .action(async (files, flags) => (await import("./portfolio.js")).portfolioCommand(files, flags));

command("batch", "backtest every series of many files, and list breaches and limits", "prices/ --out results")
  .argument("[files...]", "files, folders of files, and wide or long tables")
  .action(async (files, flags) => (await import("./batch.js")).batchCommand(files, flags));

command("merge", "join the shards of a batch", "shard-1 shard-2 --out results")
  .argument("[folders...]", "the shards' --out folders")
  .action(async (folders, flags) => (await import("./merge.js")).mergeCommand(folders, flags));

command("worker", "compute the series that batch --queue sends", "--queue redis://host:6379").action(async (flags) =>
  (await import("./worker.js")).workerCommand(flags),
);

command("ui", "serve the browser app on this computer", "--port 8080").action(async (flags) =>
  (await import("./ui.js")).uiCommand(flags),
);

supervise(async () => {
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof TailpoolError) complain(inFlags(error.message), EXIT.refused);
    else if (!(error instanceof CommanderError)) throw error;
    else if (error.exitCode !== 0) exitWith(EXIT.refused);
  }
});
