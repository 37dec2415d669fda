// Writes docs/options.md from the table of options. Run it with tsx.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { COMMANDS, GROUPS } from "../src/options/entry.js";
import { defaultText, ENTRIES, hasFlag } from "../src/options/options.js";
import { flagOf } from "../src/report/command.js";

export const PAGE = fileURLToPath(new URL("../docs/options.md", import.meta.url));

const LEAD = `# Options

<!-- Written by scripts/options-page.js from src/options/table.ts. -->

An option overrides the preset, and the preset the [default](default.md). The library takes a flag in camel case:
\`--refit-every 5\` is \`{ refitEvery: 5 }\`. A name without dashes has no flag: it is the library's alone. "Studies" are \`backtest\`,
\`forecast\`, \`batch\` and \`portfolio\`. "Readers" are \`readSeries\`, \`readPanel\` and every command that reads a file.
\`evaluate\` is the function; the command has only the flags marked "tailpool evaluate", the readers' and the output's.`;

const STUDIES = ["backtest", "forecast", "batch", "portfolio"];
const READERS = ["readSeries", "readPanel", "readRiskForecasts"];
/** Functions that people know only as a command. */
const KNOWN_AS = { readRiskForecasts: "tailpool evaluate", evaluateOutside: "tailpool evaluate" };
const known = (taker) => KNOWN_AS[taker] ?? taker;

function takers({ of, commands = [] }) {
  const own = commands.filter((command) => !COMMANDS[command].some((taker) => of.includes(taker)));
  let names = [...of, ...own.map((command) => (of.length > 0 ? `tailpool ${command}` : command))];
  for (const [word, all] of Object.entries({ readers: READERS, studies: STUDIES })) {
    if (all.every((name) => names.includes(name))) names = [word, ...names.filter((name) => !all.includes(name))];
  }
  return [...new Set(names.map(known))].join(", ").replace(/(?<=tailpool .*)tailpool /g, "");
}

function row(entry) {
  const { name, argument, kind, help, but = {} } = entry;
  const usage = hasFlag(entry) ? [flagOf(name), argument?.toUpperCase()].join(" ").trim() : name;
  const others = Object.entries(but).filter(([, own]) => defaultText(own));
  const defaults = [defaultText(entry), ...others.map(([taker, own]) => `${known(taker)}: ${defaultText(own)}`)];
  const meaning = kind.range ? `${help} (${kind.range})` : help;
  return `| \`${usage}\` | ${meaning} | ${defaults.filter((text) => text && text !== "none").join("; ")} | ${takers(entry)} |`;
}

export function optionsPage() {
  const sections = Object.entries(GROUPS).map(([group, title]) =>
    [
      `## ${title}\n\n<!-- prettier-ignore -->\n| Option | Meaning | Default | Of |\n| --- | --- | --- | --- |`,
      ...ENTRIES.filter((entry) => entry.group === group).map(row),
    ].join("\n"),
  );
  return `${[LEAD, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, optionsPage());
