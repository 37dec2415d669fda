// The answer in words, for the terminal and the report alike.
import { option } from "../common/mentions.js";
import type { NextRisk, RiskResult } from "../evaluate/result.js";
import { decidingTests, verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { inFlags } from "./command.js";
import { amount, capitalised, lossInWords, lossText, probability, returnText, significant, whole } from "./format.js";
import { headline, periodName, periods } from "./headline.js";

/**
 * A title, then a sentence for each tail probability; nothing if the method made no forecast beyond the data.
 * `before` is the first tail probability's forecast of the day before.
 */
export function nextRiskInWords(result: Result | ForecastResult, before?: NextRisk | null): string[] {
  const { methods, recommended, input } = result;
  const { risk } = methods.find(({ name }) => name === recommended)!;
  const sentences = risk.flatMap((level) => {
    const next = headline(level, result);
    if (!next) return [];
    const chance = `${probability(level.alpha)} chance of ${lossInWords(next.var, input.unit)} or worse (VaR)`;
    const shortfall = next.es === null ? "" : `; if so, expect ${lossInWords(next.es, input.unit)} (ES)`;
    const others = Object.entries({
      "In money": sizes(
        result.money?.find(({ alpha }) => alpha === level.alpha),
        amount,
      ),
      "In the file's own unit": guessedFigures(level, result),
    }).map(([words, figures]) => (figures ? ` ${words}: ${figures.join(" and ")}.` : ""));
    return [`${chance}${shortfall}.${others.join("")}`];
  });
  if (sentences.length === 0) return [];
  const title = `${periodInWords(result)}${positionInWords(result)}, by ${recommended}:`;
  const next = headline(risk[0], result);
  const subject = `The ${probability(risk[0].alpha)} VaR`;
  const change = next && before ? [changeInWords(subject, next.var, before.var, result) + noiseInWords(result)] : [];
  return [title, ...sentences, ...change, ...volatilityInWords(result)];
}

/** How the VaR has moved since the day before. */
export function changeInWords(subject: string, next: number, before: number, result: Result | ForecastResult): string {
  const { unit } = result.input;
  const when = `the ${periodName(result)} before`;
  if (lossText(next, unit) === lossText(before, unit)) return `${subject} is the same as ${when}.`;
  if (next > 0 || before > 0) return `${subject} was ${lossInWords(before, unit)} ${when}.`;
  return `${subject} is ${next < before ? "up" : "down"} from ${lossText(before, unit)} ${when}.`;
}

/** To follow a sentence on that move. */
export function noiseInWords({ options: { horizon = 1 } }: Result | ForecastResult): string {
  return horizon > 1 ? " Where it is simulated, a change of a few parts in a hundred may be noise." : "";
}

export function periodInWords(result: Result | ForecastResult): string {
  const { horizon = 1 } = result.options;
  const period = horizon === 1 ? periodName(result) : `${periods(horizon, result)} together`;
  return `The next ${period}${result.input.last ? ` after ${result.input.last}` : ""}`;
}

function positionInWords({ options: { side, value }, money }: Result | ForecastResult): string {
  if (!money) return side === "short" ? ", for a short position" : "";
  return `, for a ${side === "short" ? "short " : ""}position of ${amount(value!)}`;
}

function sizes(risk: NextRisk | null | undefined, text: (size: number) => string): string[] | undefined {
  return risk ? [risk.var, risk.es].flatMap((value) => (value === null ? [] : text(Math.abs(value)))) : undefined;
}

/** The sizes of the VaR and ES as the file writes them, where its unit is a guess. */
export function guessedFigures(
  { next }: Pick<RiskResult, "next">,
  { input }: Result | ForecastResult,
): string[] | undefined {
  return input.unitGuessed && input.unit !== "money" ? sizes(next, significant) : undefined;
}

function volatilityInWords(result: Result | ForecastResult): string[] {
  const { volatility, input, options } = result;
  if (volatility === undefined) return [];
  const when = (options.horizon ?? 1) > 1 ? ` on the last of those ${periodName(result)}s` : "";
  return [`The annualised volatility is ${returnText(volatility, input.unit)}${when}.`];
}

function leadingRisk({ methods, recommended }: Result): RiskResult[] {
  return methods.find(({ name }) => name === recommended)!.risk;
}

/** A title, a sentence for each tail probability, and what to make of a failure. */
export function backtestInWords(result: Result): string[] {
  return [
    `${outcomeInWords(result, result.recommended).join("")}:`,
    ...leadingRisk(result).map((risk) => levelInWords(risk, result)),
    ...[...meaningInWords(result), ...remedyInWords(result)].map(inFlags),
  ];
}

/** One sentence without its stop, in two parts: the finding, and the days that it rests on. */
export function outcomeInWords(result: Result, subject: string): [finding: string, basis: string] {
  const { days, first, last } = result.evaluation;
  const levels = leadingRisk(result);
  const span = `${periods(days, result)}${first ? ` (${first === last ? first : `${first} to ${last}`})` : ""}`;
  const count = (outcome: string): number => levels.filter((risk) => verdict(risk).outcome === outcome).length;
  const [failed, passed] = [count("fail"), count("pass")];
  if (failed > 0)
    return [`${subject} failed ${failed === levels.length ? "" : "some of "}its backtests`, ` over ${span}`];
  if (passed === 0) return [`${subject} cannot be judged yet`, `, with a backtest of only ${span}`];
  return [
    `${subject} passed ${passed === levels.length ? "its backtests" : "the backtests that are conclusive"}`,
    ` over ${span}`,
  ];
}

/** Each way to fail: its name, which way the forecast errs, and what to try. */
const FAULTS = {
  tooMany: {
    name: "too many violations",
    meaning: "the VaR understates the risk: larger losses come more often than it says.",
    remedy: `a model whose tails are fitted to this series (${option("models", "gjr-skewt")})`,
  },
  tooFew: {
    name: "too few violations",
    meaning: "the VaR overstates the risk: it errs on the safe side.",
    remedy: `a model that forgets old turmoil sooner (${option("models", "ewma-skewt")})`,
  },
  timing: {
    name: "violations are not independent",
    meaning: "if violations come in runs, the VaR reacts too slowly and understates the risk just after a loss.",
    remedy: `a model that reacts faster (${option("models", "tgarch-skewt")})`,
  },
  shortfall: {
    name: "ES too mild",
    meaning: "losses beyond the VaR were larger than the ES said, so the ES understates them.",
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

/** Which way the leading method errs, or why its backtests say little. */
export function meaningInWords(result: Result): string[] {
  const levels = leadingRisk(result);
  const faults = [...new Set(levels.flatMap(faultsOf))];
  if (faults.length > 0) {
    return faults.map((fault) => {
      const { meaning } = fault;
      const where = levels.filter((risk) => faultsOf(risk).includes(fault)).map(({ alpha }) => probability(alpha));
      // Said without its tail, a fault would be taken for one of the headline's VaR.
      if (where.length < levels.length) return `At ${where.join(" and ")}, ${meaning}`;
      return capitalised(meaning);
    });
  }
  if (result.evaluation.provisional) return ["Treat the figures as provisional until the history is longer."];
  const untold = levels.filter((risk) => verdict(risk).outcome === "inconclusive");
  if (untold.length === 0) return [];
  const which = untold.length < levels.length ? `${untold.map(({ alpha }) => probability(alpha)).join(" or ")} ` : "";
  return [
    `This is too short to catch a ${which}VaR that is broken twice too often. Give a longer history, or test a larger ${option("alpha")}.`,
  ];
}

/** What to try, if the leading method failed. */
export function remedyInWords(result: Result): string[] {
  const { options, recommended, methods } = result;
  const [fault] = leadingRisk(result).flatMap(faultsOf);
  if (!fault) return [];
  const passing = methods
    .filter(({ risk }) => risk.every((level) => verdict(level).outcome === "pass"))
    .sort((a, b) => a.risk[0].tickLoss - b.risk[0].tickLoss)
    .slice(0, MOST_ALTERNATIVES);
  if (passing.length > 0) return [`Compare it with what passed: ${passing.map(({ name }) => name).join(", ")}.`];
  if (!options.models) return ["Check the level, the sign and the horizon, and compare it with tailpool backtest."];
  // The remedies name models of one series.
  const isMoot = "weights" in options || methods.some(({ name }) => fault.remedy.includes(`"${name}"`));
  return [isMoot ? `Try other ${option("models")} beside ${recommended}.` : `Try ${fault.remedy}.`];
}

/** What the Basel light counts. Over a horizon it takes one outcome in so many. */
export function lightInWords({ options: { horizon = 1 } }: Result): string {
  return `the last 250 outcomes${horizon > 1 ? " that do not overlap" : ""}`;
}

function levelInWords(risk: RiskResult, { evaluation }: Result): string {
  const { alpha, violations, expectedViolations, trafficLight } = risk;
  const words = { pass: "passed", inconclusive: "inconclusive", fail: `failed (${faultsInWords(risk)})` };
  const count = `${whole(violations)} violation${violations === 1 ? "" : "s"} against ${expectedViolations.toFixed(1)} expected`;
  const light = evaluation.provisional ? "" : `; Basel light ${trafficLight.zone} (last ${trafficLight.days})`;
  return `${probability(alpha)}: ${words[verdict(risk).outcome]}, with ${count}${light}.`;
}
