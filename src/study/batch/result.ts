// What a batch writes as result.json. It holds no timing and no path of the machine, so every way of running gives the
// same bytes.
import type { Unit } from "../../data/series.js";
import type { RiskResult, ScoreName } from "../../evaluate/result.js";
import type { StudyOptions } from "../options.js";
import type { Result } from "../result.js";

export interface BatchResult {
  schemaVersion: 1;
  /** As given. Each series' own result has them in full, since windows and models follow the data. */
  options: StudyOptions;
  counts: { series: number; succeeded: number; failed: number };
  /** The method that skill is measured against: `hs`, or else the study's benchmark. Null if no series succeeded. */
  skillAgainst: string | null;
  /** For each alpha in turn, the methods from the highest mean skill to the lowest. */
  ranking: RankedMethod[];
  /** In the order of the input. */
  series: BatchSeries[];
  /** Of the series that have a result, in the same order. */
  latest: Latest[];
  warnings: string[];
}

/** A series after its last row, by the recommended method. Figures are changes in value, in `unit`; a loss is negative. */
export interface Latest {
  name: string;
  method: string;
  date: string | null;
  unit: Unit;
  /** Over the last horizon. Like all that needs it, null where an earlier release stored the result. */
  return: number | null;
  /** Annualised. */
  volatility: number | null;
  /** Whether it ends before other series do, or its last returns are all zero. */
  stale: "behind" | "unchanged" | null;
  risk: {
    alpha: number;
    /** For the next horizon. */
    var: number | null;
    es: number | null;
    /** The VaR that was forecast for `return`, and whether that fell below it. */
    lastVar: number | null;
    violated: boolean | null;
    /** Of the VaR since the row before, as a share of that one. */
    change: number | null;
    limit: number | null;
    exceeded: boolean | null;
    verdict: RiskResult["verdict"];
  }[];
}

/** The recommended method's last outcomes and, for each alpha, its VaR from the first of them to the last forecast. */
export interface Recent {
  returns: number[];
  var: number[][];
}

/** What a batch keeps of a series. */
export interface SeriesResult extends Result {
  recent?: Recent;
}

export interface RankedMethod {
  alpha: number;
  /** From 1 at each alpha. */
  rank: number;
  name: string;
  /** The number of series that the method ran on. */
  series: number;
  /** By how many percent the tick loss is below that of `skillAgainst`: the mean over the series. */
  meanSkill: number | null;
  /** The same under each score; `quantile` is `meanSkill`. */
  skill: Record<ScoreName, number | null>;
  /** The share of series, from 0 to 1, on which Kupiec's, the independence or the ES test rejected the method at 5%. */
  rejected: number | null;
  /** The share of series, from 0 to 1, on which the method is in the 90% model confidence set of the tick loss. */
  inConfidenceSet: number | null;
}

export interface BatchSeries {
  /** Unique in the batch. */
  name: string;
  /** Its own result within the batch's folder, such as "series/aapl.json". Null if it failed or there is no folder. */
  file: string | null;
  /** Why it failed; otherwise null. */
  error: string | null;
}
