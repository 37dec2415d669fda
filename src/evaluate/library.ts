import { TailpoolError } from "../common/errors.js";
import { checkOptions, type OptionsOf } from "../options/options.js";
import { withTails } from "../rolling/density.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { type ForecastsInput, type OutsideForecasts, toForecasts } from "../rolling/outside.js";
import { compounded } from "../rolling/position.js";
import { evaluateForecasts } from "./evaluate.js";
import type { Evaluation } from "./result.js";
import { evaluationSettings } from "./settings.js";

export type EvaluateOptions = OptionsOf<"evaluate">;

type Input = Forecasts | (Omit<OutsideForecasts, "alpha"> & Partial<OutsideForecasts>);

/** Scores, backtests and compares forecasts of one series, on the days that all of them cover. */
export function evaluate(forecasts: Input | readonly Input[], options: EvaluateOptions = {}): Evaluation {
  checkOptions("evaluate", options);
  const { tails } = evaluationSettings(options);
  const inputs = [forecasts].flat().map((input) => input && ({ alpha: options.alpha, ...input } as ForecastsInput));
  const methods = toForecasts(inputs, options.horizon);
  if (options.horizon !== undefined && methods[0].horizon !== options.horizon) {
    throw new TailpoolError(
      `"${methods[0].name}" was not made for a horizon of ${options.horizon}. Give that to roll.`,
    );
  }
  const lacking = methods.find(({ risk }) => !risk.some(({ alpha }) => alpha === options.alpha));
  if (options.alpha !== undefined && lacking) {
    throw new TailpoolError(`"${lacking.name}" was not made for alpha ${options.alpha}. Give that alpha to roll.`);
  }
  const evaluation = evaluateForecasts(
    methods.map((method) => compounded(withTails(method, tails))),
    options,
  );
  return {
    ...evaluation,
    warnings: [...new Set([...methods.flatMap(({ warnings }) => warnings), ...evaluation.warnings])],
  };
}
