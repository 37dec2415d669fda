// The rows of single models: daily refits and cold fits.
import { readFileSync } from "node:fs";
import { fit, readSeries, roll, TailpoolError } from "../../src/index.js";
import { dataFor, modelNamed } from "../../src/models/model.js";
import { estimate } from "../../src/models/nested.js";
import { scope } from "../../src/wasm/memory.js";
import { ReferenceModel } from "../../test/reference/model.js";
import { checkedLikelihood, signed, summariseLeads } from "./likelihoods.js";
import { timed } from "./timing.js";

const SP500 = new URL("../../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url);
const WINDOW = 750;
const DAYS = 1000;
const COLD_RETURNS = 2000;

/** On the last returns of a price file; by default the S&P 500 to the end of 2018. */
export function fitRows(file) {
  const series = file ? readSeries(readFileSync(file)) : readSeries(readFileSync(SP500), { to: "2018-12-31" });
  const last = (count) => series.returns.slice(-count);
  if (series.returns.length < COLD_RETURNS) {
    throw new TailpoolError(`The benchmark needs ${COLD_RETURNS} returns, and ${file} has ${series.returns.length}.`);
  }
  return [
    dailyRow(last(WINDOW + DAYS), "gjr-t", "constant", 4),
    dailyRow(last(WINDOW + DAYS), "gjr-t", "zero", 4),
    dailyRow(last(WINDOW + DAYS), "garch-normal", "zero", 2.5),
    dailyRow(last(WINDOW + DAYS), "garch-normal", "constant", 2.5),
    ...["gjr-t", "egarch-t", "aparch-t", "figarch-t"].map((model) => coldRow(last(COLD_RETURNS), model, "constant")),
  ];
}

/** A peer only refits. tailpool also makes its cold starts, forecasts and scores. */
function dailyRow(returns, model, mean, budget) {
  let ours;
  return {
    title: `daily ${model} refit, ${mean} mean, ${WINDOW} returns, mean of ${DAYS} days`,
    work: `${model} ${mean}`,
    measure() {
      const { seconds, result } = timed(() => roll(returns, { model, mean, window: WINDOW }));
      ours = result.inSample.logLikelihood;
      const note = `${result.failed.filter(Boolean).length} failed`;
      return [{ label: "tailpool, all of roll", seconds: seconds / ours.length, budget, note }];
    },
    job({ sampledDays }) {
      const count = sampledDays ?? 1;
      const runs = Array.from({ length: count }, (_, run) => WINDOW + Math.floor((run * DAYS) / count));
      return { task: "daily", model, mean, window: WINDOW, runs, days: sampledDays ? 1 : DAYS, columns: [returns] };
    },
    judge({ fits }, { runs, days }) {
      const leads = fits.flatMap(({ parameters }, i) => {
        if (!parameters) return [];
        const end = runs[Math.floor(i / days)] + 1 + (i % days);
        const { logLikelihood, allowed } = score(model, mean, parameters, returns.subarray(end - WINDOW, end));
        return [{ lead: ours[end - WINDOW] - logLikelihood, allowed }];
      });
      return summariseLeads(leads, fits.length);
    },
  };
}

function coldRow(returns, model, mean) {
  let ours;
  return {
    title: `cold ${model} fit, ${mean} mean, ${returns.length} returns`,
    work: `${model} ${mean}`,
    measure() {
      const named = modelNamed(model, mean);
      const alone = timed(() => scope(() => void estimate(named, dataFor(named, { returns, columns: {} })).polish()));
      const { seconds, result } = timed(() => fit(returns, { model, mean }));
      ours = checkedLikelihood(result, score(model, mean, result.parameters, returns).logLikelihood);
      const note = `LL ${ours.toFixed(4)}${result.converged ? "" : ", not converged"}`;
      return [
        { label: "tailpool, the estimate alone", seconds: alone.seconds },
        { label: "tailpool, with standard errors and diagnostics", seconds, note },
      ];
    },
    job: () => ({ task: "cold", model, mean, columns: [returns] }),
    judge({ fits: [theirs] }) {
      if (!theirs.parameters) return "the fit failed";
      const { logLikelihood, allowed } = score(model, mean, theirs.parameters, returns);
      const lead = `lead ${signed(ours - logLikelihood)}${allowed ? "" : ", peer outside tailpool's constraints"}`;
      return `own LL ${theirs.logLikelihood.toFixed(4)}, ${lead}`;
    },
  };
}

/** tailpool's likelihood of any estimates, by the plain reference, and whether tailpool could have chosen them. */
function score(model, mean, parameters, returns) {
  const reference = new ReferenceModel(model, mean);
  const conditions = reference.volatility.conditions(...reference.split(parameters));
  const { nu = 8 } = parameters;
  const allowed = Math.min(...conditions, nu - 2.05, 500 - nu) > -1e-6;
  return { logLikelihood: reference.filter(parameters, { returns }).logLikelihood, allowed };
}
