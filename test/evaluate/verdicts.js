// How often the verdict fails forecasts of one day or of several, on markets whose true forecasts are known.
import { evaluateMethod } from "../../src/evaluate/method.js";
import { evaluationSettings } from "../../src/evaluate/settings.js";
import { commonDays } from "../../src/evaluate/span.js";
import { verdict } from "../../src/evaluate/verdict.js";
import { bareForecasts, simulateMarket, unitLaw } from "./market.js";

export const MARKETS = {
  normal: { nu: Infinity, clusters: false },
  "t, ν = 3": { nu: 3, clusters: false },
  "GARCH, ν = 5": { nu: 5 },
};

/** The sds of the first day at which the sum's law is simulated. Between them it is interpolated. */
const SDS = [0.4, 0.6, 0.8, 1, 1.4, 2, 3, 5, 50];

/** For a tail probability: the sum's true VaR and ES, as a function of the first day's sd. */
function trueRisk({ nu, clusters = true }, horizon, paths) {
  if (horizon === 1) {
    return (alpha) => {
      const tail = [unitLaw(nu).quantile(alpha), unitLaw(nu).shortfall(alpha)];
      return (sd) => tail.map((figure) => figure * sd);
    };
  }
  const shocks = simulateMarket({ days: paths * horizon, seed: 0, nu, clusters: false }).series.returns;
  const sums = (clusters ? SDS : [1]).map((start) =>
    Float64Array.from({ length: paths }, (_, path) => {
      let [variance, total] = [start * start, 0];
      for (let day = 0; day < horizon; day++) {
        const change = Math.sqrt(variance) * shocks[path * horizon + day];
        total += change;
        if (clusters) variance = 0.02 + 0.08 * change * change + 0.9 * variance;
      }
      return total;
    }).sort(),
  );
  return (alpha) => {
    const count = Math.round(alpha * paths);
    const tails = sums.map((sorted) => [sorted[count], sorted.subarray(0, count).reduce((a, b) => a + b) / count]);
    if (!clusters) return () => tails[0];
    return (sd) => {
      const above = Math.max(1, SDS.findLastIndex((knot, k) => k < SDS.length - 1 && knot <= sd) + 1);
      const share = (sd - SDS[above - 1]) / (SDS[above] - SDS[above - 1]);
      return tails[above].map((figure, k) => share * figure + (1 - share) * tails[above - 1][k]);
    };
  };
}

/**
 * The share of runs with each verdict, and in which each deciding test rejects. The VaR is broken `times` as often as it
 * should be, and the ES is that VaR's true one times `esFactor`.
 */
export function verdictRates({ runs, days, alpha, horizon, market, times = 1, esFactor = 1, paths = 400_000 }) {
  const riskAt = trueRisk(market, horizon, paths)(times * alpha);
  const rates = { fail: 0, inconclusive: 0, pass: 0 };
  for (let seed = 1001; seed <= 1000 + runs; seed++) {
    const { series, sd } = simulateMarket({ days: days + horizon - 1, seed, ...market });
    const tails = Array.from(sd, riskAt);
    const [quantiles, shortfalls] = [tails.map(([quantile]) => quantile), tails.map(([, es]) => esFactor * es)];
    const forecasts = bareForecasts(series.returns, { alpha, horizon, quantiles, shortfalls });
    const { result } = evaluateMethod(forecasts, commonDays([forecasts]), evaluationSettings({ draws: 199, seed }));
    const [risk] = result.risk;
    for (const key of [risk.verdict, ...verdict(risk).rejected]) rates[key] = (rates[key] ?? 0) + 1 / runs;
  }
  return rates;
}
