// What a study says of today's positions, against plain arithmetic.
import { describe, expect, test } from "vitest";
import { portfolio, readPanel, roll } from "../../src/index.js";
import { leastAmong, leastLong } from "../../src/portfolio/min-variance.js";
import { portfolioText } from "../../src/report/portfolio-text.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { quadratic, range, total } from "./reference.js";
import { simulateDcc, weekdays } from "./simulate.js";

const DAYS = 400;
const assets = ["a", "b", "c"];
const returns = simulateDcc({ assets: 3, days: DAYS, seed: 4 });
const dates = weekdays(DAYS);
const panel = { assets, returns, dates };
const weights = [0.8, 0.5, -0.3];
const QUICK = { models: ["eqma-normal"], window: 360, alpha: 0.01, confidenceSets: [], draws: 20, workers: 1 };
const run = (options, data = panel) => portfolio(data, { ...QUICK, weights, ...options });
const own = (held) => range(DAYS).map((t) => total(held.map((weight, i) => weight * returns[i][t])));
/** The normal law's 1% quantile and ES. */
const [Z, TAIL] = [-2.3263478740408408, -2.665214220345808];
const rootMeanSquare = (held) =>
  Math.sqrt(
    total(
      own(held)
        .slice(-250)
        .map((x) => x * x),
    ) / 250,
  );

test("money, stand-alone risk and the change if sold are the normal law's on 250 squares", async () => {
  const { money, standAlone, ifSold, diversification } = (await run({ mean: "zero", value: 2e6 })).portfolio;
  const sd = rootMeanSquare(weights);
  expectRelative(money[0].var, 2e4 * Z * sd, 1e-6);
  expectRelative(money[0].es, 2e4 * TAIL * sd, 1e-6);
  const alone = range(3).map((i) => rootMeanSquare([0, 0, 0].with(i, weights[i])));
  for (const i of range(3)) {
    expectRelative(standAlone[0].var[i], Z * alone[i], 1e-6);
    expectWithin(ifSold[0].es[i], TAIL * (rootMeanSquare(weights.with(i, 0)) - sd), 1e-6);
  }
  expectRelative(diversification[0].es, TAIL * (sd - total(alone)), 1e-6);
});

test("the mean has each day's own weights, also between fits", async () => {
  const later = [0, 0.1, 0.9];
  const dated = { assets, dates: [dates[0], dates[364]], weights: [weights, later] };
  const { mean } = (await run({ weights: dated })).forecasts[0].density.components[0];
  const meanOf = (held) => total(own(held).slice(0, 360)) / 360;
  expectRelative(mean[4], meanOf(weights), 1e-10);
  expectRelative(mean[5], meanOf(later), 1e-10);
});

test("a repriced model is that model on the history at the day's weights", async () => {
  const later = [0.1, 0.1, 0.8];
  const dated = { assets, dates: [dates[0], dates[379]], weights: [weights, later] };
  const result = await run({ weights: dated, models: ["repriced-garch-t"], refitEvery: 1 });
  const single = (held) => roll(own(held), { model: "garch-t", mean: "zero", window: 360, alpha: 0.01 }).risk[0].var;
  const atRisk = result.forecasts[0].risk[0].var;
  expectRelative(atRisk[19], single(weights)[19], 1e-4);
  for (const row of [20, 40]) expectRelative(atRisk[row], single(later)[row], 1e-3);
  expectRelative(total(result.portfolio.contributions[0].var), atRisk.at(-1), 1e-12);
});

test("positions that double soon after another change double a repriced VaR", async () => {
  const later = [0.1, 0.1, 0.8];
  const varWith = async (last) => {
    const dated = { assets, dates: [dates[0], dates[379], dates[384]], weights: [weights, later, last] };
    return (await run({ weights: dated, models: ["repriced-ewma-normal"] })).forecasts[0].risk[0].var;
  };
  const [kept, doubled] = [await varWith(later), await varWith(later.map((weight) => 2 * weight))];
  expectRelative(doubled[24], kept[24], 1e-9);
  for (const row of [25, 34]) expectRelative(doubled[row], 2 * kept[row], 1e-9);
});

