// The pauwels preset, and its pools. Takes sp500-open-to-close.csv from --data, and without it the tests' S&P 500.
import { readFileSync } from "node:fs";
import { combine, readSeries, roll } from "../../src/index.js";
import { BARS } from "../../test/support/series.js";

export default function ({ time, command, dataFile, report }) {
  const file = dataFile("sp500-open-to-close.csv") ?? BARS;
  const { seconds, stdout } = command(["backtest", file, "--preset", "pauwels", "--workers", "2", "--json"]);
  const { methods, options } = JSON.parse(stdout);
  const kurtosisOf = (pool) => `${pool} ${methods.find(({ name }) => name === pool).moments.kurtosis.mean.toFixed(2)}`;
  const note = `mean kurtosis: ${["pool-hmck", "pool-log"].map(kurtosisOf).join(", ")}`;
  report("pauwels, two threads", seconds, { budget: 2_000_000, note });

  const series = readSeries(readFileSync(file));
  const members = options.models.map((model) => roll(series, { model, mean: "zero", window: 1250, refitEvery: 50 }));
  for (const method of ["pool-log", "pool-jmv", "pool-hmck", "pool-hmcs", "pool-hmc"]) {
    const work = () => combine(members, { method, weightWindow: 250 });
    report(`${method}, a day on 250 × 16`, time(work) / work().risk[0].var.length);
  }
}
