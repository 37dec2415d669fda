// Several files, late listings and delistings.
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { portfolio, readPanel } from "../../src/index.js";
import { MARGIN, simulateFactor, weekdays } from "../portfolio/simulate.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { expectRefusal, expectValues } from "./files.js";

const DAYS = 1400;
const dates = weekdays(DAYS + 1);
const returns = simulateFactor({ loadings: [1, 0.8, 2], days: DAYS, common: { alpha: 0, beta: 0 }, own: MARGIN });
const prices = returns.map((column) => {
  let price = 100;
  return [price, ...column.map((r) => (price *= 1 + r / 100))];
});
const tableOf = (hasPrice, days = DAYS + 1) => [
  ["date", "A", "B", "NEW"],
  ...dates.slice(0, days).map((date, t) => [date, prices[0][t], prices[1][t], hasPrice(t) ? prices[2][t] : ""]),
];
const dot = (x, y) => x.reduce((total, value, t) => total + value * y[t], 0) / x.length;
const QUICK = { models: ["ewma-normal"], confidenceSets: [], draws: 20, workers: 1 };

describe("several files", () => {
  const files = {
    AAA: "Date,Open,Close,Volume\n2020-01-06,1,100,5\n2020-01-07,1,110,5\n2020-01-08,1,121,6\n2020-01-09,1,60.5,7",
    BBB: "Datum;Schlusskurs\n9. Jan. 2020;33,0\n8. Jan. 2020;30,0\n6. Jan. 2020;20,0",
  };

  test("are one asset each, in any form, on the days that they share", () => {
    const archive = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`x/${name}.csv`, Buffer.from(text)])),
    );
    for (const panel of [files, archive].map((input) => readPanel(input))) {
      expect(panel).toMatchObject({
        assets: ["AAA", "BBB"],
        dates: ["2020-01-08", "2020-01-09"],
        opening: "2020-01-06",
      });
      expectValues(panel.returns[0], [21, -50]);
      expectValues(panel.returns[1], [50, 10]);
    }
  });

  test("name the one that is at fault, unless it is not wanted", () => {
    expectRefusal(() => readPanel({ ...files, notes: "Some words" }), /^notes: /);
    expect(readPanel({ ...files, notes: "Some words" }, { columns: ["bbb"] }).assets).toEqual(["BBB"]);
  });
});

describe("a late listing", () => {
  const late = readPanel(tableOf((t) => t >= 800));

  test("cuts no other history, and its stand-in has its volatility and its ties", () => {
    expect(late.dates).toHaveLength(DAYS);
    expect(late.warnings.join()).toMatch(/stand-in.*NEW \(800 days before 2018-01-30/);
    expectWithin(late.returns[2][800], returns[2][800], 1e-9);
    const [made, real, other] = [late.returns[2], returns[2], returns[0]].map((column) => column.subarray(0, 800));
    expectRelative(Math.sqrt(dot(made, made)), Math.sqrt(dot(real, real)), 0.08);
    expectRelative(dot(made, other), dot(real, other), 0.15);
  });

  test("has a stand-in that no later row changes", () => {
    expect(readPanel(tableOf((t) => t >= 800, 1320)).returns[2]).toEqual(late.returns[2].slice(0, 1319));
  });

  test("is named in a scenario before it, and is not chosen before it", async () => {
    const result = await portfolio(late, {
      ...QUICK,
      scenario: `${dates[10]}..${dates[20]}`,
      weights: "min-variance-free",
    });
    expect(result.portfolio.scenarios[0].standIns).toEqual(["NEW"]);
    const two = await portfolio({ returns: late.returns.slice(0, 2) }, { ...QUICK, weights: "min-variance-free" });
    expectWithin(result.forecasts[0].series.returns[790], two.forecasts[0].series.returns[790], 1e-9);
  });
});

test("dated weights hold cash for an asset after its last price", async () => {
  const weights = {
    assets: ["A", "B", "NEW"],
    dates: [dates[0], dates[1020]],
    weights: [
      [0.5, 0, 0.5],
      [0.5, 0.5, 0],
    ],
  };
  const result = await portfolio(readPanel(tableOf((t) => t <= 1000)), { ...QUICK, weights });
  const own = result.forecasts[0].series.returns;
  expectWithin(own[999], (returns[0][999] + returns[2][999]) / 2, 1e-9);
  expectWithin(own[1000], returns[0][1000] / 2, 1e-9);
  expectWithin(own.at(-1), (returns[0].at(-1) + returns[1].at(-1)) / 2, 1e-9);
  expect(result.warnings.join()).toMatch(/after the asset's last price is held as cash: NEW/);
});

test("a long halt costs the others no day, and its move comes when it reopens", () => {
  const panel = readPanel(tableOf((t) => t <= 500 || t >= 540));
  expect([panel.dates.length, panel.returns[2][520]]).toEqual([DAYS, 0]);
  expectWithin(panel.returns[2][539], 100 * (prices[2][540] / prices[2][500] - 1), 1e-9);
});

test("weeks run from Friday to Friday, and levels have differences", () => {
  const weekly = readPanel(
    tableOf((t) => t >= 802),
    { period: "week" },
  );
  expect([weekly.opening, weekly.dates[0], weekly.listings[2].from]).toEqual([dates[4], dates[9], 160]);
  expectWithin(weekly.returns[0][1], 100 * (prices[0][14] / prices[0][9] - 1), 1e-9);
  const levels = readPanel(
    tableOf(() => true),
    { input: "levels" },
  );
  expect([levels.unit, levels.returns[1][3]]).toEqual(["money", prices[1][4] - prices[1][3]]);
});

test("a year and a month are no assets, and a ticker named like a day is one", () => {
  const rows = dates.slice(0, 50).map((date, t) => [date, prices[0][t], prices[1][t], 2015, Number(date.slice(5, 7))]);
  expect(readPanel([["date", "A", "DAY", "year", "month"], ...rows]).assets).toEqual(["A", "DAY"]);
});
