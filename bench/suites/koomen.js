// The koomen preset on about 6,000 days, and its parts. Takes the three OHLC files from --data, and without them the
// 5,100 days of the tests' S&P 500.
import { readFileSync } from "node:fs";
import { combine, fit, readSeries, roll } from "../../src/index.js";
import { BARS } from "../../test/support/series.js";

/** Each file's first day, as in the paper. */
const FILES = { "sp500-ohlc.csv": "1999-06-24", "cac40-ohlc.csv": "1999-11-17", "dax-ohlc.csv": "1999-09-16" };
/** The least summed tick losses in Engle and Manganelli (2004), at 1% and 5%. */
const PUBLISHED = { gm: [169.22, 548.31], ibm: [179.4, 515.58], sp500: [105.82, 300.82] };

export default function ({ time, command, dataFile, report }) {
  const found = Object.entries(FILES).filter(([name]) => dataFile(name));
  const runs = found.map(([name, from]) => [name, dataFile(name), "--from", from]);
  for (const [name, ...input] of runs.length > 0 ? runs : [["sp500-2000.csv", BARS]]) {
    const { seconds, stdout } = command(["backtest", ...input, "--preset", "koomen", "--workers", "2", "--json"]);
    const result = JSON.parse(stdout);
    const skills = result.methods.flatMap(({ name, risk }) => (name === "hs" ? [] : risk.map(({ skill }) => skill.al)));
    const note = `${result.input.observations} days; least AL skill ${Math.min(...skills).toFixed(1)}%`;
    report(`koomen, ${name}, two threads`, seconds, { budget: 5_000_000, note });
  }

  const series = readSeries(readFileSync(BARS));
  const options = { window: 2000, mean: "ar1", alpha: 0.01 };
  const members = ["hs", "alewma", "caviar", "caviar-plain", "care"].map((model) => {
    const work = () => roll(series, { model, ...options });
    const forecasts = work();
    report(`${model}, a daily refit on 2,000`, time(work) / forecasts.failed.length);
    return forecasts;
  });
  for (const method of ["min-score", "relative-score"]) {
    const work = () => combine(members, { method, weightWindow: 2000 });
    report(`${method}, a day's weights on 2,000 × 5`, time(work) / work().failed.length);
  }

  for (const [column, losses] of dataFile("caviar.csv") ? Object.entries(PUBLISHED) : []) {
    const returns = readSeries(readFileSync(dataFile("caviar.csv")), { column });
    [0.01, 0.05].forEach((alpha, level) => {
      const work = () => fit(returns, { model: "caviar-plain", alpha });
      const note = `tick loss ${work().tickLoss.toFixed(3)}, published ${losses[level]}`;
      report(`caviar-plain, ${column} at ${alpha}`, time(work), { note });
    });
  }
}
