// The rows of regressors, ARMA and in-mean terms, and the hyperbolic laws.
import { readFileSync } from "node:fs";
import { fit, readSeries, roll } from "../../src/index.js";
import { BARS_FILE } from "../markets.js";
import { timed } from "./timing.js";

const WINDOW = 750;

/** `file` has the columns return and vix2. Without it, the regressor is Parkinson's variance of the S&P 500's bars. */
export function termRows(file) {
  const { returns, range, columns } = readSeries(readFileSync(file ?? BARS_FILE), file ? {} : { to: "2013" });
  const series = { returns, columns: { x: columns?.vix2 ?? range.map((width) => width ** 2 / (4 * Math.LN2)) } };
  return [
    dailyRow(series),
    coldRow(series, "with a variance regressor", { model: "gjr-t", volRegressors: ["x"] }),
    coldRow(series, "with a mean regressor", { model: "gjr-t", meanRegressors: ["x"] }),
    coldRow(series, "with an AR(2) mean", { model: "garch-t", mean: "arma(2,0)" }),
    coldRow(series, "with an ARMA(1,1) mean", { model: "garch-t", mean: "arma(1,1)" }),
    coldRow(series, "with its sd in the mean", { model: "garch-t", inMean: "sd" }),
    coldRow(series, "with a hyperbolic law", { model: "garch-nig" }),
    coldRow(series, "with a hyperbolic law", { model: "garch-ghskewt" }),
  ];
}

function dailyRow(series) {
  const days = series.returns.length - WINDOW + 1;
  return {
    title: `daily gjr-t refit with a variance regressor, ${WINDOW} returns, mean of ${days} days`,
    measure() {
      const { seconds } = timed(() => roll(series, { model: "gjr-t", volRegressors: ["x"], window: WINDOW }));
      return [{ label: "tailpool, all of roll", seconds: seconds / days, budget: 3 }];
    },
  };
}

function coldRow(series, words, options) {
  const { returns, columns } = series;
  let ours;
  return {
    title: `cold ${options.model} fit ${words}, ${returns.length} returns`,
    work: "terms",
    measure() {
      const { seconds, result } = timed(() => fit(series, options));
      ours = result.logLikelihood;
      const note = `LL ${ours.toFixed(4)}${result.converged ? "" : ", not converged"}`;
      return [{ label: "tailpool, with standard errors and diagnostics", seconds, note }];
    },
    job() {
      // A peer takes the regressor of the day itself.
      const lagged = [columns.x.reduce((total, x) => total + x) / returns.length, ...columns.x.slice(0, -1)];
      const { model, mean = "constant", inMean = "", volRegressors, meanRegressors } = options;
      const regressor = volRegressors ? "variance" : meanRegressors ? "mean" : "";
      return { task: "cold", model, mean, in_mean: inMean, regressor, columns: [returns, lagged] };
    },
    judge: ({ fits: [{ logLikelihood }] }) => (logLikelihood ? `own LL ${logLikelihood.toFixed(4)}` : "the fit failed"),
  };
}
