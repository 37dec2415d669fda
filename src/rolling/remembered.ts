// Rolls a stretch with the help of earlier runs. A finished stretch is kept whole, and an unfinished one up to a
// checkpoint. Either is given only the returns up to its last outcome, and so cannot depend on any later one.
import { type Memory, remembered } from "../common/memory.js";
import type { Position } from "./forecasts.js";
import { forecasterNamed } from "./forecasters/catalogue.js";
import { type Checkpoint, rollStretch, rollToCheckpoint } from "./loop.js";
import { seriesUntil } from "./rows.js";
import type { RollingSettings } from "./settings.js";
import type { Days, Stretch } from "./stretch.js";

/** A night redoes the days since the last checkpoint, and the cache is written again only when there is a new one. */
const CHECKPOINT_DAYS = 10;

type Input = [model: string, series: Position, settings: RollingSettings, days: Days];

export function rollModel(
  model: string,
  series: Position,
  settings: RollingSettings,
  days: Days,
  memory?: Memory,
): Stretch {
  const forecaster = forecasterNamed(model, settings);
  const inputUntil = (to: number): Input => [
    model,
    seriesUntil(series, to + settings.horizon - 1),
    settings,
    { from: days.from, to },
  ];
  const isFinished = days.to + settings.horizon - 1 <= series.returns.length;
  const step = settings.refitEvery * Math.ceil(CHECKPOINT_DAYS / settings.refitEvery);
  // Simulated paths share work between days that no checkpoint holds.
  const checkpoints = forecaster.resumes && settings.horizon === 1 ? memory : undefined;

  /** The latest from an earlier run, on or before the day. */
  const recalled = (day: number): Checkpoint | undefined =>
    checkpoints && day > days.from
      ? (checkpoints.recall("checkpoint", inputUntil(day)) ?? recalled(day - step))
      : undefined;
  const last = days.from + step * Math.floor((days.to - 1 - days.from) / step);
  const roll = (...[, known, , rows]: Input): Stretch => rollStretch([forecaster], known, settings, rows, [start()])[0];
  const start = (): Checkpoint | undefined => {
    if (isFinished || !checkpoints || last === days.from) return recalled(last);
    const advance = (...[, known, , rows]: Input): Checkpoint =>
      rollToCheckpoint(forecaster, known, settings, rows, recalled(last - step));
    return checkpoints.remember("checkpoint", advance, inputUntil(last));
  };
  return remembered(isFinished ? memory : undefined, "roll", roll, inputUntil(days.to));
}
