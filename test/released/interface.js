// What programs can see of a built tailpool. record.js takes it from a release, and the test from today's build.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { draws, garchReturns } from "../support/markets.js";

const COMMANDS = ["backtest", "forecast", "fit", "describe", "evaluate", "portfolio", "batch", "merge", "worker", "ui"];
const DAYS = 460;

export const BATCH = ["assets.csv", "--models", "ewma-normal,hs", "--combine", "none", "--alpha", "0.05"];
const STUDY = ["prices.csv", "--models", "garch-t,gjr-normal,hs", "--combine", "pool-log,average"];
const BRIEFLY = ["--window", "250", "--refit-every", "250", "--weight-window", "100", "--workers", "1"];

/** Each prints JSON, and writes a folder if it has --out. */
const RUNS = {
  backtest: ["backtest", ...STUDY, ...BRIEFLY, "--horizon", "2", "--paths", "200", "--out", "backtest"],
  "default backtest": ["backtest", "prices.csv", ...BRIEFLY, "--out", "default backtest"],
  forecast: ["forecast", ...STUDY, ...BRIEFLY, "--out", "forecast"],
  fit: ["fit", "prices.csv", "--out", "fit"],
  describe: ["describe", "prices.csv"],
  evaluate: ["evaluate", "risk.csv", "--alpha", "0.05", "--out", "evaluate"],
  portfolio: ["portfolio", "assets.csv", "--value", "1000", ...BRIEFLY, "--out", "portfolio"],
  "portfolio --fit": ["portfolio", "assets.csv", "--fit"],
  batch: ["batch", ...BATCH, "--workers", "1", "--out", "batch"],
};

const returnsOf = (seed) => garchReturns(DAYS, draws(seed).normal);

/** Simulated markets on weekdays. */
export function writeInputs(folder) {
  const dayOf = (t) => 4 + 7 * Math.floor(t / 5) + (t % 5);
  const table = (header, row) =>
    [
      header,
      ...Array.from({ length: DAYS }, (_, t) => [
        new Date(Date.UTC(2010, 0, dayOf(t))).toJSON().slice(0, 10),
        ...row(t),
      ]),
    ].join("\n");
  const returns = [1, 2, 3].map(returnsOf);
  const prices = returns.map((own) => {
    let level = 0;
    return own.map((value) => 100 * Math.exp((level += value / 100)));
  });
  const { uniform } = draws(4);
  const bar = (t) => {
    const [open, close] = [prices[0][Math.max(t - 1, 0)], prices[0][t]];
    return [open, Math.max(open, close) * (1 + uniform() / 100), Math.min(open, close) * (1 - uniform() / 100), close];
  };
  const rounded = (values) => values.map((value) => value.toFixed(3));
  writeFileSync(
    join(folder, "prices.csv"),
    table("date,open,high,low,close", (t) => rounded(bar(t))),
  );
  writeFileSync(
    join(folder, "assets.csv"),
    table("date,north,south", (t) => rounded([prices[1][t], prices[2][t]])),
  );
  writeFileSync(
    join(folder, "risk.csv"),
    table("date,return,var,es", (t) => rounded([returns[0][t], -1.6, -2.1])),
  );
}

/** Gives a function that runs the command of the package at `root` in the folder `cwd`. */
export function commandOf(root, cwd) {
  const bin = join(root, "dist/node/tailpool.cjs");
  return (args) => promisify(execFile)(process.execPath, [bin, ...args], { cwd, maxBuffer: 2 ** 28 });
}

