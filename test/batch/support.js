// Files and processes for the tests of batches.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/node/tailpool.cjs");

export const CHEAP = { models: ["ewma-normal", "hs"], combine: ["none"], window: 250, alpha: [0.05] };
export const CHEAP_FLAGS = Object.entries(CHEAP).flatMap(([name, value]) => [`--${name}`, String(value)]);

const BARS = readFileSync("node_modules/vega-datasets/data/sp500-2000.csv", "utf8").trim().split("\n").slice(1);
const DATES = BARS.map((line) => line.split(",")[0]);
const CLOSES = BARS.map((line) => Number(line.split(",")[4]));

/** The nth of many different stretches of the S&P 500. */
export const pricesOf = (n, days = 400) => CLOSES.slice(37 * n, 37 * n + days);
export const returnsOf = (n, days = 400) =>
  pricesOf(n, days + 1).flatMap((price, t, all) => (t > 0 ? [100 * Math.log(price / all[t - 1])] : []));

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
const lines = (rows) => `${rows.map((row) => row.join(",")).join("\n")}\n`;

/** `columns` holds prices by name; a short one ends in empty cells. */
export function wideTable(columns) {
  const days = Math.max(...Object.values(columns).map(({ length }) => length));
  const rows = DATES.slice(0, days).map((date, t) => [date, ...Object.values(columns).map((prices) => prices[t])]);
  return lines([["date", ...Object.keys(columns).map(quoted)], ...rows]);
}

export function longTable(columns) {
  const rows = Object.entries(columns).flatMap(([name, prices]) => prices.map((p, t) => [DATES[t], quoted(name), p]));
  return lines([["date", "symbol", "close"], ...rows]);
}

export const universe = (count, days) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`s${n}`, pricesOf(n, days)]));

/** A folder that lasts as long as the test. Gives a function from a name within it to its path. */
export function scratch(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "tailpool-batch-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const at = (name = "") => join(root, name);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  return at;
}

const encodingOf = (name) => (name.startsWith("cache") ? "base64" : "utf8");

/** Every file's text by its name, but for the shards' own lists. */
export function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => !name.startsWith("shards") && statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), encodingOf(name))]));
}

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export function finishedIn(folder) {
  const series = join(folder, "series");
  return statSync(series, { throwIfNoEntry: false }) ? readdirSync(series).filter((n) => n.endsWith(".json")) : [];
}

/** A process that ends with the test at the latest. Its output grows in `stdout` and `stderr`. */
export function launch(command, args, options) {
  const child = spawn(command, args, options);
  const run = { stdout: "", stderr: "", kill: (signal) => child.kill(signal), stdin: child.stdin };
  for (const stream of ["stdout", "stderr"]) child[stream].setEncoding("utf8").on("data", (s) => (run[stream] += s));
  run.ended = new Promise((done, fail) => {
    child.on("error", fail).on("close", (status) => done(Object.assign(run, { status })));
  });
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await run.ended;
  });
  return run;
}

export const start = (args, options) => launch(process.execPath, [CLI, ...args], options);
export const tailpool = (args, options) => start(args, options).ended;

export async function until(condition, what = String(condition)) {
  for (const began = Date.now(); !(await condition()); await sleep(5)) {
    if (Date.now() - began > 90_000) throw new Error(`Waited in vain for ${what}`);
  }
}

/** A port that accepts connections and never answers, until it is closed. */
export async function silentPort() {
  const server = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => new Promise((done) => server.close(done));
  onTestFinished(() => void close());
  return { port: server.address().port, close };
}
