// Every option. The library's types and checks, the flags, the app's fields and docs/options.md all come from here.
// The comment above an entry is what an editor shows. After a change, run `npx tsx scripts/options-page.js`.
/* eslint-disable no-restricted-imports -- types alone, which leave nothing in the build */
import type { BatchProgress } from "../batch/progress.js";
import type { TableInput } from "../data/options.js";
import type { KlicSettings } from "../evaluate/settings.js";
import type { Fit } from "../models/fit-result.js";
import type { PortfolioWeights } from "../portfolio/holdings.js";
import type { HoldingsInput } from "../portfolio/positions.js";
import type { PortfolioMean } from "../portfolio/sample.js";
import type { ScenarioInput } from "../portfolio/scenarios.js";
import type { Limits } from "../study/batch/limits.js";
import type { Progress } from "../study/runner.js";
/* eslint-enable no-restricted-imports */
import type { Entry } from "./entry.js";
import { alphas, choice, list, number, onOff, someOf, structured, tails, text, whole } from "./kinds.js";
import type { Names, Suggested } from "./names.js";

const SERIES_STUDIES = ["backtest", "forecast", "batch"] as const;
const STUDIES = [...SERIES_STUDIES, "portfolio"] as const;
const MODELLERS = [...SERIES_STUDIES, "roll", "fit"] as const;
const READERS = ["readSeries", "readPanel", "readRiskForecasts"] as const;
const WITH_RESULTS = ["backtest", "forecast", "fit", "evaluate", "portfolio", "batch", "merge"] as const;

