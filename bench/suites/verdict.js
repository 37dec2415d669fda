// How often the verdict fails right and wrong forecasts, as the table of docs/size-and-power.md.
import { MARKETS, verdictRates } from "../../test/evaluate/verdicts.js";

const RUNS = 1000;
const DESIGNS = [
  ["Right, 1 day, 250 days, 1%", { horizon: 1, days: 250 }],
  ["Right, 1 day, 1%", { horizon: 1 }],
  ["Right, 1 day, 2.5%", { horizon: 1, alpha: 0.025 }],
  ["Right, 1 day, 5%", { horizon: 1, alpha: 0.05 }],
  ["Right, 10 days, 1%", {}],
  ["Right, 10 days, 2.5%", { alpha: 0.025 }],
  ["Broken 3 × too often, 10 days, 1%", { times: 3 }],
  ["ES 15% mild, 10 days, 2.5%", { alpha: 0.025, esFactor: 0.85 }],
];

export default function () {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\nFailed verdicts (2,000 days unless stated, ${RUNS} runs)\n`);
  line(["", ...Object.keys(MARKETS)]);
  line(["---", ...Object.keys(MARKETS).map(() => "--:")]);
  for (const [label, design] of DESIGNS) {
    const rates = Object.values(MARKETS).map((market) =>
      verdictRates({ runs: RUNS, days: 2000, alpha: 0.01, horizon: 10, market, ...design }),
    );
    line([label, ...rates.map(({ fail }) => (100 * fail).toFixed(1))]);
  }
}
