// The answer in words, for the terminal and the report alike.
import { option } from "../common/mentions.js";
import type { NextRisk, RiskResult } from "../evaluate/result.js";
import { decidingTests, verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { inFlags } from "./command.js";
import { amount, lossInWords, probability, returnText, significant, whole } from "./format.js";
import { headline, periodName, periods } from "./headline.js";

/** A title, then a sentence for each tail probability; nothing if the method made no forecast beyond the data. */
export function nextRiskInWords(result: Result | ForecastResult): string[] {
  const { methods, recommended, input, options } = result;
  const { risk } = methods.find(({ name }) => name === recommended)!;
  const { horizon = 1 } = options;
  const period = horizon === 1 ? `The next ${periodName(result)}` : `The next ${periods(horizon, result)} together`;
  const sentences = risk.flatMap((level) => {
    const next = headline(level, result);
    if (!next) return [];
    const chance = `${probability(level.alpha)} chance of ${lossInWords(next.var, input.unit)} or worse (VaR)`;
    const shortfall = next.es === null ? "" : `; if so, expect ${lossInWords(next.es, input.unit)} (ES)`;
    const others = otherFigures(level, result).map(({ words, figures }) => ` ${words}: ${figures.join(" and ")}.`);
    return [`${chance}${shortfall}.${others.join("")}`];
  });
  if (sentences.length === 0) return [];
  const title = `${period}${input.last ? ` after ${input.last}` : ""}${positionInWords(result)}, by ${recommended}:`;
  return [title, ...sentences, ...volatilityInWords(result)];
}

function positionInWords({ options: { side, value }, money }: Result | ForecastResult): string {
  if (!money) return side === "short" ? ", for a short position" : "";
  return `, for a ${side === "short" ? "short " : ""}position of ${amount(value!)}`;
}

/** The sizes of the VaR and ES in money, and as the file writes them where its unit is a guess. */
export function otherFigures(
  { alpha, next }: Pick<RiskResult, "alpha" | "next">,
  { money, input }: Result | ForecastResult,
): { words: string; figures: string[] }[] {
  const written = (
    words: string,
    risk: NextRisk | null | undefined,
    text: (size: number) => string,
  ): ReturnType<typeof otherFigures> =>
    risk
      ? [
          {
            words,
            figures: [risk.var, risk.es].filter((value) => value !== null).map((value) => text(Math.abs(value))),
          },
        ]
      : [];
  const isGuess = input.unitGuessed && input.unit !== "money";
  return [
    ...written(
      "In money",
      money?.find((level) => level.alpha === alpha),
      amount,
    ),
    ...written("In the file's own unit", isGuess ? next : null, significant),
  ];
}

export function volatilityInWords({ volatility, input }: Result | ForecastResult): string[] {
  return volatility === undefined ? [] : [`The annualised volatility is ${returnText(volatility, input.unit)}.`];
}

function leadingRisk({ methods, recommended }: Result): RiskResult[] {
  return methods.find(({ name }) => name === recommended)!.risk;
}

/** A title, a sentence for each tail probability, and what to make of a failure. */
export function backtestInWords(result: Result): string[] {
  const { recommended, evaluation } = result;
  const levels = leadingRisk(result);
  const dates = evaluation.first ? ` (${evaluation.first} to ${evaluation.last})` : "";
  return [
    `${recommended} ${backtestOutcome(levels)} over ${periods(evaluation.days, result)}${dates}:`,
    ...levels.map(levelInWords),
    ...adviceInWords(result),
  ];
}

export function backtestOutcome(levels: RiskResult[]): string {
  const count = (outcome: string): number => levels.filter((risk) => verdict(risk).outcome === outcome).length;
  if (count("fail") > 0) return `failed ${count("fail") === levels.length ? "" : "some of "}its backtests`;
  if (count("pass") === levels.length) return "passed its backtests";
  return count("pass") > 0 ? "passed the backtests that are conclusive" : "had inconclusive backtests";
}

/** Each way to fail: its name, which way the forecast errs, and what to try. */
const FAULTS = {
  tooMany: {
    name: "too many violations",
    meaning: "The VaR understates the risk: larger losses come more often than it says.",
    remedy: `a model whose tails are fitted to this series (${option("models", "gjr-skewt")})`,
  },
  tooFew: {
    name: "too few violations",
    meaning: "The VaR overstates the risk: it errs on the safe side.",
    remedy: `a model that forgets old turmoil sooner (${option("models", "ewma-skewt")})`,
  },
  timing: {
    name: "violations are not independent",
    meaning: "If violations come in runs, the VaR reacts too slowly and understates the risk just after a loss.",
    remedy: `a model that reacts faster (${option("models", "tgarch-skewt")})`,
  },
  shortfall: {
    name: "ES too mild",
    meaning: "Losses beyond the VaR were larger than the ES said, so the ES understates them.",
    remedy: `a tail taken from the data (${option("models", "gjr-historical")})`,
  },
};

function faultsOf(risk: RiskResult): (typeof FAULTS)[keyof typeof FAULTS][] {
  const { count, timing } = decidingTests(risk);
  return verdict(risk).rejected.map((test) => {
    if (test === count) return risk.violations > risk.expectedViolations ? FAULTS.tooMany : FAULTS.tooFew;
    return test === timing ? FAULTS.timing : FAULTS.shortfall;
  });
}

/** Empty if the level did not fail. */
export function faultsInWords(risk: RiskResult): string {
  return faultsOf(risk)
    .map(({ name }) => name)
    .join("; ");
}

const MOST_ALTERNATIVES = 3;

/** Which way the leading method errs and what to try, or why its backtests say little. */
export function adviceInWords(result: Result): string[] {
  const levels = leadingRisk(result);
  const faults = [...new Set(levels.flatMap(faultsOf))];
  if (faults.length === 0) {
    const isShort = levels.some((risk) => verdict(risk).outcome === "inconclusive");
    const remedy = `Give a longer history, or test a larger ${option("alpha")}.`;
    return isShort ? [inFlags(`This is too short to catch a VaR that is broken twice too often. ${remedy}`)] : [];
  }
  const passing = result.methods
    .filter(({ risk }) => risk.every((level) => verdict(level).outcome === "pass"))
    .sort((a, b) => a.risk[0].tickLoss - b.risk[0].tickLoss)
    .slice(0, MOST_ALTERNATIVES);
  return [...faults.map(({ meaning }) => meaning), remedyInWords(result, faults[0].remedy, passing)];
}

function remedyInWords({ options, recommended, methods }: Result, remedy: string, passing: Result["methods"]): string {
  if (passing.length > 0) return `Compare it with what passed: ${passing.map(({ name }) => name).join(", ")}.`;
  if (!options.models) return "Check the level, the sign and the horizon, and compare it with tailpool backtest.";
  // The remedies name models of one series.
  const isMoot = "weights" in options || methods.some(({ name }) => remedy.includes(`"${name}"`));
  return isMoot ? inFlags(`Try other ${option("models")} beside ${recommended}.`) : inFlags(`Try ${remedy}.`);
}

function levelInWords(risk: RiskResult): string {
  const { alpha, violations, expectedViolations, trafficLight } = risk;
  const words = { pass: "passed", inconclusive: "inconclusive", fail: `failed (${faultsInWords(risk)})` };
  const count = `${whole(violations)} violation${violations === 1 ? "" : "s"} against ${expectedViolations.toFixed(1)} expected`;
  return `${probability(alpha)}: ${words[verdict(risk).outcome]}, with ${count}; Basel light ${trafficLight.zone} (last ${trafficLight.days}).`;
}
