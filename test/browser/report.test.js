// report.html, opened from the disk with no network.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { BARS_FILE } from "../support/markets.js";
import { launch, visit } from "./chromium.js";
import { inNode } from "./support.js";

const folder = scratchFolder();
const url = pathToFileURL(join(folder, "report.html")).href;
const methodsIn = (page) => page.getByRole("region", { name: "Backtests, and the rivals" }).getByRole("rowheader");
let browser, result;

beforeAll(async () => {
  const models = "garch-normal,garch-t,gjr-normal,gjr-t,hs,caviar";
  const study = ["--models", models, "--combine", "pool-log,pool-hmc,min-score", "--from", "2012"];
  result = inNode("backtest", BARS_FILE, ...study, "--out", folder);
  browser = await launch();
});
afterAll(() => browser?.close());

test("every method and tail can be shown, with its own violations marked", async () => {
  const { page, faults } = await visit(browser, url, { offline: true });
  const menu = page.getByLabel("Method", { exact: true });
  expect(await menu.count()).toBe(0);
  await page.getByText(`Charts of the ${result.methods.length - 1} rivals`).click();
  for (const { name, risk } of result.methods) {
    const isRival = name !== result.recommended;
    if (isRival) await menu.selectOption({ label: name });
    const place = isRival ? page.locator(".fold") : page.getByRole("region", { name: "When the VaR was breached" });
    for (const { alpha, violations } of risk) {
      await page.getByRole("button", { name: `${100 * alpha}%`, exact: true }).click();
      await expect.poll(() => place.locator("[aria-description=violations] circle").count()).toBe(violations);
    }
  }
  for (const group of await page.getByRole("group", { name: "Columns" }).getByRole("button").all()) await group.click();
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(faults).toEqual([]);
});

test("the table sorts by numbers both ways, with missing values last", async () => {
  const { page } = await visit(browser, url);
  const names = async () => (await methodsIn(page).allInnerTexts()).map((name) => name.replace(" ★", ""));
  const scored = result.methods.filter(({ logScore }) => logScore !== null).sort((a, b) => a.logScore - b.logScore);
  const unscored = result.methods.filter(({ logScore }) => logScore === null);
  expect(unscored).not.toEqual([]);
  await page.getByRole("button", { name: "Density", exact: true }).click();
  for (const order of [scored, scored.toReversed()]) {
    await page.getByRole("button", { name: "Log score" }).click();
    await expect.poll(names).toEqual([...order, ...unscored].map(({ name }) => name));
  }
});

test("the answer and the table read without scripts", async () => {
  const { page } = await visit(browser, url, { javaScriptEnabled: false });
  const { nextSimple } = result.methods.find(({ name }) => name === result.recommended).risk[0];
  expect(await page.getByRole("region", { name: "The answer" }).innerText()).toContain(
    `${(-nextSimple.es).toPrecision(3)}%`,
  );
  expect(await methodsIn(page).count()).toBe(result.methods.length);
});

test("a table says where it goes on, until its end is in sight", async () => {
  const { page } = await visit(browser, url, { viewport: { width: 360, height: 300 } });
  const section = page.getByRole("region", { name: "Backtests, and the rivals" });
  await section.getByText(/^\d+ more rows ↓ · More columns →$/).waitFor();
  await section.locator(".scroller").evaluate((box) => box.scrollTo(box.scrollWidth, box.scrollHeight));
  await expect.poll(() => section.locator(".goes-on").count()).toBe(0);
});

test.each([60, 61, 200])("%i returns cannot be judged, and every chart is drawn", async (returns) => {
  const file = join(folder, "short.csv");
  writeFileSync(
    file,
    readFileSync(BARS_FILE, "utf8")
      .split("\n")
      .slice(0, returns + 2)
      .join("\n"),
  );
  inNode("backtest", file, "--out", join(folder, String(returns)));
  const { page, faults } = await visit(browser, pathToFileURL(join(folder, String(returns), "report.html")).href);
  const answer = page.getByRole("region", { name: "The answer" });
  expect(await answer.innerText()).toContain("The forecast cannot be judged yet");
  expect(await answer.innerText()).not.toMatch(/multiscale|Parkinson|Passed|green/);
  await page.locator(".fold summary").click();
  await page.locator(".fold .chart").first().waitFor();
  await page.waitForFunction(() => !document.querySelector(".chart:empty"));
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(faults).toEqual([]);
});
