// The command `fit`: its folder, a saved fit, and tables for a paper.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { table } from "../../src/report/format.js";
import { inMarkup } from "../../src/report/markup.js";
import { scratchFolder, tailpool } from "../support/command.js";
import { BARS_FILE } from "../support/markets.js";

const folder = scratchFolder();

test("--out writes the days and a report, and its result.json applies to later data", () => {
  const out = join(folder, "fit");
  const first = tailpool([
    "fit",
    BARS_FILE,
    "--to",
    "2004",
    "--model",
    "garch-t",
    "--vol-regressors",
    "range",
    "--fixed",
    "nu=9",
    "--out",
    out,
  ]);
  expect(first.status, first.stderr).toBe(0);
  const read = (name) => readFileSync(join(out, name), "utf8");
  const saved = JSON.parse(read("result.json"));
  const lines = read("fitted.csv").trim().split("\n");
  expect(lines).toHaveLength(saved.observations + 1);
  const [date, model, ...figures] = lines.at(-1).split(",");
  const [y, mean, variance, sd, z] = figures.map(Number);
  expect([date, model, variance]).toEqual(["2004-12-31", "garch-t", saved.fitted.variance.at(-1)]);
  expect(mean + sd * z).toBeCloseTo(y, 12);
  for (const title of ["Volatility over time", "Term structure", "News impact", "QQ plot", "Autocorrelations"]) {
    expect(read("report.html")).toContain(title);
  }

  const later = tailpool([
    "fit",
    BARS_FILE,
    "--from",
    "2019",
    "--fixed",
    join(out, "result.json"),
    "--table",
    "markdown",
  ]);
  expect(later.stdout).toMatch(/^garch-t on 32\d returns/);
  expect(later.stdout).toContain(`| beta (fixed) | ${saved.parameters.beta.toPrecision(6)} |`);
});

test("a batch joins the same regressor to each series, and gives each the backtest's figures", () => {
  const bars = readFileSync(BARS_FILE, "utf8")
    .split("\n")
    .slice(1, 700)
    .map((line) => line.split(","));
  const [wide, other, out] = ["wide.csv", "other.csv", "batch"].map((name) => join(folder, name));
  writeFileSync(wide, ["date,AAA,BBB", ...bars.map(([date, open, , , close]) => [date, open, close])].join("\n"));
  writeFileSync(other, ["date,width", ...bars.map(([date, , high, low]) => [date, high - low])].join("\n"));
  const flags = [
    "--with",
    other,
    "--vol-regressors",
    "width",
    "--models",
    "tgarch-t",
    "--window",
    "250",
    "--alpha",
    "0.01",
    "--workers",
    "1",
  ];
  const { status, stderr } = tailpool(["batch", wide, ...flags, "--out", out]);
  expect(status, stderr).toBe(0);
  const alone = JSON.parse(tailpool(["backtest", wide, "--column", "BBB", ...flags, "--json"]).stdout);
  expect(alone.options.volRegressors).toEqual(["width"]);
  expect(readFileSync(join(out, "summary.csv"), "utf8")).toContain(String(alone.methods[0].risk[0].tickLoss));
});

test("a table's text stays text in Markdown and LaTeX", () => {
  const text = () => `5% of it\n\n${table([["Name", "p"], ["vol:a_b|\\x & 1%", "<0.001"], [], ["[c]", "-1.5"]])}`;
  expect(inMarkup("markdown", text).split("\n")).toEqual([
    ...["5% of it", "", "| Name | p |", "| :-- | --: |"],
    ...[String.raw`| vol:a\_b\|\\x \& 1% | \<0.001 |`, String.raw`| \[c\] | -1.5 |`],
  ]);
  expect(inMarkup("latex", text)).toBe(String.raw`% 5% of it

\begin{tabular}{lr}
\hline
Name & p \\
\hline
vol:a\_b\textbar{}\textbackslash{}x \& 1\% & $<$0.001 \\
\hline
{[}c] & $-$1.5 \\
\hline
\end{tabular}`);
  expect(text()).toContain("Name    ");
});
