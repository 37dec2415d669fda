// What the figures mean to whoever holds the position.
import { expect, test } from "vitest";
import { backtest, combine, evaluate, forecast, readSeries, roll } from "../../src/index.js";
import { backtestInWords, nextRiskInWords } from "../../src/report/answer.js";
import { forecastsCsv } from "../../src/report/csv.js";
import { nextDensityOf } from "../../src/report/html/data/densities.js";
import { unpack } from "../../src/report/html/data/packed.js";
import { simpleShortfall } from "../../src/rolling/simple-risk.js";
import { evaluateOutside } from "../../src/study/outside.js";
import { withPosition } from "../../src/study/position.js";
import { normalCdf, normalQuantile } from "../../src/wasm/special.js";
import { normals, unitLaw } from "../evaluate/market.js";

const QUICK = { combine: "none", window: 300, refitEvery: 500, alpha: 0.01, workers: 1, confidenceSets: [] };
/** A wild asset, on which log and simple returns are far apart. */
const logs = normals(420, 5).map((z) => 20 * z);
const simple = logs.map((value) => 100 * Math.expm1(value / 100));
const asLogs = { returns: logs, unit: "percent", compounding: "log" };
const asSimple = { returns: simple, unit: "percent", compounding: "simple" };
const first = ({ methods }) => methods[0].risk[0];

test.each([
  ["long", 1],
  ["short", -1],
])("a %s position's VaR and ES are those of the lognormal law, also in money", async (side, sign) => {
  const result = await forecast(asLogs, { ...QUICK, models: ["ewma-normal"], mean: "zero", side, value: 2000 });
  const { next, nextSimple } = first(result);
  const z = normalQuantile(0.01);
  const sd = next.var / z / 100;
  const tailMean = (Math.exp((sd * sd) / 2) * normalCdf(z - sign * sd)) / 0.01;
  expect(nextSimple.var).toBeCloseTo(100 * sign * Math.expm1(sign * z * sd), 6);
  // Converting the mean would be off by 0.1 and 0.3.
  expect(Math.abs(nextSimple.es - 100 * sign * (tailMean - 1))).toBeLessThan(0.02);
  expect(result.money).toEqual([
    { alpha: 0.01, var: expect.closeTo(20 * nextSimple.var, 9), es: expect.closeTo(20 * nextSimple.es, 9) },
  ]);
  expect(result.volatility).toBeCloseTo(100 * sd * Math.sqrt(252), 6);
  expect(nextRiskInWords(result)[1]).toContain(`a loss of ${(-nextSimple.var).toFixed(1)}% or worse`);
});

test("each level's sentence has that level's money", async () => {
  // Of the returns −50, −49, … 50, the 1% and 5% quantiles are −49 and −45.
  const returns = Array.from({ length: 404 }, (_, t) => (t % 101) - 50);
  const options = { ...QUICK, models: ["hs(101)"], alpha: [0.01, 0.05], value: 1e6 };
  const [, rare, common] = nextRiskInWords(await forecast({ returns, unit: "percent" }, options));
  expect(rare).toMatch(/^1% chance.*In money: 490,000 and/);
  expect(common).toMatch(/^5% chance.*In money: 450,000 and/);
});

test("without a law, the ES is converted as that of an exponential tail", () => {
  const steps = Array.from({ length: 100_000 }, (_, i) => Math.expm1(-0.5 + 0.2 * Math.log((i + 0.5) / 100_000)));
  expect(simpleShortfall(-0.5, -0.7, { unit: "decimal" })).toBeCloseTo(steps.reduce((a, b) => a + b) / 100_000, 5);
});

test("a short position loses by the asset's rises", async () => {
  const skewed = simple.map((value) => (value > 0 ? 3 * value : value));
  const { next } = first(
    await forecast({ returns: skewed, unit: "percent" }, { ...QUICK, models: ["hs(101)"], side: "short" }),
  );
  expect(next.var).toBeCloseTo(-skewed.slice(-101).sort()[99], 9);
});

