import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder, tailpool } from "../support/command.js";
import { BARS_FILE, draws } from "../support/markets.js";

const folder = scratchFolder();
const FIVE_YEARS = [BARS_FILE, "--from", "2012-01-01", "--to", "2016-12-31"];
const SMALL = [
  ...FIVE_YEARS,
  "--models",
  "garch(1,1)-t,gjr-skewt",
  "--combine",
  "pool-log",
  "--weight-window",
  "200",
  "--alpha",
  "0.01,0.05",
];

const json = (args, options) => JSON.parse(tailpool([...args, "--json"], options).stdout);
const rowsOf = (path) => readFileSync(path, "utf8").trim().split("\n");

describe("backtest", () => {
  test("leads with the answer, then one table; all else goes to stderr", () => {
    const { status, stdout, stderr } = tailpool(["backtest", ...SMALL]);
    expect(status).toBe(0);
    expect(stdout).toMatchSnapshot();
    expect(stderr).toMatch(/as prices[^]*Warning: With only 1257 returns, tailpool shrank/);
  });

  test("needs only a file of five years", () => {
    const { recommended, methods, evaluation, schemaVersion } = json(["backtest", ...FIVE_YEARS]);
    expect(schemaVersion).toBe(1);
    expect(evaluation.days).toBeGreaterThanOrEqual(500);
    const { next } = methods.find(({ name }) => name === recommended).risk[0];
    expect(next.es).toBeLessThan(next.var);
    expect(next.var).toBeLessThan(-0.5);
  });

  test("--out writes files that agree with the JSON, and that evaluate reads back", () => {
    const out = join(folder, "new", "out");
    const result = json(["backtest", ...SMALL, "--out", out]);
    expect(JSON.parse(readFileSync(join(out, "result.json"), "utf8"))).toEqual(result);
    const [header, ...rows] = rowsOf(join(out, "forecasts.csv"));
    expect(header).toMatch(/^date,method,alpha,return,var,es,/);
    expect(rows).toHaveLength(3 * 2 * result.evaluation.days);
    expect(rows[0]).toContain(`${result.evaluation.first},"garch(1,1)-t",0.01,`);
    expect(rowsOf(join(out, "weights.csv"))).toHaveLength(1 + 2 * result.evaluation.days);

    const again = json(["evaluate", join(out, "forecasts.csv"), "--alpha", "0.05", "--method", "pool-log"]);
    const { violations, tickLoss, scores } = result.methods[2].risk[1];
    expect(again.methods[0].risk[0]).toMatchObject({ violations, tickLoss, scores });
  });

  test("--demo says that its market is simulated", () => {
    expect(json(["backtest", "--demo", "--models", "garch-t"]).warnings.join()).toContain("simulated");
  });
});

test("forecast, fit and describe print their tables", () => {
  expect(tailpool(["forecast", ...SMALL]).stdout).toMatchSnapshot();
  expect(tailpool(["fit", ...FIVE_YEARS, "--model", "gjr-t"]).stdout).toMatchSnapshot();
  expect(tailpool(["describe", ...FIVE_YEARS]).stdout).toMatchSnapshot();
});

test("reads standard input, the same in any time zone", () => {
  const input = readFileSync(BARS_FILE);
  const env = { ...process.env, TZ: "Pacific/Kiritimati", LC_ALL: "de_DE.UTF-8" };
  expect(json(["describe", "-"], { input, env })).toEqual(json(["describe", BARS_FILE]));
});

describe("evaluate", () => {
  const judge = (days, valueAtRisk) => {
    const { normal } = draws(5);
    const path = join(folder, "bank.csv");
    writeFileSync(
      path,
      ["return,var", ...Array.from({ length: days }, () => `${normal().toFixed(4)},${valueAtRisk}`)].join("\n"),
    );
    return json(["evaluate", path, "--alpha", "0.01"]);
  };

  test("recognises a VaR given as a positive loss, on 50,000 days", () => {
    const { methods, input, warnings } = judge(50_000, 2.3263);
    expect([...input.notes, ...warnings].join()).toMatch(/positive/);
    expect(Math.abs(methods[0].risk[0].violations - 500)).toBeLessThan(70);
  });

  test("gives Kupiec's statistic without any violation, and a reason for what it cannot test", () => {
    const [risk] = judge(250, -50).methods[0].risk;
    expect(risk.tests.kupiec.statistic).toBeCloseTo(-500 * Math.log(0.99), 9);
    expect(risk.tests.mcNeilFrey).toBeNull();
    expect(risk.unavailable.mcNeilFrey).toMatch(/ES/);
  });
});

test.each([
  [["backtest", "nowhere.csv"], /Cannot read "nowhere.csv": there is no such file/],
  [["backtest"], /Give a file/],
  [["backtest", BARS_FILE, "--alpha", "0.99"], /Did you mean 0.01/],
  [["backtest", BARS_FILE, "--window", "many"], /must be a number/],
  [["backtest", BARS_FILE, "--modls", "garch-t"], /Did you mean --models/],
  [["backtest", BARS_FILE, "--from", "2020-02-01"], /needs at least 60/],
  [["backtest", BARS_FILE, "--out", join(BARS_FILE, "x")], /Cannot make the folder/],
  [["fit", BARS_FILE, "--model", "grach-t"], /Did you mean "garch-t"/],
  [["evaluate", BARS_FILE], /--alpha 0.01/],
  [["bactest"], /Did you mean backtest/],
])("%j exits with 2 and one message", (args, message) => {
  const { status, stdout, stderr } = tailpool(args, { input: "" });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(tailpool(["--version"]).stdout.trim()).toBe(version);
});

test("fit and forecast write result.json, but not over a backtest's", () => {
  const out = join(folder, "single");
  const written = () => JSON.parse(readFileSync(join(out, "result.json"), "utf8"));
  expect(json(["fit", ...FIVE_YEARS, "--out", out, "--seed", "3", "--workers", "1"])).toEqual(written());
  const backtest = json(["backtest", ...SMALL, "--out", out]);
  const { status, stderr } = tailpool(["forecast", ...SMALL, "--out", out]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("holds a backtest")]);
  expect(written()).toEqual(backtest);
});

test("a stand-alone model's fit has the keys of every fit", () => {
  expect(json(["fit", ...FIVE_YEARS, "--model", "caviar"])).toMatchObject({
    logLikelihood: null,
    standardErrors: { hessian: { beta3: null }, opg: { beta3: null }, robust: { beta3: null } },
    next: { mean: expect.any(Number), variance: null },
  });
});
