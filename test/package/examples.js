// The examples in the docs: the files that they read, how to run them, and the output that they show.
//
// A block marked sh, js, python or r is run. An `output` block after it shows what it prints. A `console` block has
// commands after "$ ", each with its output. In shown output a line "…" stands for any lines. What cannot run here,
// such as a server or a command in a checkout, is marked as text.
import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { BARS_FILE, draws, realMarket } from "../support/markets.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
export const GAP = "…";

const LANGUAGES = {
  sh: { file: "example.sh", program: "bash -e" },
  js: { file: "example.js", program: "node" },
  python: { file: "example.py", program: "python3", probe: "python3 --version" },
  r: { file: "example.R", program: "Rscript", probe: "Rscript -e 'library(jsonlite)'" },
};

/** Each example of a page: its `language` and `code`; and, if it shows output, those lines and the index of the first. */
export function examplesOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  const examples = [];
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w+)\n([^]*?)\n```$/gm)) {
    const at = text.slice(0, index).split("\n").length;
    const lines = code.split("\n");
    if (language in LANGUAGES) examples.push({ language, code });
    if (language === "output") Object.assign(examples.at(-1), { shown: lines, at });
    if (language !== "console") continue;
    lines.forEach((line, i) => {
      if (line.startsWith("$ ")) examples.push({ language: "sh", code: line.slice(2), shown: [], at: at + i + 1 });
      else examples.at(-1).shown.push(line);
    });
  }
  return examples;
}

/** Python and R are not needed to work on tailpool, so their examples run only where they are installed. */
export function canRun({ language }) {
  const { probe } = LANGUAGES[language];
  return !probe || spawnSync("bash", ["-c", probe]).status === 0;
}

/** Runs code in a project that has tailpool installed, and gives its standard output. */
export function runIn(project, { language = "sh", code }) {
  const { file, program } = LANGUAGES[language];
  writeFileSync(join(project, file), code);
  const { status, stdout, stderr } = spawnSync("bash", ["-c", `${program} ${file}`], {
    cwd: project,
    env: { ...process.env, PATH: [join(project, "node_modules", ".bin"), process.env.PATH].join(delimiter) },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`Exit code ${status} from:\n${code}\n${stderr}${stdout}`);
  return stdout;
}

/**
 * The excerpt of `output` that has the shape of `shown`: runs of lines as long as its runs, with gaps between them.
 * It equals `shown` just if that is a true excerpt. Otherwise each run moves to where most of its words are.
 */
export function excerptLike(shown, output) {
  const lines = output.trimEnd().split(/ *\n/);
  if (!shown.includes(GAP)) return lines;
  const wordsOf = (line = "") => line.trim().split(/\s+/);
  const likeness = (a, b) => (a === b) + wordsOf(a).filter((word) => wordsOf(b).includes(word)).length;
  const runs = [[]];
  for (const line of shown) {
    if (line === GAP) runs.push([]);
    else runs.at(-1).push(line);
  }
  const excerpt = [];
  let end = 0;
  for (const run of runs.filter(({ length }) => length > 0)) {
    const scores = lines.slice(end).map((_, i) => run.reduce((sum, a, j) => sum + likeness(a, lines[end + i + j]), 0));
    const start = end + Math.max(0, scores.indexOf(Math.max(...scores)));
    if (start > end) excerpt.push(GAP);
    end = start + run.length;
    excerpt.push(...lines.slice(start, end));
  }
  return end < lines.length ? [...excerpt, GAP] : excerpt;
}

/** The files that the examples read. */
export function writeSamples(project) {
  copyFileSync(BARS_FILE, join(project, "prices.csv"));
  const write = (name, rows) => writeFileSync(join(project, name), `${rows.join("\n")}\n`);
  write("assets.csv", assetPrices());
  write("holdings.csv", ["symbol,shares", "banks,4000", "energy,2500", "software,1000", "retail,-500"]);
  write("limits.csv", ["series,limit", "banks,2.5%", "energy,5%"]);
  write("desk.csv", deskForecasts());
}

/** Five assets that follow the index, each with noise of its own. */
function assetPrices() {
  const { dates, returns } = realMarket(3000, 5000);
  const { student } = draws(11);
  const levels = [0, 0, 0, 0, 0];
  const price = (day, i) =>
    (100 * Math.exp((levels[i] += (0.6 + 0.2 * i) * returns[day] + 0.6 * student(5)) / 100)).toFixed(3);
  return [
    "date,banks,energy,health,retail,software",
    ...dates.map((date, day) => [date, ...levels.map((_, i) => price(day, i))].join(",")),
  ];
}

/** The profit on ten million in the index, with the third worst of the last 250 days as its VaR. */
function deskForecasts() {
  const { dates, returns } = realMarket(3000, 5104);
  const profits = returns.map((value) => Math.round(1e7 * Math.expm1(value / 100)));
  const valueAtRisk = (day) => -profits.slice(day - 250, day).sort((a, b) => a - b)[2];
  return ["date,P&L,VaR 99%", ...dates.slice(250).map((date, i) => [date, profits[250 + i], valueAtRisk(250 + i)])];
}
