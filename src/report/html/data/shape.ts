// All that the views show, as JSON. Returns, VaR and ES in the charts' series are in percent.
import type { NextRisk } from "../../../evaluate/result.js";
import type { BatchResult } from "../../../study/batch/result.js";
import type { Result } from "../../../study/result.js";
import type { Packed } from "./packed.js";
import type { PositionRow, ScenarioRow } from "../../portfolio-rows.js";

export type ReportData = StudyReport | BatchReport;

/** Where a report came from. */
export interface Origin {
  /** The file's name, without its folder. */
  file?: string;
  command: string;
}

/** A date, or the day's number from 1 in a series without dates. */
export type Day = string | number;

export interface BatchReport extends Origin {
  kind: "batch";
  /** Of its series, only the first that failed. */
  result: BatchResult;
  /** In the order of `result.latest`. */
  trends: (Trend | null)[];
}

export const TREND_HEIGHT = 99;

/** A series' recent returns and VaR, as whole heights from 0 to TREND_HEIGHT. Lists of them are bytes in base 64. */
export interface Trend {
  zero: number;
  returns: string;
  /** For each tail probability. `breaches` are indexes into the returns. */
  levels: { var: string; breaches: number[] }[];
}

/** Of the recommended method. Risk is as `headline` gives it, with an entry for each tail probability. */
export interface Overview {
  /** What was forecast one row earlier. */
  before: (NextRisk | null)[];
  /** The latest first. */
  breaches: Breach[][];
  volatility: VolatilityPath;
}

export interface Breach {
  day: Day;
  outcome: number;
  var: number;
}

/** Annualised. */
export interface VolatilityPath {
  /** Whose densities it is from; without any, it is measured over the latest rows. */
  source: "own" | "others" | "measured";
  measuredOver: number;
  days: Day[];
  values: Packed;
  latest: number;
  median: number;
}

export interface StudyReport extends Origin, Overview {
  kind: "study";
  result: Result;
  /** For each tail probability: the numbers of violations that Kupiec's test accepts. Null beyond one day. */
  accepted: ({ least: number; most: number } | null)[];
  /** The evaluation's days, or the last of them if they are very many, and the outcome on each. */
  daily: { days: Day[]; outcomes: Packed };
  /** The evaluation in equal periods, each by its last day. */
  periods: Day[];
  /** In the order of `result.methods`. */
  methods: MethodCharts[];
  portfolio?: PortfolioSummary;
}

/** The next horizon by the recommended method. Lists of risk have an entry for each tail probability. */
export interface PortfolioSummary {
  assets: number;
  /** The largest parts in the risk first; the smallest are added up in a last row. */
  rows: PositionRow[];
  /** Among the first rows. */
  correlation: number[][];
  /** What one percent is in money, if the portfolio has a value. */
  perPercent?: number;
  /** Each with the rows' parts in its return. */
  scenarios: (ScenarioRow & { parts: number[] })[];
  /** Whether the study chose each day's weights. */
  isChosen: boolean;
  /** In sentences. */
  worth?: string;
  scaling?: string;
  diversification: string[];
  stress: string[];
}

export interface MethodCharts {
  /** By day, for each tail probability; left out where the file would grow too large. */
  bands?: Band[];
  /** By period and by `scoreKey`: the running total of the score less that of a reference. Higher is better. */
  scores: Record<string, Packed>;
  /** Each period's mean weights, of the members that ever have any. */
  weights: WeightPaths[];
  calibration?: Calibration;
  nextDensity?: NextDensity;
  moments?: Moments;
}

export interface Band {
  var: Packed;
  es?: Packed;
  /** Indexes into the days. */
  violations: number[];
}

export interface WeightPaths {
  of: string;
  alpha?: number;
  members: { name: string; path: Packed }[];
}

export interface Calibration {
  /** The share of the probability transforms in each of equal bins. */
  histogram: number[];
  /** Some of the sorted normal scores, and where the normal law would put them. */
  observed: Packed;
  expected: Packed;
}

export interface NextDensity {
  from: number;
  to: number;
  /** At the middles of equal steps between the two. */
  heights: Packed;
}

/** By period. */
export interface Moments {
  skewness: Packed;
  kurtosis: Packed;
  sampleSkewness: Packed;
  sampleKurtosis: Packed;
  /** The share of days on which the pool met its bounds. */
  boundsMet?: number;
}

/** `level` is a censored score's tail, or a risk score's tail probability. */
export function scoreKey(score: "log" | "csl" | "quantile" | "al", level?: number | string): string {
  return level === undefined ? score : `${score} ${level}`;
}

/** "gjr(2,1)-t" → its volatility model and its law; undefined for a stand-alone model. */
export function partsOf(model: string): { volatility: string; law: string } | undefined {
  const [, volatility, law] = /^(.+)-([^-]+)$/.exec(model) ?? [];
  return law ? { volatility, law } : undefined;
}
