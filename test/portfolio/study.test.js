// The portfolio study: weights, contributions, the promises, and what it refuses.
import { describe, expect, test } from "vitest";
import { backtest, distribution, fitPortfolio, portfolio } from "../../src/index.js";
import { portfolioText } from "../../src/report/portfolio-text.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { quadratic, range, total } from "./reference.js";
import { simulateDcc, weekdays } from "./simulate.js";

const DAYS = 420;
const assets = ["a", "b", "c", "d"];
const returns = simulateDcc({ assets: 4, days: DAYS, seed: 2 });
const dates = weekdays(DAYS);
const panel = { assets, returns, dates };
const QUICK = {
  models: ["ewma-normal", "dcc-t6"],
  window: 300,
  weightWindow: 60,
  confidenceSets: [],
  draws: 20,
  workers: 1,
};
const run = (options, data = panel) => portfolio(data, { ...QUICK, ...options });
const recommendedOf = ({ methods, recommended }) => methods.find(({ name }) => name === recommended);
const EVERY_FAMILY = [
  "eqma(50)",
  "ewma",
  "ewma2",
  "mma",
  "gewma",
  "ccc",
  "dcc",
  "adcc",
  "ogarch",
  "factor-dp",
  "factor-hrs",
].map((family) => `${family}-t8`);

describe("weights", () => {
  const returnsOf = async (weights) => (await run({ weights, models: ["ewma-normal"] })).forecasts[0].series.returns;
  const weighted = (weights, t) => total(weights.map((weight, i) => weight * returns[i][t]));

  test("by name leave out the other assets, and are not rescaled", async () => {
    const result = await run({ weights: { D: 1.5, a: -0.7 } });
    expect(result.portfolio).toMatchObject({ assets: ["a", "d"], weights: [-0.7, 1.5] });
    expect(result.warnings.join()).toMatch(/Left out 2 assets with no weight: b, c.*add up to 0.8, not 1/);
    expectWithin(result.forecasts[0].series.returns[7], weighted([-0.7, 0, 0, 1.5], 7), 1e-14);
  });

  test("by date hold from the day after their date", async () => {
    const rows = [
      [0.25, 0.25, 0.25, 0.25],
      [1, 0, 0, 0],
      [0, 0.5, 0.5, 0],
      [0, 0, 0, 1],
    ];
    const weights = { assets, dates: ["2014-12-31", dates[350], dates.at(-1), "2030-01-01"], weights: rows };
    const result = await run({ weights });
    const own = result.forecasts[0].series.returns;
    expectWithin(own[350], weighted(rows[0], 350), 1e-14);
    expect([own[351], own.at(-1)]).toEqual([returns[0][351], returns[0].at(-1)]);
    expect(result.portfolio.weights).toEqual(rows[2]);
    expect(result.warnings.join()).toMatch(/dated after the last return/);

    const sds = async (fixed) => (await run({ weights: fixed })).forecasts[1].density.components[0].sd;
    const { sd } = result.forecasts[1].density.components[0];
    expect([sd[50], sd[51]]).toEqual([(await sds(rows[0]))[50], (await sds(rows[1]))[51]]);
  });

  test("at random are positive, add up to 1, and follow the seed", async () => {
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => run({ weights: "random", seed })));
    expect(again).toEqual(first);
    expect(other.portfolio.weights).not.toEqual(first.portfolio.weights);
    expect(Math.min(...first.portfolio.weights)).toBeGreaterThan(0);
    expectWithin(total(first.portfolio.weights), 1, 1e-15);
    expect(await returnsOf("random")).not.toEqual(await returnsOf(first.portfolio.weights));
  });

  test.each([
    [{ a: 0.5, e: 0.5 }, /"e", which is not among the assets/],
    [{ a: 0.5, A: 0.5 }, /name "a" twice/],
    [{ a: 60, b: 40 }, /100 times.*0.25 or 25%/],
    [{ a: NaN }, /give "a" no number/],
    [[0.5, 0.5], /2 entries for 4 assets/],
    [[0, 0, 0, 0], /all 0/],
    ["even", /must be "equal"/],
    [{ assets: ["a"], weights: [[1], [1]] }, /Give each row its date/],
    [{ assets: ["a"], dates: ["2015-02-01", "2015-01-01"], weights: [[1], [1]] }, /later than the one before/],
  ])("refuses %j", async (weights, message) => {
    await expect(run({ weights })).rejects.toThrow(message);
  });
});

