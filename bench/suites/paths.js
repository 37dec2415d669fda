// The simulation error of ten-day VaR and ES, against plain Monte Carlo of the tests' own equations. Each of the default
// study's simulated models forecasts from a calm day, a crash and two days between, with many seeds.
import { fit, roll } from "../../src/index.ts";
import { table } from "../../src/report/format.ts";
import { ReferenceModel } from "../../test/reference/model.js";
import { BARS_FILE, seriesOf } from "../markets.js";

const MODELS = ["gjr-skewt", "tgarch-skewt", "igarch-skewt", "tgarch-laplace", "heavy-skewt", "har-skewt"];
const DAYS = ["2006-12-29", "2008-10-15", "2012-06-29", "2018-02-08"];
const [WINDOW, HORIZON, SEEDS, BRUTE_PATHS] = [750, 10, 40, 2_000_000];
const ALPHAS = [0.01, 0.025];
const FIGURES = ALPHAS.flatMap((alpha) => [`VaR ${100 * alpha}%`, `ES ${100 * alpha}%`]);

export default function paths() {
  const windows = DAYS.map(windowUpTo);
  const errors = MODELS.map((model) => windows.flatMap((series, i) => errorsOf(model, series, i + 1)));
  const percent = (rows, power) =>
    FIGURES.map((_, k) => {
      const mean = rows.reduce((total, row) => total + row[k] ** power, 0) / rows.length;
      return `${(100 * (power === 2 ? Math.sqrt(mean) : mean)).toFixed(2)}%`;
    });
  console.log(
    table([
      ["Root mean square error", ...FIGURES],
      ...MODELS.map((model, i) => [model, ...percent(errors[i], 2)]),
      ["All", ...percent(errors.flat(), 2)],
      ["Mean error", ...percent(errors.flat(), 1)],
    ]),
  );
}

function windowUpTo(to) {
  const { returns, range } = seriesOf(BARS_FILE, { to });
  const last = range.slice(-WINDOW);
  return { returns: returns.slice(-WINDOW), range: last, realized: last.map((size) => size ** 2 / (4 * Math.LN2)) };
}

/** For each seed, each figure's relative error. */
function errorsOf(model, series, bruteSeed) {
  const truth = bruteForce(model, series, bruteSeed);
  return Array.from({ length: SEEDS }, (_, seed) => {
    const { risk } = roll(series, { model, mean: "zero", window: WINDOW, horizon: HORIZON, alpha: ALPHAS, seed });
    return risk.flatMap((level) => [level.var[0], level.es[0]]).map((figure, k) => figure / truth[k] - 1);
  });
}

function bruteForce(model, series, seed) {
  const reference = new ReferenceModel(model, "zero");
  const { parameters } = fit(series, { model, mean: "zero" });
  if (reference.volatility.hidden) {
    const second = fit(series.realized.map(Math.sqrt), { model: "garch-normal", mean: "zero" }).parameters;
    Object.assign(parameters, { omegaR: second.omega, alphaR: second.alpha, betaR: second.beta });
  }
  const sums = reference.forecast(parameters, series, HORIZON, BRUTE_PATHS, seed).sums.sort();
  return ALPHAS.flatMap((alpha) => {
    const worst = sums.subarray(0, alpha * BRUTE_PATHS);
    return [worst.at(-1), worst.reduce((total, sum) => total + sum) / worst.length];
  });
}
