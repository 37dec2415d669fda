// npm run replicate -- DIR [PRESET…]: runs the papers' presets on a folder of data, and prints our figures beside the
// printed ones. docs/papers.md lists the files and explains the differences.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { printable, whole } from "../../src/report/format.js";
import { comparison } from "./comparison.js";
import { STUDIES } from "./studies.js";

const CLI = fileURLToPath(new URL("../../dist/node/tailpool.cjs", import.meta.url));
const PRINTED = JSON.parse(readFileSync(new URL("printed.json", import.meta.url), "utf8"));
const PRESETS = Object.keys(STUDIES);

const say = (text) => console.log(printable(text));

function refuse(message) {
  console.error(printable(message));
  process.exit(2);
}

/** The study's result, or undefined once the reason is printed. */
function runStudy(preset, folder, file, { command, flags }) {
  const path = join(folder, file);
  if (!existsSync(path)) return say(`  ${file} is missing: skipped.`);
  const options = ["--preset", preset, ...flags];
  say(`  tailpool ${command} ${file} ${options.join(" ")}`);
  const { status, stdout, error } = spawnSync(process.execPath, [CLI, command, path, ...options, "--json"], {
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  if (status !== 0) {
    process.exitCode = 1;
    return say(`    failed: skipped. ${error?.message ?? ""}`.trimEnd());
  }
  const result = JSON.parse(stdout);
  const { days, first, last } = result.evaluation;
  say(`    ${whole(days)} days evaluated, ${first} to ${last}`);
  return result;
}

const [given, ...chosen] = process.argv.slice(2);
if (!given || given.startsWith("-")) {
  refuse(`Usage: npm run replicate -- DIR [${PRESETS.join("] [")}]\ndocs/papers.md lists the files that DIR holds.`);
}
// npm runs a script in the package's root, and notes where it was called.
const folder = resolve(process.env.INIT_CWD ?? ".", given);
if (!existsSync(folder) || !statSync(folder).isDirectory()) {
  refuse(`"${given}" is not a folder. Give the folder with the data files that docs/papers.md lists.`);
}
const unknown = chosen.find((name) => !PRESETS.includes(name));
if (unknown !== undefined) refuse(`Unknown preset "${unknown}". The presets are: ${PRESETS.join(", ")}.`);

let compared = 0;
for (const preset of PRESETS.filter((name) => chosen.length === 0 || chosen.includes(name))) {
  const { paper, sample, tables } = PRINTED[preset];
  say(`${paper}\n  The paper: ${sample}`);
  const results = new Map(
    Object.entries(STUDIES[preset])
      .map(([file, study]) => [file, runStudy(preset, folder, file, study)])
      .filter(([, result]) => result),
  );
  if (results.size > 0) for (const printed of tables) say(`\n${comparison(printed, results)}`);
  compared += results.size;
  say("");
}
if (compared === 0) refuse("Nothing was compared. docs/papers.md lists the data files and their columns.");
say("docs/papers.md explains the differences.");
