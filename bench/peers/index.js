// npm run bench:peers [-- PEER…] [--rows TEXT] [--prices FILE] [--data DIR]: times tailpool beside each peer that is
// installed, on the same data and one thread, and compares their answers. PYTHON, R_LIBS and PATH say where to look.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { TailpoolError } from "../../src/index.js";
import { createTools } from "../measure.js";
import { comparisonRows } from "./comparisons.js";
import { fitRows } from "./fits.js";
import { ask, PEERS } from "./peers.js";
import { portfolioRow } from "./portfolio.js";
import { termRows } from "./terms.js";
import { timedOnce } from "./timing.js";

process.on("uncaughtException", (error) => {
  const isBadInput = error instanceof TailpoolError || /^(ENOENT|EISDIR|ERR_PARSE_ARGS)/.test(error.code);
  console.error(isBadInput ? error.message : error);
  process.exit(isBadInput ? 2 : 1);
});

const text = { type: "string" };
const { values, positionals } = parseArgs({
  options: { rows: text, prices: text, data: text },
  allowPositionals: true,
});
const names = PEERS.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) throw new TailpoolError(`Unknown peer "${unknown}". The peers are: ${names.join(", ")}.`);

const began = performance.now();
const tools = timedOnce(() => createTools(values.data ?? process.env.TAILPOOL_DATA));
const { yardstick, report, dataFile } = tools.result;
// Y is taken by the wall clock, so it grows when other work shares the processor.
const busy = (performance.now() - began) / 1000 > 1.1 * tools.seconds;

// A row has a `title`; the `work` that peers list if they can do it; `measure()`, which gives tailpool's lines;
// `job(peer)`, which is what the peer's script is asked; and `judge(answer, job)`, which sets the answer beside ours.
const allRows = [
  ...fitRows(values.prices),
  ...termRows(dataFile("sp500-vix.csv")),
  ...comparisonRows(),
  portfolioRow(dataFile("industries-22.csv")),
];
const rows = allRows.filter(({ title }) => title.includes(values.rows ?? ""));
if (rows.length === 0)
  throw new TailpoolError(`No row has "${values.rows}". The rows are:\n${allRows.map((r) => r.title).join("\n")}`);

console.log(`Y = ${(yardstick * 1e6).toFixed(2)} µs (${cpus()[0].model}, Node ${process.version})${busy ? "\nThe machine is busy: the figures in Y are too low, so go by the ratios." : ""}

Times are CPU times, taken inside each process. "×" is a peer's time over each of tailpool's.
Each program starts its recursions in its own way, so a peer's own log-likelihood (LL) is not comparable.
"lead" is tailpool's LL less that of the peer's estimates under the same likelihood: above 0, tailpool's is higher.
For daily refits it is given as least / median / most.
`);

const installed = PEERS.filter(({ name }) => positionals.length === 0 || positionals.includes(name)).filter((peer) => {
  const { version, error } = ask(peer, { task: "version" });
  console.log(`  ${peer.name.padEnd(9)}${error ? `missing (${error})` : `${version}: ${peer.terms}`}`);
  return !error;
});

for (const row of rows) {
  console.log(`\n${row.title}`);
  const ours = row.measure();
  for (const { label = "tailpool", seconds, budget, note } of ours) {
    report(label, seconds, { budget: busy ? undefined : budget, note });
  }
  for (const peer of installed.filter(({ works }) => works.includes(row.work))) {
    const job = row.job(peer);
    const answer = ask(peer, job);
    if (answer.error) {
      console.log(`  ${peer.name} failed: ${answer.error}`);
      process.exitCode = 1;
      continue;
    }
    const ratios = ours.map(({ seconds }) => `${Number((answer.seconds / seconds).toPrecision(3))}×`).join(" and ");
    report(peer.name, answer.seconds, { note: `${ratios}; ${row.judge(answer, job)}` });
  }
}
