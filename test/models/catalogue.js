// What the conformance suite runs over. All of it comes from the product's catalogues, so a new model, law or mean is
// tested as soon as it is listed there, and fails until test/reference has an entry for it.
import { readFileSync } from "node:fs";
import { readSeries } from "../../src/index.js";
import { historyOf } from "../../src/data/columns.js";
import { Estimator } from "../../src/models/estimator.js";
import { LAW_NAMES } from "../../src/models/laws.js";
import { MEAN_NAMES } from "../../src/models/means.js";
import { dataFor, modelNamed, parameterNames } from "../../src/models/model.js";
import { VOLATILITY_NAMES, volatilityNamed } from "../../src/models/volatilities.js";
import { scope } from "../../src/wasm/memory.js";
import { generator } from "../reference/numerics.js";
import { madeUpRegressor } from "../reference/model.js";

export { MEAN_NAMES };

function exists(volatility) {
  try {
    return Boolean(volatilityNamed(volatility));
  } catch {
    return false;
  }
}

export const withOrders = (...orders) =>
  VOLATILITY_NAMES.flatMap((family) => orders.map((order) => family + order)).filter(exists);

export const lawsOf = (volatility) => volatilityNamed(volatility).laws ?? LAW_NAMES;

/** Cases of { name, mean, seed }. The means take turns, out of step with the laws. */
const cases = (names) => names.map((name, i) => ({ name, mean: MEAN_NAMES[i % MEAN_NAMES.length], seed: i + 1 }));

/** The laws take turns. */
const withSomeLaw = (volatility, i) => `${volatility}-${lawsOf(volatility)[(i + 1) % lawsOf(volatility).length]}`;

const HIGHER_ORDERS = withOrders("(2,1)", "(1,2)", "(3,2)", "(1,0)", "(3,0)");

/** Every volatility model with every law, and some higher orders. */
export const EVERY_PAIR = cases([
  ...VOLATILITY_NAMES.flatMap((volatility) => lawsOf(volatility).map((law) => `${volatility}-${law}`)),
  ...HIGHER_ORDERS.map(withSomeLaw),
]);

/** For the checks that search or simulate: a law that is dear to search meets only every fourth volatility model. */
export const MOST_PAIRS = EVERY_PAIR.filter(({ name }) => {
  const { law, volatility } = modelNamed(name);
  return !law.dear || VOLATILITY_NAMES.indexOf(volatility.name) % 4 === 1;
});

const isDear = (law) => modelNamed(`garch-${law}`).law.dear;

/** Every volatility model, law and mean at least once, for the checks that take longer. */
export const EVERY_PART = cases([
  ...[...VOLATILITY_NAMES, ...withOrders("(2,2)")].map((volatility, i) => {
    const cheap = lawsOf(volatility).filter((law) => !isDear(law));
    return `${volatility}-${cheap[(i + 1) % cheap.length]}`;
  }),
  ...LAW_NAMES.filter(isDear).map((law) => `gjr-${law}`),
]);

const TERMS = [
  { mean: "arma(1,1)", volRegressors: ["a", "b"] },
  { mean: "constant", inMean: "sd", volRegressors: ["a"] },
  { mean: "arma(3,0)", inMean: "variance", meanRegressors: ["b"] },
  { mean: "arma(2,3)-zero", meanRegressors: ["a", "b"], volRegressors: ["b"] },
  { mean: "zero", inMean: "variance" },
  { mean: "arma(0,2)", inMean: "sd" },
];

/** Cases whose `mean` holds a fit's options: every volatility model with regressors, and with its variance in the mean. */
export const EVERY_TERM = [...VOLATILITY_NAMES, ...withOrders("(2,2)")]
  .flatMap((volatility, i) => [0, 1, 2].map((k) => ({ volatility, mean: TERMS[k + 3 * (i % 2)] })))
  .map(({ volatility, mean }, i) => ({
    name: `${volatility}-${["t", "normal", "laplace"][(i >> 1) % 3]}`,
    mean,
    seed: i + 1,
  }));

/** One in three of them, with each model and each set of terms still among them. */
export const SOME_TERMS = EVERY_TERM.filter((_, i) => i % 3 === Math.floor(i / 6) % 3);

/** The options of a fit of this case. */
export const optionsOf = ({ name, mean }) => ({ model: name, ...(mean.length ? { mean } : mean) });

const REGRESSORS = ["a", "b"].map((name) => [name, madeUpRegressor(name, 5000)]);

let bars;

/** Days of the S&P 500, with the range, and Parkinson's variance as the realized measure. */
export function market(from, count) {
  bars ??= readSeries(readFileSync("node_modules/vega-datasets/data/sp500-2000.csv"));
  const range = bars.range.slice(from, from + count);
  return {
    returns: bars.returns.slice(from, from + count),
    columns: Object.fromEntries(REGRESSORS.map(([name, values]) => [name, values.slice(from, from + count)])),
    range,
    realized: range.map((r) => (r * r) / (4 * Math.LN2)),
  };
}

/** Calls `work` with an estimator on the whole series, and a function that runs it at given coordinates. */
export function withEstimator({ name, mean }, series, work) {
  const model = modelNamed(name, mean);
  return scope(() => {
    const estimator = new Estimator(model, dataFor(model, historyOf(series)), series.returns.length + 60);
    estimator.moveTo(0, series.returns.length);
    estimator.setScales();
    return work(estimator, (x) => {
      const settled = estimator.kernel.filter(Float64Array.from(x));
      const parameters = Object.fromEntries(parameterNames(model).map((key, i) => [key, settled.parameters[i]]));
      return { ...settled, parameters, logLikelihood: estimator.kernel.logLikelihood() };
    });
  });
}

/** The series with its returns times `unit`, and its measures as if of returns times `measureUnit`. */
export function inUnit({ returns, realized, range, columns = {} }, unit, measureUnit = unit) {
  const scaled = (values, factor) => values?.map((value) => value * factor);
  return {
    returns: scaled(returns, unit),
    realized: scaled(realized, measureUnit ** 2),
    range: scaled(range, measureUnit),
    columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, scaled(values, measureUnit)])),
  };
}

/** A point near the usual start, off every bound and every special case. */
export function somePoint(estimator, seed) {
  const { uniform } = generator(seed);
  const { lower, upper } = estimator;
  return Float64Array.from(estimator.starts()[0], (x, i) => {
    const moved = x + 0.3 * (uniform() - 0.5) * Math.min(1, x - lower[i], upper[i] - x);
    return Math.min(Math.max(moved, lower[i] + 0.002), upper[i] - 0.002);
  });
}
