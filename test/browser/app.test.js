// The real app, served by `tailpool ui`, as its users drive it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strToU8, zipSync } from "fflate";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { FORMATS, NAME } from "../support/formats.js";
import { BARS_FILE } from "../support/markets.js";
import { launch, visit } from "./chromium.js";
import { host, startApp } from "./servers.js";
import { simulateDcc, weekdays } from "../portfolio/simulate.js";
import { expectSame, inNode } from "./support.js";

const folder = scratchFolder();
const closes = readFileSync(BARS_FILE, "utf8")
  .split("\n")
  .slice(1, 900)
  .map((line) => line.split(","))
  .map((cells) => [cells[0], cells[4]]);
let browser, app, page, faults;

beforeAll(async () => void ([browser, app] = await Promise.all([launch(), startApp()])));
afterAll(() => (app?.close(), browser?.close()));
afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

const open = async (url = app.url, options = {}) => void ({ page, faults } = await visit(browser, url, options));
const button = (name) => page.getByRole("button", { name, exact: true });
const upload = (files, which = 0) => page.locator("input[type=file]").nth(which).setInputFiles(files);
const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const csv = (header, rows) => [header, ...rows].join("\n");
const chartsDrawn = (on = page) => on.waitForFunction(() => !document.querySelector(".chart:empty"));

async function run() {
  await button("Run").click();
  await page.getByText(/^Done in/).waitFor();
  await chartsDrawn();
}

async function download(name, from = button(`Download ${name}`)) {
  const [saved] = await Promise.all([page.waitForEvent("download"), from.click()]);
  expect(saved.suggestedFilename()).toBe(name);
  await saved.saveAs(join(folder, name));
  return readFileSync(join(folder, name), "utf8");
}

test("an uploaded file gives Node's numbers, on several workers, and its files download", async () => {
  await open();
  await upload(BARS_FILE);
  await page.getByText(/Read column "adjclose" as prices/).waitFor();
  await page.getByText("Correct how it is read").click();
  expect(await page.getByLabel("Returns are").locator("option:checked").innerText()).toBe("log (auto)");
  await page.getByLabel("Column", { exact: true }).selectOption("close");
  await page.getByLabel("From", { exact: true }).fill("2006");
  await page.getByText(/Read column "close" as prices.*from 2006-01-04/).waitFor();
  let workers = 0;
  page.on("worker", () => workers++);
  await run();
  if ((await page.evaluate(() => navigator.hardwareConcurrency)) > 1) expect(workers).toBeGreaterThan(2);

  const out = join(folder, "node");
  const expected = inNode("backtest", BARS_FILE, "--column", "close", "--from", "2006", "--out", out);
  expectSame(JSON.parse(await download("result.json")), expected);
  for (const name of ["forecasts.csv", "weights.csv"]) {
    expect((await download(name)) === readFileSync(join(out, name), "utf8"), name).toBe(true);
  }
  const [{ nextSimple, violations }] = expected.methods.find(({ name }) => name === expected.recommended).risk;
  expect(await page.locator(".figures dd > span").first().innerText()).toBe(`${(-nextSimple.var).toPrecision(3)}%`);
  expect(await page.locator("[aria-description=violations] circle").count()).toBe(violations);
  expect(await download("report.html")).toContain("tailpool backtest sp500-2000.csv --column close --from 2006");
});

test("a run shows progress, can be cancelled, and leaves no worker behind", async () => {
  await open();
  await upload(BARS_FILE);
  await page.getByText("Compare other models").click();
  await page.getByLabel("Cross every model with every law").check();
  await page.getByText("117 models").waitFor();
  await button("Run").click();
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  await button("Cancel").click();
  await page.getByText("Cancelled.").waitFor();
  // The one that reads files stays.
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await page.locator(".result").count()).toBe(0);

  await page.getByLabel("Default", { exact: true }).check();
  await upload(file("short.csv", csv("date,close", closes)));
  await run();
  expect(await page.locator("h1").innerText()).toContain("short.csv");
});

test("errors appear beside what caused them", async () => {
  await open();
  const alertIn = (region) => page.getByRole("region", { name: region }).getByRole("alert");
  await upload(file("bad.csv", "<!doctype html><title>Sign in</title>"));
  expect(await alertIn("Data").innerText()).toMatch(/web page/);
  expect(await button("Run").isDisabled()).toBe(true);

  await upload(file("short.csv", csv("date,close", closes.slice(0, 50))));
  expect(await alertIn("Study").innerText()).toMatch(/There are 49 returns.*at least 60/);
  expect(await alertIn("Data").count()).toBe(0);

  // A fault has opened the reading's fields.
  await upload(BARS_FILE);
  await page.getByText("Compare other models").click();
  await page.getByLabel("Choose…").check();
  await page.getByLabel("garch", { exact: true }).check();
  await page.getByLabel("t", { exact: true }).check();
  for (const [label, text, message] of [
    ["Tail probability", "0.99", /Did you mean 0.01/],
    ["Days ahead", "soon", /whole number/],
    ["Further models", "gjr-skwet", /Did you mean "gjr-skewt"/],
    ["To", "whenever", /whenever/],
  ]) {
    const field = page.getByLabel(label, { exact: true });
    await field.fill(text);
    await expect.poll(() => field.getAttribute("aria-invalid")).toBe("true");
    expect(await page.locator(`[id="${await field.getAttribute("aria-describedby")}"]`).innerText()).toMatch(message);
    await field.fill("");
    await expect.poll(() => page.getByRole("alert").count()).toBe(0);
  }
});

