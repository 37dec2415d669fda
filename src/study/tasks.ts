// A study's work, as independent tasks. A task and its output are plain data, so any thread can run it.
import { combineForecasts } from "../combine/combination.js";
import type { CombineSettings } from "../combine/scheme.js";
import { afresh, type Remember } from "../common/remember.js";
import { historyOf } from "../data/columns.js";
import type { Series } from "../data/series.js";
import { runComparison } from "../evaluate/comparisons.js";
import { evaluateMethod } from "../evaluate/method.js";
import { chooseWeights } from "../portfolio/min-variance.js";
import { rollPortfolio } from "../portfolio/roll.js";
import { forecasterNamed } from "../rolling/forecasters/catalogue.js";
import type { Forecasts, Position } from "../rolling/forecasts.js";
import { rollStretch } from "../rolling/loop.js";
import { seriesUntil } from "../rolling/rows.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Days, Stretch } from "../rolling/stretch.js";

/** What later rows cannot change goes through `remember`. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the tasks' types are read from it
const workOf = (remember: Remember) =>
  ({
    roll(model: string, series: Series, settings: RollingSettings, days: Days): Stretch {
      // A stretch is given the returns up to its last outcome, and so cannot depend on any later one.
      const known = days.to + settings.horizon - 1;
      const recall = known <= series.returns.length ? remember : afresh;
      return recall("roll", rollModel, [model, seriesUntil(series, known), settings, days]);
    },
    chooseWeights,
    rollPortfolio,
    combine: (name: string, members: Forecasts[], settings: CombineSettings) =>
      combineForecasts(name, members, settings, remember),
    evaluate: evaluateMethod,
    compare: runComparison,
  }) as const;

function rollModel(model: string, series: Series, settings: RollingSettings, days: Days): Stretch {
  return rollStretch([forecasterNamed(model, settings)], series, settings, days)[0];
}

type Work = ReturnType<typeof workOf>;
export type TaskKind = keyof Work;
export type TaskOutput<Kind extends TaskKind> = ReturnType<Work[Kind]>;

export interface Task<Kind extends TaskKind = TaskKind> {
  kind: Kind;
  input: Parameters<Work[Kind]>;
  /** Roughly in daily GARCH refits on 750 returns. It sets the order, the progress, and whether threads pay. */
  cost: number;
}

export function perform<Kind extends TaskKind>({ kind, input }: Task<Kind>, remember = afresh): TaskOutput<Kind> {
  return (workOf(remember)[kind] as (...input: unknown[]) => TaskOutput<Kind>)(...input);
}

/** Runs tasks somewhere: on this thread, on others, in a browser's workers. */
export interface Executor {
  /** How many tasks it can take at once. */
  readonly concurrency: number;
  run<Kind extends TaskKind>(task: Task<Kind>): Promise<TaskOutput<Kind>>;
  close(): Promise<void>;
}

/** The series without what only people need, which would be copied with every task. */
export function bare(series: Position): Position {
  const { unit, held, side } = series;
  return { ...historyOf(series), unit, held, side, notes: [], warnings: [] };
}
