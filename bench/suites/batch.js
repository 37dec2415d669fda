// A batch over stocks-471.csv: the gain from a second thread, and how memory grows with the number of series.
// TAILPOOL_BENCH_SERIES=N takes only the first N.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { haveSameFiles } from "../folders.js";

const LEAST_GAIN = 1.8;
const MOST_MEGABYTES = 600;
/** What the batch holds does not depend on the study, and the default one on ten times the series takes too long. */
const CHEAP_STUDY = ["--models", "ewma-normal,hs", "--combine", "none"];

/** The first `count` series of a wide table, `copies` times over under new names. */
function widened(table, count, copies) {
  const rows = table.trimEnd().split("\n");
  const copy = (cells, row, k) => (row > 0 || k === 0 ? cells : cells.map((name) => `${name}${k}x`));
  const lines = rows.map((line, row) => {
    const [date, ...cells] = line.split(",").slice(0, count + 1);
    return [date, ...Array.from({ length: copies }, (_, k) => copy(cells, row, k)).flat()].join(",");
  });
  return `${lines.join("\n")}\n`;
}

export default function ({ command, dataFile, report }) {
  const file = dataFile("stocks-471.csv");
  if (!file) return console.log("  Skipped: give --data a folder with stocks-471.csv.");
  const table = readFileSync(file, "utf8");
  const count = Math.min(Number(process.env.TAILPOOL_BENCH_SERIES ?? 471), 471);
  const folder = mkdtempSync(join(tmpdir(), "tailpool-bench-"));
  const at = (name) => join(folder, name);
  const batch = (input, out, threads, study = []) =>
    command(["batch", at(input), "--out", at(out), "--workers", String(threads), ...study]);
  const against = (met, target) => `${met ? "meets" : "MISSES"} ${target}`;
  const peak = ({ megabytes }) =>
    `${megabytes.toFixed(0)} MB, ${against(megabytes < MOST_MEGABYTES, `${MOST_MEGABYTES} MB`)}`;
  try {
    writeFileSync(at("once.csv"), widened(table, count, 1));
    writeFileSync(at("tenfold.csv"), widened(table, count, 10));

    const one = batch("once.csv", "one", 1);
    report(`default study, ${count} series, one thread`, one.seconds, { note: peak(one) });
    const two = batch("once.csv", "two", 2);
    if (!haveSameFiles(at("one"), at("two"))) throw new Error("One thread and two wrote different files.");
    const gain = one.seconds / two.seconds;
    report(`default study, ${count} series, two threads`, two.seconds, {
      note: `${gain.toFixed(2)} times as fast, ${against(gain >= LEAST_GAIN, LEAST_GAIN)}; ${peak(two)}`,
    });
    report("the same again, with nothing to compute", batch("once.csv", "two", 2).seconds);

    // With few series, the growth is that of the heaps' warming up, and says nothing.
    const few = batch("once.csv", "few", 2, CHEAP_STUDY);
    report(`cheap study, ${count} series, two threads`, few.seconds, { note: peak(few) });
    const many = batch("tenfold.csv", "many", 2, CHEAP_STUDY);
    const [growth, input] = [many.megabytes - few.megabytes, statSync(at("tenfold.csv")).size / 2 ** 20];
    report(`cheap study, ${10 * count} series, two threads`, many.seconds, {
      note: `${peak(many)}; ${growth.toFixed(0)} MB more, ${count < 471 ? "not judged on a subset" : against(growth <= input, `the input's ${input.toFixed(0)} MB`)}`,
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
