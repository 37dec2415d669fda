// A default batch after one new row in every series, against its first night. The series end on different days, so
// that their unfinished stretches have every length. With --data, six years of stocks-471.csv too.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { haveSameFiles } from "../folders.js";
import { BARS_FILE } from "../markets.js";
import { profileOf } from "../profile.js";

const [BARS_SERIES, STOCKS] = [30, 100];
const MOST_SHARE = 0.2;
const MOST_MEGABYTES = 5;
/** What no cache can spare, since the new day changes it. */
const INEVITABLE = ["evaluateMethod", "runComparison", "readEachSeries", "items"];

export default function nightly(tools) {
  const linesOf = (file) => readFileSync(file, "utf8").trimEnd().split("\n");
  const bars = linesOf(BARS_FILE);
  const endings = Array.from({ length: BARS_SERIES }, (_, i) => bars.slice(0, bars.length - 17 * i));
  twoNights(tools, `${BARS_SERIES} series of 20 years of bars`, endings);
  const stocks = tools.dataFile("stocks-471.csv");
  if (!stocks) return;
  const table = linesOf(stocks).map((line) => line.split(",", STOCKS + 1).join());
  twoNights(tools, `${STOCKS} stocks of 6 years`, [table]);
}

function twoNights({ command, report }, label, files) {
  const folder = mkdtempSync(join(tmpdir(), "tailpool-bench-"));
  const at = (...path) => join(folder, ...path);
  const batch = (input, out) => ["batch", at(input), "--out", at(out), "--workers", "1"];
  try {
    for (const [night, end] of [
      ["yesterday", -1],
      ["today", undefined],
    ]) {
      mkdirSync(at(night));
      files.forEach((lines, i) => writeFileSync(at(night, `s${i}.csv`), lines.slice(0, end).join("\n")));
    }
    const first = command(batch("yesterday", "kept"));
    cpSync(at("kept"), at("profiled"), { recursive: true });
    const second = command(batch("today", "kept"));
    command(batch("today", "fresh").with(-1, "2"));
    if (!haveSameFiles(at("kept"), at("fresh"))) throw new Error("The second night differs from a fresh run.");
    const sizes = readdirSync(at("kept/cache")).map((name) => statSync(at("kept/cache", name)).size / 1e6);
    const [share, megabytes] = [second.seconds / first.seconds, Math.max(...sizes)];
    const { inKernels, within } = profileOf(batch("today", "profiled"));
    const percent = (value) => `${(100 * value).toFixed(0)}%`;
    report(`${label}, first night`, first.seconds, {
      note: `cache of ${megabytes.toFixed(1)} MB a series, ${megabytes <= MOST_MEGABYTES ? "within" : "OVER"} ${MOST_MEGABYTES}`,
    });
    report("  after one new row", second.seconds, {
      note:
        `${percent(share)} of the first, ${share <= MOST_SHARE ? "within" : "OVER"} a fifth; ${percent(inKernels)} in kernels; ` +
        `${(1 / within(INEVITABLE)).toFixed(1)} times its reading and evaluation alone`,
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
