// A stretch is rolled in the standard unit of the days before it, and its rows are then put in the caller's unit.
import { moments } from "../common/statistics.js";
import type { Series } from "../data/series.js";
import { standardised, unitOf } from "../models/standard-unit.js";
import { log } from "../wasm/elementary.js";
import type { Component, Risk } from "./forecasts.js";
import type { Days, Stretch } from "./stretch.js";

interface Rows {
  risks: Required<Risk>[];
  components: Component[];
  inSample: NonNullable<Stretch["inSample"]>;
}

export class StretchUnit {
  readonly series: Series;
  /** Of the days before the stretch. */
  readonly earlierSd: number;
  private readonly size: number;

  /** A forecaster that searches for nothing keeps the returns as they are, and is exact. */
  constructor(given: Series, { from }: Days, { searches }: { searches: boolean }) {
    const earlier = (values: Float64Array): Float64Array => values.subarray(0, from);
    const inOwnUnit = (values: Float64Array): Float64Array => standardised(values, unitOf(earlier(values)));
    const { returns, realized, range } = given;
    this.size = searches ? unitOf(earlier(returns)) : 1;
    this.series = searches
      ? {
          ...given,
          returns: standardised(returns, this.size),
          realized: realized && inOwnUnit(realized),
          range: range && inOwnUnit(range),
        }
      : given;
    this.earlierSd = Math.sqrt(moments(earlier(this.series.returns)).variance) || 1e-8 / this.size;
  }

  restore({ risks, components, inSample: { logLikelihood, observations } }: Rows): void {
    const { size } = this;
    const columns = [
      ...risks.flatMap((risk) => [risk.var, risk.es]),
      ...components.flatMap(({ mean, sd }) => [mean, sd]),
    ];
    for (const column of columns) for (let row = 0; row < column.length; row++) column[row] *= size;
    const perDay = log(size);
    for (let row = 0; row < logLikelihood.length; row++) logLikelihood[row] -= observations[row] * perDay;
  }
}
