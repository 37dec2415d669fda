// What the top of a report needs beyond the result: the day before's forecast, the volatility and the breaches.
import { periodsPerYear } from "../../../data/period.js";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { findViolations } from "../../../evaluate/backtests/coverage.js";
import type { Span } from "../../../evaluate/span.js";
import { type Forecasts, summedOutcomes } from "../../../rolling/forecasts.js";
import { startingAt } from "../../../rolling/rows.js";
import { simpleReturn } from "../../../rolling/simple-risk.js";
import { varianceAt } from "../../../study/position.js";
import type { Study } from "../../../study/result.js";
import { forecastBefore } from "../../day-before.js";
import { pack } from "./packed.js";
import type { Breach, Day, Overview, VolatilityPath } from "./shape.js";

const MOST_BREACHES = 500;
const MOST_POINTS = 1500;
/** Without any density, the volatility is measured over so many rows. */
const MEASURED_OVER = 20;

export function overviewOf(study: Study, span: Span): Overview {
  const { result, forecasts } = study;
  const leading = forecasts.findIndex(({ name }) => name === result.recommended);
  const levels = [...result.methods[leading].risk.keys()];
  return {
    before: forecastBefore(study),
    breaches: levels.map((level) => breachesOf(startingAt(forecasts[leading], span.start), level, span)),
    volatility: volatilityOf(study, leading, span),
  };
}

export function dayAt({ series }: Pick<Forecasts, "series">, index: number): Day {
  return series.dates?.[index] ?? index + 1;
}

function breachesOf(method: Forecasts, level: number, { days }: Span): Breach[] {
  const { series, first, horizon } = method;
  const { alpha, var: quantiles } = method.risk[level];
  const outcomes = summedOutcomes(method).subarray(0, days);
  const change = (value: number): number => (series.compounding === "log" ? simpleReturn(value, series) : value);
  const { hits } = findViolations({ alpha, outcomes, var: quantiles.subarray(0, days) });
  return Array.from(hits.slice(-MOST_BREACHES), (row) => ({
    day: dayAt(method, first + row + horizon - 1),
    outcome: change(outcomes[row]),
    var: change(quantiles[row]),
  })).reverse();
}

/** Each forecast is dated by the last return that it knew. Where there are many, each stretch keeps its highest. */
function volatilityOf({ result, forecasts }: Study, leading: number, { start, horizon }: Span): VolatilityPath {
  const { series } = forecasts[leading];
  const { returns } = series;
  const source = forecasts[leading].density ? "own" : forecasts.some(({ density }) => density) ? "others" : "measured";
  // The returns that come with outside forecasts are those of whole horizons.
  const spanned = result.options.models ? 1 : horizon;
  const measured = (day: number): number => {
    const latest = returns.subarray(Math.max(0, day - MEASURED_OVER * spanned), day);
    return latest.reduce((total, value) => total + value * value, 0) / latest.length / spanned;
  };
  const from = Math.max(start, source === "measured" ? Math.min(MEASURED_OVER * spanned, returns.length) : 1);
  const [year, percent] = [periodsPerYear(series), PERCENT_PER_UNIT[series.unit]];
  const points = Array.from({ length: returns.length - from + 1 }, (_, i) => ({
    day: dayAt({ series }, from + i - 1),
    value: percent * Math.sqrt(year * (varianceAt(forecasts, leading, from + i) ?? measured(from + i))),
  })).filter(({ value }) => Number.isFinite(value));
  const sorted = Float64Array.from(points, ({ value }) => value).sort();
  const last = points.splice(-1);
  const stride = Math.ceil(points.length / MOST_POINTS);
  const highest = Array.from({ length: Math.ceil(points.length / stride) || 0 }, (_, i) =>
    points.slice(i * stride, (i + 1) * stride).reduce((a, b) => (b.value > a.value ? b : a)),
  );
  const shown = [...highest, ...last];
  return {
    source,
    measuredOver: MEASURED_OVER * spanned,
    days: shown.map(({ day }) => day),
    values: pack(shown.map(({ value }) => value)),
    latest: last[0]?.value ?? 0,
    median: sorted[sorted.length >> 1] ?? 0,
  };
}