test("filtered simulation keeps the days on which all assets fell together", async () => {
  // Three assets that are otherwise unrelated all lose 4 sd on one day in 50.
  const calm = simulateDcc({ assets: 3, days: 1500, a: 0, b: 0, rho: 0, margin: { alpha: 0, beta: 0 }, seed: 3 });
  const crashing = calm.map((column, i) => column.map((x, t) => (t % 50 === 25 ? -4 : x / Math.sqrt(1 + i))));
  const result = await run(
    { models: ["fhs", "ccc-normal"], combine: "none", weights: "equal", window: 1490 },
    { returns: crashing },
  );
  const [filtered, normal] = result.methods.map(({ risk }) => risk[0].next.es);
  expectRelative(filtered, -4, 0.1);
  expect(normal).toBeGreaterThan(-2.6);
});

describe("scenarios", () => {
  const closes = weekdays(DAYS + 1);
  const prices = returns.map((column) => [...column].reduce((path, r) => [...path, path.at(-1) * (1 + r / 100)], [50]));
  const table = readPanel([["date", ...assets], ...closes.map((date, t) => [date, ...prices.map((path) => path[t])])]);
  const parts = (from, to) => weights.map((weight, i) => 100 * weight * (prices[i][to] / prices[i][from] - 1));

  test("run from one close to another, and a day without prices has the close before it", async () => {
    const scenario = [`${closes[0]}..${closes[30]}`, { from: "2015-01-11", to: "2015-01-17" }];
    const result = await run({ scenario, value: 5e5 }, table);
    const [first, second] = result.portfolio.scenarios;
    expect([first.from, first.to, second.from, second.to]).toEqual([closes[0], closes[30], "2015-01-09", "2015-01-16"]);
    expectRelative(first.money, 5e3 * total(parts(0, 30)), 1e-9);
    expectRelative(second.return, total(parts(4, 9)), 1e-9);
    expectRelative(second.contributions[2], parts(4, 9)[2], 1e-9);
  });

  test("are the worst day, ten days and drawdown unless given, beside the stressed ES", async () => {
    const result = await run({ value: 1e6 }, table);
    const { scenarios, stressed } = result.portfolio;
    [1, 10].forEach((days, k) => {
      const gains = range(DAYS + 1 - days).map((from) => total(parts(from, from + days)));
      const from = gains.indexOf(Math.min(...gains));
      expect(scenarios[k]).toMatchObject({ from: closes[from], to: closes[from + days] });
      expectRelative(scenarios[k].return, gains[from], 1e-9);
    });
    const tails = range(DAYS - 249).map((from) =>
      own(weights)
        .slice(from, from + 250)
        .sort((a, b) => a - b),
    );
    expectRelative(stressed[0].money, 1e4 * Math.min(...tails.map(([x, y, z]) => (x + y + z / 2) / 2.5)), 1e-9);
    expect(portfolioText(result)).toMatch(new RegExp(`Worst day +${scenarios[0].from}[^]*Stressed 1% ES`));

    const single = (await run({ weights: { a: 1 } }, table)).portfolio.scenarios[2];
    const falls = prices[0].map((price, t) => price / Math.max(...prices[0].slice(0, t + 1)) - 1);
    expect(single.to).toBe(closes[falls.indexOf(Math.min(...falls))]);
    expectRelative(single.return, 100 * Math.min(...falls), 1e-9);
  });

  test("have a stressed period that ends with the last day of its last outcome", async () => {
    const { stressed } = (await run({ horizon: 5, paths: 100, window: 390 }, table)).portfolio;
    const [from, to] = [stressed[0].from, stressed[0].to].map((date) => closes.indexOf(date));
    expect(to - from).toBe(249 + 5);
    const [x, y, z] = range(250)
      .map((t) => total(parts(from + t, from + t + 5)))
      .sort((a, b) => a - b);
    expectRelative(stressed[0].es, (x + y + z / 2) / 2.5, 1e-9);
  });

  test.each([
    ["2015-03", /not two dates/],
    ["2015-02-30..2015-04-01", /not two dates/],
    ["2015-04-01..2015-03-02", /must end after/],
    ["2008-09-12..2015-03-02", /beyond the history, which runs from 2015-01-05/],
    ["2015-03-02..2020-03-23", /beyond the history/],
    ["2015-01-10..2015-01-11", /no day with prices/],
  ])("refuses %s", async (scenario, message) => {
    await expect(run({ scenario }, table)).rejects.toThrow(message);
  });
});

