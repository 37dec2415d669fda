// Gathers the series' outcomes into the batch's result.
import type { StudyOptions } from "../options.js";
import type { Result } from "../result.js";
import { Ranking } from "./ranking.js";
import type { BatchResult, BatchSeries } from "./result.js";

export class Tally {
  private readonly ranking = new Ranking();
  private readonly series: BatchSeries[] = [];
  private warned = 0;

  /** `index` is the series' place in the input. */
  add(index: number, series: BatchSeries, result?: Result): void {
    this.series[index] = series;
    if (!result) return;
    this.ranking.add(result);
    if (result.warnings.length > 0) this.warned++;
  }

  /** `inputWarnings` are about the input as a whole. */
  result(options: StudyOptions, inputWarnings: string[]): BatchResult {
    // A shard has only some of the places.
    const series = this.series.filter(Boolean);
    const failed = series.filter(({ error }) => error !== null).length;
    const { skillAgainst, ranking, warnings } = this.ranking.result();
    const own = this.warned > 0 ? [`There are warnings in the results of ${this.warned} series.`] : [];
    return {
      schemaVersion: 1,
      options,
      counts: { series: series.length, succeeded: series.length - failed, failed },
      skillAgainst,
      ranking,
      series,
      warnings: [...inputWarnings, ...warnings, ...own],
    };
  }
}
