// The reader's speed, and that its time and memory grow in step with the file.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { readSeries } from "../../src/index.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const price = (t, asset = 0) => (100 + 20 * Math.sin(t / 50 + asset) + Math.sin(t * t + asset)).toPrecision(6);
const instant = (t, step) => new Date(Date.UTC(2000, 0, 1) + t * step).toISOString();
const day = (t) => instant(t, 86_400_000).slice(0, 10);
const sequence = (length, item) => Array.from({ length }, (_, i) => item(i));

/** Reads every series of the file in a process of its own. */
const CHILD = `
  import { piecewiseFile } from "./src/data/node/file.ts";
  import { readEachSeries } from "./src/data/read-series.ts";
  const began = performance.now();
  for (const { error } of readEachSeries(piecewiseFile(process.argv[2]))) if (error) throw error;
  console.log(JSON.stringify([(performance.now() - began) / 1000, process.resourceUsage().maxRSS / 1024]));`;

export default function ({ time, report }) {
  const bars = (t) => `${day(t)},${price(t)},${+price(t) + 1},${price(t) - 1},${price(t)}`;
  const tidy = Buffer.from(["date,open,high,low,close", ...sequence(2000, bars)].join("\n"));
  report(
    "2,000 bars, warm",
    time(() => readSeries(tidy)),
  );

  const stdin = { contents: CHILD, resolveDir: ROOT };
  const [child] = buildSync({ stdin, bundle: true, format: "esm", platform: "node", write: false }).outputFiles;
  const folder = mkdtempSync(join(tmpdir(), "tailpool-"));
  const [script, file] = [join(folder, "read.mjs"), join(folder, "table.csv")];
  const measure = (label, header, rows, line) => {
    writeFileSync(file, `${header}\n`);
    for (let t = 0; t < rows; t += 200) appendFileSync(file, sequence(200, (i) => `${line(t + i)}\n`).join(""));
    const [seconds, megabytes] = JSON.parse(
      spawnSync(process.execPath, [script, file], { stdio: ["ignore", "pipe", 2] }).stdout,
    );
    report(label, seconds, {
      note: `file ${(statSync(file).size / 2 ** 20).toFixed(1)} MB, peak ${megabytes.toFixed(0)} MB`,
    });
  };
  try {
    writeFileSync(script, child.text);
    measure("2,000 bars, first call", "date,open,high,low,close", 2000, bars);
    for (const assets of [470, 4700]) {
      const header = `date,${sequence(assets, (asset) => `s${asset}`)}`;
      measure(
        `1,400 days × ${assets} assets`,
        header,
        1400,
        (t) => `${day(t)},${sequence(assets, (asset) => price(t, asset))}`,
      );
    }
    for (const rows of [500_000, 5_000_000]) {
      measure(
        `${rows / 1e6} million minutes`,
        "time,close",
        rows,
        (t) => `${instant(t, 60_000).slice(0, 19)},${price(t)}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
