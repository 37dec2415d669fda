import { describe, expect, test } from "vitest";
import { piecewiseFile } from "../../src/data/node/file.js";
import { readRiskForecasts } from "../../src/data/read-risk-forecasts.js";
import { readEachSeries } from "../../src/data/read-series.js";
import { readWeights } from "../../src/data/read-weights.js";
import { readPanel } from "../../src/index.js";
import { expectRefusal, expectValues, lines, weekdays } from "./files.js";

const DAYS = weekdays(5);
const dated = (header, ...rows) =>
  lines(
    `date,${header}`,
    rows.map((row, t) => `${DAYS[t]},${row}`),
  );

describe("readPanel", () => {
  const wide = dated("A,B", "90,", "100,50", "105,", "110,40", "99,50");
  const long = lines(
    "ticker,date,close",
    [90, 100, 105, 110, 99].map((price, t) => `A,${DAYS[t]},${price}`),
    `B,${DAYS[4]},50`,
    `B,${DAYS[3]},40`,
    `B,${DAYS[1]},50`,
  );

  test.each([wide, long])("takes simple returns between the days that all assets share (%#)", (file) => {
    const panel = readPanel(file);
    expect(panel).toMatchObject({ assets: ["A", "B"], dates: DAYS.slice(3), unit: "percent" });
    expectValues(panel.returns[0], [10, -10]);
    expectValues(panel.returns[1], [-20, 25]);
    expect(panel.warnings.join()).toMatch(/dropped 2: B lacks 2/);
  });

  test("columns picks and orders the assets", () => {
    expect(readPanel(wide, { columns: ["b", "a"] }).assets).toEqual(["B", "A"]);
    expect(readPanel(wide, { columns: ["A"] }).dates).toHaveLength(4);
    expectRefusal(() => readPanel(wide, { columns: ["A", "a"] }), /twice/);
  });

  test("among returns, tickers that look like the names of bars are assets", () => {
    const panel = readPanel(dated("AAPL,LOW,OPEN", "1,-1,2", "-1,2,-3", "2,1,1"));
    expect([panel.assets, panel.reading.input]).toEqual([["AAPL", "LOW", "OPEN"], "returns"]);
  });

  test("refuses prices beside returns", () => {
    expectRefusal(() => readPanel(dated("A,B", "10,-1", "11,2", "12,-3")), /`input/);
  });
});

describe("readEachSeries", () => {
  test("a bad column stops no other", () => {
    const outcomes = [...readEachSeries(dated("A,B,C,D,E", "1,5,2,,4", "2,x,2,,5", "3,6,2,,3"))];
    expect(outcomes.map(({ name, series, error }) => `${name} ${series?.returns.length ?? error.message}`)).toEqual([
      "A 2",
      expect.stringMatching(/^B Row 3.*"x"/),
      expect.stringMatching(/^C .*constant/),
      expect.stringMatching(/^D .*too few/),
      "E 2",
    ]);
  });

  test("bars are one series, also when the file is read in pieces", () => {
    const each = readEachSeries(piecewiseFile("node_modules/vega-datasets/data/sp500-2000.csv"));
    expect(each.names).toEqual(["adjclose"]);
    expect([...each][0].series.dates[0]).toBe("2000-01-04");
  });
});

describe("readRiskForecasts", () => {
  const expected = { returns: Float64Array.of(1, -3), var: Float64Array.of(-2, -2.5), es: Float64Array.of(-3, -4) };

  test.each([
    [dated("return,var,es", "1,-2,-3", "-3,-2.5,-4")],
    [dated("P&L,VaR 99%,CVaR 99%", "1,2,3", "-3,2.5,4")],
    [lines("Loss;Value-at-Risk;Expected Shortfall", "-1;2;3", "3;2,5;4")],
    [dated("ret,var95,var99,es95,es99", "1,1,2,2,3", "-3,1,2.5,2,4"), { alpha: 0.01 }],
    [dated("a,b,c", "1,-2,-3", "-3,-2.5,-4"), { column: "a", var: "b", es: "c" }],
    [
      dated("method,alpha,return,var,es", "m,0.01,1,-2,-3", "m,0.05,1,-1,-2", "n,0.01,1,-9,-9", "m,0.01,-3,-2.5,-4"),
      { method: "m", alpha: 0.01 },
    ],
  ])("reads form %#", (file, options) => expect(readRiskForecasts(file, options)).toMatchObject(expected));

  test("says when it changes a sign, and doubts a unit", () => {
    const { notes, warnings } = readRiskForecasts(dated("return,var", "0.01,2", "-0.03,2.5"));
    expect(notes.join()).toMatch(/positive loss/);
    expect(warnings.join()).toMatch(/same unit/);
  });

  test("a gap in the ES costs no day of the VaR", () => {
    const forecasts = readRiskForecasts(dated("return,var,es", "1,-2,-3", "-3,-2.5,"));
    expect([forecasts.var.length, forecasts.es]).toEqual([2, undefined]);
  });

  test("refuses what it cannot tell", () => {
    expectRefusal(() => readRiskForecasts(dated("return,x", "1,2", "3,4")), /no column of VaR/);
    expectRefusal(() => readRiskForecasts(dated("return,var95,var99", "1,2,3", "3,4,5")), /`var`/);
  });
});

describe("readWeights", () => {
  test.each([
    "asset,weight\nA,0.75\nB,-0.25",
    "A,0.75\nB,-0.25",
    "A;75%\nB;-25%\nTotal;50%",
    "A,B\n0.75,-0.25",
    '{"A": 0.75, "B": -0.25}',
    "name,shares,weight\nA,9,0.75\nB,4,-0.25",
  ])("reads %j", (file) => {
    expect(readWeights(file)).toMatchObject({ assets: ["A", "B"], weights: [Float64Array.of(0.75, -0.25)] });
  });

  test.each([
    dated("A,B", "1,", "0.5,0.5"),
    lines("date,asset,weight", `${DAYS[0]},A,1`, `${DAYS[1]},B,0.5`, `${DAYS[1]},A,0.5`),
  ])("reads dated weights (%#)", (file) => {
    expect(readWeights(file)).toMatchObject({
      dates: DAYS.slice(0, 2),
      weights: [Float64Array.of(1, 0), Float64Array.of(0.5, 0.5)],
    });
  });

  test.each([
    ["asset,weight\nA,0.5\nA,0.5", /Rows 2 and 3/],
    ["asset,weight\nA,0.5\nB,half", /Row 3.*"half"/],
    ["asset,weight\nA,half\nB,0.5", /Row 2.*"half"/],
    ["0.5\n0.5", /name their assets/],
  ])("refuses %j", (file, message) => expectRefusal(() => readWeights(file), message));
});

describe("a column that looks like a field", () => {
  const values = ["1,2,3,4", "2,3,4,6", "3,5,4,5"];

  test("is a ticker among tickers", () => {
    expect(readPanel(dated("AAPL,MSFT,NAV,IBM", ...values)).assets).toEqual(["AAPL", "MSFT", "NAV", "IBM"]);
  });

  test("never hides the other columns from a command that takes all", () => {
    const file = dated("Stocks,Bonds,Gold,Last", ...values);
    expect(readPanel(file).assets).toEqual(["Stocks", "Bonds", "Gold", "Last"]);
    expect(readPanel(dated("Gold,High Yield,Low Vol,Price", ...values)).assets).toHaveLength(4);
    expect([...readEachSeries(file)][0].series.warnings.join()).toContain("Stocks, Bonds, Gold");
    expect(readPanel(dated("open,close,volume,sma", ...values)).assets).toEqual(["close"]);
  });
});

test.each([
  ["date", (rows) => rows],
  ["id", (rows) => rows.toSorted((a, b) => a[1] - b[1])],
])("numeric ids name the series of a long table sorted by %s", (_, sorted) => {
  const rows = DAYS.flatMap((day, t) => [10107, 14593].map((id) => [day, id, id / 100 + t * t]));
  expect(readPanel(lines("date,id,price", sorted(rows).map(String))).assets).toEqual(["10107", "14593"]);
});

test("a column of sides makes weights short, and one of ratings does not", () => {
  const weightsOf = (...rows) => [...readWeights(lines(rows)).weights[0]];
  expect(weightsOf("asset,side,weight", "A,Long,0.6", "B,Short,0.3", "C,short,-0.1")).toEqual([0.6, -0.3, -0.1]);
  expect(weightsOf("asset,weight,L/S", "A,0.6,S", "B,0.4,L")).toEqual([-0.6, 0.4]);
  expect(weightsOf("asset,weight,size", "A,0.6,S", "B,0.4,L")).toEqual([0.6, 0.4]);
});

test("a last row without a return is the next forecast, and a limit is no VaR", () => {
  const read = readRiskForecasts(dated("PnL,VaR,VaR Limit,ES", "1,2,9,3", "-1,2.5,9,3", "0.5,2,9,3", ",4,9,5"));
  expect([...read.returns]).toEqual([1, -1, 0.5]);
  expect([...read.var]).toEqual([-2, -2.5, -2, -4]);
  expect([...read.es]).toEqual([-3, -3, -3, -5]);
});

test("a header says that weights are in percent, and counts of shares are refused", () => {
  const weightsOf = (...rows) => [...readWeights(lines(rows)).weights[0]];
  expect(weightsOf("Ticker,Weight (%)", "A,6", "B,4")).toEqual([0.06, 0.04]);
  expect(weightsOf("Ticker,Weight %", "A,0.6", "B,0.4")).toEqual([0.6, 0.4]);
  expect(readWeights(lines("code,weight", "7203,0.6", "6758,0.4")).assets).toEqual(["7203", "6758"]);
  expectRefusal(() => weightsOf("Ticker,Shares", "A,10", "B,5"), /counts pieces/);
});

test("a column of confidence picks the level, and P&L with a unit is money", () => {
  const rows = DAYS.flatMap((day, t) => [`${day},99%,${t - 2.5},7`, `${day},95%,${t - 2.5},5`]);
  const file = lines("date,Confidence,Hypo P&L (EUR m),VaR (EUR m)", rows);
  expect(readRiskForecasts(file, { alpha: 0.05 })).toMatchObject({ unit: "money", var: new Float64Array(5).fill(-5) });
  expectRefusal(() => readRiskForecasts(file, { alpha: 0.025 }), /at alpha 0.01, 0.05/);
});