describe("the next day", () => {
  const weights = [0.6, -0.4, 0.5, 0.3];

  test("of one model follows from its covariance matrix", async () => {
    const result = await run({ models: ["dcc-t6"], mean: "zero", weights, value: 2e6, alpha: 0.01 });
    const { covariance, correlation, money } = result.portfolio;
    const sd = Math.sqrt(quadratic(covariance, weights));
    const law = distribution("t", { nu: 6 });
    const { next } = result.methods[0].risk[0];
    expectRelative(next.var, sd * law.quantile(0.01), 1e-9);
    expectRelative(next.es, sd * law.expectedShortfall(0.01), 1e-9);
    expectRelative(correlation[0][2], covariance[0][2] / Math.sqrt(covariance[0][0] * covariance[2][2]), 1e-14);
    expectRelative(money[0].var, 2e4 * next.var, 1e-14);
    expectRelative(total(money[0].contributions.es), 2e4 * next.es, 1e-12);
  });

  // These methods' own weights do not depend on the portfolio's, so the derivatives can be taken by running again.
  test.each(["dcc-t6", "pool-equal", "average"])("by %s has Euler's contributions", async (recommended) => {
    const options = {
      models: ["eqma-normal", "ewma-t4", "dcc-t6"],
      combine: ["pool-equal", "average"],
      recommended,
      window: 400,
    };
    const result = await run({ ...options, weights });
    for (const i of range(4)) {
      const moved = async (step) =>
        recommendedOf(await run({ ...options, weights: weights.with(i, weights[i] * (1 + step)) }));
      const [up, down] = [await moved(1e-4), await moved(-1e-4)];
      result.portfolio.contributions.forEach((parts, level) => {
        for (const key of ["var", "es"]) {
          expectWithin(parts[key][i], (up.risk[level].next[key] - down.risk[level].next[key]) / 2e-4, 1e-5, key);
        }
      });
    }
  });

  test("of a learned pool adds up, and blends the models' matrices", async () => {
    const result = await run({ weights });
    const { covariance, contributions } = result.portfolio;
    expect(result.recommended).toBe("pool-log");
    recommendedOf(result).risk.forEach(({ next }, level) => {
      expectRelative(total(contributions[level].var), next.var, 1e-12);
      expectRelative(total(contributions[level].es), next.es, 1e-12);
    });
    const { components, weights: blend } = result.forecasts.at(-1).density;
    const variance = total(components.map(({ sd }, m) => blend.at(m - 2) * sd.at(-1) ** 2));
    expectRelative(quadratic(covariance, weights), variance, 1e-10);
  });
});

describe("the promises", () => {
  const options = { models: EVERY_FAMILY, combine: ["pool-aic", "pool-log"], weights: "random" };
  const whole = run(options);

  test("no forecast depends on a later row", async () => {
    const shorter = await run(options, { assets, returns: returns.map((column) => column.subarray(0, 389)) });
    (await whole).forecasts.forEach(({ risk, inSample }, m) => {
      const { risk: early, inSample: earlyFit } = shorter.forecasts[m];
      expect(risk[0].es.subarray(0, early[0].es.length)).toEqual(early[0].es);
      expect(inSample?.logLikelihood.subarray(0, 90)).toEqual(earlyFit?.logLikelihood);
    });
  });

  test("a model gives the same bits alone as with those that share its margins", async () => {
    const alone = await run({ ...options, models: ["dcc-t8"], combine: "none" });
    expect(alone.forecasts[0].risk).toEqual((await whole).forecasts[EVERY_FAMILY.indexOf("dcc-t8")].risk);
  });

  test("decimals give the same money", async () => {
    const decimals = { assets, returns: returns.map((column) => column.map((x) => x / 100)) };
    const [percent, decimal] = [await run({ value: 1e6 }), await run({ value: 1e6 }, decimals)];
    expect(decimal.input.unit).toBe("decimal");
    expectRelative(decimal.portfolio.money[0].es, percent.portfolio.money[0].es, 1e-6);
  });

  test("the result's options repeat it", async () => {
    const result = await run({ weights: Float64Array.of(0.1, 0.2, 0.3, 0.4), value: 100 });
    expect(await portfolio(panel, { ...JSON.parse(JSON.stringify(result.options)), workers: 1 })).toEqual(result);
  });

  test("an asset that lies still fails the fits openly, loses them their weight, and leaves no NaN", async () => {
    const idle = {
      assets,
      returns: returns.with(
        2,
        returns[2].map((x, t) => (t < 330 ? 0 : x)),
      ),
    };
    const result = await run({ models: EVERY_FAMILY, combine: ["pool-equal", "best-aic"] }, idle);
    expect(result.warnings.join()).toMatch(/fit failed.*dcc-t8 \(42\)/);
    for (const { risk, density } of result.forecasts) {
      expect([...risk[0].var, ...risk[0].es, ...density.logScores].every(Number.isFinite)).toBe(true);
    }
    const dcc = EVERY_FAMILY.indexOf("dcc-t8");
    const { values } = result.forecasts.at(-2).weights[0];
    expect([values[dcc], values[100 * EVERY_FAMILY.length + dcc]]).toEqual([0, 1 / EVERY_FAMILY.length]);
  });

  test("it reports progress and can be stopped", async () => {
    const controller = new AbortController();
    const stopped = run({ signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) });
    await expect(stopped).rejects.toThrow("enough");
  });
});

