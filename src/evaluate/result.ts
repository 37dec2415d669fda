// The result of an evaluation, as it is written to JSON. A figure that cannot be computed is null, and the nearest
// `unavailable` map has the reason under the figure's key.

export interface Evaluation {
  /** The days on which all methods are judged. The dates are of each horizon's last day; null without dates. */
  evaluation: {
    days: number;
    first: string | null;
    last: string | null;
    /** Set where the history is too short for any verdict. */
    provisional?: boolean;
  };
  /** The method that the Diebold-Mariano tests compare with. */
  benchmark: string;
  methods: MethodResult[];
  warnings: string[];
}

export interface MethodResult {
  name: string;
  /** Over all of the method's rows, evaluated or not. */
  failedFits: number;
  /** Sums over the evaluation days; higher is better. */
  logScore: number | null;
  csl: Record<string, number | null>;
  tests: Record<DensityTestName, TestResult | null>;
  /** On the negated scores, so that here too a negative statistic favours this method. */
  dieboldMariano: { logScore: DieboldMariano | null; csl: Record<string, DieboldMariano | null> };
  /** Where asked for: by region, which is "whole" or a tail's probability. */
  klic?: Record<string, KlicResult | null>;
  /** Of every pool, where some pool bounds its moments. */
  moments?: MomentSummary;
  risk: RiskResult[];
  /** Nested figures have dotted keys, as in "csl.0.15", "klic.whole" and "dieboldMariano.logScore". */
  unavailable: Reasons;
}

/** Each day's moments are over its weight window. Null if no day has any. */
export interface MomentSummary extends Record<
  "skewness" | "kurtosis" | "sampleSkewness" | "sampleKurtosis",
  Range | null
> {
  /** The days on which a member with capped moments had weight. */
  cappedDays: number;
  /** Where the pool has bounds: the days on which no weights could meet them. */
  boundsMissedDays?: number;
}

export type Range = Record<"min" | "mean" | "max", number>;

export interface RiskResult {
  alpha: number;
  /** "inconclusive" where no test rejects, but the history is too short to catch a VaR that is broken twice too often. */
  verdict: "pass" | "fail" | "inconclusive";
  violations: number;
  expectedViolations: number;
  /** The mean, in the unit of the returns. */
  tickLoss: number;
  /** Means, of returns in percent; lower is better. */
  scores: Record<JointScoreName, number | null>;
  /** Where historical simulation is among the methods: by how many percent each score is below its own. */
  skill?: Record<ScoreName, number | null>;
  trafficLight: TrafficLight;
  tests: Record<BacktestName, TestResult | null> &
    Partial<Record<OverlapTestName, TestResult | null>> & { dieboldMariano: DieboldMariano | null };
  /** Under each score that was asked for. */
  confidenceSets: Partial<Record<ScoreName, Membership | null>>;
  /** The forecast for the days after the series; null if the method made none. */
  next: NextRisk | null;
  /** Where the returns are log returns: the same as a change in the position's value. */
  nextSimple?: NextRisk;
  /** Beyond one day: the same for the horizon's last day alone. */
  nextLastDay?: NextRisk | null;
  /** By the name of a test or a score, or "skill.SCORE" or "confidenceSets.SCORE". */
  unavailable: Reasons;
}

export const JOINT_SCORES = ["al", "nz", "fzg", "as"] as const;
export const SCORES = ["quantile", ...JOINT_SCORES] as const;
export type JointScoreName = (typeof JOINT_SCORES)[number];
export type ScoreName = (typeof SCORES)[number];

export type BacktestName =
  | "kupiec"
  | "independence"
  | "conditionalCoverage"
  | "binomial"
  | "z"
  | "dynamicQuantile"
  | "mcNeilFrey"
  | "acerbiSzekely"
  | "duEscanciano"
  | "duEscancianoConditional"
  | "berkowitzTail";

/** Beyond one day: the tests on all outcomes, which allow for their overlap. */
export type OverlapTestName = "overlapCoverage" | "overlapShortfall";

export type DensityTestName = "kolmogorovSmirnov" | "kuiper" | "berkowitz";

export type Reasons = Record<string, string>;

export interface TestResult {
  statistic: number;
  pValue: number;
  /** The textbook's χ² p-value, for the tests whose `pValue` may be simulated. */
  asymptoticPValue?: number;
  /** McNeil and Frey's test against an ES that is wrong either way; its `pValue` is against one too mild. */
  twoSidedPValue?: number;
  /**
   * Beyond one day: the test on each non-overlapping sub-series. The figures above are then those of the sub-series
   * with the least p-value, with Bonferroni's adjustment.
   */
  subSeries?: (TestResult | null)[];
}

export interface DieboldMariano {
  /** Negative where the method's loss is below the benchmark's. */
  statistic: number;
  /** Two-sided. */
  pValue: number;
  meanDifference: number;
  /** Of the Newey-West variance. */
  lags: number;
}

export interface TrafficLight {
  zone: "green" | "yellow" | "red";
  days: number;
  violations: number;
  /** The chance that a right VaR has this many violations or fewer. */
  cumulativeProbability: number;
}

export interface Membership {
  pValue: number;
  in75: boolean;
  in90: boolean;
}

export interface KlicResult {
  /** The mean daily distance from the true density; lower is better. */
  loss: number;
  /** L and K, where a criterion chose them. */
  lags?: number;
  order?: number;
  adequacy: TestResult;
  /** P-values of "no other method is closer to the truth than this one"; null where it has no rival. */
  whitePValue: number | null;
  hansenPValue: number | null;
}

export interface NextRisk {
  var: number;
  es: number | null;
}
