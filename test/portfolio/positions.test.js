// Lists of holdings, as brokers and funds write them.
import { expect, test } from "vitest";
import { fitPortfolio, portfolio, readPanel } from "../../src/index.js";
import { positionsOf } from "../../src/portfolio/positions.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { weekdays } from "./simulate.js";

/** The last prices are 200, 50 and 1,000. */
const panelOf = (names) =>
  readPanel([
    ["date", ...names],
    ...weekdays(61).map((date, t) => [
      date,
      ...[200, 50, 1000].map((last, i) => last * (1 + Math.sin((i + 1) * (60 - t) ** 1.1) / 99)),
    ]),
  ]);
const panel = panelOf(["AAA", "BRK-B", "CCC"]);

test.each([
  ["shares", "Symbol,Shares\nAAA,5\nBRK-B,20\nCCC,2", [0.25, 0.25, 0.5], 4000],
  ["shares by name", { aaa: 5, "BRK.B": 20, CCC: 2 }, [0.25, 0.25, 0.5], 4000],
  [
    "records",
    [
      { asset: "AAA", value: 3000 },
      { asset: "CCC", shares: 1 },
    ],
    [0.75, 0.25],
    4000,
  ],
  [
    "a price paid, which is no value",
    "ticker,name,quantity,buy_price\nAAA,A Inc,5,999\nCCC,C Inc,3,1",
    [0.25, 0.75],
    4000,
  ],
  ["last week's values", 'Symbol,Quantity,Market Value\nAAA,5,"$1,050.00"\nCCC,3,"$2,900.00"', [0.25, 0.75], 4000],
  ["values in another unit than the prices", "Symbol,Quantity,Value\nAAA,5,10\nCCC,3,30", [0.25, 0.75], 40],
  ["percentages", "Ticker,Weight (%)\nAAA,60\nCCC,39.5\nCash,0.5", [0.6, 0.395], undefined],
  ["lots", "Symbol,Bought,Qty\nAAA,2020-01-02,2\nCCC,2021-03-04,3\nAAA,2022-05-06,3", [0.25, 0.75], 4000],
  ["a short side, and cash", "Symbol,Side,Qty\nAAA,Long,10\nCCC,Short,1\nUSD,Long,3000", [0.5, -0.25], 4000],
  [
    "a loan, and a short in brackets",
    'Symbol,Market Value\nAAA,"7,000"\nCCC,"($2,001)"\nCash,-999',
    [1.75, -0.50025],
    4000,
  ],
  [
    "decimal commas",
    "Bezeichnung;Stück;Kurswert\nAAA;5;1.000,00 €\nCCC;3;3.000,00 €\nSumme;;4.000,00 €",
    [0.25, 0.75],
    4000,
  ],
  [
    "titles, a total and notes",
    'Positions as of 01/02/2020\n\nSymbol,Description,Qty (Quantity),Mkt Val (Market Value),% of Acct\nAAA US Equity,A,5,$1000,25%\nCash & Cash Investments,--,--,"$3,000",75%\nAccount Total,--,--,$4000,100%\n\n"Not advice, of any kind."',
    [0.25],
    4000,
  ],
  ["the name in another column", "ISIN,Name,Units\nUS0001,AAA,5\nUS0002,CCC,3", [0.25, 0.75], 4000],
])("reads %s", (_, holdings, weights, value) => {
  const positions = positionsOf(panel, holdings);
  expect(positions.weights).toHaveLength(weights.length);
  weights.forEach((weight, i) => expectWithin(positions.weights[i], weight, 1e-12));
  expect(positions.value).toBe(value);
  expect(positions.unpriced).toEqual([]);
});

const study = (holdings) =>
  portfolio(panel, { holdings, models: ["eqma-normal"], window: 50, confidenceSets: [], draws: 20, workers: 1 });

test("a holding without prices is named with its share, and stays in the value", async () => {
  const result = await study("Symbol,Shares,Value\nAAA,15,\nXYZ,10,1000\nQQQ,7,");
  expect(result.portfolio).toMatchObject({ value: 4000, weights: [0.75] });
  expect(result.portfolio.unpriced).toEqual([
    { asset: "XYZ", value: 1000, weight: 0.25 },
    { asset: "QQQ", value: null, weight: null },
  ]);
  expect(result.warnings.join()).toMatch(
    /No prices for 2 holdings, over 25% of the value: QQQ \(value unknown\), XYZ \(25%\)/,
  );
});

test("a book that is worth nothing net has the same risk in money as with cash beside it", async () => {
  const [neutral, funded] = [await study({ AAA: 5, CCC: -1 }), await study({ AAA: 5, CCC: -1, Cash: 7000 })];
  expect(neutral.portfolio).toMatchObject({ value: 0, gross: 2000, weights: [0.5, -0.5] });
  expectRelative(neutral.portfolio.money[0].es, funded.portfolio.money[0].es, 1e-9);
});

test("mixed currencies are warned of, by a column or by the exchanges", () => {
  const warningsOf = (prices, holdings) => fitPortfolio(prices, { holdings, model: "ewma-normal" }).warnings.join();
  expect(warningsOf(panel, "Symbol,Shares,Currency\nAAA,5,USD\nCCC,1,EUR")).toMatch(
    /currencies \(USD: AAA; EUR: CCC\)/,
  );
  expect(warningsOf(panel, "Symbol,Shares,Currency\nAAA,5,USD\nCCC,1,USD")).not.toMatch(/currencies/);
  expect(warningsOf(panelOf(["SAP.DE", "VOD.L", "AIR.PA"]), { SAP: 1, VOD: 1 })).toMatch(/EUR: SAP; GBP: VOD/);
});

test.each([
  [{ XYZ: 1 }, /No holding has prices.*XYZ.*AAA/],
  ["Symbol,Colour,Size\nAAA,red,4", /No column is called "shares"/],
  ["Symbol,Shares\nAAA,5x\nCCC,1", /Row 2, column "Shares": "5x" is not a number/],
  [{ AAA: 0 }, /all 0/],
])("refuses %j", (holdings, message) => {
  expect(() => positionsOf(panel, holdings)).toThrow(message);
});

test("shares need prices, and holdings take no weights", () => {
  const { assets, returns } = panel;
  expect(() => fitPortfolio({ assets, returns }, { holdings: { AAA: 5 } })).toThrow(/has returns and no price/);
  expect(() => fitPortfolio(panel, { holdings: { AAA: 5 }, weights: "equal" })).toThrow(/not both/);
});
