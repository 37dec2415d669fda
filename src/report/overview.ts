// The answer for the person who decides: what is held, what it may lose, and by what means, with no method's code name.
import { option } from "../common/mentions.js";
import type { NextRisk, RiskResult } from "../evaluate/result.js";
import { DEFAULT_METHOD } from "../study/presets.js";
import type { Result } from "../study/result.js";
import { changeInWords } from "./answer.js";
import { amount, probability, returnText, whole } from "./format.js";
import { headline, periods } from "./headline.js";

/** Of a single series. */
export function heldInWords({ input, options: { side = "long", value } }: Result): string {
  const way = side === "short" ? "rises" : "falls";
  if (input.unit === "money")
    return `A position that loses when the series ${way}. The figures are in the file's own unit.`;
  if (value !== undefined) return `A ${side} position worth ${amount(value)}, which loses when the price ${way}.`;
  return `A ${side} position, which loses when the price ${way}. ${FOR_MONEY}`;
}

export const FOR_MONEY = `Give ${option("value")} to see the losses in money.`;

/** `inMoney` gives a change in value as an amount, if the position has a value. */
export function chanceInWords(
  risk: RiskResult,
  before: NextRisk | null,
  result: Result,
  inMoney?: (change: number) => number,
): string {
  const { unit } = result.input;
  const chance = probability(risk.alpha);
  const next = headline(risk, result);
  if (!next) {
    const { violations, expectedViolations } = risk;
    return `The ${chance} VaR was breached in ${whole(violations)} of ${periods(result.evaluation.days, result)}, where ${expectedViolations.toFixed(1)} are expected.`;
  }
  const size = returnText(Math.abs(next.var), unit);
  const figure = inMoney ? `${amount(Math.abs(inMoney(next.var)))} (${size})` : size;
  const event = next.var > 0 ? `gaining no more than ${figure}` : `losing ${figure} or more`;
  return `There is a ${chance} chance of ${event}.${before ? ` ${changeInWords("That", next.var, before.var, result)}` : ""}`;
}

/** What made the forecast; nothing for forecasts that were made elsewhere. */
export function methodInWords({ recommended, options, methods }: Result): string {
  if (!options.models) return "";
  const what = options.combine?.includes(recommended)
    ? "a blend of several models"
    : recommended.endsWith(DEFAULT_METHOD)
      ? "a model that learned from many markets and is updated on this history"
      : "one model of this history";
  const choice = methods.length > 1 ? " It was chosen before the backtests, not by them." : "";
  return `The forecast is made by ${what}.${choice}`;
}
