// The portfolio default and its members against an equal pool of gjr-skewt and tgarch-skewt on the portfolio's own
// returns, out of sample and on the same days. It needs stocks-ragged.csv, etfs.csv, industries-22.csv and markets/.
// SETS=confirming,industries picks the sets of bench/portfolios.js; a portfolio takes about ten seconds.
import { combine, evaluate, portfolio, roll } from "../../dist/node/index.js";
import { mean } from "../../src/common/statistics.ts";
import { probability, table } from "../../src/report/format.ts";
import { portfolioSets } from "../portfolios.js";

const ALPHAS = [0.01, 0.025];
const SHOWN = ["repriced-multiscale", "adcc-t8", "fhs", "pool-log"];
const QUICK = { confidenceSets: [], draws: 20, tails: [] };

export default async function compareDefault({ dataFile }) {
  const sets = portfolioSets(dataFile);
  for (const name of process.env.SETS?.split(",") ?? Object.keys(sets)) {
    const results = [];
    for (const { read, weights } of sets[name]()) results.push(await judged(read(), weights));
    if (results.length === 0) console.log(`  ${name}: no data. Give --data DIR.`);
    else {
      const days = Math.round(mean(results.map(({ evaluation }) => evaluation.days)));
      console.log(`\n${name}: ${results.length} portfolios, ${days} days each\n${summary(results)}`);
    }
  }
}

/** The rival comes last. */
async function judged(panel, weights) {
  const { forecasts, recommended } = await portfolio(panel, { weights, alpha: ALPHAS, workers: 1, ...QUICK });
  const named = (wanted) => forecasts.find(({ name }) => name === wanted);
  const [{ series, window }] = forecasts;
  const own = ["gjr-skewt", "tgarch-skewt"].map((model) =>
    roll(series, { model, mean: "zero", window: window.length, alpha: ALPHAS, tails: [] }),
  );
  const rival = { ...combine(own, { method: "pool-equal" }), name: "gjr and tgarch" };
  return evaluate([{ ...named(recommended), name: "the default" }, ...SHOWN.map(named), rival], QUICK);
}

function summary(results) {
  const header = ALPHAS.flatMap((alpha) =>
    ["Gain", "Violations", "Rejected"].map((title) => `${title} ${probability(alpha)}`),
  );
  const rows = results[0].methods.map(({ name }, m) => [
    name,
    ...ALPHAS.flatMap((_, level) => {
      const [own, rival] = [m, -1].map((k) => results.map(({ methods }) => methods.at(k).risk[level]));
      return [
        `${(100 * mean(own.map(({ tickLoss }, k) => Math.log(rival[k].tickLoss / tickLoss)))).toFixed(1)}%`,
        mean(own.map((risk) => risk.violations / risk.expectedViolations)).toFixed(2),
        String(own.filter(({ tests }) => tests.kupiec.pValue < 0.05).length),
      ];
    }),
  ]);
  return table([["Method", ...header], ...rows]);
}
