// The share of seeded simulated markets on which each test rejects at 5%, as the tables of docs/size-and-power.md.
import {
  backtestRates,
  comparisonRates,
  FORECASTERS,
  klicRankingRates,
  klicRates,
} from "../../test/evaluate/simulations.js";
import verdictTable from "./verdict.js";

const percent = (rate) => (100 * rate).toFixed(1);

/** Prints `[heading, { row: figure }]` pairs as the columns of a Markdown table. */
function printTable(title, columns) {
  const rows = Object.keys(columns[0][1]).map((row) => [row, ...columns.map(([, figures]) => percent(figures[row]))]);
  const lines = [["", ...columns.map(([heading]) => heading)], ["---", ...columns.map(() => "--:")], ...rows];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

export default function () {
  verdictTable();

  const sizes = [
    [250, 0.01],
    [1000, 0.01],
    [2000, 0.01],
    [2000, 0.01, 3],
    [1000, 0.025],
    [1000, 0.05],
    [2000, 0.05],
    [2000, 0.1],
  ];
  printTable(
    "Size of the backtests (4,000 runs)",
    sizes.map(([days, alpha, nu]) => [
      `${days} days, ${100 * alpha}%${nu ? `, ν = ${nu}` : ""}`,
      backtestRates({ runs: 4000, days, alpha, nu }),
    ]),
  );

  const wrong = Object.keys(FORECASTERS).filter((name) => name !== "right");
  printTable(
    "Power of the backtests (2,000 days, α = 2.5%, 1,000 runs)",
    wrong.map((forecaster) => [forecaster, backtestRates({ runs: 1000, days: 2000, alpha: 0.025, forecaster })]),
  );

  printTable(
    "Comparisons of 10 models (1,000 days, 2,000 runs)",
    [
      ["size, independent", { correlation: 0 }],
      ["size, AR(1) 0.3", {}],
      ["power, AR(1) 0.3", { handicap: 0.15 }],
    ].map(([heading, design]) => [heading, comparisonRates({ runs: 2000, days: 1000, models: 10, ...design })]),
  );

  const forecasters = ["right", "normal law"];
  printTable(
    "KLIC adequacy, AR(3)-SNP(8) (1,700 days, 400 runs)",
    ["whole", "0.1", "0.05", "0.01"].map((region) => {
      const rates = Object.entries(klicRates({ runs: 400, days: 1700, region, forecasters }));
      const rows = rates.flatMap(([name, byLaw]) =>
        Object.entries(byLaw).map(([law, rate]) => [`${name}, ${law}`, rate]),
      );
      return [region, Object.fromEntries(rows)];
    }),
  );

  printTable("Ranking by whole KLIC (1,700 days, 400 runs)", [
    ["size", klicRankingRates({ runs: 400, days: 1700, nu: 8 })],
    ["power", klicRankingRates({ runs: 400, days: 1700, nu: 4 })],
  ]);
}
