// `tailpool portfolio`, as built.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fitPortfolio } from "../../src/index.js";
import { expectRelative } from "../support/expect.js";
import { simulateDcc, weekdays } from "./simulate.js";

const folder = mkdtempSync(join(tmpdir(), "tailpool-portfolio-"));
afterAll(() => rmSync(folder, { recursive: true }));

const returns = simulateDcc({ assets: 3, days: 900 });
const dates = weekdays(901);
const levels = [100, 50, 20];
// NEW is listed late, and CASH never moves.
const rows = dates.map((date, t) => {
  const prices = levels.map((_, i) => (levels[i] *= t === 0 ? 1 : 1 + returns[i][t - 1] / 100));
  return [date, ...prices, t < 800 ? "" : 10 + Math.sin(t * t), 1].join(",");
});
writeFileSync(join(folder, "prices.csv"), ["date,AAA,BBB,GC=F,NEW,CASH", ...rows].join("\n"));
writeFileSync(join(folder, "dated.csv"), `date,AAA,BBB\n${dates[0]},50%,50%\n${dates[700]},120%,-20%\n`);

function tailpool(...args) {
  const command = [resolve("dist/node/tailpool.cjs"), "portfolio", "prices.csv", ...args];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
}

test("--fit takes simple returns of the named assets alone", () => {
  const fit = JSON.parse(
    tailpool("--fit", "--models", "dcc(2,1)-t8", "--weights", "GC=F=-0.2,aaa=120%", "--json").stdout,
  );
  const expected = fitPortfolio({ returns: [returns[0], returns[2]] }, { model: "dcc(2,1)-t8", weights: [1.2, -0.2] });
  expect(fit).toMatchObject({ assets: ["AAA", "GC=F"], weights: [1.2, -0.2], observations: 900 });
  expectRelative(fit.next.variance, expected.next.variance, 1e-6);
  expect(fit.warnings).toContain("Note: Left out 3 assets with no weight: BBB, NEW, CASH.");
});

test("threads change no bit, and --out has the files", () => {
  const study = ["--weights", "dated.csv", "--value", "1e6", "--window", "300", "--weight-window", "100"];
  const { stdout } = tailpool(...study, "--workers", "1", "--out", "out");
  expect(tailpool(...study, "--workers", "2", "--json").stdout).toBe(
    readFileSync(join(folder, "out/result.json"), "utf8"),
  );
  expect(stdout).toMatch(
    /worth 1,000,000: 1,200,000 long, 200,000 short. Over 1 day:\n {2}1%: VaR is a loss of [\d,]+/,
  );
  expect(stdout).toMatch(/BBB +-200,000 +-20.0%/);
  expect(readFileSync(join(folder, "out/forecasts.csv"), "utf8")).toContain(`${dates.at(-1)},pool-log,0.01,`);
});

test.each([
  [[], /"CASH" is constant.*--columns/],
  [["--weights", "AAA=0.5,BBC=0.5"], /Unknown asset "BBC". Did you mean "BBB"/],
  [["--weights", "missing.csv"], /"missing.csv" is none of these/],
  [["--columns", "AAA,BBB", "--fit", "--models", "ccc-t8,dcc-t8"], /one model, not 2/],
])("refuses %j", (args, message) => {
  const { status, stderr } = tailpool(...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("an asset without weight costs no day, nor does one that is listed late", () => {
  const quick = ["--models", "ewma-normal", "--combine", "none"];
  const { input } = JSON.parse(tailpool(...quick, "--weights", "AAA=1,NEW=0,CASH=0", "--json").stdout);
  expect(input.observations).toBe(900);
  expect(tailpool(...quick, "--weights", "AAA=0.5,NEW=0.5").stderr).toMatch(/900 percent[^]*stand-in.*NEW \(800 days/);
});

test("returns in money are shown as amounts, and take no value", () => {
  const amounts = Array.from(returns[0], (_, t) => [0, 1].map((i) => 1e4 * returns[i][t]).join(","));
  writeFileSync(join(folder, "money.csv"), ["A,B", ...amounts].join("\n"));
  const run = (...args) =>
    spawnSync(process.execPath, [resolve("dist/node/tailpool.cjs"), "portfolio", "money.csv", ...args], {
      cwd: folder,
      encoding: "utf8",
    });
  expect(run("--models", "ewma-normal").stdout).toMatch(/^A +100\.0%( +[\d,]+){3}/m);
  expect(run("--value", "1e6").stderr).toMatch(/money already/);
});

test("a folder of downloads, with the broker's list in it, gives money and the weights chosen", () => {
  mkdirSync(join(folder, "downloads"));
  ["AAA", "BBB"].forEach((name, i) => {
    const lines = rows.map((row) => `${row.split(",")[0]},${row.split(",")[i + 1]}`);
    writeFileSync(join(folder, `downloads/${name}_history.csv`), ["Date,Close", ...lines].join("\n"));
  });
  writeFileSync(join(folder, "downloads/held.csv"), "Symbol,Quantity\nAAA,100\nBBB,-10\nCash,500\n");
  const flags = ["--holdings", "downloads/held.csv", "--models", "ewma-normal", "--var-limit", "1%", "--out", "held"];
  const command = [resolve("dist/node/tailpool.cjs"), "portfolio", "downloads", ...flags, "--json"];
  const { portfolio } = JSON.parse(spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" }).stdout);
  expectRelative(portfolio.value, 100 * levels[0] - 10 * levels[1] + 500, 1e-12);
  expectRelative(portfolio.money[0].var, -portfolio.value / 100, 1e-12);
  const chosen = readFileSync(join(folder, "held/chosen-weights.csv"), "utf8").trim().split("\n");
  expect([chosen[0], chosen.at(-1)]).toEqual([
    "origin,AAA_history,BBB_history",
    `${dates.at(-1)},${portfolio.weights}`,
  ]);
});
