// The main job: daily refits, pool weights, and whole commands.
import { optimalWeights } from "../../src/combine/pool-optimal.ts";
import { fit, roll } from "../../dist/node/index.js";
import { modelNamed } from "../../src/models/model.ts";
import { Chain } from "../../src/models/chain.ts";
import { presetNamed } from "../../src/study/presets.ts";
import { scope } from "../../src/wasm/memory.ts";
import { BARS_FILE, seriesOf } from "../markets.js";

const WINDOW = 750;

export default function core(tools) {
  const realized = tools.dataFile("sp500-open-to-close.csv");
  // Without the realized kernel, the bars give a study of the same size, with a measure from high and low.
  const file = realized ?? BARS_FILE;
  const series = seriesOf(file, { to: "2013-06-28" });
  refits(tools, series);
  poolSolves(tools, series);
  coldFits(tools, seriesOf(BARS_FILE, { to: "2018-12-31" }).returns.slice(-2000));
  commands(tools);
}

/** All that a day of `roll` takes: the fit, the looks from other starts, VaR and ES, and the scores. */
function refits({ time, report }, series) {
  const days = series.returns.length - WINDOW + 1;
  for (const [model, budget] of Object.entries({ "gjr-t": 4, "garch-normal": 2.5 })) {
    const seconds = time(() => roll(series, { model, window: WINDOW })) / days;
    const { evaluations, secondsEach } = scope(() => evaluationsOf(model, series, time));
    const share = Math.round((100 * evaluations * secondsEach) / seconds);
    const note = `${evaluations.toFixed(1)} evaluations, ${share}% of the time in them`;
    report(`daily ${model} refit, ${WINDOW} returns`, seconds, { budget, note });
    report("  one likelihood with its gradient", secondsEach);
  }
}

function evaluationsOf(model, { returns }, time) {
  const chain = new Chain(modelNamed(model), { returns }, WINDOW + 1, 1);
  for (let day = WINDOW; day <= returns.length; day++) chain.advance(day - WINDOW, day, true);
  const evaluations = chain.estimator.evaluations / (returns.length - WINDOW + 1);
  const gradient = new Float64Array(chain.estimates.x.length);
  return { evaluations, secondsEach: time(() => chain.estimator.evaluate(chain.estimates.x, gradient)) };
}

function poolSolves({ time, report }, series) {
  const members = presetNamed("opschoor").models.map((model) => roll(series, { model, window: WINDOW }));
  const days = series.returns.length - 2 * WINDOW + 1;
  for (const [score, tail] of [["log"], ["censored", 0.15]]) {
    const seconds = time(() => optimalWeights(members, { weightWindow: WINDOW, solver: "newton" }, tail));
    report(`daily pool solve, ${WINDOW} × ${members.length}, ${score} score`, seconds / days, { budget: 8 });
  }
}

function coldFits({ time, report }, returns) {
  for (const model of ["gjr-t", "egarch-t", "aparch-t", "figarch-t"]) {
    report(
      `fit of ${model}, 2,000 returns, errors and diagnostics too`,
      time(() => fit(returns, { model })),
    );
  }
}

function commands({ command, emptyNode, report }) {
  report("default backtest of 20 years of bars", command(["backtest", BARS_FILE], { runs: 3 }).seconds);

  const single = command(["fit", BARS_FILE, "--from", "2011-01-19", "--to", "2018-12-31", "--model", "gjr-t"], {
    runs: 15,
  });
  report("fit command, 2,000 of 5,105 rows, over an empty Node", single.seconds - emptyNode());
}
