// What broke, and what moved.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { backtest, batch } from "../../dist/node/index.js";
import { readLimits } from "../../src/data/read-limits.js";
import { morningOf } from "../../src/report/morning.js";
import { CHEAP, CHEAP_FLAGS, CLI, contentsOf, pricesOf, returnsOf, scratch, wideTable } from "./support.js";

const OPTIONS = { ...CHEAP, mean: "zero", workers: 1 };
const rowsOf = (path) =>
  Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true, dynamicTyping: true }).data;

/** RiskMetrics' variance for the day `day`, whose start 250 days earlier has faded. */
const varianceAt = (returns, day) => returns.slice(0, day).reduce((h, r) => 0.94 * h + 0.06 * r * r, 1);
const Z = -1.6448536269514722;

test("summary.csv has the last return, the VaR for it, whether it broke, and the volatility", async () => {
  const at = scratch();
  const series = { crash: [...returnsOf(0), -9], calm: [...returnsOf(1), 0.1] };
  const { latest } = await batch(series, { ...OPTIONS, out: at("out"), limits: { crash: 3, calm: "-50%" } }).result();
  const rows = rowsOf(at("out/summary.csv"));
  for (const [i, returns] of Object.values(series).entries()) {
    const [before, next] = [400, 401].map((day) => Math.sqrt(varianceAt(returns, day)));
    expect(rows[i]).toMatchObject({
      lastReturn: returns[400],
      lastVar: expect.closeTo(Z * before, 5),
      lastViolation: 1 - i,
      volatility: expect.closeTo(Math.sqrt(252) * next, 4),
      varChange: expect.closeTo(next / before - 1, 5),
      limit: [-3, -50][i],
      limitExceeded: 1 - i,
      stale: null,
    });
  }
  expect(latest.map(({ risk: [{ violated, exceeded }] }) => [violated, exceeded])).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("beyond one day, the last return is the horizon's and its VaR the one from before it", async () => {
  const [returns, options] = [returnsOf(0), { ...OPTIONS, horizon: 5, paths: 200 }];
  const [{ return: outcome, risk }] = (await batch([returns], options).result()).latest;
  const earlier = await backtest(returns.slice(0, -5), options);
  expect(outcome).toBeCloseTo(
    returns.slice(-5).reduce((a, b) => a + b),
    12,
  );
  expect(risk[0].lastVar).toBe(earlier.methods[0].risk[0].next.var);
});

test("a short position's last return and VaR are changes in its own value", async () => {
  const returns = [...returnsOf(0), 100 * Math.log(1.25)];
  const series = { rally: { returns, unit: "percent", compounding: "log" } };
  const [{ return: outcome, risk }] = (await batch(series, { ...OPTIONS, side: "short" }).result()).latest;
  expect(outcome).toBeCloseTo(-25, 9);
  expect(risk[0].lastVar).toBeCloseTo(-100 * Math.expm1((-Z * Math.sqrt(varianceAt(returns, 400))) / 100), 5);
});

test("a breach is told once, at the rarest level that it broke", () => {
  const levels = [
    { alpha: 0.05, lastVar: -2 },
    { alpha: 0.01, lastVar: -3 },
  ];
  const latest = Object.entries({ calm: 1, dip: -2.5, crash: -3.5 }).map(([name, outcome]) => ({
    name,
    return: outcome,
    risk: levels.map((level) => ({ ...level, violated: outcome < level.lastVar, limit: null })),
  }));
  expect(morningOf({ latest }).breaches).toMatchObject([
    { name: "crash", alpha: 0.01, lastVar: -3 },
    { name: "dip", alpha: 0.05, lastVar: -2 },
  ]);
});

test("a series is stale if it lacks a weekday that another has, or has stopped moving", async () => {
  const until = (last, returns = returnsOf(0), step = 1) => ({
    returns,
    dates: returns.map((_, t) => new Date(Date.parse(last) - (399 - t) * step * 864e5).toJSON().slice(0, 10)),
  });
  const series = {
    sunday: until("2024-03-10"),
    friday: until("2024-03-08"),
    thursday: until("2024-03-07"),
    weekly: until("2024-03-01", returnsOf(1), 7),
    frozen: until("2024-03-08", returnsOf(2).fill(0, -5)),
  };
  const { latest } = await batch(series, OPTIONS).result();
  expect(latest.map(({ stale }) => stale)).toEqual([null, null, "behind", null, "unchanged"]);
});

describe("limits", () => {
  test("go by alpha and unit, and those that cannot work are pointed out", async () => {
    const decimal = { returns: returnsOf(0).map((value) => value / 100), unit: "decimal" };
    const limits = { a: { 0.01: "50%", 0.05: 0.001 }, B: 0.02, short: 1, typo: 1 };
    const series = { a: decimal, b: returnsOf(1), short: [1, 2] };
    const { latest, warnings } = await batch(series, { ...OPTIONS, alpha: [0.01, 0.05], limits }).result();
    expect(latest.flatMap(({ risk }) => risk.map(({ limit, exceeded }) => [limit, exceeded]))).toEqual([
      [-0.5, false],
      [-0.001, true],
      [-0.02, true],
      [null, null],
    ]);
    expect(warnings.join("\n")).toMatch(/name no series.*: typo\.\n.*not checked.*: short\.\n.*seem not to be: B\./);
  });

  test.each([
    [{ a: "high" }, /must be a number/],
    [{ a: { 0.2: 1 } }, /alpha of 0.2/],
    [[1], /must be an object/],
  ])("refuse %j before the work", async (limits, message) => {
    await expect(batch({ a: [] }, { ...OPTIONS, limits }).next()).rejects.toThrow(message);
  });

  test.each([
    ["IBM,4.5\n7203,2%\n", { IBM: "4.5", 7203: "2%" }],
    ["desk;owner;VaR limit (%)\nIBM;Ann;4,5\nKO;Bo;\n", { IBM: "4.5%" }],
    ['limit,series,confidence\n"1,250,000",A,99%\n9e5,A,0.975\n', { A: { 0.01: "1250000", 0.025: "9e5" } }],
  ])("are read from %j", (text, limits) => {
    expect(readLimits(text)).toEqual(limits);
  });

  test.each([
    ["series,limit\nA,1\nA,2\n", /Row 3 .* second limit/],
    ["series;limit\nA;1,250\n", /Row 2: "1,250" is not a plain number/],
    ["series,low,high\nA,1,2\n", /no column "limit"/],
  ])("are not guessed from %j", (text, message) => {
    expect(() => readLimits(text)).toThrow(message);
  });
});

test("the terminal and the report lead with the day's trouble, and shards merge into the same", () => {
  const crash = [...pricesOf(0), 0.9 * pricesOf(0).at(-1)];
  const at = scratch({
    "wide.csv": wideTable({ calm: [...pricesOf(1), pricesOf(1).at(-1)], crash, late: pricesOf(2, 390) }),
    "limits.csv": "series,limit\ncrash,2\ncalm,20\n",
  });
  const run = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: at(), encoding: "utf8" });
  const command = ["batch", "wide.csv", ...CHEAP_FLAGS, "--workers", "1", "--limits", "limits.csv", "--out"];
  const { status, stdout } = run(...command, "whole");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Breaches on 2001-08-03:\n {2}1 of 3 series broke the 5% VaR.*\n.*\n {2}crash +5% +-10.0%/);
  const order =
    /1 of 3 series broke[^]*1 of 2 limits is exceeded[^]*late ends on[^]*largest changes[^]*Volatility[^]*Mean skill/;
  expect(stdout).toMatch(order);
  const page = readFileSync(at("whole/report.html"), "utf8").replace(/<script.*/s, "");
  expect(page).toMatch(/outcome bad"><span><strong>1 of 2 limits/);
  expect(page).toMatch(/1 of 3 series broke[^]*late ends on[^]*largest changes[^]*Every series[^]*The ranking/);
  expect(page.match(/<svg class="sparkline"/g)).toHaveLength(3);

  for (const shard of ["1/2", "2/2"]) run(...command, "parts", "--shard", shard);
  expect(run("merge", "parts").stdout).toBe(stdout);
  expect(contentsOf(at("parts"))).toEqual(contentsOf(at("whole")));
});
