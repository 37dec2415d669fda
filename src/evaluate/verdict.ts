// What the tests say, for people.
import type { DensityTestName, RiskResult } from "./result.js";

export type TestName = keyof RiskResult["tests"] | DensityTestName;

export interface Verdict {
  passed: boolean;
  /** Which of `kupiec`, `independence` and the ES test rejected. */
  rejected: TestName[];
  /** Those of the three that could be computed. */
  tested: TestName[];
}

/** The ES test is McNeil and Frey's, or Acerbi and Székely's where there are too few violations for that. */
export function verdict({ tests }: Pick<RiskResult, "tests">, level = 0.05): Verdict {
  const deciding = ["kupiec", "independence", tests.mcNeilFrey ? "mcNeilFrey" : "acerbiSzekely"] as const;
  const tested = deciding.filter((name) => tests[name] !== null);
  const rejected = tested.filter((name) => tests[name]!.pValue < level);
  return { passed: rejected.length === 0, rejected, tested };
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
