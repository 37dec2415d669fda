// The one loop that rolls every forecaster over a stretch of days: windows, the schedule of refits, units and zeros.
import { historyOf, mapColumns } from "../data/columns.js";
import { scope } from "../wasm/memory.js";
import type { Forecaster, Predictor } from "./contract.js";
import { type Position, windowStart } from "./forecasts.js";
import { type RecordedRows, Recorder } from "./recorder.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";
import { StretchUnit } from "./unit.js";
import { FittedDays } from "./zeros.js";

/** A stretch's rows before `day`, and what its predictor carries there. Going on from it changes no bit. */
export interface Checkpoint {
  day: number;
  rows: RecordedRows;
  saved: unknown;
}

/** The forecasters go through the days in step, so that they can share a day's work. Each may have a checkpoint. */
export function rollStretch(
  forecasters: Forecaster[],
  series: Position,
  settings: RollingSettings,
  days: Days,
  checkpoints: (Checkpoint | undefined)[] = [],
): Stretch[] {
  const recorders = scope(() => {
    const rolls = forecasters.map((forecaster, i) => startRoll(forecaster, series, settings, days, checkpoints[i]));
    for (let day = days.from; day < days.to; day++) for (const { step } of rolls) step(day);
    return rolls.map(({ recorder }) => recorder);
  });
  return recorders.map((recorder) => recorder.stretch(series));
}

/** The checkpoint at `days.to`, which must be a day with a refit. */
export function rollToCheckpoint(
  forecaster: Forecaster,
  series: Position,
  settings: RollingSettings,
  days: Days,
  earlier?: Checkpoint,
): Checkpoint {
  return scope(() => {
    const { step, recorder, predict } = startRoll(forecaster, series, settings, days, earlier);
    for (let day = days.from; day < days.to; day++) step(day);
    return { day: days.to, rows: recorder.rows(), saved: predict.save!() };
  });
}

function startRoll(
  forecaster: Forecaster,
  series: Position,
  settings: RollingSettings,
  days: Days,
  checkpoint?: Checkpoint,
): { step(day: number): void; recorder: Recorder; predict: Predictor } {
  const history = historyOf(series);
  const { window, refitEvery } = settings;
  const { memory } = forecaster;
  const startOf = (day: number): number => (memory ? Math.max(0, days.from - memory) : windowStart(window, day));
  const offset = startOf(days.from);
  const own = (values: Float64Array): Float64Array => values.subarray(offset, days.to);
  const unit = new StretchUnit(history.returns, days, forecaster);
  const fitted = new FittedDays(unit.returns(own(history.returns)), days.from - offset, forecaster.zeros);
  const predict = forecaster.start({
    returns: fitted.returns,
    columns: mapColumns(history.columns, (values) => fitted.kept(unit.column(values, own(values)))),
    settings,
    isShort: series.side === "short",
    capacity: days.to - startOf(days.to),
    usualSd: unit.earlierSd,
    saved: checkpoint?.saved,
    cut: (values) => fitted.kept(own(values)),
  });
  const recorder = new Recorder(forecaster, history.returns, unit, settings, days);
  if (checkpoint) recorder.adopt(checkpoint.rows);
  let due = true;

  const step = (day: number): void => {
    if (checkpoint && day < checkpoint.day) return;
    const row = day - days.from;
    const { start, end, isAdjusted } = fitted.window(startOf(day) - offset, day - offset);
    const isEnough = end - start >= forecaster.leastWindow;
    due ||= row % refitEvery === 0;
    const isFinal = day === history.returns.length;
    const daysToRefit = Math.min(refitEvery - (row % refitEvery), days.to - day);
    const prediction = predict({ start, end, refit: due && isEnough, isEnough, day, isFinal, daysToRefit });
    due &&= Boolean(prediction.isFallback);
    recorder.record(row, prediction, end - start, isAdjusted);
  };
  return { step, recorder, predict };
}
