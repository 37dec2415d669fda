// The answer in words, for the terminal and the report alike.
import type { MethodResult, RiskResult } from "../evaluate/result.js";
import { type TestName, verdict } from "../evaluate/verdict.js";
import type { ForecastResult, Result } from "../study/result.js";
import { lossInWords, probability, whole } from "./format.js";

/** A title, then a sentence for each tail probability; nothing if the method made no forecast beyond the data. */
export function nextRiskInWords({ methods, recommended, input, options }: Result | ForecastResult): string[] {
  const { risk } = methods.find(({ name }) => name === recommended)!;
  const { horizon = 1 } = options;
  const period = horizon === 1 ? "The next day" : `The next ${horizon} days together`;
  const sentences = risk.flatMap(({ alpha, next }) => {
    if (!next) return [];
    const chance = `${probability(alpha)} chance of ${lossInWords(next.var, input.unit)} or worse (VaR)`;
    return [`${chance}${next.es === null ? "" : `; if so, expect ${lossInWords(next.es, input.unit)} (ES)`}.`];
  });
  return sentences.length > 0
    ? [`${period}${input.last ? ` after ${input.last}` : ""}, by ${recommended}:`, ...sentences]
    : [];
}

/** A title, then a sentence for each tail probability. */
export function backtestInWords({ methods, recommended, evaluation }: Result): string[] {
  const method: MethodResult = methods.find(({ name }) => name === recommended)!;
  const outcome = backtestOutcome(method.risk);
  const dates = evaluation.first ? ` (${evaluation.first} to ${evaluation.last})` : "";
  return [`${recommended} ${outcome} over ${whole(evaluation.days)} days${dates}:`, ...method.risk.map(levelInWords)];
}

export function backtestOutcome(levels: RiskResult[]): string {
  const failed = levels.filter((risk) => !verdict(risk).passed).length;
  if (failed === 0) return "passed its backtests";
  return failed === levels.length ? "failed its backtests" : "failed some of its backtests";
}

/** Empty if the level passed. */
export function faultsInWords(risk: RiskResult): string {
  const faults: Partial<Record<TestName, string>> = {
    kupiec: risk.violations > risk.expectedViolations ? "too many violations" : "too few violations",
    independence: "violations depend on the day before",
  };
  const { rejected } = verdict(risk);
  return rejected.map((test) => faults[test] ?? "ES too mild").join("; ");
}

function levelInWords(risk: RiskResult): string {
  const { alpha, violations, expectedViolations, trafficLight } = risk;
  const outcome = verdict(risk).passed ? "passed" : `failed (${faultsInWords(risk)})`;
  const count = `${whole(violations)} violation${violations === 1 ? "" : "s"} against ${expectedViolations.toFixed(1)} expected`;
  return `${probability(alpha)}: ${outcome}, with ${count}; Basel light ${trafficLight.zone} (last ${trafficLight.days}).`;
}