/** Lists of promises by their kind. A later release may add to any list. */
export async function interfaceOf(root, folder) {
  const run = commandOf(root, folder);
  const { bin, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const declared = readFileSync(join(root, exports["."].types), "utf8").match(/(?<=[{,] (?:type )?)\w+(?=,| })/g);
  const promises = { package: [...Object.entries(bin).map(String), ...Object.keys(exports)], declarations: declared };
  for (const [path, entry] of Object.entries(exports).filter(([, entry]) => entry.node)) {
    for (const build of ["node", "default"]) {
      promises[`exports of ${path} (${build})`] = Object.keys(await import(pathToFileURL(join(root, entry[build]))));
    }
  }
  for (const command of COMMANDS) {
    const { stdout } = await run([command, "--help"]);
    promises[`flags of ${command}`] = [...stdout.matchAll(/^ +(?:-\w, )?(--[\w-]+)( <)?/gm)].map(([, flag, value]) =>
      value ? `${flag} VALUE` : flag,
    );
  }
  for (const [name, args] of Object.entries(RUNS)) {
    const result = JSON.parse((await run([...args, "--json"])).stdout);
    promises[`keys of ${name}`] = keysOf(result);
    if (result.methods) promises[`methods of ${name}`] = result.methods.map((method) => method.name);
    if (args.includes("--out")) promises[`files of ${name}`] = filesOf(join(folder, name));
  }
  return { ...promises, ...(await libraryOf(await import(pathToFileURL(join(root, exports["."].node))), folder)) };
}

async function libraryOf(library, folder) {
  const [prices, assets] = ["prices.csv", "assets.csv"].map((name) => readFileSync(join(folder, name)));
  const series = library.readSeries(prices);
  const rolling = { mean: "zero", window: 250, expanding: true, refitEvery: 250, alpha: 0.05, tails: [0.2], seed: 2 };
  const members = ["garch-t", "gjr-normal"].map((model) => library.roll(series, { model, ...rolling }));
  const pool = library.combine(members, { method: "pool-log", weightWindow: 100, solver: "newton" });
  const losses = Object.fromEntries([1, 2, 3].map((seed) => [`method${seed}`, returnsOf(seed).map(Math.abs)]));
  const law = library.distribution("skewt", { nu: 5, lambda: -0.1 });
  const results = {
    readSeries: series,
    readPanel: library.readPanel(assets),
    readEachSeries: [...library.readEachSeries(assets)],
    distribution: law,
    fit: library.fit(series, { model: "garch-t", mean: "ar1" }),
    "fit of caviar": library.fit(series, { model: "caviar", alpha: 0.05 }),
    roll: members[0],
    combine: pool,
    evaluate: library.evaluate([...members, pool]),
    dieboldMariano: library.dieboldMariano(losses, { model: "method2", benchmark: "method1" }),
    modelConfidenceSet: library.modelConfidenceSet(losses),
    realityCheck: library.realityCheck(losses, { benchmark: "method1" }),
    superiorPredictiveAbility: library.superiorPredictiveAbility(losses, { benchmark: "method1" }),
    batch: (await library.batch([series], { models: ["hs"], combine: "none", workers: 1 }).next()).value,
  };
  return Object.fromEntries(Object.entries(results).map(([name, result]) => [`keys of ${name}()`, keysOf(result)]));
}

/** Such as "methods[].risk[].next.var". Warnings, and reasons for what could not be computed, come and go with the figures. */
function keysOf(result) {
  const paths = new Set();
  const visit = (value, path) => {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || path.endsWith("unavailable")) {
      paths.add(path);
    } else if (Array.isArray(value)) {
      paths.add(path);
      for (const item of value) visit(item, `${path}[]`);
    } else for (const [key, inner] of Object.entries(value)) visit(inner, `${path}.${key}`);
  };
  visit(result, "");
  return [...paths].filter((path) => !path.endsWith("[]"));
}

/** With each column's place, since spreadsheets and shell scripts go by it. */
function filesOf(folder) {
  return readdirSync(folder).flatMap((name) => {
    if (!name.endsWith(".csv")) return [name];
    const columns = readFileSync(join(folder, name), "utf8").split("\n", 1)[0].split(",");
    return columns.map((column, i) => `${name} ${i + 1} ${column}`);
  });
}
