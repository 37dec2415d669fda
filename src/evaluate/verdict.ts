// What the tests say, for people.
import { powerAgainstDouble } from "./backtests/power.js";
import type { BacktestName, DensityTestName, OverlapTestName, RiskResult } from "./result.js";

export type TestName = keyof RiskResult["tests"] | DensityTestName;

type Tests = Pick<RiskResult, "tests">;
type Deciding = BacktestName | OverlapTestName;

export interface Verdict {
  outcome: RiskResult["verdict"];
  /** Whether no test rejected, however little that may mean. */
  passed: boolean;
  /** Which of the deciding tests rejected. */
  rejected: TestName[];
  /** Those of the three that could be computed. */
  tested: TestName[];
}

const LEVEL = 0.05;

/** The tests of the number of violations, of their timing and of the ES. Z2 stands in where violations are few. */
export function decidingTests({ tests }: Tests): Record<"count" | "timing" | "shortfall", Deciding> {
  return {
    count: tests.overlapCoverage ? "overlapCoverage" : "kupiec",
    timing: "independence",
    shortfall: tests.overlapShortfall ? "overlapShortfall" : tests.mcNeilFrey ? "mcNeilFrey" : "acerbiSzekely",
  };
}

/** A stored result may lack its `verdict`. */
export function verdict(risk: Tests & Partial<Pick<RiskResult, "verdict">>): Verdict {
  const tested = Object.values(decidingTests(risk)).filter((name) => risk.tests[name]);
  const rejected = risk.verdict === "inconclusive" ? [] : tested.filter((name) => risk.tests[name]!.pValue < LEVEL);
  const passed = rejected.length === 0;
  return { outcome: risk.verdict ?? (passed ? "pass" : "fail"), passed, rejected, tested };
}

/** A pass needs a history on which a VaR that is broken twice too often would more likely fail than not. */
export function decideVerdict(tests: Tests["tests"], days: number, alpha: number, horizon: number): Verdict["outcome"] {
  if (!verdict({ tests }).passed) return "fail";
  return powerAgainstDouble(days, alpha, horizon, LEVEL) >= 0.5 ? "pass" : "inconclusive";
}

/** Each test's title, and what a small p-value means. */
export const TEST_DESCRIPTIONS: Record<TestName, { title: string; meaning: string }> = {
  kupiec: { title: "Kupiec", meaning: "A small p-value means that the VaR was violated too often or too rarely." },
  independence: {
    title: "Independence",
    meaning:
      "A small p-value means that a violation one day changes the chance of one the next, usually because they cluster.",
  },
  conditionalCoverage: {
    title: "Conditional coverage",
    meaning: "A small p-value means that the number of violations is wrong, or that they cluster, or both.",
  },
  binomial: {
    title: "Exact binomial",
    meaning: "A small p-value means too many or too few violations, and can be trusted even on a short history.",
  },
  z: {
    title: "Pesaran-Zaffaroni z",
    meaning: "A small p-value means too many violations where z is positive, and too few where it is negative.",
  },
  dynamicQuantile: {
    title: "Dynamic quantile",
    meaning:
      "A small p-value means that violations could have been foreseen from the last four days or from the VaR itself.",
  },
  mcNeilFrey: {
    title: "McNeil-Frey",
    meaning: "A small p-value means that the losses beyond the VaR were on average worse than the ES said.",
  },
  acerbiSzekely: {
    title: "Acerbi-Székely Z2",
    meaning: "A small p-value means that tail losses, by their number and size together, were worse than the ES said.",
  },
  duEscanciano: {
    title: "Du-Escanciano",
    meaning:
      "A small p-value means that outcomes reached further, or less far, into the forecast tail than they should.",
  },
  duEscancianoConditional: {
    title: "Du-Escanciano conditional",
    meaning: "A small p-value means that deep tail losses came within days of each other.",
  },
  berkowitzTail: {
    title: "Berkowitz tail",
    meaning: "A small p-value means that the forecast density has the wrong weight or spread beyond the VaR.",
  },
  overlapCoverage: {
    title: "Coverage",
    meaning: "A small p-value means too many or too few violations, allowing for the overlap of the outcomes.",
  },
  overlapShortfall: {
    title: "Episodes' ES",
    meaning: "A small p-value means that, episode by episode, the losses beyond the VaR were worse than the ES said.",
  },
  dieboldMariano: {
    title: "Diebold-Mariano",
    meaning:
      "A small p-value means that the method really differs from the benchmark: it is better where the statistic is negative.",
  },
  kolmogorovSmirnov: {
    title: "Kolmogorov-Smirnov",
    meaning: "A small p-value means that outcomes did not follow the forecast density, above all near its centre.",
  },
  kuiper: {
    title: "Kuiper",
    meaning:
      "A small p-value means that outcomes did not follow the forecast density, in its spread or its tails as much as its centre.",
  },
  berkowitz: {
    title: "Berkowitz",
    meaning:
      "A small p-value means that the forecast density has the wrong centre or spread, or that its errors carry over to the next day.",
  },
};
