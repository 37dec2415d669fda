// What the numbers mean: losses, money, and units that their size cannot settle.
import { describe, expect, test } from "vitest";
import { readSeries } from "../../src/index.ts";
import { tailpool } from "../support/command.js";
import { realMarket } from "../support/markets.js";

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
  ])("takes %s, at %f times percent, as %s", (header, factor, unit) => {
    expect(readSeries(file(header, factor))).toMatchObject({ unit, warnings: [] });
  });

  test.each([0.1, 15])("warns where a move of %f times percent could be in two units", (factor) => {
    expect(readSeries(file("return", factor)).warnings.join()).toMatch(/could be in the unit.*--unit/);
    expect(readSeries(file("return", factor), { unit: "percent" }).warnings).toEqual([]);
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
