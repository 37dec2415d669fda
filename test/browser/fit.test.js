// The app's tab for a fit.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { BARS_FILE } from "../support/markets.js";
import { launch, visit } from "./chromium.js";
import { startApp } from "./servers.js";
import { expectSame, inNode } from "./support.js";

const folder = scratchFolder();
let browser, app;

beforeAll(async () => void ([browser, app] = await Promise.all([launch(), startApp()])));
afterAll(() => (app?.close(), browser?.close()));

test("models with a regressor from another file are ranked as in Node, and a saved fit is applied", async () => {
  const other = join(folder, "spread.csv");
  const bars = readFileSync(BARS_FILE, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  writeFileSync(
    other,
    ["date,spread", ...bars.map(([date, , high, low]) => `${date},${(100 * (high / low - 1)) ** 2}`)].join("\n"),
  );
  const { page, faults } = await visit(browser, app.url);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const choose = async (name, path) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(name).click()]);
    await chooser.setFiles(path);
  };
  const result = async () => {
    await button("Run").click();
    await page.getByText(/^Done in/).waitFor();
    await page.waitForFunction(() => !document.querySelector(".chart:empty"));
    const [saved] = await Promise.all([page.waitForEvent("download"), button("Download result.json").click()]);
    return JSON.parse(readFileSync(await saved.path(), "utf8"));
  };

  await button("Fit a model").click();
  await choose("Choose a file", BARS_FILE);
  await page.getByText("Correct how it is read").click();
  await choose("Choose", other);
  await page.getByLabel("nig", { exact: true }).check();
  await page.getByLabel("Variance regressors").fill("sprad");
  await page.getByText(/Did you mean "spread"/).waitFor();
  await page.getByLabel("Variance regressors").fill("spread");
  const flags = ["--with", other, "--vol-regressors", "spread"];
  const expected = inNode("fit", BARS_FILE, "--models", "gjr-skewt,gjr-nig", ...flags);
  expectSame(await result(), expected);
  expect(await page.locator(".result .chart svg").count()).toBe(6);

  const saved = join(folder, "saved.json");
  writeFileSync(saved, JSON.stringify(expected.fits[1]));
  await choose("A saved fit", saved);
  await page.getByText("The result below is for earlier settings.").waitFor();
  const applied = await result();
  expect([applied.model, applied.parameters]).toEqual([expected.fits[1].model, expected.fits[1].parameters]);
  expect(faults).toEqual([]);
});
