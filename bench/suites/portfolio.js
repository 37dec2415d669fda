// The speed and memory of the covariance models. Takes industries-22.csv, etfs.csv and stocks-471.csv from --data, and
// simulates tables of the same size without them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fitPortfolio, readPanel } from "../../src/index.js";
import { MARGIN, simulateFactor } from "../../test/portfolio/simulate.js";

const FAMILIES = ["ewma", "gewma", "ccc", "ogarch", "factor-dp", "factor-hrs", "adcc"];

export default function ({ time, command, dataFile, report }) {
  const folder = mkdtempSync(join(tmpdir(), "tailpool-bench-"));
  const fileOf = (name, assets, days) => {
    if (dataFile(name)) return dataFile(name);
    const loadings = Array.from({ length: assets }, (_, i) => 0.5 + i / assets);
    const returns = simulateFactor({ loadings, days, common: MARGIN, own: MARGIN });
    const rows = Array.from({ length: days }, (_, t) => returns.map((column) => column[t].toFixed(4)).join(","));
    writeFileSync(join(folder, name), [returns.map((_, i) => `asset${i}`).join(","), ...rows].join("\n"));
    console.log(`  (simulated in place of ${name})`);
    return join(folder, name);
  };
  const run = (label, args, budget) => {
    const { seconds, megabytes } = command(["portfolio", ...args, "--json"]);
    report(label, seconds, { budget, note: `${Math.round(megabytes)} MB` });
  };

  try {
    const industries = fileOf("industries-22.csv", 22, 2212);
    const panel = { returns: readPanel(readFileSync(industries)).returns.map((column) => column.subarray(0, 1723)) };
    const fitting = (family) => time(() => fitPortfolio(panel, { model: `${family}-normal`, mean: "zero" }));
    report("dcc, 22 × 1,723, both stages", fitting("dcc"), { budget: 12_000 });
    for (const family of FAMILIES) report(`${family}, 22 × 1,723`, fitting(family));
    run("default study, 22 × 2,212, one thread", [industries, "--workers", "1"]);
    run("pesaran, two threads", [industries, "--preset", "pesaran", "--window", "1705", "--workers", "2"], 5_000_000);

    const stocks = fileOf("stocks-471.csv", 471, 1439);
    const hundred = readPanel(readFileSync(stocks)).assets.slice(0, 100).join(",");
    run("portfolio --fit, dcc, 100 × 1,439", [stocks, "--fit", "--columns", hundred], 800_000);
    run("portfolio --fit, factor-hrs, 471 × 1,439", [stocks, "--fit", "--models", "factor-hrs-normal"]);
    run("default study, 471 × 1,439, one thread", [stocks, "--workers", "1"], 2_000_000);

    const funds = fileOf("etfs.csv", 12, 4857);
    run("default study, 12 × 4,857, one thread", [funds, "--workers", "1"], 400_000);
    run("the same over ten days", [funds, "--workers", "1", "--horizon", "10"]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