test("names that look like HTML stay text, in the app and in its report", async () => {
  const name = "</script><img src=x onerror=alert(1)><!--";
  await open();
  await upload(file("<b>.csv", csv(`date,${name}`, closes)));
  await run();
  await download("report.html");
  const report = await visit(browser, pathToFileURL(join(folder, "report.html")).href, { offline: true });
  await chartsDrawn(report.page);
  for (const shown of [page, report.page]) {
    expect(await shown.locator("h1").innerText()).toBe(`<b>.csv: ${name}`);
    expect(await shown.locator("img, b").count()).toBe(0);
  }
  expect(report.faults).toEqual([]);
});

test("a workbook's sheet can be chosen when the first holds no table", async () => {
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const parts = {
    "xl/workbook.xml": `<workbook><sheets><sheet name="Cover" r:id="a"/><sheet name="Prices" r:id="b"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="worksheets/sheet1.xml"/><Relationship Id="b" Target="worksheets/sheet2.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": sheet([["Market data"], ["For the risk committee"]]),
    "xl/worksheets/sheet2.xml": sheet([["date", "close"], ...closes]),
  };
  await open();
  await upload(file("book.xlsx", zipSync(Object.fromEntries(Object.entries(parts).map(([k, v]) => [k, strToU8(v)])))));
  await page.locator("details").first().locator("select[name=sheet]").selectOption("Prices", { force: true });
  await page.getByText(/898 percent log returns/).waitFor();
});

test.each([
  ["a.csv.gz", []],
  ["a.xls", ["xls.js"]],
  ["a.parquet", ["parquet.js"]],
  ["gbk.csv", ["charsets.js"]],
])("%s is read, and fetches %j", async (name, scripts) => {
  await open();
  const fetched = [];
  page
    .context()
    .on("request", (request) => request.url().startsWith("http") && fetched.push(request.url().split("/").pop()));
  await upload(file(name, FORMATS[name]));
  await page.getByText(`"${NAME}" as prices: 39 percent log returns`).waitFor();
  expect(fetched).toEqual(scripts);
});

test("a portfolio with a file of weights gives Node's numbers", async () => {
  await open();
  await button("Portfolio").click();
  await button("Use the demo").click();
  await download("demo-assets.csv", button("Save it as an example"));
  const [assets, weights] = ["demo-assets.csv", "held.csv"].map((name) => join(folder, name));
  writeFileSync(weights, "asset,weight\nBanks,0.7\nEnergy,0.5\nBonds,-0.2\n");
  await upload(assets);
  await page.getByLabel("Weights", { exact: true }).fill("Bank=1");
  expect(await page.getByRole("region", { name: "Study" }).getByRole("alert").innerText()).toMatch(/"Banks"/);
  await upload(weights, 2);
  await page.getByLabel("Value held").fill("1000000");
  await run();
  const expected = inNode("portfolio", assets, "--weights", weights, "--value", "1000000");
  expectSame(JSON.parse(await download("result.json")), expected);
  expect(await page.getByRole("group", { name: "Contributions" }).getByRole("rowheader").count()).toBe(3);
});

test("several files and an edited table of positions give Node's numbers", async () => {
  await open();
  await button("Portfolio").click();
  const days = weekdays(300);
  const paths = simulateDcc({ assets: 2, days: 300 }).map((returns, i) => {
    let price = 100;
    const rows = days.map((day, t) => `${day},${(price *= 1 + returns[t] / 100)}`);
    const path = join(folder, `${["AAA", "BBB"][i]}.csv`);
    writeFileSync(path, csv("Date,Close", rows));
    return path;
  });
  await upload(paths);
  await upload(file("broker.csv", "Symbol,Quantity,Market Value\nAAA,10,\nBBB,5,\nXYZ,1,300\nCash,,900\n"), 1);
  await page.getByText(/No prices for 1 holding.*XYZ/).waitFor();
  await page.getByLabel("Shares: BBB").fill("-4");
  await button("Remove XYZ").click();
  await download("positions.csv", button("Save"));
  await run();
  const expected = inNode("portfolio", ...paths, "--holdings", join(folder, "positions.csv"));
  expect(expected.portfolio.weights.map(Math.sign)).toEqual([1, -1]);
  expectSame(JSON.parse(await download("result.json")), expected);
  expect(await page.getByRole("group", { name: "Scenarios" }).getByRole("rowheader").count()).toBe(3);
});

test("forecasts made elsewhere give Node's numbers", async () => {
  await open();
  await button("Own forecasts").click();
  await button("Use the demo").click();
  await download("demo-forecasts.csv", button("Save it as an example"));
  await upload(join(folder, "demo-forecasts.csv"));
  await page.getByText("Drop another").waitFor();
  await run();
  const expected = inNode("evaluate", join(folder, "demo-forecasts.csv"), "--alpha", "0.01");
  expectSame(JSON.parse(await download("result.json")), expected);
});

test("it works from another host's folder, offline once loaded, by keyboard, at phone width", async () => {
  const elsewhere = await host("dist/app", { path: "/risk/tools/" });
  await open(elsewhere.url, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  elsewhere.close();
  const press = async (name) => {
    await button(name).waitFor();
    for (let tabs = 0; !(await button(name).evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(50);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  await press("Use the demo");
  await press("Run");
  await page.getByText(/^Done in/).waitFor();
  await chartsDrawn();
  await press("Violations");
  await page.locator("th[aria-sort=ascending]").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