describe("tables that no covariance matrix suits", () => {
  const adding = (column) => ({ assets: [...assets, "e"], returns: [...returns, column] });

  test("a copy, or a combination, of other assets is named", async () => {
    await expect(run({}, adding(returns[1].map((x) => -2 * x)))).rejects.toThrow(/"e" moves exactly with "b"/);
    const index = returns[0].map((x, t) => (x + returns[3][t]) / 2);
    expect(() => fitPortfolio(adding(index))).toThrow(/"e" is a combination of "a", "d"/);
    expect(fitPortfolio(adding(index), { weights: { a: 0.5, e: 0.5 } }).converged).toBe(true);
  });

  test("with more assets than days, the default study keeps the models that can run", async () => {
    const wide = { returns: simulateDcc({ assets: 36, days: 60 }) };
    await expect(run({ window: 35, combine: "none" }, wide)).rejects.toThrow(/"dcc-t6" needs more days than assets/);
    const result = await run({ models: undefined, window: 35, weightWindow: 10 }, wide);
    expect(result.warnings.join()).toMatch(/Left out ccc-normal/);
    expect(result.portfolio.contributions[0].es.every(Number.isFinite)).toBe(true);
  });

  test("one asset has the risk of its own GARCH, and no correlation to estimate", async () => {
    const common = { mean: "zero", window: 300, refitEvery: 1, confidenceSets: [], workers: 1 };
    const alone = await portfolio({ a: returns[0] }, { ...common, models: ["dcc-normal"] });
    const single = await backtest(returns[0], { ...common, models: ["garch-normal"] });
    expectRelative(alone.methods[0].risk[0].next.var, single.methods[0].risk[0].next.var, 1e-4);
    expect(fitPortfolio({ a: returns[0] }).parameters).toEqual({ a: 0, b: 0 });
  });
});

test.each([
  [{ horizon: 10, models: ["ogarch-t8"] }, /"ogarch-t8" forecasts one day ahead only, not 10/],
  [{ horizon: 10, models: ["dcc(2,1)-t8"] }, /"dcc\(2,1\)-t8" forecasts one day ahead only/],
  [{ mean: "ar1" }, /"constant" or "zero"/],
  [{ value: -5 }, /positive number/],
  [{ preset: "bao" }, /single series.*tailpool backtest/],
  [{ preset: "pesaren" }, /Did you mean "pesaran"/],
  [{ models: [] }, /at least one model/],
  [{ weight: "equal" }, /Did you mean "weights"/],
])("refuses %j", async (options, message) => {
  await expect(run(options)).rejects.toThrow(message);
});

test("the preset has the paper's 63 specifications under three laws, and prints its tables", async () => {
  await expect(backtest(returns[0], { preset: "pesaran" })).rejects.toThrow(/tailpool portfolio/);
  const result = await portfolio(panel, { preset: "pesaran", window: 380, confidenceSets: [], draws: 20, workers: 1 });
  expect([result.criteria.length, result.methods.length]).toEqual([189, 189 + 27]);
  const { inSample } = result.forecasts.find(({ name }) => name === "dcc(1,1)-t8");
  const { aic } = result.criteria.find(({ model }) => model === "dcc(1,1)-t8");
  expect([aic.first, aic.last]).toEqual([inSample.logLikelihood[0] - 24, inSample.logLikelihood[39] - 24]);

  const text = portfolioText(result);
  expect(text).toMatch(/Table 4[^]*Table 5a[^]*Table 5b[^]*Table 6/);
  expect(text).toMatch(new RegExp(`dcc\\(1,1\\) +24 +${aic.first.toFixed(0)}`));
  const { violations } = result.methods.find(({ name }) => name === "best-aic:*-normal").risk[1];
  const z = (Math.sqrt(40) * (violations / 40 - 0.05)) / Math.sqrt(0.05 * 0.95);
  expect(text).toMatch(new RegExp(`Table 5b[^]*best-aic +${(2.5 * violations).toFixed(3)}% +${z.toFixed(3)}`));
});
