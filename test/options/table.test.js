import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { optionsPage, PAGE } from "../../scripts/options-page.js";
import { addFlags } from "../../src/cli/flags.js";
import { checkOptions, entryNamed } from "../../src/options/options.js";

const parsed = (command, line) => addFlags(new Command(command)).parse(line.split(" "), { from: "user" }).opts();

test("docs/options.md is current: run npx tsx scripts/options-page.js", () => {
  expect(readFileSync(PAGE, "utf8")).toBe(optionsPage());
});

test("every option that a message names is in the table", () => {
  const files = readdirSync("src", { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const named = files.flatMap((file) => [...readFileSync(join("src", file), "utf8").matchAll(/\boption\("(\w+)"/g)]);
  expect(named.length).toBeGreaterThan(20);
  expect(named.map(([, name]) => name).filter((name) => !entryNamed(name))).toEqual([]);
});

test("flags are parsed by their kind, and one that is not given stays unset", () => {
  const line = "--alpha 1%,0.05 --alpha 0.1 --models garch(2,1)-t,hs --refit-every 5 --no-expanding --from 2012";
  expect(parsed("backtest", line)).toEqual({
    alpha: [0.01, 0.05, 0.1],
    models: ["garch(2,1)-t", "hs"],
    refitEvery: 5,
    expanding: false,
    from: "2012",
  });
  expect(parsed("fit", "--alpha 0.05 --workers 2")).toEqual({ alpha: 0.05, workers: 2 });
  expect(parsed("portfolio", "--columns A(1,B --fit")).toEqual({ columns: ["A(1", "B"], fit: true });
});

test("a function has its own defaults, and refuses what it does not take", () => {
  expect(checkOptions("roll", { window: undefined })).toMatchObject({ alpha: [0.01, 0.05], window: 750, seed: 1 });
  expect(checkOptions("combine", {})).toEqual({ method: "pool-log", weightWindow: 750, solver: "newton" });
  expect(() => checkOptions("combine", { window: 100 })).toThrow('Unknown option "window"');
  expect(() => checkOptions("roll", { refitEvery: 0 })).toThrow("`refitEvery` must be a whole number from 1");
  expect(() => checkOptions("roll", { expanding: "yes" })).toThrow("`expanding` must be true or false");
  expect(() => checkOptions("readSeries", { dateOrder: "dym" })).toThrow("The choices are: dmy, mdy, ymd");
});