test.each(["long", "short"])("simple returns compound, and give the %s answer of their prices", async (side) => {
  const options = { ...QUICK, models: ["ewma-normal", "hs"], combine: ["average"], horizon: 20, paths: 2000, side };
  const [ofSimple, ofLogs] = [await backtest(asSimple, options), await backtest(asLogs, options)];
  ofSimple.methods.forEach(({ risk: [risk] }, i) => {
    const [other] = ofLogs.methods[i].risk;
    expect(risk.next.var / other.nextSimple.var).toBeCloseTo(1, 5);
    expect(risk.next.es / other.nextSimple.es).toBeCloseTo(1, 5);
    expect(risk.violations).toBe(other.violations);
    if (side === "long") expect(risk.next.es).toBeGreaterThan(-100);
  });
  expect(first(await forecast(asSimple, options)).next.es).toBeCloseTo(first(ofSimple).next.es, 9);

  const [header, row] = [...forecastsCsv(ofSimple.forecasts)].map((lines) => lines.split("\n")[0].split(","));
  const cell = (name) => Number(row[header.indexOf(name)]);
  const growth = simple.subarray(300, 320).reduce((value, change) => value * (1 + change / 100), 1);
  expect([cell("origin"), cell("date")]).toEqual([300, 320]);
  expect(cell("return")).toBeCloseTo((side === "long" ? 100 : -100) * (growth - 1), 7);
});

test("the last day of a horizon has the ES of its own lognormal law", () => {
  const options = { model: "ewma-normal", mean: "zero", window: 415, alpha: 0.01, horizon: 5, paths: 200 };
  const { density, lastDayRisk } = roll(asSimple, options);
  const sd = density.components[0].sd.at(-1) / 100;
  const tailMean = (Math.exp((sd * sd) / 2) * normalCdf(normalQuantile(0.01) - sd)) / 0.01;
  expect(Math.abs(lastDayRisk[0].es.at(-1) - 100 * (tailMean - 1))).toBeLessThan(0.02);
});

test("roll, combine and evaluate compound as a study does", async () => {
  const options = { window: 300, refitEvery: 500, alpha: 0.01, horizon: 5, paths: 2000, mean: "zero" };
  const models = ["ewma-normal", "ewma-laplace"];
  const members = models.map((model) => roll(asSimple, { ...options, model }));
  const pool = combine(members, { method: "pool-equal" });
  const study = await backtest(asSimple, { ...QUICK, ...options, models, combine: ["pool-equal"] });
  const figures = ({ methods }) =>
    methods.map(({ logScore, risk: [{ next, tickLoss }] }) => [logScore, next, tickLoss]);
  expect(figures(evaluate([...members, pool], { confidenceSets: [] }))).toEqual(figures(study));
});

test("one period's simple return never loses more than everything", async () => {
  const returns = normals(400, 2).map((z) => Math.max(45 * z, -95));
  const result = await forecast({ ...asSimple, returns }, { ...QUICK, models: ["garch-normal"] });
  expect(first(result).next.es).toBeLessThan(-100);
  expect(nextRiskInWords(result)[1]).toContain("expect a loss of 100% (ES)");
});

test("the report's density is that of the change in value", () => {
  const forecasts = roll(asLogs, { model: "ewma-normal", mean: "zero", window: 400, alpha: 0.01 });
  const { from, to, heights } = nextDensityOf(forecasts);
  const sd = forecasts.density.components[0].sd.at(-1) / 100;
  const drawn = unpack(heights);
  const growth = 1 + (from + (30.5 * (to - from)) / drawn.length) / 100;
  const lognormal = Math.exp(-((Math.log(growth) / sd) ** 2) / 2) / (growth * sd * Math.sqrt(2 * Math.PI));
  expect((100 * drawn[30]) / lognormal).toBeCloseTo(1, 2);
});

