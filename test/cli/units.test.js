// What the numbers mean: losses, money, and units that their size cannot settle.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readPanel, readSeries } from "../../src/index.ts";
import { tailpool } from "../support/command.js";
import { BARS_FILE, realMarket } from "../support/markets.js";

const { returns } = realMarket(3000, 3300);
const file = (header, factor) => [header, ...returns.map((value) => factor * value)].join("\n");

describe("the reader", () => {
  test("turns a column of losses into returns", () => {
    const series = readSeries(file("loss", -1));
    expect([...series.returns]).toEqual(returns);
    expect(series.notes.join()).toContain("holds losses");
    expect([...readSeries(file("profit and loss", 1)).returns]).toEqual(returns);
  });

  test.each([
    ["P&L", 50, "money"],
    ["Change", 20, "money"],
    ["x", 20_000, "money"],
    ["pnl", 0.01, "decimal"],
    ["return", 100, "basis points"],
    ["return (%)", 0.05, "percent"],
    ["pct_change", 0.01, "decimal"],
  ])("takes %s, at %f times percent, as %s", (header, factor, unit) => {
    expect(readSeries(file(header, factor))).toMatchObject({ unit, warnings: [] });
  });

  test.each([0.1, 15])("warns where a move of %f times percent could be in two units", (factor) => {
    expect(readSeries(file("return", factor)).warnings.join()).toMatch(/could be in the unit.*`unit`/);
    expect(readSeries(file("return", factor), { unit: "percent" }).warnings).toEqual([]);
  });

  test("warns of a code for a missing value among returns, and of assets in different units", () => {
    expect(readSeries(`${file("return", 1)}\n-99`).warnings.join()).toMatch(/-99 on row 302/);
    const mixed = ["a,b,c", ...returns.map((value, day) => [value, returns.at(-day), value ** 3 / 500])].join("\n");
    expect(readPanel(mixed).warnings.join()).toContain('"c" moves on another scale');
  });

  test("gives a column of opens no range, since that would look ahead", () => {
    const bars = readFileSync(BARS_FILE);
    expect(readSeries(bars, { column: "open" }).range).toBeUndefined();
    expect(readSeries(bars, { column: "close" }).range).toHaveLength(5104);
  });

  test("refuses a misspelt option", () => {
    expect(() => readSeries(file("return", 1), { form: "2022" })).toThrow('Did you mean "from"');
  });

  test("warns of prices that are forced to be returns", () => {
    const prices = ["close", ...returns.map((value, day) => 100 + day + value)].join("\n");
    expect(readSeries(prices, { input: "returns" }).warnings.join()).toContain("as prices do");
  });
});

test("money is shown as an amount, and lists add up", () => {
  const flags = ["--models", "hs", "--window", "280", "--alpha", "1%", "--alpha", "0.05"];
  const { stdout, stderr } = tailpool(["forecast", "-", ...flags], { input: file("P&L", 10_000) });
  expect(stdout).toMatch(/1% chance of a loss of \d\d,\d{3} or worse[^]*5% chance/);
  expect(stderr).toContain("hs takes the last 250 days");
});
