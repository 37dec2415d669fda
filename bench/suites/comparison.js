// The speed of the comparisons on a loss matrix, and of a whole study's evaluation.
import { evaluateForecasts } from "../../src/evaluate/evaluate.js";
import { modelConfidenceSet, realityCheck, superiorPredictiveAbility } from "../../src/index.js";
import { forecastsOf, simulateMarket } from "../../test/evaluate/market.js";
import { simulateLosses } from "../../test/evaluate/simulations.js";

/** Methods that are each a little wrong in their own way. */
function study(days, methods, alphas) {
  const market = simulateMarket({ days, seed: 1 });
  return Array.from({ length: methods }, (_, i) =>
    forecastsOf(market, { name: `m${i}`, alphas, nu: 4 + (i % 9), scale: 0.92 + (0.16 * i) / methods }),
  );
}

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export default function ({ time, report }) {
  const methods = study(1900, 23, [0.01, 0.05, 0.1]);
  report(
    "evaluate 23 × 3 × 1,900, first call (CPU)",
    cpuSeconds(() => evaluateForecasts(methods)),
  );
  report(
    "evaluate 23 × 3 × 1,900",
    time(() => evaluateForecasts(methods)),
  );

  const losses = simulateLosses({ days: 1700, models: 117, seed: 1 });
  for (const [label, options] of [
    ["", {}],
    [", blocks of 4", { blockLength: 4 }],
    [", circular", { bootstrap: "circular" }],
  ]) {
    const measure = (name, test, budget, more) =>
      report(
        `${name}, 1,700 × 117${label}`,
        time(() => test(losses, { ...options, ...more })),
        { budget },
      );
    measure("confidence set (max)", modelConfidenceSet, 4000);
    measure("confidence set (range)", modelConfidenceSet, 20_000, { statistic: "range" });
    measure("SPA", superiorPredictiveAbility, 5000);
    measure("reality check", realityCheck);
  }

  const densities = study(1700, 117, []);
  report(
    "KLIC of 117 densities × 4 regions (CPU)",
    cpuSeconds(() => evaluateForecasts(densities, { klic: true, blockLength: 4 })),
  );
}
