#!/usr/bin/env node
// The commands and their flags. Each command's code is loaded only when it runs.
import { Command, CommanderError } from "commander";
import { TailpoolError } from "../common/errors.js";
import { VERSION } from "../common/version.js";
import { inFlags } from "../report/command.js";
import { printable } from "../report/format.js";
import {
  addFlags,
  ALPHA,
  DEMO,
  FIT_ALPHA,
  idle,
  JSON_OUTPUT,
  MEAN,
  OUT,
  OUTSIDE,
  QUEUE,
  READING,
  SEED,
  SERIES,
  STUDY,
  WORKERS,
} from "./flags.js";
import { PORTFOLIO, PORTFOLIO_STUDY } from "./portfolio-flags.js";

/** An error may quote an argument, and a misplaced URL may hold a password. */
const plain = (message: string): string => printable(message.replace(/(rediss?:\/\/).*@/gi, "$1***@"));

const program = new Command("tailpool")
  .description(
    "Value-at-Risk and Expected Shortfall from pools of volatility models, with the backtests to judge them.",
  )
  .version(VERSION)
  .addHelpText("after", "\nStart with: tailpool backtest prices.csv, or tailpool backtest --demo")
  .configureOutput({ outputError: (message, write) => write(plain(message.replace(/^error:/, "tailpool:"))) })
  .exitOverride();

const FILE = ["[file]", 'prices or returns: CSV, TSV, text, JSON or xlsx; "-" for standard input'] as const;

addFlags(program.command("backtest"), STUDY, SERIES, READING, [DEMO, JSON_OUTPUT, OUT])
  .description("roll, combine and evaluate the models, and give the next VaR and ES")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./backtest.js")).backtestCommand(file, flags));

addFlags(program.command("forecast"), STUDY, SERIES, READING, [DEMO, JSON_OUTPUT, OUT])
  .description("give the next VaR and ES alone")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./backtest.js")).forecastCommand(file, flags));

addFlags(
  program.command("fit").option("--model <name>", "such as garch-t", "gjr-skewt"),
  [MEAN, FIT_ALPHA],
  SERIES,
  READING,
  [DEMO, JSON_OUTPUT, OUT],
  idle(SEED, WORKERS),
)
  .description("fit one model: estimates, standard errors and diagnostics")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./fit.js")).fitCommand(file, flags));

addFlags(program.command("describe"), SERIES, READING, [DEMO, JSON_OUTPUT], idle(SEED, WORKERS))
  .description("say how a file is read, and describe its returns")
  .argument(...FILE)
  .action(async (file, flags) => (await import("./describe.js")).describeCommand(file, flags));

addFlags(program.command("evaluate"), [ALPHA, SEED], OUTSIDE, READING, [JSON_OUTPUT, OUT], idle(WORKERS))
  .description("backtest forecasts made elsewhere")
  .argument("[file]", "a table with the columns return, var and, if there is one, es")
  .action(async (file, flags) => (await import("./evaluate.js")).evaluateCommand(file, flags));

addFlags(program.command("portfolio"), PORTFOLIO, PORTFOLIO_STUDY, READING, [JSON_OUTPUT, OUT])
  .description("backtest for a table of assets: covariance models, and each asset's part in the risk")
  .argument("[file]", "prices or returns, with a column or a symbol for each asset")
  .action(async (file, flags) => (await import("./portfolio.js")).portfolioCommand(file, flags));

addFlags(program.command("batch"), STUDY, SERIES, READING, [DEMO, JSON_OUTPUT, OUT], QUEUE)
  .description("backtest every series of many files, and rank the methods")
  .argument("[files...]", "files, folders of files, and wide or long tables")
  .option("--shard <i/n>", "take only every nth series, from the ith on")
  .action(async (files, flags) => (await import("./batch.js")).batchCommand(files, flags));

addFlags(program.command("merge"), [JSON_OUTPUT, OUT])
  .description("join the shards of a batch")
  .argument("[folders...]", "the shards' --out folders")
  .action(async (folders, flags) => (await import("./merge.js")).mergeCommand(folders, flags));

addFlags(program.command("worker"), QUEUE, [WORKERS])
  .description("compute the series that batch --queue sends")
  .action(async (flags) => (await import("./worker.js")).workerCommand(flags));

program
  .command("ui")
  .description("serve the browser app on this computer")
  .option("--port <n>", "the port; 0 for any free one (default: 8750 if it is free)")
  .action(async (flags) => (await import("./ui.js")).uiCommand(flags));

// A reader such as `head` may stop listening before we stop writing.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`tailpool: Cannot write the result: ${error.message}.`);
  process.exitCode = 2;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof TailpoolError) console.error(`tailpool: ${plain(inFlags(error.message))}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