describe("the least variance", () => {
  test("of two assets is the textbook's, and without short sales the calmer one alone", () => {
    const covariance = Float64Array.of(1, 1.6, 1.6, 4);
    expectWithin(leastAmong(covariance, [0, 1])[0], (4 - 1.6) / (1 + 4 - 3.2), 1e-12);
    expect([...leastLong(covariance, [0, 1], Float64Array.of(0, 1))]).toEqual([1, 0]);
  });

  test.each(["min-variance", "min-variance-free"])(
    "by %s is not bettered by any move between two assets",
    async (rule) => {
      const close = { returns: simulateDcc({ assets: 7, days: DAYS, rho: 0.8 }) };
      const { weights: chosen, covariance } = (await run({ weights: rule, models: ["ewma-normal"] }, close)).portfolio;
      expectWithin(total(chosen), 1, 1e-12);
      expect(Math.min(...chosen) < 0).toBe(rule === "min-variance-free");
      for (const i of range(7)) {
        for (const j of range(7).filter((j) => j !== i && (chosen[j] > 1e-4 || rule === "min-variance-free"))) {
          const moved = chosen.with(i, chosen[i] + 1e-4).with(j, chosen[j] - 1e-4);
          expect(quadratic(covariance, moved)).toBeGreaterThan(quadratic(covariance, chosen));
        }
      }
    },
  );

  test("is backtested with the weights that were known the day before", async () => {
    const options = { weights: "min-variance-free", models: ["dcc-t8", "fhs", "repriced-gjr-t"], combine: "none" };
    const whole = await run(options);
    const early = await run(options, { assets, returns: returns.map((column) => column.subarray(0, 390)) });
    expectWithin(whole.forecasts[0].series.returns[390], own(early.portfolio.weights)[390], 1e-12);
    early.forecasts.forEach(({ risk }, m) => expect(risk[0].var).toEqual(whole.forecasts[m].risk[0].var.slice(0, 31)));
  });
});

describe("a limit on the VaR", () => {
  const options = { models: ["ewma-t6", "fhs"], combine: ["average"], value: 1e6 };

  test.each([["2%"], [2], [20_000]])("of %j scales every day's positions to it", async (varLimit) => {
    const [free, limited] = [await run(options), await run({ ...options, varLimit })];
    const before = free.forecasts[2].risk[0].var;
    for (const atRisk of limited.forecasts[2].risk[0].var) expectRelative(atRisk, -2, 1e-12);
    expectRelative(limited.forecasts[0].series.returns[370], (own(weights)[370] * -2) / before[10], 1e-12);
    expectRelative(limited.portfolio.weights[2], (weights[2] * -2) / before.at(-1), 1e-12);
    expectRelative(limited.portfolio.money[0].var, -20_000, 1e-12);
    expect(limited.methods[2].risk[0].violations).toBe(free.methods[2].risk[0].violations);
  });

  test.each([
    ["much", /no loss/],
    [5000, /an amount of money. Give `value` too/],
    ["150%", /all that the portfolio is worth/],
  ])("refuses %j", async (varLimit, message) => {
    await expect(run({ varLimit })).rejects.toThrow(message);
  });
});

test("columns of money add up, however small they are", async () => {
  const desks = readPanel([
    ["Rates P&L", "FX P&L", "Credit P&L"],
    ...range(DAYS).map((t) => returns.map((column) => column[t])),
  ]);
  const result = await run({ weights: undefined, mean: "zero" }, desks);
  expect(result.input.unit).toBe("money");
  expectRelative(result.methods[0].risk[0].next.var, Z * rootMeanSquare([1, 1, 1]), 1e-6);
});

test("too many assets are refused before any matrix is made", async () => {
  const wide = { returns: range(17_000).map((i) => [i + 1, -1, 2]), unit: "percent" };
  await expect(run({ weights: "equal" }, wide)).rejects.toThrow(/17000 assets.*at most 5000/);
});
