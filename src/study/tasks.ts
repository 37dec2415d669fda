// A study's work, as independent tasks. A task and its output are plain data, so any thread can run it.
import { combineForecasts } from "../combine/combination.js";
import { historyOf } from "../data/columns.js";
import type { Series } from "../data/series.js";
import { runComparison } from "../evaluate/comparisons.js";
import { evaluateMethod } from "../evaluate/method.js";
import { rollCovariances } from "../portfolio/roll.js";
import { forecasterNamed } from "../rolling/forecasters/catalogue.js";
import { rollStretch } from "../rolling/loop.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Days, Stretch } from "../rolling/stretch.js";

const WORK = {
  roll: (model: string, series: Series, settings: RollingSettings, days: Days): Stretch =>
    rollStretch([forecasterNamed(model, settings.mean)], series, settings, days)[0],
  rollCovariances,
  combine: combineForecasts,
  evaluate: evaluateMethod,
  compare: runComparison,
};

type Work = typeof WORK;
export type TaskKind = keyof Work;
export type TaskOutput<Kind extends TaskKind> = ReturnType<Work[Kind]>;

export interface Task<Kind extends TaskKind = TaskKind> {
  kind: Kind;
  input: Parameters<Work[Kind]>;
  /** Roughly in daily GARCH refits on 750 returns. It sets the order, the progress, and whether threads pay. */
  cost: number;
}

export function perform<Kind extends TaskKind>({ kind, input }: Task<Kind>): TaskOutput<Kind> {
  return (WORK[kind] as (...input: unknown[]) => TaskOutput<Kind>)(...input);
}

/** Runs tasks somewhere: on this thread, on others, in a browser's workers. */
export interface Executor {
  /** How many tasks it can take at once. */
  readonly concurrency: number;
  run<Kind extends TaskKind>(task: Task<Kind>): Promise<TaskOutput<Kind>>;
  close(): Promise<void>;
}

/** The series without what only people need, which would be copied with every task. */
export function bare(series: Series): Series {
  return { ...historyOf(series), unit: series.unit, notes: [], warnings: [] };
}
