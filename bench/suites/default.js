// The default against its rivals, out of sample, on the same days. It needs the market data of docs/papers.md.
// SERIES=indices,choosing,confirming picks the series; each half of the stocks takes several minutes.
import { readFileSync } from "node:fs";
import { combine, evaluate, roll, TailpoolError } from "../../src/index.ts";
import { poolOf } from "../../src/combine/pool.ts";
import { mean } from "../../src/common/statistics.ts";
import { readEachSeries } from "../../src/data/read-series.ts";
import { probability, table } from "../../src/report/format.ts";
import { planStudy } from "../../src/study/plan.ts";
import { presetNamed } from "../../src/study/presets.ts";
import { seriesOf } from "../markets.js";

const INDICES = ["sp500-ohlc", "dax-ohlc", "cac40-ohlc", "sp500-realized", "ftse100-realized"];
const DISCOUNT = 0.99;

export default function compareDefault({ dataFile }) {
  const stocks = dataFile("stocks-471.csv");
  const groups = {
    indices: () =>
      INDICES.map((name) => dataFile(`${name}.csv`))
        .filter(Boolean)
        .map((path) => seriesOf(path)),
    choosing: () => (stocks ? halves(stocks)[0] : []),
    confirming: () => (stocks ? halves(stocks)[1] : []),
  };
  for (const group of process.env.SERIES?.split(",") ?? Object.keys(groups)) {
    const evaluations = groups[group]().map((series) =>
      evaluate(candidates(series), { confidenceSets: ["al"], tails: [], draws: 500 }),
    );
    if (evaluations.length === 0) console.log(`  ${group}: no data. Give --data DIR.`);
    else
      console.log(
        `\n${group}: ${evaluations.length} series, ${Math.round(mean(evaluations.map(({ evaluation }) => evaluation.days)))} days each\n${summary(evaluations)}`,
      );
  }
}

/** Split at random by Lehmer's generator. */
function halves(path) {
  let state = 20_240_229;
  const shuffled = [...readEachSeries(readFileSync(path))]
    .map(({ series }) => ({ series, key: (state = (state * 48_271) % 2_147_483_647) }))
    .sort((a, b) => a.key - b.key)
    .map(({ series }) => series);
  return [shuffled.splice(0, Math.ceil(shuffled.length / 2)), shuffled];
}

/** Every candidate gets the windows that the default takes for this series. */
function candidates(series) {
  const { models, mean, window, weightWindow, alpha } = planStudy(series, {}).options;
  const rolled = (names, mean) =>
    names.flatMap((model) => {
      try {
        return [roll(series, { model, mean, window, alpha, tails: [] })];
      } catch (error) {
        if (error instanceof TailpoolError && /needs a realized measure/.test(error.message)) return [];
        throw error;
      }
    });
  const combined = (label, members, methods) =>
    methods.map((method) => ({ ...combine(members, { method, weightWindow }), name: `${label} ${method}` }));
  const paper = (preset, methods) => {
    const { models, mean } = presetNamed(preset);
    const members = rolled(models, mean);
    return { members, combinations: combined(preset, members, methods) };
  };

  const ours = rolled(models, mean);
  const [equal, learned] = combined("default models,", ours, ["pool-equal", "pool-log"]);
  const opschoor = paper("opschoor", ["pool-equal", "pool-log", "pool-csl15", "pool-csl25", "average"]);
  const koomen = paper("koomen", ["average:no-hs", "min-score:no-hs", "relative-score:no-hs"]);
  return [
    { ...equal, name: "THE DEFAULT" },
    learned,
    poolOf(
      "default models, shrunk",
      ours,
      learned.weights[0].values.map((weight) => (weight + 1 / ours.length) / 2),
      { tails: [] },
    ),
    poolOf("default models, discounted", ours, discountedWeights(ours), { tails: [] }),
    ...rolled(["hs", "ewma-normal"], "constant"),
    ...opschoor.members.filter(({ name }) => name === "garch-normal" || name === "gjr-skewt"),
    { ...ours.find(({ name }) => name === "gjr-skewt"), name: "gjr-skewt, zero mean" },
    ...opschoor.combinations,
    ...paper("pauwels", ["pool-log", "pool-jmv", "pool-hmck"]).combinations,
    ...koomen.combinations,
  ];
}

/** In proportion to the exponential of each member's discounted sum of past log scores. */
function discountedWeights(members) {
  let scores = members.map(() => 0);
  const rows = Array.from(members[0].risk[0].var, (_, row) => {
    const odds = scores.map((score) => Math.exp(score - Math.max(...scores)));
    scores = scores.map((score, i) => DISCOUNT * score + members[i].density.logScores[row]);
    return odds.map((share) => share / (members.length * mean(odds)));
  });
  return Float64Array.from(rows.flat());
}

function summary(evaluations) {
  const [{ methods }] = evaluations;
  const header = methods[0].risk.flatMap(({ alpha }) => [`Tick ${probability(alpha)}`, "AL", "Rejected", "In set"]);
  const rows = methods.map(({ name, risk }, method) => [
    name,
    ...risk.flatMap((_, level) => {
      const over = (figure) =>
        mean(evaluations.map((evaluation) => Number(figure(evaluation.methods[method].risk[level]))));
      return [
        over(({ tickLoss }) => tickLoss).toFixed(5),
        over(({ scores }) => scores.al).toFixed(4),
        `${Math.round(100 * over(({ tests }) => tests.kupiec.pValue < 0.05))}%`,
        `${Math.round(100 * over(({ confidenceSets }) => confidenceSets.al?.in90 ?? false))}%`,
      ];
    }),
  ]);
  return table([["Method", ...header], ...rows]);
}
