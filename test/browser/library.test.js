// The packed library, in projects that configure nothing.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, createServer } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readSeries } from "../../src/index.js";
import { scratchFolder } from "../support/command.js";
import { FORMATS, NAME } from "../support/formats.js";
import { BARS_FILE } from "../support/markets.js";
import { launch, visit } from "./chromium.js";
import { host } from "./servers.js";
import { expectSame, inNode } from "./support.js";

const LIMIT = 200_000;
const root = scratchFolder();
const installed = join(root, "node_modules/tailpool");
const vite = { root, configFile: false, logLevel: "warn" };
let browser, expected;

const program = (library) => `
  import { backtest, fit, readSeries } from "${library}";
  window.work = async (text) => {
    const series = readSeries(text, { from: "2015" });
    const study = await backtest(series, { models: ["garch-t", "gjr-t"], workers: 2 });
    return JSON.stringify({ parameters: fit(series, { model: "gjr-t" }).parameters, study });
  };`;
const pageWith = (script) => `<!doctype html><link rel="icon" href="data:,"><script type="module" ${script}</script>`;

beforeAll(async () => {
  const packed = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", root]);
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", join(root, String(packed).trim()), "-C", installed, "--strip-components=1"]);
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(join(root, "main.js"), program("tailpool"));
  writeFileSync(join(root, "index.html"), pageWith('src="/main.js">'));
  const json = (...words) => inNode(...words, BARS_FILE, "--from", "2015");
  expected = {
    parameters: json("fit", "--model", "gjr-t").parameters,
    study: json("backtest", "--models", "garch-t,gjr-t"),
  };
  browser = await launch();
});
afterAll(() => browser?.close());

/** Checks the figures against Node's, and gives the number of workers that did tasks. */
async function work({ url, close }) {
  try {
    const { page, faults } = await visit(browser, url);
    await page.waitForFunction(() => window.work);
    await page.evaluate(() => {
      window.busy = new Set();
      window.Worker = class extends Worker {
        constructor(url) {
          super(url);
          this.addEventListener("message", ({ data }) => data.output && window.busy.add(this));
        }
      };
    });
    expectSame(JSON.parse(await page.evaluate((text) => window.work(text), readFileSync(BARS_FILE, "utf8"))), expected);
    await expect.poll(() => page.workers()).toEqual([]);
    return { workers: await page.evaluate(() => window.busy.size), faults };
  } finally {
    await close();
  }
}

function plainProject(headers, more = "") {
  writeFileSync(join(installed, "index.html"), pageWith(`>${program("./dist/browser/index.js")}${more}`));
  return host(installed, { headers });
}

test("from a plain module script", async () => {
  expect(await work(await plainProject())).toEqual({ workers: 2, faults: [] });
});

test("every format, through its own entry", async () => {
  const opening = `import { openFile } from "./dist/browser/formats.js";
    window.nameIn = async (bytes) => readSeries(await openFile(Uint8Array.from(bytes))).name;`;
  const { url, close } = await plainProject({}, opening);
  try {
    const { page, faults } = await visit(browser, url);
    await page.waitForFunction(() => window.nameIn);
    for (const bytes of Object.values(FORMATS))
      expect(await page.evaluate((own) => window.nameIn(own), [...bytes])).toBe(NAME);
    expect(faults).toEqual([]);
  } finally {
    await close();
  }
});

test("quoted cells and options' checks outlive the trimming of the parser and of the table", async () => {
  const { url, close } = await plainProject({}, "Object.assign(window, { fit, readSeries });");
  try {
    const { page, faults } = await visit(browser, url);
    await page.waitForFunction(() => window.readSeries);
    const prices = ["1,000.5", "1,010.5", "990.5", "1,020.5"];
    const text = ['Date,"The ""A"", close"', ...prices.map((price, i) => `2020-01-0${i + 6},"${price}"`), ""].join(
      "\n",
    );
    const { name, returns } = readSeries(text);
    const read = await page.evaluate((own) => window.readSeries(own), text);
    expect(returns).toHaveLength(3);
    expect([read.name, [...read.returns]]).toEqual([name, [...returns]]);
    await expect(page.evaluate(() => window.fit([], { horizon: 0 }))).rejects.toThrow("`horizon` must be a whole");
    expect(faults).toEqual([]);
  } finally {
    await close();
  }
});

test("on the calling thread, where the page forbids workers", async () => {
  const { workers, faults } = await work(await plainProject({ "Content-Security-Policy": "worker-src 'none'" }));
  expect(workers).toBe(0);
  expect(faults.filter((fault) => !/Content Security Policy/.test(fault))).toEqual([]);
});

test("on the calling thread, where workers start and then fail", async () => {
  const breaking = `const { Blob } = window;
    window.Blob = function (parts, type) { return new Blob([...parts, ";Float64Array = undefined"], type) };`;
  const server = await plainProject({}, breaking);
  expect(await work(server)).toEqual({ workers: 0, faults: [] });
});

test("under Vite's dev server", async () => {
  const server = await (await createServer({ ...vite, server: { host: "127.0.0.1", port: 0 } })).listen();
  const outcome = await work({ url: server.resolvedUrls.local[0], close: () => server.close() });
  expect(outcome).toEqual({ workers: 2, faults: [] });
});

test("in Vite's build, all of which is within the limit", async () => {
  await build({ ...vite, logLevel: "error" });
  expect(await work(await host(join(root, "dist")))).toEqual({ workers: 2, faults: [] });
  const assets = readdirSync(join(root, "dist/assets")).map((name) => readFileSync(join(root, "dist/assets", name)));
  expect(gzipSync(Buffer.concat(assets)).length).toBeLessThanOrEqual(LIMIT);
});

test("the whole library is one file within the limit, without chart, workbook or queue code", () => {
  const read = (path) => readFileSync(join(installed, "dist", path), "utf8");
  const library = read("browser/index.js");
  expect(gzipSync(library).length).toBeLessThanOrEqual(LIMIT);
  expect(library).not.toMatch(/\bimport\s*\(|\bfrom\s*"\.\.?\/|bullmq|ioredis/);
  for (const [mark, elsewhere] of [
    ["--plot-background", "app/app.js"],
    ["sharedStrings", "browser/xlsx.js"],
  ]) {
    expect(read(elsewhere).includes(mark)).toBe(true);
    expect(library.includes(mark)).toBe(false);
  }
});
