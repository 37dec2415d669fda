// The multi-scale model's first pass: each day's mean, its base scale, and the terms that correct that scale, all from
// earlier days. The base is a fixed blend of the average move at six half-lives. Every term is bounded and has no unit.
import { F64s } from "../memory";
import { Average, averagesOf, clamp } from "./average";
import { Calendar, ECHO_TERMS, WEEKDAY_TERMS } from "./calendar";
import { EvidentMean } from "./mean";

const HALF_LIVES: StaticArray<f64> = [16, Infinity, 256, 64, 4, 1];
/** A range tells more than a return, so the blend can be quicker. */
const BLEND_OF_RETURNS: StaticArray<f64> = [0.35, 0.1, 0.15, 0.1, 0.25, 0.05];
const BLEND_OF_RANGES: StaticArray<f64> = [0.25, 0.1, 0.1, 0.1, 0.3, 0.15];
const TREND_HALF_LIVES: StaticArray<f64> = [2, 8, 32, 128];
const SURPRISE_HALF_LIVES: StaticArray<f64> = [2, 16];
/** The normal law's sd over its mean size. */
const SD_PER_SIZE: f64 = 1.25;

/** Where each group of terms begins in a row. Term 0 is the constant. */
export enum MultiscaleTerm {
  /** ln(the average move at a half-life ÷ the base), for all but the first half-life. */
  levels = 1,
  /** The average return at a half-life, in bases: falls raise a stock's risk more than rises. */
  trends = levels + 5,
  trendSizes = trends + 4,
  /** The recent moves far beyond their forecast. */
  surprises = trendSizes + 4,
  echoes = surprises + 2,
  weekdays = echoes + ECHO_TERMS,
  count = weekdays + WEEKDAY_TERMS,
}

/** The columns of the table of days. */
export enum MultiscaleDay { mean, drift, autocorrelation, base, residual, count }

/** A day's move in the unit of |residual|: the range where there is one, unless a gap made the return far larger. */
@final
class Moves {
  private sizes: Average = new Average(256);
  private ranges: Average = new Average(256);
  private larger: Average = new Average(256);

  of(size: f64, range: f64): f64 {
    this.sizes.add(size);
    this.ranges.add(range);
    const usual = this.sizes.value;
    const move = range > 0 ? max((range * usual) / this.ranges.value, 0.7 * size) : size;
    this.larger.add(move);
    return move > 0 ? (move * usual) / this.larger.value : 0;
  }
}

/**
 * Fills count + 1 rows of `days` and of `terms`, over zeros. `ranges` may be in any unit; `dates` are in days since
 * 1970. Either may be 0, for none.
 */
export function multiscaleTerms(returns: F64s, ranges: F64s, dates: F64s, count: i32, days: F64s, terms: F64s): void {
  const hasRanges = changetype<usize>(ranges) != 0, hasDates = changetype<usize>(dates) != 0;
  const blend = hasRanges ? BLEND_OF_RANGES : BLEND_OF_RETURNS;
  const levels = averagesOf(HALF_LIVES), trends = averagesOf(TREND_HALF_LIVES), surprises = averagesOf(SURPRISE_HALF_LIVES, 1);
  const mean = new EvidentMean(), moves = new Moves(), calendar = new Calendar(dates, count);
  const usualExcess = new Average(Infinity);

  for (let t = 0; t <= count; t++) {
    const day = days.from(t * MultiscaleDay.count), row = terms.from(t * MultiscaleTerm.count);
    let size: f64 = 0;
    for (let k = 0; k < levels.length; k++) size += blend[k] * levels[k].value;
    const base = SD_PER_SIZE * size;
    day[MultiscaleDay.mean] = mean.next;
    day[MultiscaleDay.drift] = mean.drift;
    day[MultiscaleDay.autocorrelation] = mean.autocorrelation;
    day[MultiscaleDay.base] = base;
    row[0] = 1;
    if (base > 0) {
      for (let k = 1; k < levels.length; k++) {
        row[MultiscaleTerm.levels + k - 1] = clamp(Math.log(levels[k].value / size), -1.5, 1.5);
      }
      for (let k = 0; k < trends.length; k++) {
        const trend = clamp((trends[k].value * sqrt(trends[k].halfLife)) / base, -3, 3);
        row[MultiscaleTerm.trends + k] = trend;
        row[MultiscaleTerm.trendSizes + k] = abs(trend) - 0.5;
      }
      for (let k = 0; k < surprises.length; k++) {
        row[MultiscaleTerm.surprises + k] = surprises[k].value * sqrt(surprises[k].halfLife);
      }
      if (hasDates) calendar.write(t, row.from(MultiscaleTerm.echoes));
    }
    if (t == count) break;

    const residual = returns[t] - mean.next;
    const move = hasRanges ? moves.of(abs(residual), ranges[t]) : abs(residual);
    day[MultiscaleDay.residual] = residual;
    mean.add(returns[t], base);
    for (let k = 0; k < levels.length; k++) levels[k].add(move);
    for (let k = 0; k < trends.length; k++) trends[k].add(residual);
    if (!(base > 0)) continue;
    const excess = clamp((0.5 * (abs(residual) + move)) / base - 1.3, 0, 3);
    usualExcess.add(excess);
    const surprise = excess - usualExcess.value;
    for (let k = 0; k < surprises.length; k++) surprises[k].add(surprise);
    if (hasDates) calendar.add(t, surprise, min(move / base, 3));
  }
}
