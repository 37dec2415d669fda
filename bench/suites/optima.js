// How often the search ends on a lower hill than one that climbs from 20 random starts as well. Single stocks are the hard
// case: their volatility clusters weakly, and their tails are heavy. It needs stocks-471.csv.
import { readFileSync } from "node:fs";
import { fit, readPanel, roll } from "../../src/index.ts";
import { Estimator } from "../../src/models/estimator.ts";
import { modelNamed } from "../../src/models/model.ts";
import { table } from "../../src/report/format.ts";
import { scope } from "../../src/wasm/memory.ts";
import { draws } from "../../test/support/markets.js";

const MODELS = ["gjr-skewt", "tgarch-skewt", "igarch-skewt", "tgarch-laplace", "garch-normal", "garch-t", "aparch-t"];
const WINDOW = 750;
const DAYS_APART = 37;
const RANDOM_STARTS = 20;

export default function optima({ dataFile }) {
  const path = dataFile("stocks-471.csv");
  if (!path) return console.log("  No data. Give --data DIR.");
  const stocks = readPanel(readFileSync(path)).returns.filter((_, i) => i % 4 === 2);
  const rows = MODELS.map((model) => {
    const gaps = stocks.flatMap((returns) => shortfalls(model, returns));
    return [model, String(gaps.length), ...["rolled", "fitted"].flatMap((key) => summary(gaps.map((gap) => gap[key])))];
  });
  const columns = (kind) => [`${kind}: over 0.1 short`, "over 1", "most"];
  console.log(table([["Model", "Windows", ...columns("roll"), ...columns("fit")], ...rows]));
}

/** In log-likelihood, on some of the windows. */
function shortfalls(model, returns) {
  const { logLikelihood } = roll(returns, { model, mean: "zero", window: WINDOW }).inSample;
  return Array.from({ length: Math.floor(logLikelihood.length / DAYS_APART) }, (_, k) => {
    const row = (k + 1) * DAYS_APART - 1;
    const window = returns.subarray(row, row + WINDOW);
    const [rolled, fitted] = [logLikelihood[row], fit(window, { model, mean: "zero" }).logLikelihood];
    const highest = Math.max(
      rolled,
      fitted,
      scope(() => searchWidely(modelNamed(model, "zero"), window, k + 1)),
    );
    return { rolled: highest - rolled, fitted: highest - fitted };
  });
}

function searchWidely(model, returns, seed) {
  const { uniform } = draws(seed);
  const estimator = new Estimator(model, { returns }, returns.length + 1);
  const { lower, upper } = estimator;
  estimator.moveTo(0, returns.length);
  estimator.setScales();
  estimator.search();
  // Optima crowd at the ends of a range. The intercept comes first, and its range is far wider than any use.
  const share = () => [uniform(), uniform() ** 3, 1 - uniform() ** 3][Math.floor(3 * uniform())];
  for (let start = 0; start < RANDOM_STARTS; start++) {
    estimator.challenge(lower.map((least, i) => (i === 0 ? 1e-3 ** uniform() : least + share() * (upper[i] - least))));
  }
  estimator.kernel.filter(estimator.best.x);
  return estimator.kernel.logLikelihood();
}

function summary(gaps) {
  const share = (limit) => `${((100 * gaps.filter((gap) => gap > limit).length) / gaps.length).toFixed(2)}%`;
  return [share(0.1), share(1), Math.max(...gaps).toFixed(1)];
}