test("a failure says which way it errs, and what to try", async () => {
  const rising = normals(1300, 7).map((z, t) => z * 1.005 ** t);
  const advice = async (returns) =>
    backtestInWords(await backtest({ returns, unit: "money" }, { ...QUICK, models: ["hs"], alpha: 0.05 })).join(" ");
  expect(await advice(rising)).toMatch(/too many violations.*understates.*Try .*--models gjr-skewt/);
  expect(await advice(rising.toReversed())).toMatch(/too few violations.*overstates.*Try .*--models ewma-skewt/);
});

test("a pool's volatility includes the distance between its members' means", () => {
  const always = (value) => Array(logs.length + 1).fill(value);
  const member = (mean) => ({
    name: `around ${mean}`,
    alpha: 0.01,
    returns: logs,
    unit: "percent",
    density: { law: "normal", mean: always(mean), sd: always(4) },
  });
  const pool = combine([member(-2), member(4)], { method: "pool-equal" });
  const result = { ...evaluate([pool], { draws: 20 }), recommended: pool.name, options: {} };
  // 4² within each member, and 3² between them.
  expect(withPosition(result, [pool]).volatility).toBeCloseTo(5 * Math.sqrt(252), 9);
});

test("a value for amounts of money is refused", async () => {
  await expect(forecast({ returns: logs, unit: "money" }, { value: 5 })).rejects.toThrow(/money already/);
});

test("months are called so, and a guessed unit shows the file's own figure", async () => {
  const month = (t) => `${1980 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}-28`;
  const text = ["date,return", ...Array.from(logs, (value, t) => `${month(t)},${value / 500}`)].join("\n");
  const result = await backtest(readSeries(text), { ...QUICK, models: ["ewma-normal"], mean: "zero" });
  const { next } = first(result);
  const [title, sentence] = nextRiskInWords(result);
  expect(title).toMatch(/^The next month after 2014-12-28/);
  expect(sentence).toContain(`In the file's own unit: ${(-next.var).toPrecision(3)} and ${(-next.es).toPrecision(3)}.`);
  expect(backtestInWords(result)[0]).toContain("only 120 months");
  expect(result.volatility).toBeCloseTo((Math.sqrt(12) * next.var) / normalQuantile(0.01), 9);
});

test("overlapping outcomes made elsewhere are tested as such, given their horizon", () => {
  const daily = normals(2009, 4);
  const returns = Array.from({ length: 2000 }, (_, t) => daily.subarray(t, t + 10).reduce((a, b) => a + b));
  const quantile = Math.sqrt(10) * unitLaw(Infinity).quantile(0.025);
  const input = { returns, alpha: 0.025, var: [...returns.map(() => quantile), -7], notes: [], warnings: [] };
  const [asDaily, asSums] = [{}, { horizon: 10 }].map((options) => evaluateOutside(input, options).result);
  expect([first(asDaily).verdict, first(asSums).verdict]).toEqual(["fail", "pass"]);
  expect([asDaily.warnings, asSums.warnings]).toEqual([[expect.stringContaining("`horizon`")], []]);
  expect(first(asSums)).toMatchObject({ violations: returns.filter((y) => y < quantile).length, next: { var: -7 } });
  expect(asSums.evaluation.days).toBe(2000);

  const density = { law: "normal", sd: Math.sqrt(10) };
  expect(first(evaluate({ returns, density }, { alpha: 0.025, horizon: 10 })).violations).toBe(
    first(asSums).violations,
  );
});

test("a VaR that is a gain on every day is taken as one", () => {
  const returns = normals(500, 6).map((z) => 5 + z);
  const { violations } = first(evaluate({ returns, alpha: 0.05, var: returns.map(() => 3.4), unit: "percent" }));
  expect(violations).toBe(returns.filter((value) => value < 3.4).length);
});
