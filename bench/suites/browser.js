// The `opschoor` study in Chromium against Node, on the same number of threads, and the library's size.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launch } from "../../test/browser/chromium.js";
import { host } from "../../test/browser/servers.js";

const RUNS = 3;
const MOST_RATIO = 1.3;
const at = (path) => new URL(`../../${path}`, import.meta.url);

/** Each run is a first one, in a fresh process or page: it includes compiling the kernels and starting the workers. */
const STUDY = `async (library, text, workers) => {
  const { backtest, readSeries } = await import(library);
  const series = readSeries(text);
  const began = performance.now();
  await backtest(series, { preset: "opschoor", workers });
  return (performance.now() - began) / 1000;
}`;

function inNode(text, workers) {
  const call = `(${STUDY})("${at("dist/node/index.js")}", require("node:fs").readFileSync(0, "utf8"), ${workers})`;
  return Number(execFileSync(process.execPath, ["--eval", `${call}.then(console.log)`], { input: text }));
}

async function inChromium(browser, url, text, workers) {
  const page = await browser.newPage();
  await page.goto(`${url}LICENSES.txt`);
  const seconds = await page.evaluate(`(${STUDY})("${url}index.js", ${JSON.stringify(text)}, ${workers})`);
  await page.close();
  return seconds;
}

export default async function ({ dataFile, report }) {
  const path = dataFile("sp500-open-to-close.csv") ?? at("node_modules/vega-datasets/data/sp500-2000.csv");
  const text = readFileSync(path, "utf8");
  const [browser, server] = [await launch(), await host(fileURLToPath(at("dist/browser")))];
  try {
    for (const workers of new Set([1, availableParallelism()])) {
      const times = { node: [], chromium: [] };
      for (let run = 0; run < RUNS; run++) {
        times.node.push(inNode(text, workers));
        times.chromium.push(await inChromium(browser, server.url, text, workers));
      }
      const [node, chromium] = Object.values(times).map((seconds) => seconds.sort((a, b) => a - b)[RUNS >> 1]);
      const ratio = chromium / node;
      const note = `${ratio.toFixed(2)} × Node, ${ratio <= MOST_RATIO ? "within" : "OVER"} ${MOST_RATIO}`;
      report(`opschoor in Node, threads: ${workers}`, node);
      report(`opschoor in Chromium, threads: ${workers}`, chromium, { note });
    }
  } finally {
    server.close();
    await browser.close();
  }
  const kilobytes = gzipSync(readFileSync(at("dist/browser/index.js"))).length / 1000;
  console.log(`  The browser library is ${kilobytes.toFixed(1)} kB gzipped.`);
}
