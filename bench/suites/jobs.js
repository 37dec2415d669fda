// Whole commands on one thread, each with its share of time in the kernels and its distance to the limit. The limit is an
// empty Node, two likelihood evaluations for each refit, and a nanosecond for each simulated day of each path.
import { historyOf } from "../../src/data/columns.ts";
import { Estimator } from "../../src/models/estimator.ts";
import { dataFor, modelNamed } from "../../src/models/model.ts";
import { multiscale } from "../../src/rolling/forecasters/multiscale.ts";
import { planStudy } from "../../src/study/plan.ts";
import { scope } from "../../src/wasm/memory.ts";
import { BARS_FILE, seriesOf } from "../markets.js";
import { profileOf } from "../profile.js";

const TO = "2013-06-28";
const STEP_SECONDS = 1e-9;

export default function jobs(tools) {
  const bars = tools.dataFile("sp500-ohlc.csv");
  const realized = tools.dataFile("sp500-open-to-close.csv");
  const opschoor = { verb: "backtest", to: TO, options: { preset: "opschoor" } };
  const long = (verb, horizon) => ({ verb, file: bars ?? BARS_FILE, options: { horizon } });
  const years = bars ? "33 years" : "20 years";
  const rows = [
    [`backtest --horizon 10, ${years}`, long("backtest", 10), bars && 500_000],
    [`forecast --horizon 250, ${years}`, long("forecast", 250), 250_000],
    ["opschoor, high-low measure", { ...opschoor, file: BARS_FILE }, 350_000],
    ...(realized ? [["opschoor, realized kernel", { ...opschoor, file: realized }, 200_000]] : []),
  ];
  const start = tools.emptyNode();
  for (const [label, job, budget] of rows) {
    const { seconds, megabytes } = tools.command(argumentsOf(job, 1), { runs: 5 });
    const share = Math.round(100 * profileOf(argumentsOf(job, 1)).inKernels);
    const distance = (seconds / (start + leastSeconds(job))).toFixed(1);
    const note = `${share}% in kernels; ${distance} times the limit; ${Math.round(megabytes)} MB`;
    tools.report(label, seconds, { budget, note });
    if (job !== rows.at(-1)[1]) continue;
    const two = tools.command(argumentsOf(job, 2), { runs: 5 });
    const speedUp = `${(seconds / two.seconds).toFixed(2)} times as fast`;
    tools.report("  on two threads", two.seconds, { note: `${speedUp}; ${Math.round(two.megabytes)} MB` });
  }
}

function argumentsOf({ verb, file, to, options }, workers) {
  const flags = Object.entries({ ...options, ...(to && { to }), workers });
  return [verb, file, "--json", ...flags.flatMap(([name, value]) => [`--${name}`, String(value)])];
}

/** multiscale refits nothing daily and simulates nothing, so it counts as free. */
function leastSeconds({ verb, file, to, options }) {
  const series = seriesOf(file, { to });
  const { forecasters, rolling, combining } = planStudy(series, options);
  const { window, horizon, paths, finalPaths, mean } = rolling;
  const isBacktest = verb === "backtest";
  const refits = isBacktest ? series.returns.length - window.length + 1 : combining.weightWindow + 1;
  const steps = horizon > 1 ? horizon * (finalPaths + (isBacktest ? (refits - 1) * paths : 0)) : 0;
  return forecasters
    .filter(({ name }) => name !== multiscale.name)
    .map(({ name }) => 2 * refits * evaluationSeconds(modelNamed(name, mean), series, window.length))
    .reduce((total, seconds) => total + seconds + steps * STEP_SECONDS, 0);
}

function evaluationSeconds(model, series, window) {
  return scope(() => {
    const estimator = new Estimator(model, dataFor(model, historyOf(series)), window + 1);
    estimator.moveTo(0, window);
    estimator.setScales();
    const x = Float64Array.from(estimator.starts()[0]);
    const gradient = new Float64Array(x.length);
    const rounds = Array.from({ length: 20 }, () => {
      const began = performance.now();
      for (let i = 0; i < 500; i++) estimator.evaluate(x, gradient);
      return (performance.now() - began) / 1000 / 500;
    });
    return Math.min(...rounds);
  });
}
