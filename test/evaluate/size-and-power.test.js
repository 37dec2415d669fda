// Quick versions of bench/suites/size-and-power.js. Size bounds are about three standard errors from 5%.
import { expect, test } from "vitest";
import { backtestRates, comparisonRates, klicRates, meanScores } from "./simulations.js";

function expectRates(rates, least, most, names = Object.keys(rates)) {
  for (const name of names) {
    expect(rates[name], name).toBeGreaterThanOrEqual(least);
    expect(rates[name], name).toBeLessThanOrEqual(most);
  }
}

test("every backtest holds its size at α = 2.5%", () => {
  const rates = backtestRates({ runs: 500, days: 1000, alpha: 0.025 });
  const held = Object.keys(rates).filter((name) => !name.includes("χ²") && name !== "independence");
  expectRates(rates, 0.02, 0.08, held);
  expectRates(rates, 0.005, 0.08, ["independence"]);
});

test("at α = 1% the simulated p-values hold their size where the χ² ones do not", () => {
  const rates = backtestRates({ runs: 800, days: 750, alpha: 0.01 });
  expectRates(rates, 0.025, 0.075, ["dynamicQuantile", "duEscancianoConditional"]);
  expectRates(rates, 0.075, 1, ["dynamicQuantile by χ²", "duEscancianoConditional by χ²"]);
});

test.each([
  ["ES 20% mild", 0.025, ["mcNeilFrey", "acerbiSzekely"]],
  [
    "scale 15% low",
    0.025,
    ["kupiec", "binomial", "z", "conditionalCoverage", "acerbiSzekely", "duEscanciano", "berkowitz"],
  ],
  ["normal law", 0.01, ["mcNeilFrey", "duEscanciano", "berkowitzTail", "kolmogorovSmirnov", "kuiper"]],
  ["constant variance", 0.05, ["independence", "dynamicQuantile", "duEscancianoConditional"]],
])("the tests have power against %s", (forecaster, alpha, names) => {
  expectRates(backtestRates({ runs: 40, days: 4000, alpha, forecaster }), 0.5, 1, names);
});

test.each(["whole", "0.1"])("the KLIC's adequacy test holds its size and has power (%s)", (region) => {
  const rates = klicRates({
    runs: 80,
    days: 600,
    region,
    lags: 1,
    order: 4,
    draws: 99,
    forecasters: ["right", "normal law"],
  });
  expectRates(rates.right, 0, 0.13, ["simulated"]);
  expectRates(rates["normal law"], 0.5, 1, ["simulated"]);
});

test("the comparisons hold their size and have power", () => {
  expectRates(comparisonRates({ runs: 300, days: 1000, models: 5, draws: 199, correlation: 0 }), 0.02, 0.1);
  expectRates(comparisonRates({ runs: 30, days: 1000, models: 5, draws: 199, handicap: 0.25 }), 0.8, 1);
});

test.each([0.01, 0.05])("each score is lowest for the true VaR and ES at α = %f", (alpha) => {
  const factors = [
    [1, 1],
    [0.85, 1],
    [1.15, 1],
    [0.85, 0.85],
    [1.15, 1.15],
    [1, 0.8],
    [1, 1.2],
  ];
  const [truth, ...others] = meanScores({ days: 100_000, alpha, factors });
  others.forEach((scores, i) => {
    const seen = Object.keys(scores).filter((score) => score !== "quantile" || factors[i + 1][0] !== 1);
    for (const score of seen) expect(scores[score], `${score} at ${factors[i + 1]}`).toBeGreaterThan(truth[score]);
  });
});
