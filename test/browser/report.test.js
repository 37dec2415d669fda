// report.html, opened from the disk with no network.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { BARS_FILE } from "../support/markets.js";
import { launch, visit } from "./chromium.js";
import { inNode } from "./support.js";

const folder = scratchFolder();
const url = pathToFileURL(join(folder, "report.html")).href;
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
  for (const { name, risk } of result.methods) {
    await page.getByLabel("Method", { exact: true }).selectOption({ label: name });
    for (const { alpha, violations } of risk) {
      await page.getByRole("button", { name: `${100 * alpha}%`, exact: true }).click();
      await expect.poll(() => page.locator("[aria-description=violations] circle").count()).toBe(violations);
    }
  }
  for (const group of await page.getByRole("group", { name: "Columns" }).getByRole("button").all()) await group.click();
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(faults).toEqual([]);
});

test("the table sorts by numbers both ways, with missing values last", async () => {
  const { page } = await visit(browser, url);
  const names = async () => (await page.getByRole("rowheader").allInnerTexts()).map((name) => name.replace(" ★", ""));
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
  expect(await page.getByRole("rowheader").count()).toBe(result.methods.length);
});
