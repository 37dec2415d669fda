// A batch's report.html.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CHEAP_FLAGS, pricesOf, universe, wideTable } from "../batch/support.js";
import { scratchFolder } from "../support/command.js";
import { launch, visit } from "./chromium.js";
import { inNode } from "./support.js";

const folder = scratchFolder();
const url = pathToFileURL(join(folder, "out/report.html")).href;
const LONG = "A fund with a very long name, in its second class of units";
let browser, latest;

beforeAll(async () => {
  const crash = pricesOf(20).with(-1, 0.8 * pricesOf(20).at(-1));
  writeFileSync(
    join(folder, "wide.csv"),
    wideTable({ ...universe(12), crash, late: pricesOf(21, 390), [LONG]: pricesOf(22) }),
  );
  ({ latest } = inNode("batch", join(folder, "wide.csv"), ...CHEAP_FLAGS, "--out", join(folder, "out")));
  browser = await launch();
});
afterAll(() => browser?.close());

test("the table of series sorts and searches, and a phone need not scroll the page sideways", async () => {
  const { page, faults } = await visit(browser, url, { offline: true, viewport: { width: 390, height: 800 } });
  const table = page.getByRole("group", { name: "Series", exact: true });
  const names = () => table.getByRole("rowheader").allInnerTexts();
  await table.getByRole("button", { name: "Next VaR" }).click();
  await expect.poll(names).toEqual(latest.toSorted((a, b) => b.risk[0].var - a.risk[0].var).map(({ name }) => name));
  for (const [search, found] of Object.entries({ S11: ["s11"], stale: ["late"], "breach cr": ["crash"], zzz: [] })) {
    await page.getByLabel("Search the series").fill(search);
    await expect.poll(names).toEqual(found);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(faults).toEqual([]);
});

test("on a phone a long name is whole, and leaves room for its figures", async () => {
  const { page } = await visit(browser, url, { viewport: { width: 390, height: 800 } });
  const name = page.getByRole("group", { name: "Series", exact: true }).getByRole("rowheader", { name: LONG });
  expect(await name.evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);
  expect((await name.boundingBox()).width).toBeLessThan(170);
});
