// How often each test rejects on simulated markets. The tests run a few of these; bench/suites/size-and-power.js all.
import { klicNullDraws, fitKlic, klicParameters } from "../../src/evaluate/density/klic.js";
import { evaluateMethod } from "../../src/evaluate/method.js";
import { chiSquareTest, simulatedPValue } from "../../src/evaluate/p-values.js";
import { scoreRisk } from "../../src/evaluate/scores.js";
import { evaluationSettings } from "../../src/evaluate/settings.js";
import { commonDays } from "../../src/evaluate/span.js";
import { dieboldMariano, modelConfidenceSet, realityCheck, superiorPredictiveAbility } from "../../src/index.js";
import { forecastsOf, normals, simulateMarket } from "./market.js";

/** Options of `forecastsOf`, given the market. */
export const FORECASTERS = {
  right: () => ({}),
  "normal law": () => ({ nu: Infinity }),
  "scale 15% low": () => ({ scale: 0.85 }),
  "constant variance": ({ sd }) => ({ sd: sd.map(() => 1) }),
  "ES 20% mild": () => ({ esFactor: 0.8 }),
};

/** For each name in the records of p-values that `run(seed)` gives: the share of runs in which it is at most 5%. */
function rejectionRates(runs, run) {
  const counts = {};
  for (let seed = 1; seed <= runs; seed++) {
    for (const [name, pValue] of Object.entries(run(seed)))
      counts[name] = (counts[name] ?? 0) + (pValue <= 0.05 ? 1 : 0);
  }
  return Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, count / runs]));
}

/** A test that cannot be computed does not reject. */
export function backtestRates({ runs, days, alpha, forecaster = "right", nu = 5, draws = 199 }) {
  return rejectionRates(runs, (seed) => {
    const market = simulateMarket({ days, seed, nu });
    const forecasts = forecastsOf(market, { alphas: [alpha], ...FORECASTERS[forecaster](market) });
    const { result } = evaluateMethod(forecasts, commonDays([forecasts]), evaluationSettings({ draws, seed }));
    const tests = { ...result.risk[0].tests, ...result.tests };
    delete tests.dieboldMariano;
    return {
      ...Object.fromEntries(Object.entries(tests).map(([name, test]) => [name, test?.pValue])),
      "dynamicQuantile by χ²": tests.dynamicQuantile?.asymptoticPValue,
      "duEscancianoConditional by χ²": tests.duEscancianoConditional?.asymptoticPValue,
      "mcNeilFrey two-sided": tests.mcNeilFrey?.twoSidedPValue,
    };
  });
}

/** The KLIC's adequacy test, for each forecaster against the same null draws. */
export function klicRates({ runs, days, region, forecasters, ...options }) {
  const { klic } = evaluationSettings({ klic: options });
  const nullDraws = klicNullDraws(days, region, klic, 1);
  const rates = (forecaster) =>
    rejectionRates(runs, (seed) => {
      const market = simulateMarket({ days, seed });
      const { normalScores } = forecastsOf(market, { alphas: [], ...FORECASTERS[forecaster](market) });
      const [statistic] = fitKlic(normalScores, region, 1, klic).statistics;
      return {
        simulated: simulatedPValue(statistic, nullDraws),
        "χ²": chiSquareTest(statistic, klicParameters(klic)).pValue,
      };
    });
  return Object.fromEntries(forecasters.map((forecaster) => [forecaster, rates(forecaster)]));
}

/**
 * White's and Hansen's tests on KLIC losses, which are fitted in sample. The benchmark and two rivals each take the
 * normal law for a market of their own; the benchmark's has `nu` degrees of freedom, the rivals' 8.
 */
export function klicRankingRates({ runs, days, nu }) {
  const { klic } = evaluationSettings({ klic: true });
  return rejectionRates(runs, (seed) => {
    const columns = [nu, 8, 8].map((degrees, model) => {
      const market = simulateMarket({ days, seed: 3 * seed + model, nu: degrees });
      return [model, fitKlic(forecastsOf(market, { alphas: [], nu: Infinity }).normalScores, "whole", 1, klic).losses];
    });
    const [losses, options] = [Object.fromEntries(columns), { seed, blockLength: 4, draws: 500 }];
    return { White: realityCheck(losses, options).pValue, Hansen: superiorPredictiveAbility(losses, options).pValue };
  });
}

/** Unit-variance AR(1) losses with equal means, but for the first model's, which is higher by `handicap`. */
export function simulateLosses({ days, models, seed, handicap = 0, correlation = 0.3 }) {
  const columns = Array.from({ length: models }, (_, model) => {
    const losses = normals(days, seed, model);
    for (let t = 1; t < days; t++)
      losses[t] = correlation * losses[t - 1] + Math.sqrt(1 - correlation ** 2) * losses[t];
    return [`m${model}`, model === 0 ? losses.map((loss) => loss + handicap) : losses];
  });
  return Object.fromEntries(columns);
}

/** With a handicap the confidence sets reject by leaving out the first model; without, by leaving out any. */
export function comparisonRates({ runs, draws = 500, ...design }) {
  return rejectionRates(runs, (seed) => {
    const losses = simulateLosses({ ...design, seed });
    const set = (options) => {
      const { pValues } = modelConfidenceSet(losses, { draws, seed, ...options });
      return design.handicap ? pValues.m0 : Math.min(...Object.values(pValues));
    };
    return {
      dieboldMariano: dieboldMariano(losses, { model: "m0", benchmark: "m1" }).pValue,
      realityCheck: realityCheck(losses, { draws, seed }).pValue,
      superiorPredictiveAbility: superiorPredictiveAbility(losses, { draws, seed }).pValue,
      "confidence set, max": set({}),
      "confidence set, range": set({ statistic: "range" }),
      "confidence set, max, circular": set({ bootstrap: "circular" }),
    };
  });
}

/** Each score's mean for the true VaR and ES times the given factors, over one long market. */
export function meanScores({ days, alpha, factors }) {
  const { series, risk } = forecastsOf(simulateMarket({ days, seed: 1 }), { alphas: [alpha] });
  const times = (values, factor) => values.map((value) => factor * value);
  return factors.map(([varFactor, esFactor]) => {
    const record = {
      alpha,
      outcomes: series.returns,
      var: times(risk[0].var, varFactor),
      es: times(risk[0].es, esFactor),
    };
    const { tickLoss, scores } = scoreRisk(record, "percent", {});
    return { quantile: tickLoss, ...scores };
  });
}