export const OPTIONS = {
  // What to forecast

  /** The tail probability of VaR and ES, or several: 0.01 for a 99% VaR. */
  alpha: {
    group: "risk",
    of: [...STUDIES, "roll", "fit", "evaluate", "readRiskForecasts"],
    kind: alphas(),
    default: [0.01, 0.025],
    argument: "list",
    help: "tail probabilities of VaR and ES",
    label: "Tail probability",
    hint: "0.01 for a 99% VaR",
    but: {
      roll: { default: [0.01, 0.05] },
      fit: { kind: alphas<number>("number"), default: 0.01, help: "that of a stand-alone model such as caviar" },
      evaluate: { kind: alphas<number>(), default: undefined, help: "that of forecasts that do not give their own" },
      readRiskForecasts: { kind: alphas<number>(), default: undefined, help: "the one that the file's VaR is for" },
    },
  },
  /** Days ahead. VaR and ES are of the return over all of them. */
  horizon: {
    group: "risk",
    of: [...STUDIES, "roll", "fit", "evaluate", "evaluateOutside"],
    kind: whole(1, 250),
    default: 1,
    argument: "days",
    help: "days ahead; or weeks, months or bars, if the rows are such",
    label: "Days ahead",
    but: {
      fit: { default: undefined, usually: "none", help: "days ahead, for the path of mean and variance" },
      evaluate: { default: undefined },
      evaluateOutside: { help: "the days that each of the file's overlapping returns spans" },
    },
  },
  /** For `short`, a rise is the loss: returns, VaR and ES are then the position's. */
  side: {
    group: "risk",
    of: [...SERIES_STUDIES, "roll"],
    kind: choice("long", "short"),
    default: "long",
    argument: "side",
    help: "of the position; a short one loses by a rise",
    label: "Side",
  },
  /** The positions: a file's bytes, text or rows, such as `[{ asset: "AAPL", value: 5000 }]`; or shares by name. */
  holdings: {
    group: "risk",
    of: ["portfolio", "fitPortfolio"],
    kind: structured<HoldingsInput>(),
    argument: "file",
    help: "a list of positions, in shares, market values or percentages",
    label: "Positions",
  },
  /** Each asset's share of the portfolio: `equal`, `random`, `min-variance`, `min-variance-free`, a list, a record by name, or weights by date. */
  weights: {
    group: "risk",
    of: ["portfolio", "fitPortfolio"],
    kind: structured<PortfolioWeights>(),
    default: "equal",
    argument: "weights",
    help: "equal, random, min-variance, min-variance-free, a list such as AAPL=0.6,MSFT=0.4, or a file",
    label: "Weights",
  },
  /** What the position is worth, for losses in money. */
  value: {
    group: "risk",
    of: STUDIES,
    kind: number("what the position is worth, a positive number", (value) => value > 0),
    usually: "none",
    argument: "amount",
    help: "what the position is worth, for losses in money",
    label: "Value held",
    hint: "For losses in money",
  },
  /** Such as `"2020-02-19..2020-03-23"`, or several: today's positions from the close of one day to that of another. */
  scenario: {
    group: "risk",
    of: ["portfolio"],
    kind: structured<ScenarioInput | readonly ScenarioInput[]>("repeated"),
    usually: "the worst day, ten days and drawdown",
    argument: "from..to",
    help: "today's positions from one close to another; may be repeated",
    label: "Scenarios",
    hint: "2020-02-19..2020-03-23",
  },
  /** Scales the positions each day to this VaR at the first `alpha`: `"2%"`, or an amount of money. */
  varLimit: {
    group: "risk",
    of: ["portfolio"],
    kind: text<string | number>(),
    usually: "none",
    argument: "loss",
    help: "scale the positions each day to this VaR: 2%, or an amount of money",
    label: "VaR limit",
    hint: "2%, or an amount",
  },
  /** The largest VaR that each series may have, by name: for the first alpha, or by alpha. */
  limits: {
    group: "risk",
    of: ["batch"],
    commands: ["merge"],
    kind: structured<Limits>(),
    argument: "file",
    help: "a table of each series and its VaR limit",
  },

  // Models

  /** A paper's study: `opschoor`, `pauwels`, `koomen` or `bao`; for a portfolio, `pesaran`. Other options override it. */
  preset: {
    group: "models",
    of: STUDIES,
    kind: text<Names["preset"]>(),
    argument: "name",
    help: "a paper's study, which other options override: opschoor, pauwels, koomen or bao",
    label: "Models",
    but: {
      portfolio: {
        kind: text<Names["portfolioPreset"]>(),
        help: "a paper's study, which other options override: pesaran",
      },
    },
  },
  /** Such as `gjr-skewt`; for a portfolio, `dcc-normal`. */
  model: {
    group: "models",
    of: ["fit", "roll", "fitPortfolio"],
    kind: text<Names["model"]>(),
    default: "gjr-skewt",
    argument: "name",
    help: "such as garch-t",
    but: {
      fit: { kind: text<Names["fitted"]>() },
      fitPortfolio: { kind: text<Names["covariance"]>(), default: "dcc-normal", help: "such as ccc-t8" },
    },
  },
  /** Such as `["garch-t", "gjr-skewt"]`. */
  models: {
    group: "models",
    of: [...STUDIES, "fit"],
    kind: list<readonly Names["model"][]>("names"),
    argument: "list",
    help: "such as garch-t,gjr-skewt",
    label: "Further models",
    but: {
      fit: {
        kind: list<readonly Names["fitted"][]>("names"),
        help: "fit several, such as garch-t,gjr-skewt, and rank them by AIC and BIC",
      },
      portfolio: {
        kind: list<readonly Names["portfolioModel"][]>("names"),
        help: "such as fhs,repriced-gjr-skewt,dcc-t8",
      },
    },
  },
  /** Such as `["pool-log", "average"]`. An empty list or "none" for no combination. */
  combine: {
    group: "models",
    of: STUDIES,
    kind: list<readonly Names["combination"][] | "none">("names"),
    argument: "list",
    help: "such as pool-equal,pool-log,average; or none",
    label: "Combinations",
  },
  /** The method whose forecast leads the result. It is fixed before the evaluation. */
  recommended: {
    group: "models",
    of: STUDIES,
    kind: text<Names["method"]>(),
    usually: "the preset's, else the first combination, else the first model",
    argument: "method",
    help: "the method that leads the result",
    label: "Leading method",
    but: { portfolio: { kind: text<Names["portfolioMethod"]>() } },
  },
  /** The equation of the return's mean. */
  mean: {
    group: "models",
    of: [...STUDIES, "roll", "fit", "fitPortfolio"],
    kind: text<Names["mean"]>(),
    default: "constant",
    argument: "kind",
    help: "constant, zero, ar1, ma1 or arma(p,q); with -zero, as in ar1-zero, no constant; the default models have zero",
    label: "Mean",
    but: {
      portfolio: { help: "constant or zero" },
      fitPortfolio: { kind: text<Suggested<PortfolioMean>>(), help: "constant or zero" },
    },
  },
  /** Adds a multiple of the day's own sd or variance to its mean: GARCH-in-mean. */
  inMean: {
    group: "models",
    of: MODELLERS,
    kind: choice("sd", "variance"),
    usually: "none",
    argument: "kind",
    help: "adds a multiple of the day's own volatility to its mean",
    label: "In the mean",
  },
  /** Columns that enter the variance's recursion. A row's value acts on the next row. */
  volRegressors: {
    group: "models",
    of: [...MODELLERS, "readSeries"],
    kind: list("texts"),
    usually: "none",
    argument: "list",
    help: "columns that enter the next row's variance",
    label: "Variance regressors",
    hint: "Columns, with commas between them",
  },
  /** Columns that enter the mean. A row's value acts on the next row. */
  meanRegressors: {
    group: "models",
    of: [...MODELLERS, "readSeries"],
    kind: list("texts"),
    usually: "none",
    argument: "list",
    help: "columns that enter the next row's mean",
    label: "Mean regressors",
    hint: "Columns, with commas between them",
  },
  /** Parameters to hold, by name; or a saved fit, to apply to these data. */
  fixed: {
    group: "models",
    of: ["fit"],
    kind: structured<Record<string, number> | Fit>(),
    usually: "none",
    argument: "values",
    help: "parameters to hold, such as nu=5,mu=0; or a saved fit's result.json, to apply to these data",
    label: "Fixed parameters",
    hint: "Such as nu=5, mu=0",
  },
  /** Fit one model to all rows, in place of a backtest. */
  fit: {
    group: "models",
    of: [],
    commands: ["portfolio"],
    kind: onOff(),
    help: "fit one model to all rows, in place of a backtest",
  },

  // Estimation

  /** The number of returns that each fit sees. */
  window: {
    group: "estimation",
    of: [...STUDIES, "roll"],
    kind: whole(30),
    default: 750,
    argument: "days",
    help: "returns that each fit sees",
    label: "Estimation window",
  },
  /** Keep the window's first day, so that it grows. */
  expanding: {
    group: "estimation",
    of: [...STUDIES, "roll"],
    kind: onOff(["rolling", "expanding"]),
    default: false,
    help: "keep the window's first day, so that it grows",
    label: "Window",
  },
  /** Days from one fit to the next; the variance is updated every day. */
  refitEvery: {
    group: "estimation",
    of: [...STUDIES, "roll"],
    kind: whole(1),
    default: 1,
    argument: "days",
    help: "days between fits; the variance is updated every day",
    label: "Days between fits",
    but: { portfolio: { default: 21 } },
  },
  /** The number of past outcomes that a combination chooses its weights on. */
  weightWindow: {
    group: "estimation",
    of: [...STUDIES, "combine"],
    kind: whole(10),
    default: 250,
    argument: "days",
    help: "outcomes that a combination chooses its weights on",
    label: "Weight window",
    but: { combine: { default: 750 } },
  },
  /** How `pool-log` and `pool-csl…` find their weights. */
  solver: {
    group: "estimation",
    of: [...STUDIES, "combine"],
    kind: choice("newton", "conflitti"),
    default: "newton",
    argument: "name",
    help: "how pool-log and pool-csl find their weights",
  },
  /** Simulated paths for each forecast beyond one day. */
  paths: {
    group: "estimation",
    of: [...STUDIES, "roll", "simulate"],
    kind: whole(100, 1_000_000),
    usually: "enough for the tail",
    argument: "n",
    help: "simulated paths for each forecast beyond one day",
    but: { simulate: { kind: whole(1), default: 1, usually: undefined, help: "paths to simulate" } },
  },
  /** The length of each path. */
  days: { group: "estimation", of: ["simulate"], kind: whole(1, 1_000_000), default: 250, help: "days in each path" },
  /** Of simulations, bootstraps and random weights. */
  seed: {
    group: "estimation",
    of: [...STUDIES, "roll", "fit", "simulate", "evaluate", "evaluateOutside", "fitPortfolio"],
    idle: ["describe"],
    kind: whole(0, Number.MAX_SAFE_INTEGER),
    default: 1,
    argument: "n",
    help: "of simulations, bootstraps and random weights",
    label: "Seed",
  },

  // Evaluation

  /** The method that Diebold-Mariano tests compare with. */
  benchmark: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: text<Names["method"]>(),
    usually: "hs, else the leading method",
    argument: "method",
    help: "what Diebold-Mariano tests compare with",
    but: { portfolio: { kind: text<Names["portfolioMethod"]>() } },
  },
  /** Whether to estimate each density's KLIC, and how. */
  klic: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: structured<boolean | Partial<KlicSettings>>("switch"),
    default: false,
    help: "estimate each density's distance from the truth (slower)",
  },
  /** Turns the KLIC on, and chooses its L and K for each density, up to `klic`'s `lags` and `order`. */
  klicCriterion: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: choice("aic", "sic"),
    argument: "name",
    help: "estimate the KLIC with the lags and order that this chooses",
  },
  /** The tail probabilities κ of the censored scores. */
  tails: {
    group: "evaluation",
    of: [...STUDIES, "roll", "evaluate"],
    kind: tails(),
    default: [0.15, 0.25],
    help: "tail probabilities of the censored scores",
  },
  /** The scores under which to find model confidence sets. */
  confidenceSets: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: someOf("quantile", "al", "nz", "fzg", "as"),
    usually: "all",
    help: "scores under which to find model confidence sets",
  },
  /** Draws of each bootstrap and each simulated p-value. */
  draws: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: whole(20, 1_000_000),
    default: 1000,
    help: "draws of each bootstrap and simulated p-value",
  },
  /** The mean block length when methods are compared. */
  blockLength: {
    group: "evaluation",
    of: [...STUDIES, "evaluate"],
    kind: number("a number of days, 1 or more", (days) => days >= 1),
    usually: "the cube root of the days",
    help: "mean block length when methods are compared",
  },

  // Reading the file

  /** A workbook's sheet, or a zip archive's file, by name or by number from 1. */
  sheet: {
    group: "reading",
    of: READERS,
    kind: text<string | number>(),
    usually: "the first with data",
    argument: "name",
    help: "a workbook's sheet or a zip archive's file, by name or number",
    label: "Sheet",
  },
  /** A column, a symbol of a long table, or both as "SYMBOL:column". */
  column: {
    group: "reading",
    of: ["readSeries", "readRiskForecasts"],
    kind: text(),
    argument: "name",
    help: "a column, a symbol of a long table, or SYMBOL:column",
    label: "Column",
    isColumn: true,
    but: { readRiskForecasts: { help: "the column of returns" } },
  },
  /** The columns or symbols to read, in this order. */
  columns: {
    group: "reading",
    of: ["readPanel"],
    kind: list("texts"),
    usually: "all that are held",
    argument: "list",
    help: "the assets to read",
    label: "Assets",
    hint: "Names, with commas between them",
  },
  /** The column with a realized measure of each day's variance. */
  realized: {
    group: "reading",
    of: ["readSeries"],
    kind: text(),
    argument: "name",
    help: "the column with a realized variance",
    label: "Realized variance",
    isColumn: true,
  },
  /** Another file's bytes, text or rows, whose columns are joined by date to serve as regressors. */
  with: {
    group: "reading",
    of: ["readSeries"],
    kind: structured<TableInput>(),
    argument: "file",
    help: "another file with regressors, joined by date",
    label: "Regressors' file",
  },
  /** The column of the VaR, where its name does not tell. */
  var: {
    group: "reading",
    of: ["readRiskForecasts"],
    kind: text(),
    argument: "name",
    help: "the column of VaR",
    label: "VaR column",
    isColumn: true,
  },
  /** The column of the ES, where its name does not tell. */
  es: {
    group: "reading",
    of: ["readRiskForecasts"],
    kind: text(),
    argument: "name",
    help: "the column of ES",
    label: "ES column",
    isColumn: true,
  },
  /** For `combine`, such as `pool-csl15` or `average:no-hs`. In a long table of forecasts, the one to read. */
  method: {
    group: "reading",
    of: ["readRiskForecasts", "combine"],
    kind: text(),
    argument: "name",
    help: "the method, in a long table such as forecasts.csv",
    label: "Method",
    hint: "In a long table",
    but: { combine: { kind: text<Names["combination"]>(), default: "pool-log", help: "the combination" } },
  },
  /** What the column holds. A level, such as a yield or a cumulative P&L, is modelled by its differences. */
  input: {
    group: "reading",
    of: ["readSeries", "readPanel"],
    commands: ["evaluate"],
    kind: choice("prices", "returns", "levels"),
    argument: "kind",
    help: "what the column holds",
    label: "Values",
  },
  /** Gathers finer rows into these periods, each with its range and its realized variance. */
  period: {
    group: "reading",
    of: ["readSeries", "readPanel"],
    kind: choice("day", "week", "month"),
    usually: "each row",
    argument: "period",
    help: "gather finer rows into these periods",
    label: "Period",
  },
  /** The unit of a column of returns. Prices always give percent. */
  unit: {
    group: "reading",
    of: READERS,
    kind: choice("percent", "decimal", "basis points", "money"),
    argument: "unit",
    help: "the unit of returns",
    label: "Unit",
  },
  /** Whether a column of returns holds simple returns, which compound, or log returns, which add up. */
  compounding: {
    group: "reading",
    of: ["readSeries"],
    kind: choice("simple", "log"),
    usually: "simple, unless the column's name says log",
    argument: "kind",
    help: "the kind of returns in the column",
    label: "Returns are",
  },
  /** The code page of a text that is not Unicode, such as `gbk`, `shift_jis`, `euc-kr` or `windows-1251`. */
  encoding: {
    group: "reading",
    of: READERS,
    kind: text(),
    usually: "detected",
    argument: "name",
    help: "a legacy code page, such as gbk, shift_jis or windows-1251",
    label: "Encoding",
  },
  /** Settles dates such as 01/02/03. */
  dateOrder: {
    group: "reading",
    of: READERS,
    kind: choice("dmy", "mdy", "ymd"),
    argument: "order",
    help: "settles dates such as 01/02/03",
    label: "Date order",
  },
  /** Settles numbers such as 1,234. */
  decimal: {
    group: "reading",
    of: READERS,
    kind: choice("point", "comma"),
    argument: "mark",
    help: "settles numbers such as 1,234",
    label: "Decimal mark",
  },
  /** The first row to use, before returns are taken: 2020-01-31, 2020-01 or 2020. */
  from: {
    group: "reading",
    of: READERS,
    kind: text(),
    argument: "date",
    help: "the first row to use, before returns are taken: 2020-01-31, 2020-01 or 2020",
    label: "From",
  },
  /** The last row to use. */
  to: {
    group: "reading",
    of: READERS,
    kind: text(),
    argument: "date",
    help: "the last row to use, inclusive",
    label: "To",
  },
  /** Use a simulated market in place of a file. */
  demo: {
    group: "reading",
    of: [],
    commands: [...SERIES_STUDIES, "fit", "describe"],
    kind: onOff(),
    help: "use a simulated market in place of a file",
  },

  // Running

  /** Threads to compute on; 1 keeps to the calling one. The result is the same. */
  workers: {
    group: "running",
    of: STUDIES,
    commands: ["worker"],
    idle: ["fit", "describe", "evaluate"],
    kind: whole(1, 256),
    usually: "as many as pay",
    argument: "n",
    help: "threads; the result does not depend on them",
    but: { batch: { usually: "the cores" } },
  },
  /** Called as the work goes on. */
  onProgress: {
    group: "running",
    of: STUDIES,
    kind: structured<(progress: Progress) => void>(),
    help: "a function that is called as the work goes on",
    but: { batch: { kind: structured<(progress: BatchProgress) => void>() } },
  },
  /** Stops the work. */
  signal: { group: "running", of: STUDIES, kind: structured<AbortSignal>(), help: "an AbortSignal that stops it" },
  /** Take only every nth series, from the ith on. */
  shard: {
    group: "running",
    of: [],
    commands: ["batch"],
    kind: text(),
    argument: "i/n",
    help: "take only every nth series, from the ith on",
  },
  /** The Redis of a queue. */
  queue: {
    group: "running",
    of: [],
    commands: ["batch", "worker"],
    kind: text(),
    argument: "url",
    help: "the Redis of a queue: redis://host:6379, or rediss://… for TLS",
  },
  /** Seconds that Redis or a worker may be silent. */
  queueTimeout: {
    group: "running",
    of: [],
    commands: ["batch", "worker"],
    kind: whole(1, 86_400),
    default: 60,
    argument: "seconds",
    help: "how long Redis or a worker may be silent before it counts as gone",
  },
  /** The app's port. */
  port: {
    group: "running",
    of: [],
    commands: ["ui"],
    kind: whole(0, 65_535),
    default: 8750,
    argument: "n",
    help: "the app's port; 0 for any free one, which also stands in for a default that is taken",
  },

  // Output

  /** Print the result as JSON. */
  json: {
    group: "output",
    of: [],
    commands: [...WITH_RESULTS, "describe"],
    kind: onOff(),
    help: "print the result as JSON",
  },
  /** Print the result's tables in a markup language. */
  table: {
    group: "output",
    of: [],
    commands: ["backtest", "forecast", "fit", "evaluate", "portfolio"],
    kind: choice("markdown", "latex"),
    argument: "markup",
    help: "print the tables of estimates or of methods for a paper",
  },
  /** In Node: the folder to write as `tailpool batch` does. Results that it holds already are reused. */
  out: {
    group: "output",
    of: ["batch"],
    commands: WITH_RESULTS,
    kind: text(),
    argument: "dir",
    help: "write the result's files to this folder",
  },
} as const satisfies Record<string, Entry>;
