import { checkOptions, completed, type OptionsOf } from "../options/options.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { type ForecastsInput, toForecasts } from "../rolling/outside.js";
import { compounded } from "../rolling/position.js";
import { combineForecasts, leftOutWarnings, planCombination } from "./combination.js";
import type { CombineSettings } from "./scheme.js";

export type CombineOptions = OptionsOf<"combine">;

export function combineSettings(options: CombineOptions, tails: readonly number[]): CombineSettings {
  const { weightWindow, solver } = completed("combine", options);
  return { weightWindow, solver, tails };
}

/** Combines forecasts of one series. The result is a forecast like any other. */
export function combine(members: readonly ForecastsInput[], options: CombineOptions = {}): Forecasts {
  const { method } = checkOptions("combine", options);
  const forecasts = toForecasts(members);
  const tails = new Set(forecasts.flatMap(({ density }) => Object.keys(density?.censoredScores ?? {}).map(Number)));
  const candidates = forecasts.map(({ name, density }) => ({ name, hasDensity: Boolean(density) }));
  const plan = planCombination(method, candidates);
  const chosen = forecasts.filter(({ name }) => plan.members.includes(name));
  const combined = combineForecasts(method, chosen, combineSettings(options, [...tails]));
  combined.warnings.push(...leftOutWarnings([plan]));
  return compounded(combined);
}
