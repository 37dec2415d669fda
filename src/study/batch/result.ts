// What a batch writes as result.json. It holds no timing and no path of the machine, so every way of running gives the
// same bytes.
import type { ScoreName } from "../../evaluate/result.js";
import type { StudyOptions } from "../options.js";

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
  warnings: string[];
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
