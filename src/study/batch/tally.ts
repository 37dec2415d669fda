// Gathers the series' outcomes into the batch's result.
import { isNote } from "../../common/notes.js";
import type { Period } from "../../data/series.js";
import type { StudyOptions } from "../options.js";
import { latestOf, markBehind } from "./latest.js";
import { applyLimits, type Limits } from "./limits.js";
import { Ranking } from "./ranking.js";
import type { BatchResult, BatchSeries, Latest, SeriesResult } from "./result.js";

export class Tally {
  private readonly ranking = new Ranking();
  private readonly series: BatchSeries[] = [];
  private readonly ends: { latest: Latest; period?: Period }[] = [];
  private warned = 0;

  /** `index` is the series' place in the input. */
  add(index: number, series: BatchSeries, result?: SeriesResult): void {
    this.series[index] = series;
    if (!result) return;
    this.ranking.add(result);
    this.ends[index] = { latest: latestOf(series.name, result), period: result.input.period };
    if (!result.warnings.every(isNote)) this.warned++;
  }

  /** `inputWarnings` are about the input as a whole. */
  result(options: StudyOptions, inputWarnings: string[], limits?: Limits): BatchResult {
    // A shard has only some of the places.
    const series = this.series.filter(Boolean);
    const failures = series.flatMap(({ name, error }) => (error === null ? [] : name));
    const [ends, failed] = [this.ends.filter(Boolean), failures.length];
    const latest = ends.map((end) => end.latest);
    markBehind(ends);
    const ofLimits = applyLimits(limits, latest, failures);
    const { skillAgainst, ranking, warnings } = this.ranking.result();
    const own = this.warned > 0 ? [`There are warnings in the results of ${this.warned} series.`] : [];
    return {
      schemaVersion: 1,
      options,
      counts: { series: series.length, succeeded: series.length - failed, failed },
      skillAgainst,
      ranking,
      series,
      latest,
      warnings: [...inputWarnings, ...ofLimits, ...warnings, ...own],
    };
  }
}
