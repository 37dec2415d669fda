// The peers, and how to put a job to one.
//
// A script reads its job from JOB_* variables, and the numbers from the CSV file JOB_DATA. Its last line is JSON.
//
//   JOB_TASK   Further variables                 Answer
//   version                                      { version }
//   cold       MODEL, MEAN                       { seconds, fits: [{ logLikelihood, parameters }] }
//              and IN_MEAN, REGRESSOR            the same; the regressor is the second column, of the "mean" or the "variance"
//   daily      MODEL, MEAN, WINDOW, RUNS, DAYS   the same, with one fit a day
//   mcs, spa   STATISTIC, DRAWS, BLOCK           { seconds, included } and { seconds, pValue, upperPValue }
//   dcc                                          { seconds, logLikelihood, parameters, margins }
//
// Parameters come in tailpool's names and form; a fit that failed has none. RUNS lists numbers of rows: the window that
// ends there is fitted off the clock, and then the DAYS windows after it on the clock, each from the last estimates.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { REPEATS } from "./timing.js";

const script = (name) => fileURLToPath(new URL(`scripts/${name}`, import.meta.url));
const inPython = (name) => [process.env.PYTHON ?? "python3", "-B", script(`run_${name}.py`)];
const inR = (name) => ["Rscript", script("run.R"), script(`${name}.R`)];

const GARCH = ["garch-normal zero", "garch-normal constant"];
const ALL_MODELS = [...GARCH, "gjr-t constant", "egarch-t constant", "aparch-t constant", "figarch-t constant"];

/** A peer with `sampledDays` is too slow for every daily refit, and does that many, evenly spread. */
export const PEERS = [
  {
    name: "arch",
    command: inPython("arch"),
    works: [...ALL_MODELS, "mcs", "spa"],
    terms: "warm starts, no standard errors",
  },
  {
    name: "scivol",
    command: inPython("scivol"),
    works: [...GARCH, "gjr-t zero", "gjr-t constant"],
    terms: "takes no starting values, always a Hessian",
    sampledDays: 100,
  },
  {
    name: "tseries",
    command: inR("tseries"),
    works: ["garch-normal zero"],
    terms: "warm starts, always standard errors, no mean",
  },
  {
    name: "gretl",
    command: ["gretlcli", "--english", "--tool", script("gretl.inp")],
    works: GARCH,
    terms: "warm starts, always standard errors",
  },
  {
    name: "fGarch",
    command: inR("fGarch"),
    works: [...GARCH, "gjr-t constant", "aparch-t constant"],
    terms: "takes no starting values, always standard errors",
    sampledDays: 20,
  },
  {
    name: "rugarch",
    command: inR("rugarch"),
    works: [...ALL_MODELS, "terms"],
    terms: "warm starts, always standard errors",
    sampledDays: 10,
  },
  {
    name: "rmgarch",
    command: inR("rmgarch"),
    works: ["dcc"],
    terms: "standard errors for each asset, none for the correlations",
  },
];

const ONE_THREAD = Object.fromEntries(["OMP", "OPENBLAS", "MKL", "NUMBA"].map((name) => [`${name}_NUM_THREADS`, "1"]));

/** The peer's answer, or `{ error }`. */
export function ask({ command: [program, ...args] }, { columns = [[]], ...job }) {
  const folder = mkdtempSync(join(tmpdir(), "tailpool-peer-"));
  try {
    const data = join(folder, "data.csv");
    const days = Array.from(columns[0], (_, day) => columns.map((column) => column[day]));
    writeFileSync(data, [columns.map((_, i) => `x${i}`), ...days, ""].join("\n"));
    const variables = Object.entries({ ...job, ...REPEATS, data }).map(([key, value]) => [
      `JOB_${key.toUpperCase()}`,
      String(value),
    ]);
    const env = { ...process.env, ...ONE_THREAD, ...Object.fromEntries(variables) };
    return answerOf(program, spawnSync(program, args, { env, encoding: "utf8", maxBuffer: 2 ** 26, timeout: 300_000 }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function answerOf(program, { error, status, stdout, stderr }) {
  if (error) return { error: error.code === "ENOENT" ? `no ${program} found` : error.message };
  const lastLine = (text) => text.trim().split("\n").at(-1);
  if (status !== 0) return { error: lastLine(stderr) || lastLine(stdout) || `${program} ended without an answer` };
  try {
    return JSON.parse(lastLine(stdout));
  } catch {
    return { error: `not an answer: ${lastLine(stdout).slice(0, 200)}` };
  }
}
