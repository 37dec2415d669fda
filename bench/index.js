// npm run bench [-- SUITE…] [--data DIR]: runs the suites in bench/suites and prints their figures in Y.
// A suite's default export takes the tools of measure.js.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { createTools } from "./measure.js";

const DEFAULT_SUITES = ["core", "jobs"];

const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const suites = readdirSync(new URL("suites", import.meta.url)).flatMap((file) => /^.*(?=\.js$)/.exec(file) ?? []);
const chosen = positionals.includes("all") ? suites : positionals.length > 0 ? positionals : DEFAULT_SUITES;
const unknown = chosen.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`Unknown suite "${unknown}". The suites are: all, ${suites.join(", ")}.`);
  process.exit(2);
}

const tools = createTools(values.data ?? process.env.TAILPOOL_DATA);
console.log(
  `Y = ${(tools.yardstick * 1e6).toFixed(2)} µs (${cpus()[0].model}, ${cpus().length} cores, Node ${process.version})`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  await (await import(`./suites/${name}.js`)).default(tools);
}
