import { unknownName } from "../common/errors.js";
import { checkOptionNames, checkWhole } from "../common/options.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { type ForecastsInput, toForecasts } from "../rolling/outside.js";
import { combineForecasts, leftOutWarnings, planCombination } from "./combination.js";
import type { CombineSettings } from "./scheme.js";

export interface WeightOptions {
  /** The number of past outcomes that weights are chosen on. Default: 750. */
  weightWindow?: number;
  /** How `pool-log` and `pool-csl…` find their weights. Default: `newton`. */
  solver?: CombineSettings["solver"];
}

export interface CombineOptions extends WeightOptions {
  /** Such as `pool-log`, the default, `pool-csl15` or `average:no-hs`. */
  method?: string;
}

const SOLVERS = ["newton", "conflitti"];

export function combineSettings(
  { weightWindow = 750, solver = "newton" }: WeightOptions,
  tails: readonly number[],
): CombineSettings {
  checkWhole("weightWindow", weightWindow, 10, 100_000_000);
  if (!SOLVERS.includes(solver)) throw unknownName("solver", String(solver), SOLVERS);
  return { weightWindow, solver, tails };
}

/** Combines forecasts of one series. The result is a forecast like any other. */
export function combine(members: readonly ForecastsInput[], options: CombineOptions = {}): Forecasts {
  checkOptionNames(options, ["method", "weightWindow", "solver"]);
  const { method = "pool-log" } = options;
  const forecasts = toForecasts(members);
  const tails = new Set(forecasts.flatMap(({ density }) => Object.keys(density?.censoredScores ?? {}).map(Number)));
  const candidates = forecasts.map(({ name, density }) => ({ name, hasDensity: Boolean(density) }));
  const plan = planCombination(method, candidates);
  const chosen = forecasts.filter(({ name }) => plan.members.includes(name));
  const combined = combineForecasts(method, chosen, combineSettings(options, [...tails]));
  combined.warnings.push(...leftOutWarnings([plan]));
  return combined;
}
